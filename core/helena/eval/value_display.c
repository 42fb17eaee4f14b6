// Shows values. It keeps its own list of open ones, as a script can nest values far deeper than the
// C stack would allow.
#include "core/base/vec.h"
#include "core/helena/eval/number.h"
#include "core/helena/eval/script.h"
#include "core/helena/eval/selector.h"
#include "core/helena/eval/table.h"

// The values inside a value, in the order in which they are shown.
static uint32_t part_count(Value value) {
    switch (value.type) {
    case VALUE_LIST:
    case VALUE_TUPLE: return value.list->count;
    case VALUE_DICTIONARY: return 2 * value.dict->table.count;
    case VALUE_QUALIFIED: return 1 + value.qualified->selectors->count;
    default: return 0;
    }
}

static Value part_at(Value value, uint32_t index) {
    if (value.type == VALUE_DICTIONARY) {
        const TableEntry *entry = &value.dict->table.entries[index / 2];
        return index % 2 ? entry->value : value_of_string(entry->name);
    }
    if (value.type != VALUE_QUALIFIED) return value.list->items[index];
    return index ? value.qualified->selectors->items[index - 1] : value.qualified->source;
}

typedef struct {
    Value value;
    uint32_t shown; // How many of its parts.
    const char *closer;
} OpenValue;

typedef struct {
    Heap *heap;
    Buffer text;
    VEC(OpenValue) open;
} Display;

static bool is_one_of(char c, const char *choices) { return c && strchr(choices, c); }

static bool is_plain_word(Str text) {
    if (str_equal(text, STR("\\"))) return true;
    for (size_t i = 0; i < text.length; i++) {
        if (is_one_of(text.data[i], " \t\r\f\n\\#(){}[]\"$;*")) return false;
    }
    return text.length > 0;
}

// Adds `text` bare if it reads back as one word, and else between the two `delimiters`.
static void add_word(Buffer *out, Str text, const char *delimiters, const char *escaped) {
    if (is_plain_word(text)) {
        buffer_add(out, text);
        return;
    }
    buffer_add_char(out, delimiters[0]);
    for (size_t i = 0; i < text.length; i++) {
        if (is_one_of(text.data[i], escaped)) buffer_add_char(out, '\\');
        buffer_add_char(out, text.data[i]);
    }
    buffer_add_char(out, delimiters[1]);
}

static void add_script(Buffer *out, const String *source) {
    buffer_add_char(out, '{');
    buffer_add(out, source ? source->text : STR("#{undisplayable value}#"));
    buffer_add_char(out, '}');
}

static void open_value(Display *display, Value value, const char *opener, const char *closer) {
    buffer_add_text(&display->text, opener);
    VEC_PUSH(NULL, &display->open, (OpenValue){value, 0, closer});
}

static void show(Display *display, Value value) {
    Buffer *out = &display->text;
    char room[NUMBER_TEXT_SIZE];
    switch (value.type) {
    case VALUE_NIL: buffer_add_text(out, "[]"); break;
    case VALUE_BOOLEAN: buffer_add_text(out, value.boolean ? "true" : "false"); break;
    case VALUE_INTEGER:
    case VALUE_REAL: buffer_add(out, number_format(value.number, room)); break;
    case VALUE_STRING: add_word(out, value.string->text, "\"\"", "\\$\"({["); break;
    case VALUE_LIST: open_value(display, value, "[list (", ")]"); break;
    case VALUE_DICTIONARY: open_value(display, value, "[dict (", ")]"); break;
    case VALUE_TUPLE: open_value(display, value, "(", ")"); break;
    case VALUE_QUALIFIED: open_value(display, value, "", ""); break;
    case VALUE_SCRIPT: add_script(out, script_text(display->heap, value.script)); break;
    case VALUE_COMMAND: buffer_add_text(out, "{#{command}#}"); break;
    default: add_script(out, NULL);
    }
}

static void show_qualified_part(Display *display, Value part) {
    if (part.type == VALUE_STRING) {
        add_word(&display->text, part.string->text, "{}", "\\$\"#(){}[]");
    } else if (part.type == VALUE_LIST) {
        open_value(display, part, "[", "]");
    } else {
        show(display, part);
    }
}

static void show_next_part(Display *display) {
    OpenValue *open = &VEC_LAST(&display->open);
    if (open->shown == part_count(open->value)) {
        buffer_add_text(&display->text, VEC_POP(&display->open).closer);
        return;
    }
    Value part = part_at(open->value, open->shown++);
    if (open->value.type == VALUE_QUALIFIED) {
        show_qualified_part(display, part);
        return;
    }
    if (open->shown > 1) buffer_add_char(&display->text, ' ');
    show(display, part);
}

static Value cleaned_string(Heap *heap, Str text) {
    Buffer cleaned = {0};
    string_add_cleaned(&cleaned, text);
    Value string = value_string(heap, buffer_str(&cleaned));
    buffer_free(&cleaned);
    return string;
}

Result value_display(Heap *heap, Value value) {
    Display display = {.heap = heap};
    show(&display, value);
    // Shared parts can make the text exponentially longer than the value.
    while (display.open.count && heap_affords(heap, display.text.length) && heap_spend(heap, 1)) {
        show_next_part(&display);
    }
    Result result = display.open.count ? result_exhausted(heap)
                                       : result_ok(cleaned_string(heap, buffer_str(&display.text)));
    buffer_free(&display.text);
    VEC_FREE(&display.open);
    return result;
}

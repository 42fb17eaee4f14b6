// What `console` and `slog` print. It is the text of Node.js and of Go, but never wrapped, and
// without what differs from run to run: times, dates and call stacks.
#include "core/helena/eval/commands/groups.h"
#include "core/helena/eval/number.h"

// Node's limits. The first also bounds the recursion here.
enum { MAX_SHOWN_DEPTH = 2, MAX_SHOWN_ITEMS = 100 };
enum { GROUP_INDENT = 2 };

typedef struct {
    Heap *heap;
    Buffer text;
} Line;

static bool has_room(Line *line) {
    return heap_spend(line->heap, 1) && heap_affords(line->heap, line->text.length);
}

static bool holds(Str text, char c) { return text.length && memchr(text.data, c, text.length); }

static void add_quoted(Line *line, Str text) {
    static const char controls[] = "\b\t\n\f\r", letters[] = "btnfr";
    const char *quote = "'\"`'"; // The first that needs no escape, or else the last.
    while (quote[1] && holds(text, *quote)) quote++;
    buffer_add_char(&line->text, *quote);
    for (size_t i = 0; i < text.length; i++) {
        char c = text.data[i];
        const char *control = c ? strchr(controls, c) : NULL;
        if (control || c == *quote || c == '\\') buffer_add_char(&line->text, '\\');
        if (!control && (uint8_t)c < ' ') {
            buffer_format(&line->text, "\\x%02X", (unsigned)c);
        } else {
            buffer_add(&line->text, (Str){control ? &letters[control - controls] : &c, 1});
        }
    }
    buffer_add_char(&line->text, *quote);
}

static void add_value(Line *line, Value value, uint32_t depth);

// A list or a tuple is shown as an array, and a dictionary as a Map.
static void add_items(Line *line, Value value, uint32_t depth) {
    const Table *table = value.type == VALUE_DICTIONARY ? &value.dict->table : NULL;
    uint32_t count = table ? table->count : value.list->count, shown = 0;
    if (count && depth > MAX_SHOWN_DEPTH) {
        buffer_add_text(&line->text, table ? "[Map]" : "[Array]");
        return;
    }
    if (table) buffer_format(&line->text, "Map(%u) ", count);
    buffer_add_char(&line->text, table ? '{' : '[');
    for (; shown < count && shown < MAX_SHOWN_ITEMS && has_room(line); shown++) {
        buffer_add_text(&line->text, shown ? ", " : " ");
        if (table) {
            add_quoted(line, table->entries[shown].name->text);
            buffer_add_text(&line->text, " => ");
        }
        add_value(line, table ? table->entries[shown].value : value.list->items[shown], depth + 1);
    }
    uint32_t left = count - shown;
    if (left) buffer_format(&line->text, ", ... %u more item%s", left, left > 1 ? "s" : "");
    buffer_format(&line->text, "%s%c", count ? " " : "", table ? '}' : ']');
}

static void add_value(Line *line, Value value, uint32_t depth) {
    if (value.type == VALUE_NIL) {
        buffer_add_text(&line->text, "null");
    } else if (value.type == VALUE_STRING && depth) {
        add_quoted(line, value.string->text);
    } else if (value.type == VALUE_STRING) {
        buffer_add(&line->text, value.string->text);
    } else if (value.type >= VALUE_LIST && value.type <= VALUE_TUPLE) {
        add_items(line, value, depth);
    } else {
        Result shown = value_display(line->heap, value);
        if (shown.code == CODE_OK) buffer_add(&line->text, shown.value.string->text);
    }
}

// What `%d`, `%i` and `%f` make of a value.
static void add_as_number(Line *line, Value value, bool truncates) {
    Result real = value_to_real(line->heap, value);
    double number = real.value.number;
    const double largest = 1e18; // It fits an int64_t, and has no fraction.
    if (truncates && number > -largest && number < largest) number = (double)(int64_t)number;
    char room[NUMBER_TEXT_SIZE];
    buffer_add(&line->text, real.code == CODE_OK ? number_format(number, room) : STR("NaN"));
}

// Fills the placeholders of `format`, and gives the number of values that they took.
static uint32_t add_format(Line *line, Str format, const Value *values, uint32_t count) {
    uint32_t used = 0;
    for (size_t i = 0; i < format.length; i++) {
        char kind = '\0';
        if (format.data[i] == '%' && i + 1 < format.length) kind = format.data[i + 1];
        if (used == count || !holds(STR("sdifoOc"), kind)) {
            buffer_add_char(&line->text, format.data[i]);
            i += kind == '%';
            continue;
        }
        if (!has_room(line)) break;
        Value value = values[used++];
        if (holds(STR("dif"), kind)) {
            add_as_number(line, value, kind == 'i');
        } else if (kind != 'c') { // That one takes a style.
            add_value(line, value, kind != 's' && value.type == VALUE_STRING);
        }
        i++;
    }
    return used;
}

static void add_each(Line *line, const Value *values, uint32_t count) {
    for (uint32_t i = 0; i < count && has_room(line); i++) {
        buffer_add_char(&line->text, ' ');
        add_value(line, values[i], 0);
    }
}

// The arguments of `console log`, of which the first may be a format.
static void add_message(Line *line, const Value *values, uint32_t count) {
    if (!count) return;
    uint32_t used = 1;
    if (count > 1 && values[0].type == VALUE_STRING) {
        used += add_format(line, values[0].string->text, values + 1, count - 1);
    } else {
        add_value(line, values[0], 0);
    }
    add_each(line, values + used, count - used);
}

// Frees the line. The output counts against the limits, as it is kept until the script ends.
static Result print(const Invocation *call, Line *line, uint32_t groups) {
    Buffer *output = call->machine->options.output;
    buffer_add_char(&line->text, '\n');
    Str rest = buffer_str(&line->text);
    bool fits = has_room(line);
    while (fits && rest.length) {
        size_t indent = (size_t)groups * GROUP_INDENT, length = str_find(rest, STR("\n"), 0) + 1;
        fits = heap_spend(call->heap, (indent + length) / HEAP_BYTES_PER_STEP) &&
               (!output || heap_affords(call->heap, output->length + indent + length));
        if (fits && output) {
            buffer_add_repeated(output, ' ', indent);
            string_add_cleaned(output, str_slice(rest, 0, length));
        }
        rest = str_slice(rest, length, rest.length);
    }
    buffer_free(&line->text);
    return fits ? result_ok(VALUE_NONE) : result_exhausted(call->heap);
}

// Prints `heading`, and a colon if there are values to follow.
static Result print_headed(const Invocation *call, const char *heading, const Value *values,
                           uint32_t count) {
    Line line = {call->heap};
    buffer_format(&line.text, "%s%s", heading, *heading && count ? ": " : "");
    add_message(&line, values, count);
    return print(call, &line, call->machine->group_depth);
}

static String *label_of(const Invocation *call) {
    String *label = call->count ? value_as_string(call->heap, call->args[0]) : NULL;
    return label ? label : value_borrowed_string(call->heap, STR("default")).string;
}

Result print_nothing(const Invocation *call) {
    (void)call;
    return result_ok(VALUE_NONE);
}

Result console_log(const Invocation *call) {
    return print_headed(call, "", call->args, call->count);
}

Result console_trace(const Invocation *call) {
    return print_headed(call, "Trace", call->args, call->count);
}

Result console_show(const Invocation *call) {
    return print_headed(call, "", call->args, call->count > 0);
}

Result console_assert(const Invocation *call) {
    if (!call->count) return print_headed(call, "Assertion failed", call->args, 0);
    Result test = value_to_boolean(call->heap, call->args[0]);
    if (test.code == CODE_OK && test.value.boolean) return result_ok(VALUE_NONE);
    return print_headed(call, "Assertion failed", call->args + 1, call->count - 1);
}

Result console_count(const Invocation *call) {
    String *label = label_of(call);
    const Value *last = table_get(&call->machine->counters, label);
    Value count = value_integer(last ? last->number + 1 : 1);
    table_put(call->heap, &call->machine->counters, label, count);
    Line line = {call->heap};
    buffer_add(&line.text, label->text);
    buffer_add_char(&line.text, ':');
    add_each(&line, &count, 1);
    return print(call, &line, call->machine->group_depth);
}

Result console_count_reset(const Invocation *call) {
    table_remove(&call->machine->counters, label_of(call));
    return result_ok(VALUE_NONE);
}

Result console_group(const Invocation *call) {
    Result result = call->count ? console_show(call) : result_ok(VALUE_NONE);
    call->machine->group_depth++;
    return result;
}

Result console_group_end(const Invocation *call) {
    if (call->machine->group_depth) call->machine->group_depth--;
    return result_ok(VALUE_NONE);
}

Result console_time(const Invocation *call) {
    Line line = {call->heap};
    buffer_add(&line.text, label_of(call)->text);
    buffer_add_text(&line.text, ": 0ms");
    if (call->count && str_is(STR("timeLog"), call->row->name))
        add_each(&line, call->args + 1, call->count - 1);
    return print(call, &line, call->machine->group_depth);
}

Result slog_print(const Invocation *call) {
    Line line = {call->heap};
    const char *level = call->row->name;
    buffer_add_char(&line.text, *level);
    while (*++level) buffer_add_char(&line.text, (char)(*level - 'a' + 'A'));
    buffer_add_char(&line.text, ' ');
    const String *message = value_as_string(call->heap, call->args[0]);
    if (message) buffer_add(&line.text, message->text);
    return print(call, &line, 0);
}

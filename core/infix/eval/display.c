#include "core/infix/eval/display.h"

#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "core/infix/eval/vm.h"

enum { MAX_TEXT_BYTES = 1 << 30 }; // A value holds its length in 32 bits.

const char *infix_a_type(Value value) {
    static const char *const types[] = {
        [VALUE_NONE] = "nothing",
        [VALUE_UNKNOWN] = "a value",
        [VALUE_NIL] = "nil",
        [VALUE_BOOLEAN] = "a boolean",
        [VALUE_INTEGER] = "an integer",
        [VALUE_UNSIGNED] = "an integer",
        [VALUE_FLOAT] = "a number",
        [VALUE_RATIO] = "a rational",
        [VALUE_CHARACTER] = "a character",
        [VALUE_BUILTIN] = "a function",
        [VALUE_BIG] = "an integer",
        [VALUE_STRING] = "a string",
        [VALUE_SYMBOL] = "a symbol",
        [VALUE_REGEX] = "a regex",
        [VALUE_LIST] = "a list",
        [VALUE_TUPLE] = "a tuple",
        [VALUE_PAIR] = "a pair",
        [VALUE_PACK] = "a stream",
        [VALUE_MAP] = "a map",
        [VALUE_FUNCTION] = "a function",
        [VALUE_METHOD] = "a method",
        [VALUE_STREAM] = "a stream",
        [VALUE_INTERNAL] = "a method",
    };
    return types[value.kind];
}

const char *infix_type(Value value) {
    const char *space = strchr(infix_a_type(value), ' ');
    return space ? space + 1 : infix_a_type(value);
}

Decimal infix_decimal(double real) {
    char text[32];
    for (int precision = 0; precision < DBL_DECIMAL_DIG; precision++) {
        snprintf(text, sizeof text, "%.*e", precision, fabs(real));
        if (strtod(text, NULL) == fabs(real)) break;
    }
    Decimal decimal = {0};
    const char *at = text;
    for (size_t count = 0; *at != 'e'; at++) {
        if (*at != '.') decimal.digits[count++] = *at;
    }
    decimal.exponent = (int)strtol(at + 1, NULL, 10) + 1;
    return decimal;
}

void infix_add_real(Buffer *buffer, double real) {
    Decimal decimal = infix_decimal(real);
    int count = (int)strlen(decimal.digits);
    if (signbit(real)) buffer_add_char(buffer, '-');
    if (decimal.exponent <= 0) {
        buffer_add_text(buffer, "0.");
        buffer_add_repeated(buffer, '0', (size_t)-decimal.exponent);
    }
    for (int i = 0; i < count || i < decimal.exponent; i++) {
        if (i && i == decimal.exponent) buffer_add_char(buffer, '.');
        buffer_add_char(buffer, (char)(i < count ? decimal.digits[i] : '0'));
    }
}

static bool add_scalar(const Display *display, Buffer *buffer, Value value) {
    switch (value.kind) {
    case VALUE_NIL: buffer_add_text(buffer, display->nil); break;
    case VALUE_BOOLEAN:
        buffer_add_text(buffer, value.boolean ? display->truth : display->falsehood);
        break;
    case VALUE_INTEGER: buffer_format(buffer, "%" PRId64, value.integer); break;
    case VALUE_UNSIGNED: buffer_add_number(buffer, (uint64_t)value.integer); break;
    case VALUE_BIG: buffer_add(buffer, text_of(value)); break;
    default: return display->add_scalar(buffer, value);
    }
    return true;
}

static const Layout *layout_of(const Display *display, Value value, const Layout *pack) {
    switch (value.kind) {
    case VALUE_LIST: return &display->list;
    case VALUE_TUPLE: return &display->tuple;
    case VALUE_PAIR: return &display->pair;
    case VALUE_MAP: return &display->map;
    case VALUE_PACK: return pack;
    default: return NULL;
    }
}

typedef struct {
    const Object *object;
    const Layout *layout;
    uint32_t shown;
} OpenContainer;

typedef VEC(OpenContainer) OpenContainers;

// Closes what is complete, and gives the next item; VALUE_NONE at the end.
static Value next_item(const Display *display, Buffer *buffer, OpenContainers *open) {
    while (open->count) {
        OpenContainer *last = &VEC_LAST(open);
        if (last->shown < last->object->count) {
            bool is_entry_value = last->layout == &display->map && last->shown % 2;
            const char *separator = is_entry_value ? display->after_key : last->layout->separator;
            if (last->shown) buffer_add_text(buffer, separator);
            return last->object->items[last->shown++];
        }
        buffer_add_text(buffer, VEC_POP(open).layout->close);
    }
    return plain_value(VALUE_NONE);
}

DisplayResult infix_display(const Display *display, Buffer *buffer, Value value,
                            const char *between, size_t max_length) {
    const Layout pack = {"", between, ""};
    OpenContainers open = {0};
    DisplayResult result = DISPLAY_DONE;
    for (; value.kind && !result; value = next_item(display, buffer, &open)) {
        const Layout *layout = layout_of(display, value, &pack);
        if (is_text(value) && buffer->length + value.length > max_length) {
            result = DISPLAY_TOO_LONG;
        } else if (layout && layout->open && open.count <= MAX_NESTING) {
            buffer_add_text(buffer, layout->open);
            VEC_PUSH(NULL, &open, (OpenContainer){value.object, layout});
        } else if (is_object(value) || !add_scalar(display, buffer, value)) {
            result = DISPLAY_UNSTABLE;
        }
        if (buffer->length > max_length) result = DISPLAY_TOO_LONG;
    }
    VEC_FREE(&open);
    return result;
}

bool vm_add_text(Vm *vm, Buffer *buffer, Value value) {
    const Display *display = &vm->dialect->display;
    size_t before = buffer->length;
    size_t limit = vm->max_memory < MAX_TEXT_BYTES ? (size_t)vm->max_memory : MAX_TEXT_BYTES;
    DisplayResult result = is_object(value) && display->containers_are_informal
                               ? DISPLAY_UNSTABLE
                               : infix_display(display, buffer, value, "", limit);
    if (result == DISPLAY_UNSTABLE) vm_refuse(vm, "the text of such a value");
    if (result == DISPLAY_TOO_LONG) vm_refuse_for_memory(vm);
    vm_charge(vm, (buffer->length - before) / (is_text(value) ? 64 : 2));
    if (vm->signal) buffer_truncate(buffer, before);
    return !vm->signal;
}

Value vm_concatenate(Vm *vm, const Value *parts, uint32_t count) {
    buffer_truncate(&vm->scratch, 0);
    for (uint32_t i = 0; i < count; i++) {
        if (!vm_add_text(vm, &vm->scratch, parts[i])) return plain_value(VALUE_NONE);
    }
    return vm_new_text(vm, VALUE_STRING, buffer_str(&vm->scratch));
}

#include "core/helena/eval/value.h"

#include <math.h>

#include "core/helena/eval/disputes.h"
#include "core/helena/eval/messages.h"
#include "core/helena/eval/number.h"
#include "core/helena/eval/script.h"
#include "core/helena/eval/string_value.h"

#define QUIET_NAN_BITS UINT64_C(0x7FF8000000000000)

static List *list_unfilled(Heap *heap, uint32_t count) {
    List *list = object_new(heap, OBJECT_LIST, sizeof(List) + count * sizeof(Value));
    list->count = count;
    return list;
}

List *list_new(Heap *heap, uint32_t count) {
    List *list = list_unfilled(heap, count);
    memset(list->items, 0, count * sizeof(Value));
    return list;
}

Value value_sequence(Heap *heap, ValueType type, const Value *items, uint32_t count) {
    List *list = list_unfilled(heap, count);
    if (count) memcpy(list->items, items, count * sizeof(Value));
    return value_of(type, list);
}

Value value_of_number(Heap *heap, double number) {
    if (number_is_integer(number)) return value_integer(number);
    if (isnan(number)) {
        // To the reference a NaN equals itself but no other, so each gets bits of its own.
        uint64_t bits = QUIET_NAN_BITS | heap->nan_count++;
        memcpy(&number, &bits, sizeof number);
    }
    return value_real(number);
}

Result result_error(Heap *heap, Fault fault, const char *message) {
    return (Result){CODE_ERROR, fault, value_string(heap, str_from(message))};
}

Result result_error_with(Heap *heap, Fault fault, const char *format, Str detail) {
    Buffer message = {0};
    message_add(&message, format, detail);
    Result result = {CODE_ERROR, fault, value_string(heap, buffer_str(&message))};
    buffer_free(&message);
    return result;
}

Result result_abort(Heap *heap, Fault fault, const char *message) {
    return (Result){CODE_ABORT, fault, value_string(heap, str_from(message))};
}

Result result_exhausted(Heap *heap) {
    const char *message = heap->steps < 0 ? "step limit exceeded" : "memory limit exceeded";
    return result_abort(heap, FAULT_LIMIT, message);
}

Result result_too_deep(Heap *heap) {
    return result_abort(heap, FAULT_LIMIT, "nesting limit exceeded");
}

Result result_unexpected(Heap *heap, Result result) {
    if (result.code == CODE_ERROR || result.code == CODE_ABORT) return result;
    return result_error_with(heap, FAULT_MISPLACED_JUMP, MESSAGE_UNEXPECTED,
                             str_from(code_name(result.code)));
}

const char *code_name(Code code) {
    static const char *const names[] = {
        [CODE_OK] = "ok",       [CODE_RETURN] = "return", [CODE_YIELD] = "yield",
        [CODE_ERROR] = "error", [CODE_BREAK] = "break",   [CODE_CONTINUE] = "continue",
        [CODE_PASS] = "pass",   [CODE_ABORT] = "error",
    };
    return names[code];
}

const char *value_type_name(ValueType type) {
    static const char *const names[VALUE_TYPE_COUNT] = {
        [VALUE_NIL] = "nil",
        [VALUE_BOOLEAN] = "boolean",
        [VALUE_INTEGER] = "integer",
        [VALUE_REAL] = "real",
        [VALUE_STRING] = "string",
        [VALUE_LIST] = "list",
        [VALUE_DICTIONARY] = "dictionary",
        [VALUE_TUPLE] = "tuple",
        [VALUE_SCRIPT] = "script",
        [VALUE_COMMAND] = "command",
        [VALUE_QUALIFIED] = "qualified",
        [VALUE_ARGSPEC] = "custom",
    };
    return names[type];
}

String *value_spell(Heap *heap, Value value) {
    char room[NUMBER_TEXT_SIZE];
    switch (value.type) {
    case VALUE_BOOLEAN:
        return value_borrowed_string(heap, value.boolean ? STR("true") : STR("false")).string;
    case VALUE_INTEGER:
    case VALUE_REAL:
        heap->disputes += heap->avoids_disputes && spelling_is_disputed(value);
        return value_string(heap, number_format(value.number, room)).string;
    case VALUE_SCRIPT: return script_text(heap, value.script);
    default: return NULL;
    }
}

bool value_text(Heap *heap, Value value, Str *text) {
    const String *string = value_as_string(heap, value);
    if (string) *text = string->text;
    return string;
}

static Result no_string_form(Heap *heap, Fault fault) {
    return result_error(heap, fault, MESSAGE_NO_STRING_FORM);
}

Result value_to_string(Heap *heap, Value value) {
    if (heap->avoids_disputes && spelling_is_disputed(value)) return result_disputed(heap);
    String *string = value_as_string(heap, value);
    if (!string) return no_string_form(heap, FAULT_INVALID_ARGUMENT);
    return result_ok(value_of_string(string));
}

Result value_read_boolean(Heap *heap, Value value) {
    const String *string = value_as_string(heap, value);
    if (!string) return no_string_form(heap, FAULT_INVALID_BOOLEAN);
    if (str_equal(string->text, STR("true"))) return result_ok(value_boolean(true));
    if (str_equal(string->text, STR("false"))) return result_ok(value_boolean(false));
    return result_error_with(heap, FAULT_INVALID_BOOLEAN, MESSAGE_INVALID_BOOLEAN " \"%s\"",
                             string->text);
}

Result value_to_integer(Heap *heap, Value value) {
    if (heap->avoids_disputes && integer_is_disputed(value)) return result_disputed(heap);
    if (value_is_number(value) && number_is_integer(value.number)) {
        return result_ok(value_integer(value.number));
    }
    String *string = value_as_string(heap, value);
    if (!string) return no_string_form(heap, FAULT_INVALID_ARGUMENT);
    if (string_is_number(string) && number_is_integer(string->number)) {
        return result_ok(value_integer(string->number));
    }
    return result_error_with(heap, FAULT_INVALID_ARGUMENT, MESSAGE_INVALID_INTEGER " \"%s\"",
                             string->text);
}

Result value_to_real(Heap *heap, Value value) {
    if (value_is_number(value)) return result_ok(value_real(value.number));
    String *string = value_as_string(heap, value);
    if (!string) return no_string_form(heap, FAULT_INVALID_ARGUMENT);
    if (heap->avoids_disputes && real_is_disputed(string->text)) return result_disputed(heap);
    if (string_is_number(string)) return result_ok(value_real(string->number));
    return result_error_with(heap, FAULT_INVALID_ARGUMENT, MESSAGE_INVALID_NUMBER " \"%s\"",
                             string->text);
}

Result value_to_list(Heap *heap, Value value) {
    if (value.type == VALUE_SCRIPT) return script_words(heap, value.script);
    if (value.type != VALUE_LIST && value.type != VALUE_TUPLE) {
        return result_invalid(heap, MESSAGE_INVALID_LIST);
    }
    return result_ok(value_of(VALUE_LIST, value.list));
}

static uint64_t bits_of(double number) {
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    return bits;
}

bool value_identical(Value a, Value b) {
    if (a.type != b.type) return false;
    if (a.type == VALUE_NIL) return true;
    if (a.type == VALUE_BOOLEAN) return a.boolean == b.boolean;
    return value_is_number(a) ? bits_of(a.number) == bits_of(b.number) : a.object == b.object;
}

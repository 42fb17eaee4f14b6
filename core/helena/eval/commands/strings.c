#include "core/helena/eval/commands/groups.h"
#include "core/helena/eval/disputes.h"
#include "core/helena/eval/selector.h"

static Result convert(const Invocation *call) { return value_to_string(call->heap, call->args[0]); }

static Result length(const Invocation *call) {
    Result string = value_to_string(call->heap, call->subject);
    if (string.code != CODE_OK) return string;
    uint32_t units = string_length(string.value.string);
    if (call->heap->avoids_disputes && units != string.value.string->text.length)
        return result_disputed(call->heap);
    return result_ok(value_integer(units));
}

static Result at(const Invocation *call) {
    Result string = value_to_string(call->heap, call->subject);
    if (string.code != CODE_OK) return string;
    return value_at(call->heap, string.value, call->args[0], optional_arg(call, 1));
}

static Result append(const Invocation *call) {
    List *parts = list_new(call->heap, 1 + call->count);
    parts->items[0] = call->subject;
    for (uint32_t i = 0; i < call->count; i++) parts->items[1 + i] = call->args[i];
    return string_join(call->heap, parts->items, parts->count);
}

// Whether an edge of the stretch, in UTF-16 units, is at that `offset` in bytes.
static bool edges_agree(Heap *heap, String *string, uint32_t unit, uint32_t offset) {
    if (unit == string_length(string)) return offset == string->text.length;
    return unit == offset && !string_index_is_disputed(heap, string, (double)unit - 1);
}

// Go reads the same indices as bytes.
static bool stretch_is_disputed(const Invocation *call, String *string, Stretch units) {
    Stretch bytes;
    read_stretch(call, (uint32_t)string->text.length, &bytes);
    return !edges_agree(call->heap, string, units.start, bytes.start) ||
           !edges_agree(call->heap, string, units.end, bytes.end);
}

// range, remove, insert and replace.
static Result edit(const Invocation *call) {
    Heap *heap = call->heap;
    Result subject = value_to_string(heap, call->subject);
    if (subject.code != CODE_OK) return subject;
    String *string = subject.value.string;
    Stretch stretch;
    Result read = read_stretch(call, string_length(string), &stretch);
    if (read.code != CODE_OK) return read;
    if (heap->avoids_disputes && stretch_is_disputed(call, string, stretch))
        return result_disputed(heap);
    BuiltinId id = call->row->id;
    if (id == BUILTIN_STRING_RANGE)
        return result_ok(string_slice(heap, string, stretch.start, stretch.end));
    Value parts[] = {
        string_slice(heap, string, 0, stretch.start),
        id == BUILTIN_STRING_REMOVE ? value_string(heap, STR("")) : call->args[call->count - 1],
        string_slice(heap, string, stretch.end, string_length(string)),
    };
    return string_join(heap, parts, COUNT_OF(parts));
}

static Result compare(const Invocation *call) {
    int order = 0;
    if (!value_identical(call->subject, call->args[0])) {
        Result left = value_to_string(call->heap, call->subject);
        if (left.code != CODE_OK) return left;
        Result right = value_to_string(call->heap, call->args[0]);
        if (right.code != CODE_OK) return right;
        order = string_compare(call->heap, left.value.string, right.value.string);
    }
    return result_ok(value_boolean(comparison_holds(call->row->id - BUILTIN_STRING_EQ, order, 0)));
}

#define COMPARISON_ROW(name, relation, id)                                                         \
    {                                                                                              \
        name, "string value1 " name " value2",                                                     \
            "Whether the first string " relation " the second.", "s", compare, id, FAMILY_STRING,  \
            TAKES(1, 1), GIVES(BOOLEAN), PURE, .flags = BUILTIN_COUNTS_OPERANDS                    \
    }

static const Builtin rows[] = {
    ENSEMBLE_ROW("string", "Converts a value to a string.", "s", convert, BUILTIN_STRING,
                 FAMILY_STRING, STRING),

    SUBCOMMANDS_ROW(FAMILY_STRING, "string value"),
    {"length", "string value length", "The length in UTF-16 units.", "", length,
     BUILTIN_STRING_LENGTH, FAMILY_STRING, GIVES(INTEGER), PURE},
    {"at", "string value at index ?default?", "The character at an index, counted from 0.", "iv",
     at, BUILTIN_STRING_AT, FAMILY_STRING, TAKES(1, 2), GIVES_ANY, PURE},
    {"range", "string value range first ?last?",
     "The characters from first to last, or to the end.", "i", edit, BUILTIN_STRING_RANGE,
     FAMILY_STRING, TAKES(1, 2), GIVES(STRING), PURE},
    {"append", "string value append ?string ...?", "The string followed by the others.", "s",
     append, BUILTIN_STRING_APPEND, FAMILY_STRING, TAKES(0, ARGS_UNLIMITED), GIVES(STRING), PURE},
    {"remove", "string value remove first last",
     "The string without the characters from first to last.", "iiv", edit, BUILTIN_STRING_REMOVE,
     FAMILY_STRING, TAKES(2, 3), GIVES(STRING), PURE},
    {"insert", "string value insert index value2",
     "The string with another put in before an index.", "is", edit, BUILTIN_STRING_INSERT,
     FAMILY_STRING, TAKES(2, 2), GIVES(STRING), PURE},
    {"replace", "string value replace first last value2",
     "The string with another in place of the characters from first to last.", "iis", edit,
     BUILTIN_STRING_REPLACE, FAMILY_STRING, TAKES(3, 3), GIVES(STRING), PURE},
    COMPARISON_ROW("==", "equals", BUILTIN_STRING_EQ),
    COMPARISON_ROW("!=", "differs from", BUILTIN_STRING_NE),
    COMPARISON_ROW(">", "sorts after", BUILTIN_STRING_GT),
    COMPARISON_ROW(">=", "equals or sorts after", BUILTIN_STRING_GE),
    COMPARISON_ROW("<", "sorts before", BUILTIN_STRING_LT),
    COMPARISON_ROW("<=", "equals or sorts before", BUILTIN_STRING_LE),
};

const BuiltinGroup string_group = {"Strings", rows, COUNT_OF(rows)};

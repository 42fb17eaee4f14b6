#include "core/helena/eval/commands/groups.h"

static Result convert(const Invocation *call) {
    Value value = call->args[0];
    if (!value_is_listlike(value)) return result_invalid(call->heap, MESSAGE_INVALID_TUPLE);
    if (value.type == VALUE_TUPLE) return result_ok(value);
    Result list = value_to_list(call->heap, value);
    return list.code == CODE_OK ? result_ok(value_of(VALUE_TUPLE, list.value.list)) : list;
}

static const Builtin rows[] = {
    ENSEMBLE_ROW("tuple", "Converts a list, or a block of constants, to a tuple.", "l", convert,
                 BUILTIN_TUPLE, FAMILY_TUPLE, TUPLE),

    SUBCOMMANDS_ROW(FAMILY_TUPLE, "tuple value"),
    {"length", "tuple value length", "The number of elements.", "", sequence_length,
     BUILTIN_TUPLE_LENGTH, FAMILY_TUPLE, GIVES(INTEGER), PURE},
    {"at", "tuple value at index ?default?", "The element at an index, counted from 0.", "iv",
     sequence_at, BUILTIN_TUPLE_AT, FAMILY_TUPLE, TAKES(1, 2), GIVES_ANY, PURE},
};

const BuiltinGroup tuple_group = {"Tuples", rows, COUNT_OF(rows)};

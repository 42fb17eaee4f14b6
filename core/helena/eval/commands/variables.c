#include "core/helena/eval/commands/groups.h"

static Result let(const Invocation *call) {
    return scope_assign(call->heap, call->scope, ASSIGN_CONSTANT, call->args[0], call->args[1]);
}

static Result set(const Invocation *call) {
    return scope_assign(call->heap, call->scope, ASSIGN_VARIABLE, call->args[0], call->args[1]);
}

static Result unset(const Invocation *call) {
    return scope_assign(call->heap, call->scope, ASSIGN_UNSET, call->args[0], VALUE_NONE);
}

static Result look_up(const Invocation *call, const Value *fallback) {
    Value name = call->args[0];
    if (name.type != VALUE_TUPLE && name.type != VALUE_QUALIFIED) {
        return scope_get(call->heap, call->scope, name, fallback);
    }
    Result result = scope_resolve(call->heap, call->scope, name);
    return result.code == CODE_ERROR && fallback ? result_ok(*fallback) : result;
}

static Result get(const Invocation *call) {
    if (call->args[0].type == VALUE_TUPLE && call->count > 1) {
        return result_invalid(call->heap, MESSAGE_DEFAULT_WITH_NAME_TUPLES);
    }
    return look_up(call, optional_arg(call, 1));
}

static Result exists(const Invocation *call) {
    if (call->args[0].type == VALUE_TUPLE) return result_invalid(call->heap, MESSAGE_INVALID_VALUE);
    Result result = look_up(call, NULL);
    return result.code == CODE_ABORT ? result : result_ok(value_boolean(result.code == CODE_OK));
}

static const Builtin rows[] = {
    {"let", "let constname value",
     "Defines a constant, or one for each name of a tuple, and gives the value.", "wv", let,
     BUILTIN_LET, TAKES(2, 2), GIVES_ANY},
    {"set", "set varname value",
     "Sets a variable, or one for each name of a tuple, and gives the value.", "wv", set,
     BUILTIN_SET, TAKES(2, 2), GIVES_ANY},
    {"get", "get varname ?default?",
     "The value of a variable, of a tuple of them, or of a name with selectors.", "rv", get,
     BUILTIN_GET, TAKES(1, 2), GIVES_ANY, .purity = PURITY_READS},
    {"exists", "exists varname", "Whether a variable, or a name with selectors, has a value.", "r",
     exists, BUILTIN_EXISTS, TAKES(1, 1), GIVES(BOOLEAN), .purity = PURITY_READS},
    {"unset", "unset varname", "Removes a variable, or each of a tuple.", "r", unset, BUILTIN_UNSET,
     TAKES(1, 1), GIVES(NIL)},
};

const BuiltinGroup variable_group = {"Variables", rows, COUNT_OF(rows)};

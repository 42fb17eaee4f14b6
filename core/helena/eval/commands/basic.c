#include "core/helena/eval/callable.h"
#include "core/helena/eval/commands/groups.h"
#include "core/helena/eval/help.h"

static Result idem(const Invocation *call) { return result_ok(call->args[0]); }

static Result jump(const Invocation *call) {
    BuiltinId id = call->row->id;
    Code code = id == BUILTIN_RETURN  ? CODE_RETURN
                : id == BUILTIN_YIELD ? CODE_YIELD
                : id == BUILTIN_BREAK ? CODE_BREAK
                                      : CODE_CONTINUE;
    return (Result){.code = code, .value = call->count ? call->args[0] : VALUE_NONE};
}

static Result tailcall(const Invocation *call) {
    Result body = check_script_or_tuple(call->heap, call->args[0]);
    if (body.code != CODE_OK) return body;
    return callable_tailcall(invocation_vacate(call), call->scope, body.value);
}

static Result raise_error(const Invocation *call) {
    if (!value_as_string(call->heap, call->args[0]))
        return result_invalid(call->heap, MESSAGE_INVALID_MESSAGE);
    return (Result){CODE_ERROR, FAULT_RAISED, call->args[0]};
}

Result evaluate_in(const Invocation *call, Scope *scope) {
    Result body = check_script_or_tuple(call->heap, call->args[0]);
    if (body.code != CODE_OK) return body;
    return machine_start_body(invocation_vacate(call), scope, body.value);
}

static Result evaluate(const Invocation *call) { return evaluate_in(call, call->scope); }

static Result help(const Invocation *call) {
    Value *words = call->machine->stack.items + call->base + 1;
    return help_for(call->machine, call->scope, words, call->count);
}

// In a sentence of their own, `^` and `|>` are the dispatcher's work.
static Result refuse_intrinsic(const Invocation *call) {
    return result_invalid(call->heap, "intrinsic command cannot be called directly");
}

static const Builtin rows[] = {
    {"idem", "idem value", "Gives its argument.", "v", idem, BUILTIN_IDEM, TAKES(1, 1), GIVES_ANY,
     PURE},
    {"return", "return ?result?", "Leaves the nearest proc with a result, or nil.", "v", jump,
     BUILTIN_RETURN, TAKES(0, 1)},
    {"tailcall", "tailcall body", "Runs a script or a tuple, and returns its result.", "b",
     tailcall, BUILTIN_TAILCALL, TAKES(1, 1)},
    {"yield", "yield ?result?",
     "Pauses with a result, and gives the value that it is resumed with.", "v", jump, BUILTIN_YIELD,
     TAKES(0, 1), GIVES_ANY},
    {"error", "error message", "Fails with a message.", "s", raise_error, BUILTIN_ERROR,
     TAKES(1, 1)},
    {"break", "break", "Leaves the nearest loop.", "", jump, BUILTIN_BREAK},
    {"continue", "continue", "Goes on with the next round of the nearest loop.", "", jump,
     BUILTIN_CONTINUE},
    {"eval", "eval body", "Runs a script or a tuple in the current scope.", "b", evaluate,
     BUILTIN_EVAL, TAKES(1, 1), GIVES_ANY},
    {"help", "help command ?arg ...?",
     "The usage of a command, or of the subcommand that the arguments select.", "xv", help,
     BUILTIN_HELP, TAKES(1, ARGS_UNLIMITED), GIVES(STRING), .purity = PURITY_READS},
    {"^", "^", "The result of the last sentence.", "v", refuse_intrinsic, BUILTIN_LAST_RESULT,
     TAKES(0, ARGS_UNLIMITED), GIVES_ANY, .purity = PURITY_READS, .flags = BUILTIN_HAS_NO_HELP},
    {"|>", "|> ?command? ?arg ...?",
     "Calls a command with the result of the previous sentence as its first argument.", "xv",
     refuse_intrinsic, BUILTIN_PIPE, TAKES(0, ARGS_UNLIMITED), GIVES_ANY,
     .flags = BUILTIN_HAS_NO_HELP},
};

const BuiltinGroup basic_group = {"Basics", rows, COUNT_OF(rows)};

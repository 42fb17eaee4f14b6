#include "core/helena/eval/argspec.h"
#include "core/helena/eval/commands/groups.h"

// Waits for the body of a scope, a namespace or an ensemble. The subject is the new command, and
// the step is the slot of its name, or 0 if it has none.
static Result resume_definition(Machine *machine, Frame *frame, Result result) {
    Heap *heap = machine->heap;
    Command *command = frame->subject;
    if (result.code != CODE_OK && result.code != CODE_RETURN) {
        return machine_finish(machine, result_unexpected(heap, result));
    }
    if (frame->step) {
        Result defined =
            scope_define(heap, frame->scope, frame_slots(machine, frame)[frame->step], command);
        if (defined.code != CODE_OK) return machine_finish(machine, defined);
    }
    if (result.code == CODE_OK)
        result.value = value_of_command(command->partner ? command->partner : command);
    return machine_finish(machine, result_ok(result.value));
}

static const FrameKind definition_frame = {resume_definition};

static Result start_definition(const Invocation *call, Command *command) {
    Value body = call->args[call->count - 1];
    if (body.type != VALUE_SCRIPT) return body_is_no_script(call->heap);
    Frame *frame = invocation_push_frame(call, &definition_frame);
    frame->subject = command;
    frame->step = call->count == call->row->max_args;
    return machine_start_script(call->machine, command->scope, body.script);
}

static Scope *new_child(const Invocation *call) {
    return scope_new_child(call->heap, call->scope, 0);
}

static Result define_scope(const Invocation *call) {
    return start_definition(call, command_new_object(call->heap, FAMILY_SCOPE, new_child(call)));
}

static Result define_namespace(const Invocation *call) {
    Command *command = command_new(call->heap, COMMAND_NAMESPACE, new_child(call));
    command->partner = command_new_meta(call->heap, FAMILY_NAMESPACE_META, command);
    return start_definition(call, command);
}

static Result define_ensemble(const Invocation *call) {
    if (call->args[call->count - 1].type != VALUE_SCRIPT) return body_is_no_script(call->heap);
    Result parsed = argspec_parse(call->heap, call->args[call->count - 2]);
    if (parsed.code != CODE_OK) return parsed;
    Argspec *argspec = parsed.value.argspec;
    if (argspec->optional || argspec->has_remainder) {
        return result_invalid(call->heap, MESSAGE_VARIADIC_ENSEMBLE);
    }
    Command *command = command_new(call->heap, COMMAND_ENSEMBLE, new_child(call));
    command->argspec = argspec;
    command->partner = command_new_meta(call->heap, FAMILY_ENSEMBLE_META, command);
    return start_definition(call, command);
}

static Result evaluate(const Invocation *call) { return evaluate_in(call, call->self->scope); }

static Result call_local(const Invocation *call) {
    String *name = value_as_string(call->heap, call->args[0]);
    if (!name) return result_invalid(call->heap, MESSAGE_INVALID_COMMAND_NAME);
    Scope *scope = call->self->scope;
    const Value *command = table_get(&scope->commands, name);
    if (!command) {
        return result_error_with(call->heap, FAULT_UNKNOWN_COMMAND, MESSAGE_UNKNOWN_COMMAND,
                                 name->text);
    }
    // Only a scope calls it by its name, and only an ensemble in the caller's scope.
    Family family = call->row->family;
    Value head = family == FAMILY_SCOPE ? value_of_string(name) : *command;
    uint32_t up_to_name = call->machine->stack.count - call->base - call->count + 1;
    stack_splice(call->heap, &call->machine->stack, call->base, up_to_name, &head, 1);
    return machine_start_sentence(call->machine,
                                  family == FAMILY_ENSEMBLE_META ? call->scope : scope, call->base);
}

#define EVAL_ROW(its_family, prefix)                                                               \
    {                                                                                              \
        "eval", prefix " eval body", "Runs a script or a tuple in its scope.", "b", evaluate,      \
            BUILTIN_META_EVAL, its_family, TAKES(1, 1), GIVES_ANY                                  \
    }

#define CALL_ROW(its_family, prefix)                                                               \
    {                                                                                              \
        "call", prefix " call cmdname ?arg ...?", "Calls a command that is defined in its scope.", \
            "sv", call_local, BUILTIN_META_CALL, its_family, TAKES(1, ARGS_UNLIMITED), GIVES_ANY   \
    }

static const Builtin rows[] = {
    {"scope", "scope ?name? body",
     "Runs the body in a new scope, and defines a command that reaches into it.", "?db",
     define_scope, BUILTIN_SCOPE, TAKES(1, 2), GIVES_ANY},
    {"namespace", "namespace ?name? body",
     "Defines a command whose subcommands are those that the body defines.", "?db",
     define_namespace, BUILTIN_NAMESPACE, TAKES(1, 2), GIVES_ANY},
    {"ensemble", "ensemble ?name? argspec body",
     "Like a namespace, but its own arguments come first and are handed to each subcommand.",
     "?dab", define_ensemble, BUILTIN_ENSEMBLE, TAKES(2, 3), GIVES_ANY},

    SUBCOMMANDS_ROW(FAMILY_SCOPE, "<scope>"),
    EVAL_ROW(FAMILY_SCOPE, "<scope>"),
    CALL_ROW(FAMILY_SCOPE, "<scope>"),

    SUBCOMMANDS_ROW(FAMILY_NAMESPACE_META, "<metacommand>"),
    EVAL_ROW(FAMILY_NAMESPACE_META, "<metacommand>"),
    CALL_ROW(FAMILY_NAMESPACE_META, "<metacommand>"),
    {"import", "<metacommand> import name ?alias?",
     "Defines one of its commands in the current scope.", "sd", import_from_self,
     BUILTIN_META_IMPORT, FAMILY_NAMESPACE_META, TAKES(1, 2), GIVES(NIL)},

    SUBCOMMANDS_ROW(FAMILY_ENSEMBLE_META, "<metacommand>"),
    EVAL_ROW(FAMILY_ENSEMBLE_META, "<metacommand>"),
    CALL_ROW(FAMILY_ENSEMBLE_META, "<metacommand>"),
    {"argspec", "<metacommand> argspec", "The ensemble's argspec.", "", argspec_of_self,
     BUILTIN_META_ARGSPEC, FAMILY_ENSEMBLE_META, GIVES(ARGSPEC), .purity = PURITY_READS},
};

const BuiltinGroup scope_group = {"Scopes, namespaces and ensembles", rows, COUNT_OF(rows)};

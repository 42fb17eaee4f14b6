#include "core/helena/eval/command.h"
#include "core/helena/eval/messages.h"

Command *command_new(Heap *heap, CommandKind kind, Scope *scope) {
    Command *command = object_new(heap, OBJECT_COMMAND, sizeof(Command));
    *command = (Command){.header = command->header, .kind = kind, .scope = scope};
    return command;
}

Command *command_new_object(Heap *heap, Family family, Scope *scope) {
    Command *object = command_new(heap, COMMAND_OBJECT, scope);
    object->family = family;
    return object;
}

Command *command_new_meta(Heap *heap, Family family, const Command *command) {
    Command *meta = command_new_object(heap, family, command->scope);
    meta->argspec = command->argspec;
    meta->value = command->value;
    return meta;
}

Result usage_error(Heap *heap, Str usage) {
    return result_error_with(heap, FAULT_ARITY, MESSAGE_USAGE, usage);
}

Result subcommand_error(Heap *heap, Value word) {
    const String *name = value_as_string(heap, word);
    if (!name) return result_error(heap, FAULT_UNKNOWN_SUBCOMMAND, MESSAGE_INVALID_SUBCOMMAND_NAME);
    return result_error_with(heap, FAULT_UNKNOWN_SUBCOMMAND, MESSAGE_UNKNOWN_SUBCOMMAND,
                             name->text);
}

Result refuse_unsupported(Heap *heap, const char *format, Str detail) {
    Result refusal = result_error_with(heap, FAULT_UNSUPPORTED, format, detail);
    refusal.code = CODE_ABORT;
    return refusal;
}

Result invocation_arity_error(const Invocation *call) {
    Family family = call->row->family;
    Str head = {0};
    if (family == FAMILY_BOOLEAN || family == FAMILY_SCOPE || family == FAMILY_MODULE) {
        value_text(call->heap, call->subject, &head);
    }
    return builtin_arity_error(call->heap, call->row, head);
}

Result invocation_run_subcommand(Invocation *call, Family family) {
    String *name = value_as_string(call->heap, call->args[0]);
    call->row = name ? builtin_named(family, name) : NULL;
    if (!call->row) return subcommand_error(call->heap, call->args[0]);
    call->args++;
    call->count--;
    return invocation_run(call);
}

Str command_label(Heap *heap, Value head, const Command *command) {
    const String *name = value_as_string(heap, head);
    if (name) return name->text;
    switch (command->kind) {
    case COMMAND_MACRO: return STR("<macro>");
    case COMMAND_PROC: return STR("<proc>");
    case COMMAND_NAMESPACE: return STR("<namespace>");
    case COMMAND_OBJECT: return command->family == FAMILY_SCOPE ? STR("<scope>") : STR("<module>");
    default: return STR("<closure>"); // The reference calls a nameless ensemble so too.
    }
}

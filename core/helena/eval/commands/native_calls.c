// Imports and calls of native modules and plug-ins. No native code runs: a script goes on until it
// calls something whose result only its host could give.
#include "core/helena/eval/commands/groups.h"

static bool may_guess(const Machine *machine) {
    return machine->options.interpreter == INTERPRETER_ANY;
}

static Command *register_module(Machine *machine, String *path) {
    Heap *heap = machine->heap;
    Command *module = command_new_object(heap, FAMILY_MODULE, scope_new_root(heap, NULL, true));
    table_put(heap, &machine->modules, path, value_of_command(module));
    return module;
}

static Result register_native_module(Machine *machine, String *path) {
    Heap *heap = machine->heap;
    const Builtin *row = builtin_native_module(path->text);
    if (!row) {
        return refuse_unsupported(
            heap, "cannot import \"%s\": logic-ls knows no such native module", path->text);
    }
    machine->met_native_module = true;
    if (!may_guess(machine) && machine->options.interpreter != native_module_of(row)->interpreter)
        return result_error(heap, FAULT_IMPORT, MESSAGE_MODULE_OF_OTHER_INTERPRETER);
    Command *module = register_module(machine, path);
    Command *command = command_new(heap, COMMAND_NATIVE, module->scope);
    command->row = row;
    Value name = value_borrowed_string(heap, str_from(row->name));
    scope_define(heap, module->scope, name, command);
    table_put(heap, &module->scope->root->exports, name.string, VALUE_NONE);
    return result_ok(value_of_command(module));
}

Result find_registered_module(Machine *machine, String *path) {
    const Value *known = table_get(&machine->modules, path);
    if (known) return result_ok(*known);
    if (path_is_native_module(path->text)) return register_native_module(machine, path);
    return result_ok(VALUE_NONE);
}

// A plug-in may be missing, or lack an export. That ends a real run, unless a `catch` turns it
// into another path, which this run would not take.
static Result assume_plugin_works(Machine *machine) {
    if (may_guess(machine) || !machine_is_in_catch(machine)) return result_ok(VALUE_NONE);
    return result_abort(machine->heap, FAULT_UNSUPPORTED, "the plug-in may be missing");
}

Result load_plugin(const Invocation *call) {
    Result name = value_to_string(call->heap, call->args[1]);
    if (name.code != CODE_OK) return name;
    register_module(call->machine, name.value.string)->scope->root->is_plugin = true;
    return assume_plugin_works(call->machine);
}

Result plugin_export(Machine *machine, String *name) {
    Result assumed = assume_plugin_works(machine);
    if (assumed.code != CODE_OK) return assumed;
    Command *command = command_new(machine->heap, COMMAND_NATIVE, NULL);
    command->value = value_of_string(name);
    return result_ok(value_of_command(command));
}

static Result unknown_method(const Invocation *call, Str name) {
    if (call->row->flags & BUILTIN_IGNORES_UNKNOWN) return result_ok(VALUE_NONE);
    Result result = result_error_with(call->heap, FAULT_UNKNOWN_SUBCOMMAND,
                                      native_module_of(call->row)->unknown_method, name);
    if (!may_guess(call->machine)) result.code = CODE_ABORT; // A newer version may have it.
    return result;
}

Result run_native_command(const Invocation *call) {
    String *name = value_as_string(call->heap, call->args[0]);
    if (!name) {
        return result_error(call->heap, FAULT_UNKNOWN_SUBCOMMAND,
                            native_module_of(call->row)->invalid_method);
    }
    if (!builtin_named(call->row->subcommands, name)) return unknown_method(call, name->text);
    Invocation method = *call;
    return invocation_run_subcommand(&method, call->row->subcommands);
}

Result refuse_native_method(const Invocation *call) {
    Buffer name = {0};
    buffer_format(&name, "%s %s", native_module_of(call->row)->command->name, call->row->name);
    Result refusal = refuse_unsupported(
        call->heap, "cannot call \"%s\": logic-ls runs no native code", buffer_str(&name));
    buffer_free(&name);
    return refusal;
}

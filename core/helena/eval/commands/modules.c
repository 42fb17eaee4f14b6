#include "core/base/path.h"
#include "core/helena/eval/commands/groups.h"

// `owner` is a module, or the metacommand of a namespace.
static Result import_command(Machine *machine, const Command *owner, Value name, Value alias,
                             Scope *scope) {
    Heap *heap = machine->heap;
    String *text = value_as_string(heap, name);
    if (!text) return result_invalid(heap, MESSAGE_INVALID_IMPORT_NAME);
    if (!value_as_string(heap, alias)) return result_invalid(heap, MESSAGE_INVALID_ALIAS_NAME);
    bool is_module = owner->family == FAMILY_MODULE;
    if (is_module && owner->scope->root->is_plugin) {
        Result export = plugin_export(machine, text);
        if (export.code != CODE_OK) return export;
        return scope_define(heap, scope, alias, export.value.command);
    }
    if (is_module && !table_get(&owner->scope->root->exports, text)) {
        return result_error_with(heap, FAULT_IMPORT, MESSAGE_UNKNOWN_EXPORT, text->text);
    }
    Command *command = scope_find_command(heap, owner->scope, text);
    if (command) return scope_define(heap, scope, alias, command);
    const char *format = is_module ? MESSAGE_CANNOT_RESOLVE_EXPORT : MESSAGE_CANNOT_RESOLVE_IMPORT;
    return result_error_with(heap, FAULT_IMPORT, format, text->text);
}

Result import_from_self(const Invocation *call) {
    return import_command(call->machine, call->self, call->args[0], call->args[call->count - 1],
                          call->scope);
}

static Result import_commands(Machine *machine, const Command *module, Value names, Scope *scope) {
    Heap *heap = machine->heap;
    Result result = value_to_list(heap, names);
    if (result.code != CODE_OK) return result;
    const List *list = result.value.list;
    for (uint32_t i = 0; i < list->count && result.code == CODE_OK; i++) {
        Value item = list->items[i];
        if (item.type != VALUE_TUPLE) {
            result = import_command(machine, module, item, item, scope);
        } else if (item.list->count == 2) {
            result =
                import_command(machine, module, item.list->items[0], item.list->items[1], scope);
        } else {
            result = result_invalid(heap, MESSAGE_INVALID_ALIAS_TUPLE);
        }
    }
    return result;
}

// Names the module, unless `name` is NULL, and gives it.
static Result name_module(Heap *heap, Command *module, const Value *name, Scope *scope) {
    Result result = name ? scope_define(heap, scope, *name, module) : result_ok(VALUE_NONE);
    return result.code == CODE_OK ? result_ok(value_of_command(module)) : result;
}

// Does what the argument of `import` after the path asks. `wanted` is NULL if there is none.
static Result deliver(Machine *machine, Command *module, const Value *wanted, Scope *scope) {
    if (!wanted || !value_is_listlike(*wanted))
        return name_module(machine->heap, module, wanted, scope);
    Result result = import_commands(machine, module, *wanted, scope);
    return result.code == CODE_OK ? result_ok(value_of_command(module)) : result;
}

// The two frames that wait for a module's body have the module as their subject, and the words
// of their sentence as slots.
enum { NAME_SLOT = 1, PATH_SLOT = 1, WANTED_SLOT = 2, MOST_SLOTS = 3 };

static Result resume_module(Machine *machine, Frame *frame, Result result) {
    if (result.code != CODE_OK)
        return machine_finish(machine, result_unexpected(machine->heap, result));
    bool is_named = frame_size(machine, frame) == MOST_SLOTS;
    const Value *name = is_named ? &frame_slots(machine, frame)[NAME_SLOT] : NULL;
    return machine_finish(machine, name_module(machine->heap, frame->subject, name, frame->scope));
}

static Result resume_import(Machine *machine, Frame *frame, Result result) {
    const Value *slots = frame_slots(machine, frame);
    String *path = slots[PATH_SLOT].string;
    if (result.code != CODE_OK) {
        table_remove(&machine->modules, path);
        return machine_finish(machine, result_unexpected(machine->heap, result));
    }
    table_put(machine->heap, &machine->modules, path, value_of_command(frame->subject));
    const Value *wanted = frame_size(machine, frame) == MOST_SLOTS ? &slots[WANTED_SLOT] : NULL;
    return machine_finish(machine, deliver(machine, frame->subject, wanted, frame->scope));
}

static const FrameKind module_frame = {resume_module};
static const FrameKind import_frame = {resume_import};

static Result start_module(const Invocation *call, const FrameKind *kind, String *folder,
                           Script *body) {
    Scope *scope = scope_new_root(call->heap, folder, true);
    Frame *frame = invocation_push_frame(call, kind);
    frame->subject = command_new_object(call->heap, FAMILY_MODULE, scope);
    frame->catches_yield = true;
    return machine_start_script(call->machine, scope, body);
}

static Result define_module(const Invocation *call) {
    Value body = call->args[call->count - 1];
    if (body.type != VALUE_SCRIPT) return body_is_no_script(call->heap);
    return start_module(call, &module_frame, call->self->scope->root->folder, body.script);
}

static Result import(const Invocation *call) {
    Heap *heap = call->heap;
    String *path = value_as_string(heap, call->args[0]);
    if (!path) return result_invalid(heap, MESSAGE_INVALID_PATH);
    Result file = find_registered_module(call->machine, path);
    if (file.code == CODE_OK && file.value.type == VALUE_NIL)
        file = load_file(call->machine, call->self->scope->root->folder, &path, true);
    if (file.code != CODE_OK) return file;
    if (file.value.type == VALUE_NIL)
        return result_error(heap, FAULT_IMPORT, MESSAGE_CIRCULAR_IMPORT);
    if (file.value.type == VALUE_COMMAND) {
        return deliver(call->machine, file.value.command, optional_arg(call, 1), call->scope);
    }
    table_put(heap, &call->machine->modules, path, VALUE_NONE);
    call->machine->stack.items[call->base + PATH_SLOT] = value_of_string(path);
    String *folder = value_string(heap, path_folder(path->text)).string;
    return start_module(call, &import_frame, folder, file.value.script);
}

static Result export_name(const Invocation *call) {
    String *name = value_as_string(call->heap, call->args[0]);
    if (!name) return result_invalid(call->heap, MESSAGE_INVALID_EXPORT_NAME);
    table_put(call->heap, &call->self->scope->root->exports, name, VALUE_NONE);
    return result_ok(VALUE_NONE);
}

static Result list_exports(const Invocation *call) {
    if (call->self->scope->root->is_plugin) {
        return result_abort(call->heap, FAULT_UNSUPPORTED,
                            "cannot list the exports: logic-ls runs no plug-in");
    }
    return result_ok(
        value_of(VALUE_LIST, table_names(call->heap, &call->self->scope->root->exports, 0)));
}

static const Builtin rows[] = {
    {"module", "module ?name? body",
     "Runs the body in a scope that sees only the built-in commands, and gives it as a module.",
     "?db", define_module, BUILTIN_MODULE, TAKES(1, 2), GIVES(COMMAND)},
    {"import", "import path ?name|imports?",
     "Loads a file as a module, once, and names it or defines some of its exports.", "pv", import,
     BUILTIN_IMPORT, TAKES(1, 2), GIVES(COMMAND)},
    {"export", "export name", "In a module, lets others import a command.", "s", export_name,
     BUILTIN_EXPORT, TAKES(1, 1), GIVES(NIL), .flags = BUILTIN_ONLY_IN_MODULES},

    SUBCOMMANDS_ROW(FAMILY_MODULE, "<module>"),
    {"exports", "<module> exports", "The names that it exports.", "", list_exports,
     BUILTIN_MODULE_EXPORTS, FAMILY_MODULE, GIVES(LIST), .purity = PURITY_READS},
    {"import", "<module> import name ?alias?", "Defines one of its exports in the current scope.",
     "sd", import_from_self, BUILTIN_META_IMPORT, FAMILY_MODULE, TAKES(1, 2), GIVES(NIL)},
};

const BuiltinGroup module_group = {"Modules", rows, COUNT_OF(rows)};

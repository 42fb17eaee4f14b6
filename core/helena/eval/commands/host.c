// The commands that Helena's command-line hosts add, and the reading of files.
#include "core/base/path.h"
#include "core/helena/eval/commands/groups.h"

enum { STEPS_PER_READ = 100 }; // Asking the host is slow, even for a file that is not there.

typedef struct {
    Machine *machine;
    Str wanted;
    bool is_module;
    Arena scratch;
    String *path;  // The file that was found, or else the first that was tried.
    Result result; // See load_file.
} Search;

static Result unreadable(Search *search, ReadResult file, Str path) {
    Str reason =
        file.status == READ_MISSING ? STR("ENOENT: no such file or directory") : file.reason;
    Str detail =
        arena_format(&search->scratch, "%.*s, open '%.*s'", STR_ARGS(reason), STR_ARGS(path));
    return result_error_with(search->machine->heap, FAULT_IMPORT,
                             search->is_module ? "error reading module: %s" : "%s", detail);
}

static Result parse_file(Machine *machine, Str path, Str text) {
    Origin *origin = origin_parse(machine->heap, path, text);
    Result script = script_of_origin(machine->heap, origin);
    if (script.code == CODE_ERROR) machine_add_trace(machine, (Place){origin});
    return script;
}

// Whether the search ends in `folder`.
static bool look_in(Search *search, Str folder) {
    Machine *machine = search->machine;
    Heap *heap = machine->heap;
    String *path =
        value_string(heap, path_resolve(&search->scratch, folder, search->wanted)).string;
    const Value *known = search->is_module ? table_get(&machine->modules, path) : NULL;
    if (known) {
        search->result = result_ok(*known);
        return true;
    }
    heap_spend(heap, STEPS_PER_READ);
    ReadResult file =
        host_read(machine->options.host, arena_str(&search->scratch, path->text), &search->scratch);
    if (file.status == READ_MISSING && search->path) return false;
    search->path = path;
    search->result = file.status == READ_OK ? parse_file(machine, path->text, file.text)
                                            : unreadable(search, file, path->text);
    return file.status != READ_MISSING;
}

// The reference looks only in the working folder, so the author may have run it from any of these.
static void look_around_main_script(Search *search) {
    const String *beside = search->machine->script_folder;
    if (beside && look_in(search, beside->text)) return;
    const StrList *configured = &search->machine->options.import_paths;
    if (look_in(search, search->machine->working_folder->text)) return;
    for (uint32_t i = 0; i < configured->count; i++) {
        if (look_in(search, configured->items[i])) return;
    }
    Str folder = beside ? path_folder(beside->text) : STR("");
    while (folder.length && !look_in(search, folder)) folder = path_folder(folder);
}

Result load_file(Machine *machine, const String *folder, String **path, bool is_module) {
    Search search = {machine, (*path)->text, is_module};
    if (memchr(search.wanted.data, 0, search.wanted.length))
        return result_invalid(machine->heap, MESSAGE_INVALID_PATH);
    if (folder) {
        look_in(&search, folder->text);
    } else {
        look_around_main_script(&search);
    }
    arena_free(&search.scratch);
    *path = search.path;
    return search.result;
}

static Result source(const Invocation *call) {
    String *path = value_as_string(call->heap, call->args[0]);
    if (!path) return result_invalid(call->heap, MESSAGE_INVALID_PATH);
    Result file = load_file(call->machine, NULL, &path, false);
    if (file.code != CODE_OK) return file;
    return machine_start_script(invocation_vacate(call), call->scope, file.value.script);
}

static Result exit_script(const Invocation *call) {
    return result_abort(call->heap, FAULT_EXIT, "exit");
}

static Result picol(const Invocation *call) {
    if (call->args[0].type != VALUE_SCRIPT) return result_invalid(call->heap, "invalid script");
    return result_abort(call->heap, FAULT_UNSUPPORTED, "logic-ls does not run the Picol dialect");
}

enum { HOST_FLAGS = BUILTIN_HAS_NO_HELP | BUILTIN_NOT_IN_MODULES };

static const Builtin rows[] = {
    {"source", "source path", "Runs a file in the current scope.", "p", source, BUILTIN_SOURCE,
     TAKES(1, 1), GIVES_ANY, .flags = HOST_FLAGS},
    {"exit", "exit", "Ends the program.", "", exit_script, BUILTIN_EXIT, .flags = HOST_FLAGS},
    {"load", "load path name", "Registers a plug-in as a module, for import.", "s", load_plugin,
     BUILTIN_LOAD, TAKES(2, 2), GIVES(NIL), .flags = HOST_FLAGS},
    {"picol", "picol script", "Runs a script in the Picol dialect. logic-ls eval refuses it.", "v",
     picol, BUILTIN_PICOL, TAKES(1, 1), GIVES_ANY, .flags = HOST_FLAGS},
};

const BuiltinGroup host_group = {"Commands of the command-line hosts", rows, COUNT_OF(rows)};

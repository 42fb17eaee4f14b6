// Brings in other files and plug-ins: what `import` finds, `load` and `source`. Another file is
// walked like this one, but is not recorded.
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/sentences.h"
#include "core/helena/analysis/walk/unknown_code.h"
#include "core/helena/analysis/walk/walk.h"

// Leaves a module room to be walked. Deeper than this, it counts as one that cannot be read.
enum { MAX_IMPORT_DEPTH = MAX_WALK_DEPTH / 2 };

static void register_plugin(const Frame *frame, const ValueFact *word) {
    Name name = fact_name(frame->values, word);
    if (name == NO_NAME) {
        scopes_note_unknown(frame->scopes, UNKNOWN_LOAD);
    } else {
        name_mark(frame->scopes, name, NAME_IS_LOADED);
    }
}

// `load path name` registers a native module for the whole program.
ValueFact call_load(Frame *frame, const ValueFact *name) {
    if (name->form != FORM_CHOICE) register_plugin(frame, name);
    for (uint32_t i = 0; name->form == FORM_CHOICE && i < name->list->count; i++)
        register_plugin(frame, &name->list->items[i]);
    return run_unknown_elsewhere(frame);
}

// Whether a plug-in could well have this name: it has no folder and no script's extension.
static bool is_plugin_name(Str name) {
    return str_find(name, STR("/"), 0) == STR_NOT_FOUND && !str_ends_with(name, STR(".lna")) &&
           !str_ends_with(name, STR(".helena"));
}

// Whether `import` may find a plug-in of this name, which it does before it looks for a file.
static bool may_be_plugin(const Frame *frame, Name name) {
    const Scopes *scopes = frame->scopes;
    if (name_has(scopes, name, NAME_IS_LOADED)) return true;
    // A `load` that has failed was meant to register it.
    if (name_has(scopes, name, NAME_IS_IN_FAULT) && is_plugin_name(name_text(frame->values, name)))
        return true;
    // A `load` that the walk has not met may still run first: before a body is called, on an
    // earlier lap of a loop, or in unknown code.
    bool is_out_of_order = frame->is_in_lazy_import || scopes->unknown_code_at;
    return (is_out_of_order && name_has(scopes, name, NAME_MAY_BE_LOADED)) ||
           (scopes_have_unknown(scopes, UNKNOWN_LOAD) &&
            is_plugin_name(name_text(frame->values, name)));
}

static Callee *unread_module(const Frame *frame, CalleeKind export_kind) {
    Callee *module = callee_new(frame->values->arena, CALLEE_MODULE);
    module->export_kind = export_kind;
    return module;
}

// The importer learns nothing from this but the module.
static void load_module(const Frame *importer, File *file) {
    Body body;
    Frame frame = frame_for_body(importer, &body, 0, file->fact);
    StoreMark mark = store_mark(frame_store(&frame));
    file->module = callee_new(frame.values->arena, CALLEE_MODULE);
    Scope *top = scope_new(frame.scopes, &frame.site, SCOPE_FILE, NULL);
    frame.site.scope = file->module->members = top;
    file->is_loading = true;
    run_sentences(&frame, file->fact->tree->root);
    file->is_loading = false;
    // Its faults are reported where they are, and may have kept it from exporting.
    if (frame.outcome.failures || !frame_goes_on(&frame)) scope_note_unknown_exports(top);
    store_undo_outside(frame_store(&frame), mark, body.activation.started_at);
}

// The import certainly fails, and so does importing the current file, if it is always reached.
static void fail_import(Frame *frame, const ValueFact *path, Str problem) {
    const Site *site = &frame->site;
    File *file = frame_file(frame);
    fail(frame, FAILURE_BAD_IMPORT, path, (Span){0}, problem);
    bool is_always = !site_is_in_body(site) && site_is_unconditional(site);
    if (is_always && !site_is_in_main_file(site) && !file->problem.length) file->problem = problem;
}

static void note_import(const Frame *frame, const ValueFact *path, const File *file) {
    const Scope *members = file && file->module ? file->module->members : NULL;
    record_import(frame->record, &frame->site, path, file ? file->fact : NULL,
                  members ? &members->fact : NULL);
}

// Whoever imports this file may have loaded a plug-in of that name, unless a script is the likelier
// meaning.
static bool may_be_loaded_by_importer(const Frame *frame, Str wanted) {
    if (!frame_file(frame)->has_export || !is_plugin_name(wanted)) return false;
    Str script = arena_format(frame->values->arena, "%.*s.lna", STR_ARGS(wanted));
    return file_search(frame, script).content.status == READ_MISSING;
}

// The file may be there when the script runs, so this is reported without counting as a failure.
static Callee *unresolved_module(const Frame *frame, const ValueFact *path, Str wanted,
                                 ReadResult content) {
    Arena *arena = frame->values->arena;
    note_import(frame, path, NULL);
    Str message = content.status == READ_MISSING
                      ? arena_format(arena, "cannot find the module \"%.*s\"", STR_ARGS(wanted))
                      : arena_format(arena, "cannot read the module \"%.*s\": %.*s",
                                     STR_ARGS(wanted), STR_ARGS(content.reason));
    bool is_plugin = may_be_loaded_by_importer(frame, wanted);
    if (is_plugin) {
        message = arena_format(arena, "%.*s (unless an importer has loaded a plug-in of that name)",
                               STR_ARGS(message));
    }
    Failure *failure = record_failure(frame->record, &frame->site, FAILURE_UNRESOLVED_IMPORT, path,
                                      (Span){0}, message);
    failure->may_be_intended |= is_plugin;
    return unread_module(frame, is_plugin ? CALLEE_NATIVE : CALLEE_MISSING);
}

static Callee *module_of_file(Frame *frame, const ValueFact *path, File *file) {
    bool can_load =
        !file->problem.length && frame->depth < MAX_IMPORT_DEPTH && file->fact->index != 0;
    if (!file->module && !file->is_loading && can_load) load_module(frame, file);
    note_import(frame, path, file);
    // A body that imports may only be called once the loading is over.
    if (file->is_loading && !frame->is_in_lazy_import) {
        fail_import(frame, path, STR(MESSAGE_CIRCULAR_IMPORT));
    } else if (file->problem.length) {
        fail_import(frame, path, file->problem);
    }
    bool is_usable = file->module && !file->is_loading && !file->problem.length;
    return is_usable ? file->module : unread_module(frame, CALLEE_MISSING);
}

Callee *module_find(Frame *frame, const ValueFact *path) {
    Name name = require_name(frame, path, STR(MESSAGE_INVALID_PATH));
    if (name == NO_NAME) {
        record_computed_import(frame->record);
        return unread_module(frame, CALLEE_MISSING);
    }
    frame->is_in_lazy_import |=
        site_is_in_body(&frame->site) || !site_is_unconditional(&frame->site);
    Str wanted = name_text(frame->values, name);
    if (path_is_native_module(wanted) || may_be_plugin(frame, name)) {
        note_import(frame, path, NULL);
        Callee *module = unread_module(frame, CALLEE_NATIVE);
        module->native = builtin_native_module(wanted);
        return module;
    }
    Found found = file_search(frame, wanted);
    return found.content.status == READ_OK ? module_of_file(frame, path, file_obtain(frame, &found))
                                           : unresolved_module(frame, path, wanted, found.content);
}

// Whether it only gives a value, as `list (1 2 3)` does, and so uses no name of the script's.
static bool is_data_file(Scopes *scopes, const Tree *tree) {
    for (const Node *node = tree->nodes; node < tree->root; node++) {
        if (node->kind == NODE_SUBSTITUTION) return false;
        if (node->kind != NODE_SENTENCE) continue;
        const Node *head = tree_children(tree, node);
        const Builtin *row =
            head->kind == NODE_LITERAL ? builtin_command(scopes, head->name) : NULL;
        if (!row || node->count != 2) return false;
        if (row->id != BUILTIN_IDEM && !family_is_ensemble(row->subcommands)) return false;
    }
    return true;
}

static ValueFact run_sourced(Frame *frame, File *file) {
    const Tree *tree = file->fact->tree;
    Scope *context = site_context(&frame->site);
    // Walking each file once is in proportion to the source.
    if (!file->was_sourced) budget_grant(&frame->walk->budget, tree->node_count);
    if (!file->was_sourced) {
        file->is_data = is_data_file(frame->scopes, tree);
        survey_sourced_file(frame->scopes, tree,
                            file->is_data ? NAME_IS_IN_DATA_FILE : NAME_IS_IN_SOURCED_CODE);
    }
    if (!file->is_data) scope_note_sourced_code(context);
    ValueFact result;
    file->is_loading = file->was_sourced = true;
    Outcome outcome =
        walk_block(frame, &(Block){file->fact, tree->root, .is_stored = true}, &result);
    file->is_loading = false;
    if (outcome.failures) scope_open(context, NAMES_UNKNOWN, NAMES_UNKNOWN);
    outcome_rest_on_values(&outcome);
    frame_add(frame, outcome);
    return result;
}

// `source path` runs a file in the current scope.
ValueFact call_source(Frame *frame, const ValueFact *path) {
    Values *values = frame->values;
    Name name = fact_name(values, path);
    Str written = name == NO_NAME ? STR("") : name_text(values, name);
    Found found =
        name == NO_NAME ? (Found){.content = {READ_MISSING}} : file_search(frame, written);
    File *file = found.content.status == READ_OK ? file_obtain(frame, &found) : NULL;
    note_import(frame, path, file);
    SourceCall call = {file ? file->fact->path : written, file != NULL, frame->site.scope};
    VEC_PUSH(values->arena, &frame->walk->files.source_calls, call);
    if (!file) scopes_note_unknown(frame->scopes, UNKNOWN_LOAD);
    bool can_run =
        file && !file->is_loading && file->fact != values->main && !file->fact->tree->error_count;
    if (can_run) return run_sourced(frame, file);
    // In `set input [source $path]`, the file is taken for data.
    if (!file && sentence_is_in_brackets(&frame->site)) {
        run_code_in_theory(frame, NAMES_UNKNOWN);
        return fact_any(values);
    }
    if (name == NO_NAME) record_computed_source(frame->record);
    exposure_add_unread_file(frame->scopes, &frame->site);
    return run_unknown_code(frame, NAMES_UNKNOWN);
}

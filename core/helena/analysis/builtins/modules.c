// `import`, `export` and `source`. Another file is walked like this one, but not recorded.
#include "core/base/path.h"
#include "core/helena/analysis/builtins/builtins.h"

typedef struct {
    Str path;
    ReadResult content;
} Found;

static bool look_in(Walker *walker, Str folder, Str wanted, Found *found) {
    found->path = path_resolve(walker->arena, folder, wanted);
    found->content = analysis_read(walker->analysis, found->path);
    if (found->content.status == READ_OK) found->path = found->content.identity;
    return found->content.status != READ_MISSING;
}

// A module's paths are relative to its folder. A script's are relative to wherever it is run from.
static Found find_file(Walker *walker, Str wanted) {
    Found found = {.content = {READ_MISSING, .reason = STR("no such file")}};
    Str path = walker->site.unit->file.path;
    Str folder = path_folder(path);
    if (memchr(wanted.data, 0, wanted.length)) return found;
    if ((path.length || path_is_absolute(wanted)) && look_in(walker, folder, wanted, &found))
        return found;
    const StrList *more = &walker->analysis->source.settings->import_paths;
    for (uint32_t i = 0; i < more->count; i++) {
        if (look_in(walker, more->items[i], wanted, &found)) return found;
    }
    if (walker->site.unit->module) return found;
    for (folder = path_folder(folder); folder.length; folder = path_folder(folder)) {
        if (look_in(walker, folder, wanted, &found)) break;
    }
    return found;
}

static Unit *unit_of(Walker *walker, const Found *found) {
    Name path = walker_intern(walker, found->path);
    uint32_t *id = map_slot(&walker->unit_ids, path);
    if (*id) return walker->units.items[*id - 1];
    if (str_equal(found->path, walker->main->file.path)) return walker->main;
    *id = walker->units.count + 1;
    const Tree *tree = helena_parse(walker->arena, walker->interner, found->content.text);
    Unit *unit = walker_add_unit(walker, found->path, tree);
    walker->heap.steps += tree->node_count;
    walker->heap.max_bytes += tree->text.length * HEAP_CELL;
    if (tree->error_count) {
        unit->problem = arena_format(walker->arena, "%s (a syntax error in %.*s)",
                                     tree->fatal_error.message, STR_ARGS(path_name(found->path)));
    }
    return unit;
}

static Callee *unread_module(Walker *walker, CalleeKind export_kind) {
    Callee *module = callee_new(walker, CALLEE_MODULE);
    module->export_kind = export_kind;
    return module;
}

static void load_module(Walker *walker, Unit *unit) {
    Site site = walker->site;
    Activation activation = walker->activation;
    uint32_t failures = walker->failure_count;
    Mark mark = flow_mark(walker);
    walker_activate(walker, NULL, unit, NULL);
    walker->site.caught = JUMPS_ALL;
    unit->module = callee_new(walker, CALLEE_MODULE);
    Region *top = walker->site.region = unit->module->members =
        region_new(walker, SCOPE_FILE, NULL);
    unit->is_loading = true;
    walker->depth += 2;
    walk_script(walker, unit->file.tree->root);
    walker->depth -= 2;
    unit->is_loading = false;
    // Its faults are reported where they are, and may have kept it from exporting.
    top->root->has_unknown_exports |=
        walker->failure_count != failures || walker->activation.ending != GOES_ON;
    flow_undo(walker, mark, walker->activation.started_at);
    walker->failure_count = failures;
    walker->activation = activation;
    walker->site = site;
}

// The import certainly fails, and so does importing the current file, if it is always reached.
static void fail_import(Walker *walker, const ValueFact *path, Str problem) {
    Site *site = &walker->site;
    fail(walker, FAILURE_BAD_IMPORT, path, (Span){0}, problem);
    bool is_always = !walker->activation.function && site->branch == walker->activation.started_at;
    if (is_always && site->unit != walker->main && !site->unit->problem.length)
        site->unit->problem = problem;
}

static void record_import(Walker *walker, const ValueFact *path, const Unit *unit) {
    const Node *word = walker->site.is_recorded ? spelling_of(walker, path) : NULL;
    if (!word) return;
    const Region *members = unit && unit->module ? unit->module->members : NULL;
    ImportFact import = {tree_inner_span(walker->main->file.tree, word), unit ? &unit->file : NULL,
                         members ? &members->fact : NULL};
    VEC_PUSH(walker->arena, &walker->facts->imports, import);
}

// Whoever imports this file may have loaded a plug-in of that name, unless a script is the likelier
// meaning.
static bool may_be_loaded_by_importer(Walker *walker, Str wanted) {
    if (!walker->site.unit->is_module || !is_plugin_name(wanted)) return false;
    Str script = arena_format(walker->arena, "%.*s.lna", STR_ARGS(wanted));
    return find_file(walker, script).content.status == READ_MISSING;
}

static Callee *unresolved_module(Walker *walker, const ValueFact *path, Str wanted,
                                 ReadResult content) {
    record_import(walker, path, NULL);
    Str message =
        content.status == READ_MISSING
            ? arena_format(walker->arena, "cannot find the module \"%.*s\"", STR_ARGS(wanted))
            : arena_format(walker->arena, "cannot read the module \"%.*s\": %.*s", STR_ARGS(wanted),
                           STR_ARGS(content.reason));
    bool may_be_plugin = may_be_loaded_by_importer(walker, wanted);
    if (may_be_plugin) {
        message = arena_format(walker->arena,
                               "%.*s (unless an importer has loaded a plug-in of that name)",
                               STR_ARGS(message));
    }
    uint32_t failures = walker->failure_count;
    fail(walker, FAILURE_UNRESOLVED_IMPORT, path, (Span){0}, message)->may_be_intended |=
        may_be_plugin;
    walker->failure_count = failures;
    return unread_module(walker, may_be_plugin ? CALLEE_NATIVE : CALLEE_MISSING);
}

static Callee *find_module(Walker *walker, const ValueFact *path, Name name) {
    Str wanted = name_text(walker, name);
    if (path_is_native_module(wanted) || is_registered_module(walker, name)) {
        record_import(walker, path, NULL);
        return unread_module(walker, CALLEE_NATIVE);
    }
    Found found = find_file(walker, wanted);
    if (found.content.status != READ_OK)
        return unresolved_module(walker, path, wanted, found.content);
    Unit *unit = unit_of(walker, &found);
    bool can_load =
        !unit->problem.length && walker->depth < MAX_WALK_DEPTH / 2 && unit != walker->main;
    if (!unit->module && !unit->is_loading && can_load) load_module(walker, unit);
    record_import(walker, path, unit);
    // A body that imports may only be called once the loading is over.
    if (unit->is_loading && !walker->lazy_imports) {
        fail_import(walker, path, STR("circular imports are forbidden"));
    } else if (unit->problem.length) {
        fail_import(walker, path, unit->problem);
    }
    bool is_usable = unit->module && !unit->is_loading && !unit->problem.length;
    return is_usable ? unit->module : unread_module(walker, CALLEE_MISSING);
}

static void fail_export(Walker *walker, const Callee *owner, const ValueFact *word, Name name,
                        const char *what) {
    Str message =
        arena_format(walker->arena, "%s \"%.*s\"", what, STR_ARGS(name_text(walker, name)));
    Failure *failure = fail(walker, FAILURE_BAD_IMPORT, word, (Span){0}, message);
    failure->name = name;
    failure->scope = &owner->members->fact;
}

// The command that is imported; NULL if it is not known, or if it fails, which is reported.
static Cell *find_export(Walker *walker, const Callee *owner, const ValueFact *word, Name name) {
    Region *members = owner->members;
    if (!members || name == NO_NAME) return NULL;
    Cell *cell = command_cell(walker, members, name);
    bool is_closed = members->commands == CLOSED && !members->has_fault &&
                     !name_has(walker, name, NAME_IS_IN_FAULT);
    if (owner->kind == CALLEE_MODULE) {
        const Cell *export = cell_find(walker, members, name, SPACE_COMMAND);
        is_closed =
            members->commands != OPEN && !members->has_fault && !members->root->has_unknown_exports;
        if (is_closed && !(export && (export->symbol.flags & SYMBOL_EXPORTED))) {
            fail_export(walker, owner, word, name, "unknown export");
            return cell;
        }
    } else {
        is_closed = is_closed && !walker->unknown_at && !walker->activation.function &&
                    !walker->site.loop_at;
    }
    if (cell || builtin_command(walker, name)) return cell;
    if (is_closed) {
        fail_export(walker, owner, word, name,
                    owner->kind == CALLEE_MODULE ? "cannot resolve export"
                                                 : "cannot resolve imported command");
    } else {
        doubt(walker, word);
    }
    return NULL;
}

// Which export is imported is not known, so each of them may be.
static void import_any(Walker *walker, const Region *members) {
    for (Cell *cell = members->cells; cell; cell = cell->next) {
        if (cell->space != SPACE_COMMAND || !(cell->symbol.flags & SYMBOL_EXPORTED)) continue;
        cell->symbol.flags |= SYMBOL_HAS_HIDDEN_USES;
        command_maybe_define(walker, cell->symbol.name, cell->callee, SYMBOL_IMPORT)
            ->symbol.original = &cell->symbol;
    }
}

void import_from(Walker *walker, const Callee *owner, const ValueFact *name,
                 const ValueFact *alias) {
    const Region *members = owner->members;
    uint32_t failures = walker->failure_count;
    Name wanted = require_name(walker, name, STR("invalid import name"));
    if (failures == walker->failure_count) require_name(walker, alias, STR("invalid alias name"));
    if (failures != walker->failure_count) return;
    bool has_known_exports =
        owner->kind == CALLEE_MODULE && members && !members->root->has_unknown_exports;
    if (wanted == NO_NAME && alias == name && has_known_exports && walker->fuel > 0) {
        walker->fuel -= members->cell_count;
        import_any(walker, members);
        return;
    }
    Cell *original = find_export(walker, owner, name, wanted);
    Callee *callee = original ? original->callee
                              : callee_new(walker, members ? CALLEE_MISSING : owner->export_kind);
    if (failures != walker->failure_count &&
        !original) { // The calls spell the name that was meant.
        Failure meant = {FAILURE_BAD_IMPORT, .name = wanted,
                         .scope = members ? &members->fact : NULL};
        suggest_name(walker, &meant);
        Name suggested = interner_find(walker->interner, meant.suggestion);
        if (suggested != NO_NAME) name_info(walker, suggested)->flags |= NAME_IS_IN_FAULT;
    }
    if (original) original->symbol.flags |= SYMBOL_MAY_BE_READ;
    if (alias != name) note_use(walker, name, USE_IMPORT, original, NULL);
    Cell *cell = command_define(walker, alias, callee, SYMBOL_IMPORT,
                                alias == name ? USE_IMPORT : USE_DEFINE);
    if (cell && original && symbol_origin(&original->symbol) != &cell->symbol)
        cell->symbol.original = &original->symbol;
}

static void import_names(Walker *walker, const Callee *module, const ValueFact *list) {
    const FactList *names = fact_items(walker, list);
    if (!names) region_open(site_context(walker), CLOSED, OPEN);
    for (uint32_t i = 0; names && i < names->count; i++) {
        ValueFact name = fact_item(list, names, i);
        if (name.form != FORM_TUPLE) {
            import_from(walker, module, &name, &name);
        } else if (name.list->count == 2) {
            ValueFact pair[] = {fact_item(&name, name.list, 0), fact_item(&name, name.list, 1)};
            import_from(walker, module, &pair[0], &pair[1]);
        } else {
            fail_argument(walker, &name, STR("invalid (name alias) tuple"));
            excuse_consequences(walker);
        }
    }
}

ValueFact call_import(Walker *walker, const Request *request) {
    const ValueFact *arguments = request_arguments(request);
    Name path = require_name(walker, &arguments[0], STR("invalid path"));
    bool is_lazy =
        walker->activation.function || walker->site.branch != walker->activation.started_at;
    walker->lazy_imports += is_lazy;
    Callee *module = path == NO_NAME ? unread_module(walker, CALLEE_MISSING)
                                     : find_module(walker, &arguments[0], path);
    walker->lazy_imports -= is_lazy;
    walker->activation.effects |= EFFECT_WRITES;
    if (request->count == 2) return fact_command(module);
    TypeSet listlike = TYPE_BIT(VALUE_LIST) | TYPE_BIT(VALUE_TUPLE) | TYPE_BIT(VALUE_SCRIPT);
    if (arguments[1].types & listlike) {
        import_names(walker, module, &arguments[1]);
    } else {
        command_define(walker, &arguments[1], module, SYMBOL_MODULE, USE_DEFINE);
    }
    return fact_command(module);
}

static void export_name(Walker *walker, const ValueFact *word, Name name) {
    Cell *cell = cell_obtain(walker, walker->site.region->top, name, SPACE_COMMAND);
    cell->symbol.flags |=
        SYMBOL_EXPORTED | (word->form == FORM_CHOICE ? SYMBOL_HAS_HIDDEN_USES : 0);
    note_use(walker, word, USE_EXPORT, cell, NULL);
}

ValueFact call_export(Walker *walker, const ValueFact *word) {
    Root *root = walker->site.region->root;
    root->has_exports = true;
    walker->activation.effects |= EFFECT_WRITES;
    Name name = require_name(walker, word, STR("invalid export name"));
    if (name != NO_NAME) {
        export_name(walker, word, name);
    } else if (word->form == FORM_CHOICE && word->types == TYPE_BIT(VALUE_STRING)) {
        for (uint32_t i = 0; i < word->list->count; i++) {
            export_name(walker, word, word->list->items[i].text);
        }
    } else {
        root->has_unknown_exports = true;
    }
    return fact_nil();
}

ValueFact call_source(Walker *walker, const ValueFact *path) {
    Name name = fact_name(walker, path);
    Found found = name == NO_NAME ? (Found){.content = {READ_MISSING}}
                                  : find_file(walker, name_text(walker, name));
    Unit *unit = found.content.status == READ_OK ? unit_of(walker, &found) : NULL;
    record_import(walker, path, unit);
    Str written = name == NO_NAME ? STR("") : name_text(walker, name);
    VEC_PUSH(walker->arena, &walker->source_calls,
             (SourceCall){unit ? unit->file.path : written, unit != NULL, walker->site.region});
    if (!unit || unit->is_loading || unit == walker->main || unit->file.tree->error_count) {
        walker->has_computed_load |= !unit;
        return flow_unknown_code(walker, OPEN);
    }
    uint32_t failures = walker->failure_count;
    if (!unit->was_sourced) walker->fuel += unit->file.tree->node_count;
    unit->is_loading = unit->was_sourced = true;
    site_context(walker)->is_read_unseen = site_context(walker)->is_listed = true;
    ValueFact result = run_block(walker, &(Block){unit, unit->file.tree->root, .is_stored = true});
    unit->is_loading = false;
    if (failures != walker->failure_count) region_open(site_context(walker), OPEN, OPEN);
    if (walker->activation.ending == ENDS_ALWAYS) walker->activation.ending = ENDS_BY_VALUES;
    return result;
}

#include "core/helena/analysis/inheritance.h"

#include "core/base/path.h"
#include "core/helena/analysis/commands.h"

static bool is_about_a_missing_name(FailureKind kind) {
    return kind == FAILURE_UNKNOWN_COMMAND || kind == FAILURE_UNKNOWN_SUBCOMMAND ||
           kind == FAILURE_UNKNOWN_VARIABLE || kind == FAILURE_UNRESOLVED_IMPORT;
}

SearchExtent inheritance_search_extent(const Walker *walker) {
    if (walker->main->is_module) return SEARCH_NOWHERE; // `export` fails in a file that is sourced.
    for (uint32_t i = 0; i < walker->facts->failures.count; i++) {
        if (is_about_a_missing_name(walker->facts->failures.items[i].kind)) return SEARCH_PROJECT;
    }
    if (walker->facts->failures.count) return SEARCH_ABOVE; // A built-in may be redefined.
    for (const Symbol *symbol = walker->facts->top->symbols; symbol; symbol = symbol->next) {
        bool may_seem_unused = !symbol_is_command(symbol) || symbol->kind == SYMBOL_IMPORT;
        bool is_meant = str_starts_with(name_text(walker, symbol->name), STR("_"));
        if (may_seem_unused && !is_meant && symbol->file == &walker->main->file &&
            !(symbol->flags & SYMBOL_MAY_BE_READ)) {
            return SEARCH_ABOVE;
        }
    }
    return SEARCH_NOWHERE;
}

typedef struct {
    Inheritance *inheritance;
    const Walker *heir, *sourcer;
} Gathering;

static void add_name(const Gathering *from, Name own, InheritedKind kind, const Builtin *ensemble) {
    Name name = interner_find(from->heir->interner, name_text(from->sourcer, own));
    if (name == NO_NAME) return;
    VEC_PUSH(from->heir->arena, &from->inheritance->names,
             (InheritedName){name_text(from->heir, name), kind, ensemble});
}

static void add_cells(const Gathering *from, const Region *region, Space space) {
    for (const Cell *cell = region ? region->cells : NULL; cell; cell = cell->next) {
        const FileFact *file = cell->symbol.file;
        if (cell->space != space || !cell->is_defined) continue;
        if (file && str_equal(file->path, from->heir->main->file.path)) continue;
        bool is_proc = symbol_origin(&cell->symbol)->kind == SYMBOL_PROC;
        InheritedKind command_kind = is_proc ? INHERITED_PROC : INHERITED_COMMAND;
        add_name(from, cell->symbol.name,
                 space == SPACE_VARIABLE ? INHERITED_VARIABLE : command_kind,
                 space == SPACE_COMMAND ? region->fact.ensemble : NULL);
    }
}

static void add_names_in_sight(const Gathering *from, const Region *region) {
    add_cells(from, region, SPACE_VARIABLE);
    if (region->context != region) add_cells(from, region->context, SPACE_VARIABLE);
    // A macro runs the file in the scope of its caller, which is mostly the top level.
    if (region->context->macro) add_cells(from, region->top, SPACE_VARIABLE);
    for (const Region *outer = region->context; outer; outer = outer->parent) {
        add_cells(from, outer, SPACE_COMMAND);
    }
    for (size_t i = 0; i < COUNT_OF(region->root->extensions); i++) {
        add_cells(from, region->root->extensions[i], SPACE_COMMAND);
    }
}

bool inheritance_gather(Inheritance *inheritance, const Walker *heir, const Walker *sourcer,
                        Str path) {
    Gathering from = {inheritance, heir, sourcer};
    const Region *last = NULL;
    for (uint32_t i = 0; i < sourcer->source_calls.count; i++) {
        const SourceCall *call = &sourcer->source_calls.items[i];
        // A path that was not found may be right for the folder that the script is run from.
        bool leads_there = call->was_found ? str_equal(call->path, path)
                                           : !call->path.length ||
                                                 str_equal(path_name(call->path), path_name(path));
        if (!leads_there || call->region == last) continue;
        add_names_in_sight(&from, last = call->region);
    }
    for (Name name = 1; last && name < sourcer->names.count; name++) {
        if (name_has(sourcer, name, NAME_IS_LOADED)) add_name(&from, name, INHERITED_MODULE, NULL);
    }
    inheritance->is_sourced |= last != NULL;
    return last != NULL;
}

static void inherit_command(Walker *walker, const InheritedName *inherited, Name name) {
    if (!walker->host) walker->host = region_new(walker, SCOPE_FILE, NULL);
    Region *region =
        inherited->ensemble ? region_obtain_extensions(walker, inherited->ensemble) : walker->host;
    Cell *cell = cell_obtain(walker, region, name, SPACE_COMMAND);
    if (!cell->is_defined) cell->symbol.kind = SYMBOL_PROC;
    cell->is_defined = region->has_commands = true;
    if (inherited->kind != INHERITED_PROC) cell->callee = callee_new(walker, CALLEE_MISSING);
    name_info(walker, name)->flags |= NAME_IS_COMMAND;
}

void inheritance_apply(Walker *walker, const Inheritance *inheritance) {
    Region *top = walker->site.region;
    top->is_read_unseen = top->is_listed = true;
    for (uint32_t i = 0; i < inheritance->names.count; i++) {
        const InheritedName *inherited = &inheritance->names.items[i];
        Name name = walker_intern(walker, inherited->name);
        if (inherited->kind == INHERITED_VARIABLE) {
            cell_obtain(walker, top, name, SPACE_VARIABLE)->is_captured = true;
        } else if (inherited->kind == INHERITED_MODULE) {
            name_info(walker, name)->flags |= NAME_IS_LOADED;
        } else {
            inherit_command(walker, inherited, name);
        }
    }
}

#include "core/helena/analysis/sourcers.h"

#include "core/base/path.h"
#include "core/helena/analysis/passes.h"

enum { MAX_SOURCERS = 100 }; // Each is walked whenever the file that it sources has a fault.

static bool is_about_a_missing_name(FailureKind kind) {
    return kind == FAILURE_UNKNOWN_COMMAND || kind == FAILURE_UNKNOWN_SUBCOMMAND ||
           kind == FAILURE_UNKNOWN_VARIABLE || kind == FAILURE_UNRESOLVED_IMPORT;
}

static bool may_seem_unused(const Facts *facts, const Symbol *symbol) {
    bool is_checked = !symbol_is_command(symbol) || symbol->kind == SYMBOL_IMPORT;
    bool is_meant = str_starts_with(interner_text(facts->names, symbol->name), STR("_"));
    return is_checked && !is_meant && symbol->file == facts->file &&
           !(symbol->flags & SYMBOL_MAY_BE_READ);
}

// Everywhere if a name is missing, and nearby for what a sourcer seldom changes.
static SearchExtent search_extent(const Pass *heir) {
    const Facts *facts = heir->record.facts;
    // `export` fails in a file that is sourced.
    if (files_main(&heir->walk.files)->has_export) return SEARCH_NOWHERE;
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        if (is_about_a_missing_name(facts->failures.items[i].kind)) return SEARCH_PROJECT;
    }
    if (facts->failures.count) return SEARCH_ABOVE; // A built-in may be redefined.
    for (const Symbol *symbol = facts->top->symbols; symbol; symbol = symbol->next) {
        if (may_seem_unused(facts, symbol)) return SEARCH_ABOVE;
    }
    return SEARCH_NOWHERE;
}

// A path that was not found may be right for the folder that the script is run from.
static bool leads_to(const SourceCall *call, Str path) {
    if (call->was_found) return str_equal(call->path, path);
    return !call->path.length || str_equal(path_name(call->path), path_name(path));
}

// False if `sourcer` does not source `path`.
static bool gather(Inheritance *inheritance, const Pass *heir, const Pass *sourcer, Str path) {
    const Files *files = &sourcer->walk.files;
    const Scope *last = NULL;
    for (uint32_t i = 0; i < files->source_calls.count; i++) {
        const SourceCall *call = &files->source_calls.items[i];
        if (!leads_to(call, path) || call->scope == last) continue;
        last = call->scope;
        inheritance_add_scope(inheritance, &heir->values, &sourcer->scopes, last);
    }
    if (last) inheritance_add_modules(inheritance, &heir->values, &sourcer->scopes);
    return last != NULL;
}

// Walks the script at `candidate`, to see whether it sources `path` and with which names in sight.
static bool inherit_from(Inheritance *inheritance, const Pass *heir, Str candidate, Str path) {
    Arena scratch = {0};
    Analysis other = {&scratch, heir->walk.analysis->source, .dependency_paths = {&scratch}};
    ReadResult file = host_read(other.source.host, candidate, &scratch);
    other.source.path = candidate;
    other.source.text = file.text;
    other.source.for_editor = false;
    bool is_sourcer = false;
    if (file.status == READ_OK) {
        PassInput input = passes_prepare(&other);
        is_sourcer = gather(inheritance, heir, passes_run(&input), path);
    }
    arena_free(&scratch);
    return is_sourcer;
}

const Inheritance *sourcers_find_inheritance(const Pass *heir) {
    const Analysis *analysis = heir->walk.analysis;
    const Host *host = analysis->source.host;
    Arena *arena = analysis->arena;
    if (!host || !host->includers || !analysis->source.path.length) return NULL;
    SearchExtent extent = search_extent(heir);
    if (extent == SEARCH_NOWHERE) return NULL;
    Inheritance *inheritance = ARENA_NEW(arena, Inheritance);
    Interner chain = {
        arena}; // The file, and then each script that was found to source one of them.
    interner_add(&chain, analysis->source.path);
    uint32_t walks = 0;
    for (uint32_t i = 0; i < chain.texts.count; i++) {
        Str path = chain.texts.items[i];
        StrList candidates = host->includers(host->context, path, extent, arena);
        for (uint32_t j = 0; j < candidates.count && !analysis_cancelled(analysis); j++) {
            Str candidate = candidates.items[j];
            if (interner_find(&chain, candidate) || walks++ >= MAX_SOURCERS) continue;
            if (inherit_from(inheritance, heir, candidate, path)) interner_add(&chain, candidate);
        }
    }
    return chain.texts.count > 1 ? inheritance : NULL;
}

#include "core/helena/ide/uses.h"

#include "core/helena/ide/symbols.h"
#include "core/ide/language.h"

static OccurrenceRole role_of(const Reference *reference) {
    const Symbol *symbol = reference->symbol;
    bool is_first = span_equal(reference->span, symbol->name_span) && !symbol->original;
    if (reference->kind == USE_DEFINE) return ROLE_DEFINITION;
    if (reference->kind == USE_WRITE) return is_first ? ROLE_DEFINITION : ROLE_WRITE;
    return ROLE_READ;
}

OccurrenceList occurrences_in(Arena *arena, const Facts *facts, const Symbol *symbol) {
    OccurrenceList found = {0};
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *reference = &facts->references.items[i];
        if (!reference->symbol || !symbols_are_same(reference->symbol, symbol)) continue;
        if (found.count && span_equal(VEC_LAST(&found).span, reference->span)) continue;
        VEC_PUSH(arena, &found, (Occurrence){reference->span, role_of(reference)});
    }
    return found;
}

static const Analysis *analyze_text(Arena *arena, const Query *query, const Workspace *workspace,
                                    Str path, Str text) {
    Source source = {.language = query->analysis->source.language,
                     .path = path,
                     .text = text,
                     .settings = query->analysis->source.settings,
                     .host = workspace->host,
                     .cancelled = workspace->cancelled,
                     .for_editor = true};
    if (workspace->settings_for && path.length) {
        source.settings = workspace->settings_for(workspace->context, path);
    }
    return language_analyze(arena, &source);
}

const Analysis *workspace_analyze(Arena *arena, const Query *query, const Workspace *workspace,
                                  Str path) {
    ReadResult file = host_read(workspace->host, path, arena);
    return file.status == READ_OK ? analyze_text(arena, query, workspace, path, file.text) : NULL;
}

typedef struct {
    const Query *query;
    const Workspace *workspace;
    Str name;
    Str home;          // The file that defines the symbol.
    bool is_top_level; // So a script that sources that file shares the name.
    Interner seen;
    AnalysisList found;
} Search;

static bool holds(Str text, Str part) { return str_find(text, part, 0) != STR_NOT_FOUND; }

// A test on the text alone, which spares most files an analysis.
static bool may_reach(const Search *search, Str text) {
    return holds(text, STR("source")) ||
           (holds(text, STR("import")) &&
            (holds(text, search->name) || holds(text, STR("exports")) || holds(text, STR("help")) ||
             holds(text, STR("subcommands"))));
}

static bool may_load_home(const Search *search, const Analysis *analysis) {
    const Facts *facts = helena_facts(analysis);
    return analysis_dependency(analysis, search->home) || facts->has_computed_import ||
           (facts->has_computed_source && search->is_top_level &&
            interner_find(facts->names, search->name) != NO_NAME);
}

static void free_arena(void *arena) { arena_free(arena); }

static void visit(Search *search, Str path, bool is_imported) {
    if (interner_find(&search->seen, path) != NO_NAME) return;
    Arena *arena = ARENA_NEW(search->query->arena, Arena);
    ReadResult file = host_read(search->workspace->host, path, arena);
    bool is_wanted = file.status == READ_OK &&
                     (is_imported ? holds(file.text, search->name) : may_reach(search, file.text));
    const Analysis *analysis =
        is_wanted ? analyze_text(arena, search->query, search->workspace, path, file.text) : NULL;
    if (analysis && (is_imported || may_load_home(search, analysis))) {
        VEC_PUSH(search->query->arena, &search->found, analysis);
        arena_defer(search->query->arena, free_arena, arena);
    } else {
        arena_free(arena);
        if (!is_imported) return; // It may yet turn up as an import.
    }
    interner_add(&search->seen, path);
}

static bool is_cancelled(const Workspace *workspace) {
    return workspace->cancelled && atomic_load(workspace->cancelled);
}

static bool is_local(const Symbol *symbol) {
    ScopeKind kind = symbol->scope->kind;
    return !symbol_is_command(symbol) && (kind == SCOPE_PROC || kind == SCOPE_LOCALS) &&
           !(symbol->flags & SYMBOL_MEETS_BLOCKS);
}

AnalysisList files_around(const Query *query, const Workspace *workspace, const Symbol *symbol) {
    const Facts *facts = helena_facts(query->analysis);
    symbol = symbol_namesake(symbol);
    Search search = {.query = query,
                     .workspace = workspace,
                     .name = interner_text(facts->names, symbol->name),
                     .home = symbol->file ? symbol->file->path : STR(""),
                     .is_top_level = symbol->file && symbol->scope->kind == SCOPE_FILE,
                     .seen = {.arena = query->arena}};
    VEC_PUSH(query->arena, &search.found, query->analysis);
    interner_add(&search.seen, query->analysis->source.path);
    if (!workspace) return search.found;

    if (search.home.length) visit(&search, search.home, true);
    bool is_reachable = search.home.length && !is_local(symbol);
    for (uint32_t i = 0; is_reachable && i < workspace->paths.count; i++) {
        if (is_cancelled(workspace)) return search.found;
        Str path = workspace->paths.items[i];
        const Language *language = workspace->language_of ? workspace->language_of(path) : NULL;
        if (language && language != query->analysis->source.language) continue;
        visit(&search, path, false);
    }
    for (uint32_t i = 0; i < search.found.count && !is_cancelled(workspace); i++) {
        const Analysis *analysis = search.found.items[i];
        for (uint32_t j = 0; j < analysis->dependencies.count; j++) {
            visit(&search, analysis->dependencies.items[j].path, true);
        }
    }
    return search.found;
}

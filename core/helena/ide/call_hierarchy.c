// Who calls a command, and what it calls. A call belongs to the innermost definition around it.
#include "core/base/path.h"
#include "core/helena/ide/features.h"
#include "core/helena/ide/symbols.h"
#include "core/helena/ide/uses.h"

static Callable callable_of(Arena *arena, const Symbol *definition) {
    const FileFact *file = definition->file;
    return (Callable){file->path, file->tree->text, symbol_outline_entry(arena, definition)};
}

static bool is_listable(const Symbol *definition) {
    return definition->file && symbol_is_command(definition) && definition->kind != SYMBOL_IMPORT &&
           str_trim(interner_text(definition->file->tree->interner, definition->name)).length;
}

static bool is_same_place(const Callable *callable, Str path, Span name) {
    return span_equal(callable->entry.name_span, name) && str_equal(callable->path, path);
}

Callables helena_callables(const Query *query) {
    const Facts *facts = helena_facts(query->analysis);
    const Reference *reference = reference_at_cursor(facts, query->span.start);
    Callables found = {0};
    if (!reference || !reference->symbol) return found;
    Definitions definitions = symbol_each_definition(query->arena, reference->symbol);
    for (uint32_t i = 0; i < definitions.count; i++) {
        const Symbol *definition = definitions.items[i];
        if (!is_listable(definition)) continue;
        Callable callable = callable_of(query->arena, definition);
        // On one of several definitions, that one is meant.
        if (is_same_place(&callable, facts->file->path, reference->span)) found.count = 0;
        VEC_PUSH(query->arena, &found, callable);
        if (is_same_place(&callable, facts->file->path, reference->span)) break;
    }
    return found;
}

static Outline outline_of(const Query *query, const Analysis *analysis) {
    return helena_outline(&(Query){analysis, query->arena});
}

static bool is_command_entry(const OutlineEntry *entry) {
    return entry->kind != ITEM_VARIABLE && entry->kind != ITEM_CONSTANT;
}

// NULL for the top level.
static const OutlineEntry *entry_around(const Outline *outline, uint32_t offset) {
    uint32_t low = 0;
    for (uint32_t high = outline->count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (outline->items[middle].span.start <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    for (; low; low = outline->items[low - 1].parent) {
        const OutlineEntry *entry = &outline->items[low - 1];
        // The word that defines it, as a macro's name may, is outside it.
        if (is_command_entry(entry) && span_contains(entry->span, offset) &&
            offset >= entry->name_span.end) {
            return entry;
        }
    }
    return NULL;
}

static void add_site(Arena *arena, CallEdges *edges, Callable other, Span site) {
    uint32_t i = edges->count;
    while (i > 0 && !is_same_place(&edges->items[i - 1].other, other.path, other.entry.name_span))
        i--;
    if (i == 0) {
        VEC_PUSH(arena, edges, (CallEdge){other});
        i = edges->count;
    }
    SpanList *sites = &edges->items[i - 1].sites;
    if (!sites->count || !span_equal(VEC_LAST(sites), site)) VEC_PUSH(arena, sites, site);
}

static bool may_call(Arena *arena, const Reference *use, const Callable *callee) {
    if (use->kind != USE_CALL || !use->symbol) return false;
    Definitions definitions = symbol_each_definition(arena, use->symbol);
    for (uint32_t i = 0; i < definitions.count; i++) {
        const Symbol *definition = definitions.items[i];
        if (definition->file &&
            is_same_place(callee, definition->file->path, definition->name_span))
            return true;
    }
    return false;
}

static void add_callers(const Query *query, const Analysis *analysis, const Callable *callee,
                        CallEdges *edges) {
    const Facts *facts = helena_facts(analysis);
    const Source *source = &analysis->source;
    Outline outline = outline_of(query, analysis);
    OutlineEntry top = {source->path.length ? path_name(source->path) : STR("top level"),
                        .kind = ITEM_FILE, .span = facts->tree->root->span};
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i];
        if (!may_call(query->arena, use, callee)) continue;
        const OutlineEntry *entry = entry_around(&outline, use->span.start);
        add_site(query->arena, edges, (Callable){source->path, source->text, entry ? *entry : top},
                 use->span);
    }
}

CallEdges helena_callers(const Query *query, const Workspace *workspace) {
    CallEdges edges = {0};
    Callables callees = helena_callables(query);
    if (!callees.count) return edges;
    const Reference *name = reference_at_cursor(helena_facts(query->analysis), query->span.start);
    AnalysisList files = files_around(query, workspace, name->symbol);
    for (uint32_t i = 0; i < files.count; i++)
        add_callers(query, files.items[i], &callees.items[0], &edges);
    return edges;
}

CallEdges helena_callees(const Query *query, bool of_top_level) {
    const Facts *facts = helena_facts(query->analysis);
    Outline outline = outline_of(query, query->analysis);
    CallEdges edges = {0};
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i];
        if (use->kind != USE_CALL || !use->symbol) continue;
        const OutlineEntry *caller = entry_around(&outline, use->span.start);
        if (caller ? of_top_level || !span_touches(caller->name_span, query->span.start)
                   : !of_top_level)
            continue;
        Definitions definitions = symbol_each_definition(query->arena, use->symbol);
        for (uint32_t k = 0; k < definitions.count; k++) {
            if (!is_listable(definitions.items[k])) continue;
            add_site(query->arena, &edges, callable_of(query->arena, definitions.items[k]),
                     use->span);
        }
    }
    return edges;
}

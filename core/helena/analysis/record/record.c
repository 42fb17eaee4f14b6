#include "core/helena/analysis/record/record.h"

// Room is reserved at the start for what a typical file has, so that little is moved later.
enum { NODES_PER_CALL = 4, NODES_PER_REFERENCE = 2, FIRST_SYMBOLS = 64 };

void record_init(Record *record, Values *values, bool keeps_references) {
    Arena *arena = values->arena;
    const FileFact *file = values->main;
    uint32_t nodes = file->tree->node_count;
    *record = (Record){.values = values,
                       .arena = arena,
                       .file = file,
                       .facts = ARENA_NEW(arena, Facts),
                       .keeps_references = keeps_references,
                       .call_ids = ARENA_ARRAY(arena, uint32_t, nodes),
                       .is_seen = ARENA_ARRAY(arena, bool, nodes),
                       .is_key = ARENA_ARRAY(arena, bool, nodes),
                       .repeats = {arena}};
    Facts *facts = record->facts;
    *facts =
        (Facts){file, file->tree, values->interner, values->logic, .call_ids = record->call_ids};
    VEC_RESERVE(arena, &facts->calls, nodes / NODES_PER_CALL);
    if (keeps_references) VEC_RESERVE(arena, &facts->references, nodes / NODES_PER_REFERENCE);
    VEC_RESERVE(arena, &facts->symbols, FIRST_SYMBOLS);
}

// Only a sentence has a call, so the id of any other node is free to count in. A block's starts
// at 1, from record_block_runs.
bool record_postponed(Record *record, const Node *node) {
    return record->call_ids[record_index(record, node)]++ <= (node->kind == NODE_BLOCK);
}

void record_inferred_types(Record *record) {
    const TypeGraph *graph = &record->values->types;
    if (type_graph_is_valid(graph)) record->facts->inferred_types = graph->types.items;
}

void record_top_scope(Record *record, const ScopeFact *scope) { record->facts->top = scope; }

void record_extensions(Record *record, const ScopeFact *scope) {
    VEC_PUSH(record->arena, &record->facts->extensions, scope);
}

void record_extent(Record *record, const Node *block, const ScopeFact *scope) {
    VEC_PUSH(record->arena, &record->facts->extents, (ScopeExtent){block->span, scope});
}

void record_symbol(Record *record, const Symbol *symbol) {
    VEC_PUSH(record->arena, &record->facts->symbols, symbol);
}

void record_hidden_symbol(Record *record, const Symbol *symbol) {
    VEC_PUSH(record->arena, &record->facts->hidden_symbols, symbol);
}

void record_computed_import(Record *record) { record->facts->has_computed_import = true; }

void record_computed_source(Record *record) { record->facts->has_computed_source = true; }

void record_inheritance(Record *record, const struct Inheritance *inheritance) {
    record->facts->inheritance = inheritance;
}

void record_import(Record *record, const Site *site, const ValueFact *path, const FileFact *file,
                   const ScopeFact *members) {
    const Node *word = site->is_recorded ? spelling_of(record, path) : NULL;
    if (!word) return;
    ImportFact import = {tree_inner_span(record->file->tree, word), file, members};
    VEC_PUSH(record->arena, &record->facts->imports, import);
}

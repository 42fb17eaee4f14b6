#include "core/helena/analysis/record/references.h"

#include "core/base/sort.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/values/lattice.h"

enum { RECENT_REFERENCES = 16 }; // More than a sentence mostly has.
enum { USE_KIND_BITS = 4 }; // An offset within MAX_FILE_BYTES leaves room for them in a sort key.

Span span_of_name(const Values *values, const FileFact *file, const Node *word, Name name) {
    if (word->kind != NODE_LITERAL) return word->span;
    Span span = word->flags & NODE_QUOTED ? tree_inner_span(file->tree, word) : word->span;
    if (word->name != name && span.end - span.start == name_text(values, name).length + 1) {
        span.start++;
    }
    return span;
}

Reference *record_reference(Record *record, const Node *literal, UseKind kind, const Symbol *symbol,
                            const Builtin *builtin) {
    record_seen(record, literal);
    if (!record->keeps_references) return NULL;
    Name name = symbol ? symbol->name : literal->name;
    Span span = span_of_name(record->values, record->file, literal, name);
    Reference *reference = VEC_ADD(record->arena, &record->facts->references);
    *reference = (Reference){span, name, kind, symbol, builtin};
    return reference;
}

void record_reference_value(Record *record, const Site *site, Reference *reference,
                            const ValueFact *value) {
    if (reference) reference->value = site->may_run_unseen ? fact_any(record->values) : *value;
}

void record_reference_type(Record *record, const Site *site, const Node *literal,
                           TypeVariable type) {
    if (!site->is_recorded || site->may_run_unseen) return;
    Reference *references = record->facts->references.items;
    uint32_t count = record->facts->references.count;
    for (uint32_t i = count; i-- > 0 && count - i <= RECENT_REFERENCES;) {
        if (!span_encloses(literal->span, references[i].span)) continue;
        references[i].value = fact_inferred(references[i].value, type);
        return;
    }
}

// By position and then by kind. They move in place, as a second copy would fill the cache.
static void sort_references(Facts *facts) {
    Reference *references = facts->references.items;
    uint32_t count = facts->references.count;
    Ranked *order = heap_alloc(count * sizeof *order);
    for (uint32_t i = 0; i < count; i++) {
        order[i] = (Ranked){references[i].span.start << USE_KIND_BITS | references[i].kind, i};
    }
    sort_ranked(order, count);
    for (uint32_t first = 0; first < count; first++) {
        if (order[first].index == first) continue;
        Reference displaced = references[first];
        for (uint32_t to = first, from; (from = order[to].index) != to; to = from) {
            references[to] = from == first ? displaced : references[from];
            order[to].index = to;
        }
    }
    heap_free(order);
}

// A name that is only used, as a macro uses its caller's variable, stands for the symbol that
// defines it. NULL if there is none.
static const Symbol *defined_symbol(const Symbol *symbol) {
    if (!symbol) return NULL;
    if (!symbol->file) symbol = symbol_origin(symbol);
    return symbol->file || symbol->kind == SYMBOL_HOST ? symbol : NULL;
}

// A definition that runs twice makes two symbols, which one rename changes together.
static bool have_one_definition(const Symbol *a, const Symbol *b) {
    return a == b ||
           (a && b && symbol_is_command(a) && symbol_is_command(b) && symbols_have_one_place(a, b));
}

static const Node *literal_at(const Tree *tree, uint32_t offset) {
    const Node *node = tree->root;
    while (node && node->kind != NODE_LITERAL) node = tree_child_at(tree, node, offset);
    return node;
}

void record_finish_references(Record *record,
                              void (*on_ambiguous)(const Symbol *symbol, const Node *word)) {
    Facts *facts = record->facts;
    sort_references(facts);
    Reference *references = facts->references.items;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < facts->references.count; i++) {
        Reference reference = references[i];
        reference.symbol = defined_symbol(reference.symbol);
        Reference *last = kept ? &references[kept - 1] : NULL;
        if (!last || !span_equal(last->span, reference.span)) {
            references[kept++] = reference;
            continue;
        }
        last->value = last->value.types && reference.value.types
                          ? fact_join(record->values, &last->value, &reference.value)
                          : fact_nothing();
        if (have_one_definition(last->symbol, reference.symbol)) continue;
        last->is_shared = true;
        const Node *word = literal_at(facts->tree, reference.span.start);
        if (last->symbol) on_ambiguous(last->symbol, word);
        if (reference.symbol) on_ambiguous(reference.symbol, word);
    }
    facts->references.count = kept;
}

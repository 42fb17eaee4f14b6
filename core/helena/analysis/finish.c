#include "core/helena/analysis/finish.h"

#include <stdlib.h>

#include "core/base/sort.h"
#include "core/helena/analysis/functions.h"
#include "core/helena/analysis/survey.h"

static int compare_failures(const void *left, const void *right) {
    const Failure *a = left;
    const Failure *b = right;
    int order = span_compare(a->span, b->span);
    if (!order) order = (int)a->kind - (int)b->kind;
    if (!order) order = span_compare(a->sentence->span, b->sentence->span);
    return order ? order : str_compare(a->message, b->message);
}

static bool is_same_fault(const Failure *a, const Failure *b) {
    return a->sentence == b->sentence && a->kind == b->kind && span_equal(a->span, b->span);
}

// A block on a line of its own, after a sentence that fails for want of it. Siblings are
// neighbours.
static bool is_stray_body(const Failure *failure, const Failure *previous) {
    return failure->kind == FAILURE_UNKNOWN_COMMAND && failure->word &&
           failure->word->kind == NODE_BLOCK && previous->sentence + 1 == failure->sentence;
}

// Keeps one of each failure, if its sentence failed on every walk of it.
static void settle_failures(Walker *walker) {
    Facts *facts = walker->facts;
    VEC_SORT(&facts->failures, compare_failures);
    Failure *failures = facts->failures.items;
    uint32_t kept = 0;
    for (uint32_t first = 0, end = 0; first < facts->failures.count; first = end) {
        Failure failure = failures[first];
        for (; end < facts->failures.count && is_same_fault(&failure, &failures[end]); end++) {
            failure.may_be_intended &= failures[end].may_be_intended;
            failure.is_confirmed |= failures[end].is_confirmed;
        }
        uint32_t index = tree_index(facts->tree, failure.sentence);
        if (end - first <= map_get(&walker->repeats, index) && !failure.is_confirmed) continue;
        if (failure.is_confirmed && kept && failures[kept - 1].sentence == failure.sentence)
            continue;
        if (kept && is_stray_body(&failure, &failures[kept - 1])) continue;
        if (walker->call_ids[index] && failure.kind != FAILURE_UNRESOLVED_IMPORT) {
            facts->calls.items[walker->call_ids[index] - 1].flags |= CALL_FAILS;
        }
        suggest_name(walker, &failure);
        failures[kept++] = failure;
    }
    facts->failures.count = kept;
}

// The tests of a sentence that was walked several times each held for one walk only.
static void settle_tests(Facts *facts) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < facts->tests.count; i++) {
        const CallFact *call = facts_call(facts, facts->tests.items[i].sentence);
        if (call && !(call->flags & CALL_IS_REPEATED))
            facts->tests.items[kept++] = facts->tests.items[i];
    }
    facts->tests.count = kept;
}

enum { SYMBOL_ESCAPES = SYMBOL_MAY_BE_READ | SYMBOL_HAS_HIDDEN_USES };

// The flags that code out of sight gives a variable.
static unsigned variable_flags(Walker *walker, const Cell *cell) {
    const Region *region = cell->region;
    bool is_reachable = region->variables != CLOSED || region->context->variables != CLOSED ||
                        region->is_read_unseen || region->has_fault ||
                        region_is_container(region) || walker->has_dynamic_calls;
    if (is_reachable && name_is_loose(walker, cell->symbol.name)) return SYMBOL_ESCAPES;
    if (region->is_read_unseen && walker->units.count > 1) return SYMBOL_ESCAPES;
    // A macro shares its variables with its callers, which may be in another file.
    bool is_shared = region->fact.kind == SCOPE_CALLER;
    if (is_shared && (region->has_commands || region->root->has_exports)) return SYMBOL_ESCAPES;
    return is_shared || region->is_read_unseen || region->has_fault ? SYMBOL_MAY_BE_READ : 0;
}

static unsigned command_flags(Walker *walker, const Cell *cell) {
    const Region *region = cell->region;
    bool is_loose = name_is_loose(walker, cell->symbol.name);
    bool is_exported = cell->symbol.flags & SYMBOL_EXPORTED;
    if (region->is_listed && (region->fact.kind != SCOPE_MODULE || is_exported))
        return SYMBOL_ESCAPES;
    if (is_loose && walker->has_dynamic_calls) return SYMBOL_ESCAPES;
    if (region == region->top && region->root->has_unknown_exports) return SYMBOL_ESCAPES;
    return is_loose || region_is_container(region) ? SYMBOL_MAY_BE_READ : 0;
}

static void settle_symbols(Walker *walker) {
    for (uint32_t i = 0; i < walker->cells.count; i++) {
        Cell *cell = walker->cells.items[i];
        Symbol *symbol = &cell->symbol;
        // Without an editor, all that matters is whether a variable or an import may be read.
        bool is_unread = !(symbol->flags & SYMBOL_MAY_BE_READ) &&
                         (cell->space == SPACE_VARIABLE || symbol->kind >= SYMBOL_MODULE);
        if (symbol->file != &walker->main->file || !(is_unread || walker->keeps_references))
            continue;
        symbol->flags |= cell->space == SPACE_VARIABLE ? variable_flags(walker, cell)
                                                       : command_flags(walker, cell);
        if (name_has(walker, symbol->name, NAME_IS_HIDDEN) || walker->analysis->has_syntax_error) {
            symbol->flags |= SYMBOL_MAY_BE_READ;
        }
        if (name_has(walker, symbol->name, NAME_IS_HIDDEN)) symbol->flags |= SYMBOL_HAS_HIDDEN_USES;
    }
}

// Shortens the chain as it goes, so that many links stay linear.
static Symbol *find_origin(Symbol *symbol) {
    while (symbol->original) {
        if (symbol->original->original) symbol->original = symbol->original->original;
        symbol = (Symbol *)symbol->original;
    }
    return symbol;
}

// A macro's variable is one symbol with that of each of its callers.
static void unite_variables(Walker *walker) {
    for (uint32_t i = 0; i < walker->links.count; i++) {
        const MacroLink *link = &walker->links.items[i];
        Symbol *inner = find_origin(&link->inner->symbol);
        Symbol *outer = find_origin(&link->outer->symbol);
        if (link->inner->region->macro->body->unit != walker->main) {
            outer->flags |= SYMBOL_HAS_HIDDEN_USES;
        } else if (inner != outer) {
            bool is_outer_first = outer->file && !link->outer->region->is_transient;
            Symbol *kept = is_outer_first ? outer : inner;
            Symbol *other = is_outer_first ? inner : outer;
            other->original = kept;
            kept->flags |= other->flags & SYMBOL_HAS_HIDDEN_USES;
        }
    }
}

// By position and then by kind. They move in place, as a second copy would fill the cache.
static void sort_references(Facts *facts) {
    enum { KIND_BITS = 4 }; // An offset within MAX_FILE_BYTES leaves room for them.
    Reference *references = facts->references.items;
    uint32_t count = facts->references.count;
    Ranked *order = heap_alloc(count * sizeof *order);
    for (uint32_t i = 0; i < count; i++) {
        order[i] = (Ranked){references[i].span.start << KIND_BITS | references[i].kind, i};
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

// A word that was walked several times keeps one reference. If it named several symbols, they
// cannot be renamed apart.
static void settle_references(Walker *walker) {
    Facts *facts = walker->facts;
    sort_references(facts);
    Reference *references = facts->references.items;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < facts->references.count; i++) {
        Reference reference = references[i];
        if (reference.symbol)
            reference.symbol =
                reference.symbol->file ? reference.symbol : symbol_origin(reference.symbol);
        if (reference.symbol && !reference.symbol->file && reference.symbol->kind != SYMBOL_HOST)
            reference.symbol = NULL;
        Reference *last = kept ? &references[kept - 1] : NULL;
        if (!last || !span_equal(last->span, reference.span)) {
            references[kept++] = reference;
            continue;
        }
        last->value = last->value.types && reference.value.types
                          ? fact_join(walker, &last->value, &reference.value)
                          : fact_nothing();
        if (last->symbol == reference.symbol) continue;
        if (last->symbol) ((Symbol *)last->symbol)->flags |= SYMBOL_HAS_HIDDEN_USES;
        if (reference.symbol) ((Symbol *)reference.symbol)->flags |= SYMBOL_HAS_HIDDEN_USES;
    }
    facts->references.count = kept;
}

void finish_facts(Walker *walker, bool judges) {
    if (walker->is_cancelled) {
        walker->facts->failures.count = 0;
        return;
    }
    settle_symbols(walker);
    if (judges) {
        judge_suspects(walker);
        doubt_stored_code(walker);
        try_doubts(walker);
    }
    settle_failures(walker);
    settle_tests(walker->facts);
    if (!walker->keeps_references) return;
    unite_variables(walker);
    settle_references(walker);
}

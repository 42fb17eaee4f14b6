#include "core/flow/state.h"

enum { TRIE_BITS = 3, TRIE_WIDTH = 1 << TRIE_BITS };

// Immutable. On the lowest level, its slots are Holdings. NULL stands for first values.
typedef struct Trie {
    const void *slots[TRIE_WIDTH];
} Trie;

States states_new(Flow *flow, const Routine *routine) {
    uint32_t levels = 1;
    while ((routine->variables.count - 1) >> (levels * TRIE_BITS)) levels++;
    return (States){flow->arena, &flow->symbolics, routine, levels};
}

FlowState state_first(const States *states) {
    const Symbolic *start = symbolic_unknown(states->symbolics, SORT_OTHER);
    return (FlowState){{{NULL, start}, {NULL, start}}, .is_alive = true};
}

const Symbolic *state_initial(Symbolics *symbolics, const Symbolic *start, uint32_t variable) {
    return symbolic_unknown_for(symbolics, SORTS_ANY, variable, start);
}

static uint32_t slot_of(uint32_t variable, uint32_t level) {
    return variable >> ((level - 1) * TRIE_BITS) & (TRIE_WIDTH - 1);
}

Holding state_read(const States *states, const FlowState *state, uint32_t variable) {
    const Bank *bank = &state->banks[states->routine->variables.items[variable].is_shared];
    const void *found = bank->holdings;
    for (uint32_t level = states->levels; level && found; level--)
        found = ((const Trie *)found)->slots[slot_of(variable, level)];
    return found ? *(const Holding *)found
                 : (Holding){state_initial(states->symbolics, bank->start, variable)};
}

static const void *with_holding(Arena *arena, const Trie *trie, uint32_t level, uint32_t variable,
                                const Holding *holding) {
    if (!level) return arena_copy(arena, holding, sizeof *holding);
    Trie *copy = trie ? arena_copy(arena, trie, sizeof *trie) : ARENA_NEW(arena, Trie);
    const void **slot = &copy->slots[slot_of(variable, level)];
    *slot = with_holding(arena, *slot, level - 1, variable, holding);
    return copy;
}

void state_write(const States *states, FlowState *state, uint32_t variable, Holding holding) {
    Bank *bank = &state->banks[states->routine->variables.items[variable].is_shared];
    bank->holdings =
        with_holding(states->arena, bank->holdings, states->levels, variable, &holding);
}

void state_change_shared(const States *states, FlowState *state) {
    state->banks[true] = (Bank){NULL, symbolic_unknown(states->symbolics, SORT_OTHER)};
}

static uint32_t depth_of(const Premise *path) { return path ? path->depth : 0; }

const Premise *premise_add(Arena *arena, const Premise *path, const Symbolic *truth,
                           const Expr *origin, bool outcome) {
    if (symbolic_is_constant(truth) && truth->number != 0) return path;
    Premise premise = {path, truth, origin, depth_of(path) + 1, outcome};
    // Code that never runs stays so, however far back a question looks.
    if (path && symbolic_is_constant(path->truth)) premise.truth = path->truth;
    return arena_copy(arena, &premise, sizeof premise);
}

const Symbolic *premises_since(Symbolics *symbolics, const Premise *path, const Premise *base) {
    const Symbolic *all = symbolic_boolean(symbolics, true);
    for (; path != base; path = path->earlier) all = symbolic_and(symbolics, path->truth, all);
    return all;
}

static const Premise *common_path(const Premise *one, const Premise *other) {
    while (one != other) {
        if (depth_of(one) > depth_of(other)) {
            one = one->earlier;
        } else {
            other = other->earlier;
        }
    }
    return one;
}

typedef struct {
    const States *states;
    const Symbolic *test;
    const Symbolic *start; // Of both banks.
} Merging;

static const Holding *merge_holdings(const Merging *merging, const Holding *first,
                                     const Holding *second, uint32_t variable) {
    Symbolics *symbolics = merging->states->symbolics;
    Holding initial = {first && second ? NULL : state_initial(symbolics, merging->start, variable)};
    if (!first) first = &initial;
    if (!second) second = &initial;
    const Expr *one = first->assignments[0] ? first->assignments[0] : second->assignments[1];
    const Expr *other = second->assignments[second->assignments[0] == one];
    Holding merged = {symbolic_choice(symbolics, merging->test, first->value, second->value),
                      {one ? one : other, one ? other : NULL}};
    return arena_copy(merging->states->arena, &merged, sizeof merged);
}

static const void *merge_tries(const Merging *merging, const void *first, const void *second,
                               uint32_t level, uint32_t prefix) {
    static const Trie empty;
    if (first == second) return first;
    if (!level) return merge_holdings(merging, first, second, prefix);
    const Trie *one = first ? first : &empty;
    const Trie *other = second ? second : &empty;
    Trie *merged = arena_alloc(merging->states->arena, sizeof *merged);
    for (uint32_t i = 0; i < TRIE_WIDTH; i++) {
        merged->slots[i] = merge_tries(merging, one->slots[i], other->slots[i], level - 1,
                                       prefix << TRIE_BITS | i);
    }
    return merged;
}

Exit exit_merge(const States *states, Exit first, Exit second, const Symbolic *test,
                const Expr *origin) {
    if (!first.state.is_alive) return second;
    if (!second.state.is_alive) return first;
    Symbolics *symbolics = states->symbolics;
    const Premise *base = common_path(first.state.path, second.state.path);
    const Symbolic *to_first = premises_since(symbolics, first.state.path, base);
    const Symbolic *to_second = premises_since(symbolics, second.state.path, base);
    if (!test) test = to_first;

    Exit merged = first;
    merged.state.path =
        premise_add(states->arena, base, symbolic_or(symbolics, to_first, to_second), origin, true);
    merged.value = first.value && second.value
                       ? symbolic_choice(symbolics, test, first.value, second.value)
                       : NULL;
    for (size_t i = 0; i < COUNT_OF(merged.state.banks); i++) {
        Bank *bank = &merged.state.banks[i];
        const Bank *other = &second.state.banks[i];
        if (bank->start != other->start) {
            state_change_shared(states, &merged.state);
        } else {
            bank->holdings = merge_tries(&(Merging){states, test, bank->start}, bank->holdings,
                                         other->holdings, states->levels, 0);
        }
    }
    return merged;
}

// What holds at one place of a run: the path condition, and what each variable holds.
// A state is a small value that shares its parts with those that it came from, so a branch or a
// jump keeps one at no cost, and a merge only looks at what differs.
#pragma once
#include "core/flow/flow.h"

// Variables that code out of sight changes all at once, or never.
typedef struct {
    const struct Trie *holdings;
    const Symbolic *start; // Tells its first values from those after a change.
} Bank;

typedef struct {
    Bank banks[2]; // By FlowVariable.is_shared.
    const Premise *path;
    bool is_alive; // False after a jump.
} FlowState;

// The owner of the states of one run.
typedef struct {
    Arena *arena;
    Symbolics *symbolics;
    const Routine *routine;
    uint32_t levels; // Of each trie.
} States;

States states_new(Flow *flow, const Routine *routine);
FlowState state_first(const States *states);

// What a variable holds while nothing has assigned it since `start`.
const Symbolic *state_initial(Symbolics *symbolics, const Symbolic *start, uint32_t variable);

Holding state_read(const States *states, const FlowState *state, uint32_t variable);
void state_write(const States *states, FlowState *state, uint32_t variable, Holding holding);
void state_change_shared(const States *states, FlowState *state);

const Premise *premise_add(Arena *arena, const Premise *path, const Symbolic *truth,
                           const Expr *origin, bool outcome);

// What the path adds to `base`, which it must continue.
const Symbolic *premises_since(Symbolics *symbolics, const Premise *path, const Premise *base);

// A way out of some code, with the value that it gives. That may be NULL.
typedef struct {
    FlowState state;
    const Symbolic *value;
} Exit;

// What holds after either. `test` holds on the way to `first` and not on that to `second`; if it is
// NULL, their path conditions tell. `origin` is the code that they leave.
Exit exit_merge(const States *states, Exit first, Exit second, const Symbolic *test,
                const Expr *origin);

// Runs a routine with symbolic values, in order of evaluation. Each piece of it is run once: a
// branch under its test, and a loop from a state that holds at the start of any lap.
#pragma once
#include "core/flow/state.h"

typedef VEC(Exit) ExitList;

// The innermost loop around the code that is being run.
typedef struct OpenLoop {
    ExitList breaks, continues;
} OpenLoop;

typedef struct {
    Flow *flow;
    Symbolics *symbolics;
    Routine *routine;
    States states;
    FlowState state;
    OpenLoop *loop; // Never NULL: outside a loop, it takes the jumps that lead nowhere.
    ExitList returns;
    bool is_trial; // The code is run once more than it is written, so no facts are kept.
} Run;

// Writes the facts into its tree, and gives it a summary. Its effects must have been found.
void run_routine(Flow *flow, Routine *routine);

// Each gives some value even if the code never completes, which leaves the state dead.
const Symbolic *run_expr(Run *run, Expr *expr);
const Symbolic *run_test(Run *run, Expr *test); // Gives its truth.

static inline void run_assume(Run *run, const Symbolic *truth, const Expr *origin, bool outcome) {
    run->state.path = premise_add(run->flow->arena, run->state.path,
                                  symbolic_as(run->symbolics, truth, outcome), origin, outcome);
}

static inline const Symbolic *run_heap(const Run *run) {
    return state_read(&run->states, &run->state, HEAP_VARIABLE).value;
}

// What holds after any of them. Those of `others` come before `last` in the code.
Exit run_merge_all(const Run *run, Exit last, const ExitList *others, const Expr *origin);

// run_branches.c
const Symbolic *run_chain(Run *run, Expr *chain);
const Symbolic *run_ladder(Run *run, Expr *ladder);

// run_loops.c
void run_loop(Run *run, Expr *loop);
void run_try(Run *run, Expr *attempt);

// run_calls.c
const Symbolic *run_call(Run *run, Expr *call);
const Symbolic *run_to_integer(Run *run, const Symbolic *value, const Expr *origin);
FlowSummary run_summary(const Run *run, Exit end, const Symbolic *start);

// The one pass that finds the facts. It visits the tree in order of evaluation.
//
// What is known of a variable is stamped with three numbers, so nothing is ever copied or joined:
// - the branch, which is code that may not run. Once that is closed, what it assigned is unknown.
// - the body of a loop or a function, which cannot rely on a variable that has several writers.
// - the epoch, which lasts until unknown code runs and may change what is shared.
#pragma once
#include "core/flow/budget.h"
#include "core/flow/path.h"
#include "core/infix/analysis/facts.h"
#include "core/infix/eval/vm.h"
#include "core/logic/terms.h"

// Each node asks a question about its formula and its path condition. Both are kept this small, in
// atoms, so that a chain of thousands of operands or branches stays linear.
enum { MAX_WEIGHT = 128 };

// The traits that a node passes on to its parent.
enum { PASSED_UP = TRAIT_EFFECT | TRAIT_FALLIBLE | TRAIT_SETTING };

typedef struct {
    uint32_t branch, body, epoch;
} Stamp;

typedef struct {
    Fact assigned;
    Stamp assigned_at;
    Term symbolic_value; // Stands for its value where `assigned` does not hold.
    Stamp symbolic_at;
} VariableState;

typedef struct {
    const Node *node; // The branch lasts while this is visited.
    Stamp outer;
    uint32_t first_epoch;
    PathCondition outer_path;
} Branch;

typedef struct {
    Arena *arena;
    Facts *facts;
    Program *program;
    const Dialect *dialect;
    Vm *vm;
    bool for_editor;

    Stamp now;
    PathCondition path;
    uint32_t stamp_count;
    uint32_t try_depth, function_depth;
    VEC(Branch) branches;
    VEC(bool) is_open; // By branch.
    VariableState *variables;
    Truth may_mutate;       // Whether any code in the file may change a container; found on demand.
    bool reads_only_stable; // For code that might run at any later time.

    Terms terms;                       // Constants, and the results of operators.
    Interner texts;                    // Those of the constants.
    Budget steps, bytes, editor_steps; // For folding.
} Walk;

// Evaluates the script with unknowns, under `dialect`. Takes time in proportion to its size.
Facts *infix_walk(const Analysis *analysis, Program *program, const Script *script,
                  const Dialect *dialect);

static inline Fact *walk_fact(const Walk *walk, const Node *node) {
    return fact_of(walk->facts, node);
}

// Unknown code runs at `node`.
static inline void walk_invalidate(Walk *walk, const Node *node) {
    walk->now.epoch = ++walk->stamp_count;
    walk_fact(walk, node)->traits |= TRAIT_EFFECT;
}

// walk_places.c: the traits that come from where a node stands. It must have a parent.
uint16_t walk_place_traits(const Walk *walk, const Visit *visit);

// walk_variables.c
void walk_read(Walk *walk, const Node *name);
void walk_write(Walk *walk, const Node *name, const Fact *value); // `value` may be NULL.
Value walk_surroundings(void *context, const Node *name);         // The context is the Walk.
bool walk_is_unsure(Walk *walk, const Variable *variable);

// walk_folding.c: known operands go through the evaluator.

// Applies `node` to the values of its first `count` children. False if that gives no value.
bool walk_fold(Walk *walk, const Node *node, uint32_t count);
bool walk_apply(Walk *walk, const Node *node, const Value *operands, uint32_t count, Value *result);
Verdict walk_verdict(Walk *walk, const Node *node); // For one whose value is known.
void walk_fail_test(Walk *walk, const Node *node);  // For one whose value has no truth.
void walk_read_stream(Walk *walk, const Node *node);
void walk_fail(Walk *walk, const Node *node, Fault fault, Str message);

// walk_conditions.c: logic becomes formulas.
Formula walk_truth(Walk *walk, const Node *node);
Formula walk_test(Walk *walk, const Node *node); // The same, where the script tests it.
Term walk_term(Walk *walk, const Node *node);
Term walk_combine(Walk *walk, const Node *node); // For an operator with no effect.
void walk_logic(Walk *walk, const Node *node);
void walk_compare(Walk *walk, const Node *node);
void walk_choice(Walk *walk, const Node *node);
void walk_inherit(Walk *walk, const Node *node,
                  const Node *source); // It has the value of `source`.

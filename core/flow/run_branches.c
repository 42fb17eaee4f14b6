// Chains and ladders: tests in turn, each of which runs only if those before it let it.
#include "core/flow/run.h"

enum { DOES_DISTURB = DOES_ASSIGN | DOES_CHANGE | (DOES_JUMP & ~DOES_RAISE) };

// Helena runs the words in brackets before their command. Unless that order can matter, each is run
// in its turn instead, where more is known. NULL if none was run ahead.
static const Symbolic **run_ahead(Run *run, const Expr *whole) {
    bool is_disturbed = false;
    bool matters = false;
    for (uint32_t i = 0; i < whole->count; i++) {
        const Expr *part = whole->parts[i];
        bool is_eager = part->flags & EXPR_IS_EAGER;
        bool is_body = whole->kind == EXPR_LADDER && !expr_is_test(part);
        matters |= is_eager && i && (is_disturbed || part->does & DOES_DISTURB);
        is_disturbed |= !is_eager && !is_body && part->does & DOES_DISTURB;
    }
    if (!matters) return NULL;
    const Symbolic **values = ARENA_ARRAY(run->flow->arena, const Symbolic *, whole->count);
    for (uint32_t i = 0; i < whole->count; i++) {
        if (whole->parts[i]->flags & EXPR_IS_EAGER) values[i] = run_expr(run, whole->parts[i]);
    }
    return values;
}

typedef struct {
    const Symbolic *value, *truth;
} Tested;

static Tested test_in_turn(Run *run, Expr *test, const Symbolic *const *ahead) {
    const Symbolic *value = ahead ? ahead[test->index] : NULL;
    if (value && !run->is_trial) test->path = run->state.path;
    if (!value) value = run_expr(run, test);
    const Symbolic *heap = run->symbolics->semantics.zero_is_falsy ? run_heap(run) : NULL;
    const Symbolic *truth = symbolic_truth(run->symbolics, value, heap);
    if (!run->is_trial && test->is_reached) test->truth = truth;
    return (Tested){value, truth};
}

// One way out of the whole, and the test that leads to it.
typedef struct {
    Exit exit;
    const Symbolic *test;
} Way;

static const Symbolic *merge_ways(Run *run, const Way *ways, uint32_t count, const Symbolic *last,
                                  const Expr *origin) {
    Exit merged = {run->state, last};
    while (count-- > 0)
        merged = exit_merge(&run->states, ways[count].exit, merged, ways[count].test, origin);
    run->state = merged.state;
    return merged.value;
}

const Symbolic *run_chain(Run *run, Expr *chain) {
    Symbolics *symbolics = run->symbolics;
    const Semantics *semantics = &symbolics->semantics;
    bool passing = chain->kind == EXPR_AND;
    bool is_tested = expr_is_test(chain) || (chain->parent && chain->parent->kind == EXPR_NOT);
    const Premise *path = run->state.path;
    const Symbolic **ahead = run_ahead(run, chain);
    Way *ways = arena_alloc(run->flow->arena, chain->count * sizeof *ways);
    const Symbolic *last = symbolic_boolean(symbolics, passing);
    uint32_t count = 0;
    for (uint32_t i = 0; i < chain->count; i++) {
        Tested operand = test_in_turn(run, chain->parts[i], ahead);
        if (i + 1 == chain->count) {
            last = is_tested || semantics->converts_right ? operand.truth : operand.value;
            break;
        }
        bool converts = is_tested || semantics->converts_left || operand.value == operand.truth;
        FlowState before = run->state;
        run_assume(run, operand.truth, chain->parts[i], !passing);
        ways[count++] =
            (Way){{run->state, converts ? symbolic_boolean(symbolics, !passing) : operand.value},
                  symbolic_as(symbolics, operand.truth, !passing)};
        run->state = before;
        run_assume(run, operand.truth, chain->parts[i], passing);
    }
    const Symbolic *value = merge_ways(run, ways, count, last, chain);
    if (!(chain->does & DOES_JUMP)) run->state.path = path;
    return value;
}

static const Symbolic *run_body(Run *run, Expr *body, const Symbolic *const *ahead) {
    return ahead && ahead[body->index] ? ahead[body->index] : run_expr(run, body);
}

const Symbolic *run_ladder(Run *run, Expr *ladder) {
    const Premise *path = run->state.path;
    const Symbolic **ahead = run_ahead(run, ladder);
    uint32_t count = ladder_arm_count(ladder);
    Way *ways = arena_alloc(run->flow->arena, count * sizeof *ways);
    for (uint32_t i = 0; i < count; i++) {
        Expr *test = ladder_test(ladder, i);
        const Symbolic *truth = test_in_turn(run, test, ahead).truth;
        FlowState before = run->state;
        run_assume(run, truth, test, true);
        const Symbolic *value = run_body(run, ladder_body(ladder, i), ahead);
        ways[i] = (Way){{run->state, value}, truth};
        run->state = before;
        run_assume(run, truth, test, false);
    }
    Expr *otherwise = ladder_default(ladder);
    const Symbolic *last = otherwise ? run_body(run, otherwise, ahead)
                                     : symbolic_literal(run->symbolics, SORT_NIL, 0, (Str){0});
    const Symbolic *value = merge_ways(run, ways, count, last, ladder);
    // Every way leads on, so together they say nothing.
    if (!(ladder->does & (DOES_JUMP | DOES_LOOP))) run->state.path = path;
    return value;
}

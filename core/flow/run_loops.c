// Code whose assignments may run any number of times, or stop anywhere. What it may assign is
// widened first, by the way in which it is assigned:
//
//     i = 0; while … do i = i + 1 end        i is an integer, and at least 0
//     s = "a"; while … do s = "b" end        s is "a" or "b"
#include "core/flow/effects.h"
#include "core/flow/run.h"

// What some code does to one variable.
typedef struct {
    uint32_t variable;
    const Expr *assignment;
    SymbolicCases constants;
    uint8_t sorts; // Of what it is given, but for steps from its own value.
    bool rises, falls, steps_by_fractions;
    bool is_arbitrary; // It is given something that is neither a constant nor a step.
} Change;

typedef struct {
    Run *run;
    VEC(Change) changes;
    Map numbers; // By variable: one more than an index of `changes`.
} Changes;

static Change *change_of(Changes *changes, uint32_t variable, const Expr *assignment) {
    uint32_t *number = map_slot(&changes->numbers, variable);
    if (!*number) {
        VEC_PUSH(changes->numbers.arena, &changes->changes, (Change){variable, assignment});
        *number = changes->changes.count;
    }
    return &changes->changes.items[*number - 1];
}

static bool is_number(const Expr *expr) {
    return expr->kind == EXPR_CONSTANT && symbolic_is_number(expr->value);
}

// The constant that `value` adds to the variable or takes from it, or NULL.
static const Symbolic *step_of(const Expr *value, uint32_t variable) {
    bool adds = value->operation == OPERATOR_ADD;
    if (value->kind != EXPR_OPERATE || (!adds && value->operation != OPERATOR_SUBTRACT))
        return NULL;
    for (uint32_t i = 0; i < (adds ? 2U : 1U); i++) {
        const Expr *base = value->parts[i];
        if (base->kind == EXPR_READ && base->variable == variable && is_number(value->parts[1 - i]))
            return value->parts[1 - i]->value;
    }
    return NULL;
}

static unsigned sorts_of(const Run *run, const Expr *value) {
    const Semantics *semantics = &run->symbolics->semantics;
    if (value->kind == EXPR_CONSTANT) return value->value->sorts;
    if (value->kind >= EXPR_COMPARE && value->kind <= EXPR_XOR) return SORT_BOOLEAN;
    return expr_is_chain(value) && semantics->converts_left ? SORT_BOOLEAN : SORTS_ANY;
}

static void add_assignment(Changes *changes, const Expr *assignment) {
    Change *change = change_of(changes, assignment->variable, assignment);
    const Expr *value = expr_unwrapped(assignment->parts[0]);
    const Symbolic *step = step_of(value, assignment->variable);
    if (step) {
        bool is_upward = (step->number > 0) == (value->operation == OPERATOR_ADD);
        *(is_upward ? &change->rises : &change->falls) = true;
        change->steps_by_fractions |= step->sorts != SORT_INTEGER;
        return;
    }
    change->sorts |= sorts_of(changes->run, value);
    change->is_arbitrary |=
        value->kind != EXPR_CONSTANT || !symbolic_add_cases(value->value, &change->constants);
}

static void add_call(Changes *changes, const Expr *call) {
    const Routine *callee = call->callee;
    for (uint32_t i = 0; routine_lends_variables(callee) && i < callee->variables.count; i++) {
        const FlowVariable *lent = &callee->variables.items[i];
        if (!lent->is_free || !lent->is_written) continue;
        Change *change =
            change_of(changes, map_get(&changes->run->routine->variable_numbers, lent->key), call);
        change->sorts = SORTS_ANY;
        change->is_arbitrary = true;
    }
}

static void find_changes(Changes *changes, const Expr *expr) {
    if (!(expr->does & DOES_ASSIGN)) return;
    if (expr->kind == EXPR_ASSIGN) add_assignment(changes, expr);
    if (expr->kind == EXPR_CALL) add_call(changes, expr);
    for (uint32_t i = 0; i < expr->count; i++) find_changes(changes, expr->parts[i]);
}

static const Symbolic *widened(Run *run, const Change *change, const Symbolic *first) {
    Symbolics *symbolics = run->symbolics;
    bool steps = change->rises || change->falls;
    unsigned sorts = first->sorts | change->sorts;
    if (steps && (sorts != SORT_INTEGER || change->steps_by_fractions))
        sorts |= sorts & ~SORTS_ORDERED ? SORTS_ANY : SORTS_ORDERED;
    bool is_setting = run->routine->variables.items[change->variable].is_setting;
    if (is_setting) return symbolic_unknown(symbolics, SORTS_ANY);
    if (change->is_arbitrary) return symbolic_unknown(symbolics, sorts);
    const Symbolic *start = first;
    for (uint32_t i = 0; i < change->constants.count; i++) {
        start = symbolic_choice(symbolics, symbolic_unknown(symbolics, SORT_BOOLEAN),
                                change->constants.items[i], start);
    }
    if (!steps) return start;
    Symbolic *value = symbolic_unknown(symbolics, sorts);
    symbolic_set_bounds(value, change->falls ? NULL : start, change->rises ? NULL : start);
    return value;
}

// Makes the state one that holds however often, and however far, the code has run.
static void widen(Run *run, const Expr *code) {
    Changes changes = {run, .numbers.arena = run->flow->arena};
    find_changes(&changes, code);
    if (code->does & DOES_CHANGE) state_change_shared(&run->states, &run->state);
    for (uint32_t i = 0; i < changes.changes.count; i++) {
        Change *change = &changes.changes.items[i];
        if (code->does & DOES_CHANGE && run->routine->variables.items[change->variable].is_shared)
            continue;
        Holding first = state_read(&run->states, &run->state, change->variable);
        const Expr *own = expr_is_written(change->assignment) ? change->assignment : NULL;
        const Expr *earlier = first.assignments[0];
        state_write(&run->states, &run->state, change->variable,
                    (Holding){widened(run, change, first.value),
                              {earlier ? earlier : own, earlier ? own : NULL}});
    }
}

// What the test would give now. NULL unless it can be run again with no effect.
static const Symbolic *try_test(Run *run, Expr *test) {
    if (test->does & ~DOES_RAISE || !expr_is_written(test) || !run->state.is_alive) return NULL;
    Run trial = *run;
    trial.is_trial = true;
    return run_test(&trial, test);
}

// Runs the body, and leaves the state in which it comes back to the test.
static void run_lap(Run *run, const Expr *loop, OpenLoop *open) {
    OpenLoop *outer = run->loop;
    run->loop = open;
    run_expr(run, loop->parts[1]);
    run->loop = outer;
    run->state = run_merge_all(run, (Exit){run->state}, &open->continues, loop).state;
}

void run_loop(Run *run, Expr *loop) {
    Expr *test = loop->parts[0];
    bool tests_last = loop->flags & EXPR_TESTS_LAST;
    Laps *laps = loop->laps = ARENA_NEW(run->flow->arena, Laps);
    if (!tests_last) *laps = (Laps){try_test(run, test), run->state.path};
    widen(run, loop);
    FlowState any_lap = run->state;
    OpenLoop open = {0};
    if (tests_last) run_lap(run, loop, &open);

    const Symbolic *truth = run_test(run, test);
    FlowState tested = run->state;
    run_assume(run, truth, test, false);
    Exit after = {run->state};
    after.state.is_alive &=
        !expr_is_literal(test) || truth != symbolic_boolean(run->symbolics, true);
    if (!tests_last) {
        run->state = tested;
        run_assume(run, truth, test, true);
        run_lap(run, loop, &open);
        laps->next_truth = try_test(run, test);
        laps->next_path = run->state.path;
    }
    bool may_leave_unseen = loop->does & DOES_ESCAPE;
    run->state = may_leave_unseen ? any_lap : run_merge_all(run, after, &open.breaks, loop).state;
}

void run_try(Run *run, Expr *attempt) {
    OpenLoop *outer = run->loop;
    OpenLoop caught = {0};
    uint32_t returns = run->returns.count;
    FlowState first = run->state;
    widen(run, attempt);
    FlowState anywhere = run->state;
    run->loop = &caught;
    for (uint32_t i = 0; i < attempt->count; i++) {
        run->state = i ? anywhere : first;
        run_expr(run, attempt->parts[i]);
    }
    run->loop = outer;
    run->returns.count = returns;
    run->state = anywhere;
}

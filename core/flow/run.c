#include "core/flow/run.h"

static const Symbolic *nil(const Run *run) {
    return symbolic_literal(run->symbolics, SORT_NIL, 0, (Str){0});
}

static const Symbolic *run_sequence(Run *run, const Expr *sequence) {
    const Symbolic *value = NULL;
    for (uint32_t i = 0; i < sequence->count && run->state.is_alive; i++)
        value = run_expr(run, sequence->parts[i]);
    return value ? value : nil(run);
}

static const Symbolic *run_opaque(Run *run, const Expr *expr) {
    run_sequence(run, expr);
    if (expr->does & DOES_CHANGE) state_change_shared(&run->states, &run->state);
    return symbolic_unknown(run->symbolics, expr->sorts);
}

static const Symbolic *run_read(Run *run, Expr *read) {
    Holding holding = state_read(&run->states, &run->state, read->variable);
    if (!run->is_trial && holding.assignments[0])
        read->holding = arena_copy(run->flow->arena, &holding, sizeof holding);
    return holding.value;
}

static const Symbolic *run_assignment(Run *run, const Expr *assignment) {
    const Expr *source = assignment->parts[0];
    Holding holding = {run_expr(run, assignment->parts[0]), {assignment}};
    if (!expr_is_written(assignment)) {
        holding.assignments[0] = source->holding ? source->holding->assignments[0] : NULL;
        holding.assignments[1] = source->holding ? source->holding->assignments[1] : NULL;
    }
    if (run->routine->variables.items[assignment->variable].is_setting)
        holding.value = symbolic_setting(run->symbolics, holding.value, assignment->span.start);
    state_write(&run->states, &run->state, assignment->variable, holding);
    return holding.value;
}

// Folds any number of values into one that stands for them all.
static const Symbolic *run_items(Run *run, const Expr *expr) {
    Symbolics *symbolics = run->symbolics;
    const Symbolic *items = symbolic_boolean(symbolics, true);
    for (uint32_t i = 0; i < expr->count; i++)
        items = symbolic_apply(symbolics, OPERATOR_OTHER, items, run_expr(run, expr->parts[i]));
    return items;
}

static const Symbolic *run_operator(Run *run, const Expr *expr) {
    const Symbolic *operands[MAX_SYMBOLIC_OPERANDS] = {0};
    uint32_t count = 0;
    bool reads_heap = expr->flags & EXPR_READS_HEAP;
    if (expr->operation == OPERATOR_OTHER || expr->operation == OPERATOR_LIST) {
        operands[count++] = run_items(run, expr);
        // A container that can change is another one each time that it is made.
        if (reads_heap && expr->operation == OPERATOR_LIST)
            operands[0] = symbolic_unknown(run->symbolics, SORT_OTHER);
    } else {
        for (; count < expr->count; count++) operands[count] = run_expr(run, expr->parts[count]);
    }
    if (reads_heap) operands[count] = run_heap(run);
    if (expr->operation == OPERATOR_TO_INTEGER) return run_to_integer(run, operands[0], expr);
    return symbolic_operate(run->symbolics, expr->operation, expr->detail, expr->sorts, operands);
}

static const Symbolic *run_comparison(Run *run, const Expr *expr) {
    const Symbolic *left = run_expr(run, expr->parts[0]);
    return symbolic_compare(run->symbolics, expr->operation, left, (Relation)expr->detail,
                            run_expr(run, expr->parts[1]));
}

static const Symbolic *run_xor(Run *run, const Expr *expr) {
    const Symbolic *left = run_test(run, expr->parts[0]);
    const Symbolic *right = run_test(run, expr->parts[1]);
    return symbolic_choice(run->symbolics, left, symbolic_not(run->symbolics, right), right);
}

static const Symbolic *run_assertion(Run *run, const Expr *assertion) {
    const Symbolic *truth = run_test(run, assertion->parts[0]);
    for (uint32_t i = 1; i < assertion->count; i++) run_expr(run, assertion->parts[i]);
    run_assume(run, truth, assertion, true);
    return symbolic_unknown(run->symbolics, SORTS_ANY);
}

static const Symbolic *run_jump(Run *run, const Expr *jump) {
    Exit exit = {.value = run_sequence(run, jump)};
    exit.state = run->state;
    ExitList *exits = jump->jump == DOES_RETURN     ? &run->returns
                      : jump->jump == DOES_BREAK    ? &run->loop->breaks
                      : jump->jump == DOES_CONTINUE ? &run->loop->continues
                                                    : NULL;
    if (exits && run->state.is_alive) VEC_PUSH(run->flow->arena, exits, exit);
    run->state.is_alive = false;
    return exit.value;
}

static const Symbolic *evaluate(Run *run, Expr *expr) {
    switch (expr->kind) {
    case EXPR_CONSTANT: return expr->value;
    case EXPR_READ: return run_read(run, expr);
    case EXPR_ASSIGN: return run_assignment(run, expr);
    case EXPR_OPERATE: return run_operator(run, expr);
    case EXPR_CALL: return run_call(run, expr);
    case EXPR_COMPARE: return run_comparison(run, expr);
    case EXPR_TRUTH: return run_test(run, expr->parts[0]);
    case EXPR_NOT: return symbolic_not(run->symbolics, run_test(run, expr->parts[0]));
    case EXPR_XOR: return run_xor(run, expr);
    case EXPR_AND:
    case EXPR_OR: return run_chain(run, expr);
    case EXPR_SEQUENCE: return run_sequence(run, expr);
    case EXPR_LADDER: return run_ladder(run, expr);
    case EXPR_ASSERT: return run_assertion(run, expr);
    case EXPR_JUMP: return run_jump(run, expr);
    case EXPR_LOOP: run_loop(run, expr); break;
    case EXPR_TRY: run_try(run, expr); break;
    default: return run_opaque(run, expr);
    }
    return symbolic_unknown(run->symbolics, SORTS_ANY);
}

const Symbolic *run_expr(Run *run, Expr *expr) {
    if (!run->state.is_alive) return nil(run);
    const Premise *path = run->state.path;
    const Symbolic *value = evaluate(run, expr);
    if (run->is_trial) return value;
    expr->value = value;
    expr->path = path;
    expr->is_reached = true;
    expr->completes = run->state.is_alive;
    return value;
}

const Symbolic *run_test(Run *run, Expr *test) {
    const Symbolic *value = run_expr(run, test);
    const Symbolic *heap = run->symbolics->semantics.zero_is_falsy ? run_heap(run) : NULL;
    const Symbolic *truth = symbolic_truth(run->symbolics, value, heap);
    if (!run->is_trial && test->is_reached) test->truth = truth;
    return truth;
}

Exit run_merge_all(const Run *run, Exit last, const ExitList *others, const Expr *origin) {
    for (uint32_t i = others->count; i-- > 0;)
        last = exit_merge(&run->states, others->items[i], last, NULL, origin);
    return last;
}

void run_routine(Flow *flow, Routine *routine) {
    OpenLoop no_loop = {0};
    Run run = {flow, &flow->symbolics, routine, states_new(flow, routine), .loop = &no_loop};
    run.state = state_first(&run.states);
    const Symbolic *start = run.state.banks[0].start;
    for (uint32_t i = 0; i < routine->parameters.count; i++) {
        FlowParameter *parameter = &routine->parameters.items[i];
        Symbolic *value = symbolic_unknown(run.symbolics, parameter->sorts);
        value->is_exact = parameter->sorts == SORT_INTEGER;
        value->is_present = parameter->is_required;
        parameter->value = value;
        state_write(&run.states, &run.state, parameter->variable, (Holding){value});
    }
    const Symbolic *value = run_expr(&run, routine->body);
    routine->summary = run_summary(&run, (Exit){run.state, value}, start);
}

#include "core/conditions/possible_rows.h"

#include "core/flow/questions.h"

// NULL if the flow has no truth for it.
static const Expr *expr_for(const Condition *condition, Span span) {
    if (!condition->flow) return NULL;
    const Routine *routine = flow_routine_at(condition->flow, span.start);
    const Expr *expr = routine->has_syntax_error ? NULL : routine_expr_at(routine, span);
    return expr && expr->completes && expr_truth(expr) ? expr : NULL;
}

// Brackets after `elseif` are shown with all their rows, as they run before the first test does.
static const Premise *path_to(const Expr *expr) {
    return expr->flags & EXPR_IS_EAGER && expr->parent->kind != EXPR_NOT ? expr->parent->path
                                                                         : expr->path;
}

RowReach row_reach(const Condition *condition, LeafList leaves, Row row) {
    const Expr *root = expr_for(condition, condition_root(condition)->span);
    if (!root) return ROW_IS_POSSIBLE;
    Flow *flow = condition->flow;
    const Symbolic *holds = symbolic_boolean(&flow->symbolics, true);
    for (uint32_t i = 0; i < leaves.count; i++) {
        const Expr *leaf = row.tested >> i & 1U ? expr_for(condition, leaves.items[i].span) : NULL;
        if (leaf)
            holds =
                symbolic_and(&flow->symbolics, holds,
                             symbolic_as(&flow->symbolics, expr_truth(leaf), row.values >> i & 1U));
    }
    const Premise *path = path_to(root);
    if (!flow_may_hold(flow, path, holds, 0)) return ROW_IS_IMPOSSIBLE;
    return flow_may_hold(flow, path, holds, GRANT_NO_NAN) ? ROW_IS_POSSIBLE : ROW_NEEDS_NAN;
}

Truth condition_flow_truth(const Condition *condition, bool *is_by_place) {
    const Expr *root = expr_for(condition, condition_root(condition)->span);
    if (!root) return TRUTH_UNKNOWN;
    *is_by_place = !flow_decide(condition->flow, NULL, expr_truth(root), 0);
    return flow_decide(condition->flow, path_to(root), expr_truth(root), 0);
}

#include "core/conditions/rungs.h"

enum { MAX_LINKED_LADDERS = 64 }; // Keeps a look back from each of many `if`s linear.

bool ladder_only_leaves(const Expr *ladder) {
    if (ladder->kind != EXPR_LADDER || ladder_written_default(ladder)) return false;
    for (uint32_t i = 0; i < ladder_arm_count(ladder); i++) {
        if (ladder_body(ladder, i)->completes) return false;
    }
    return true;
}

const Expr *ladder_before(const Expr *ladder) {
    const Expr *previous = expr_previous(ladder);
    if (previous) return ladder_only_leaves(previous) ? previous : NULL;
    const Expr *body = ladder;
    while (body->parent && body->parent->kind == EXPR_SEQUENCE && body->parent->count == 1)
        body = body->parent;
    const Expr *outer = body->parent;
    return outer && outer->kind == EXPR_LADDER && ladder_default(outer) == body ? outer : NULL;
}

uint32_t ladder_count_tests(const Expr *ladder, uint32_t most) {
    uint32_t count = 0;
    for (; ladder && count < most; ladder = ladder_before(ladder))
        count += ladder_arm_count(ladder);
    return count;
}

bool ladder_has_test(const Expr *ladder, const Expr *test) {
    for (uint32_t i = 0; ladder && i < MAX_LINKED_LADDERS; i++, ladder = ladder_before(ladder)) {
        if (test == ladder || (test->parent == ladder && expr_is_test(test))) return true;
    }
    return false;
}

const Expr *ladder_fallback(const Expr *ladder) {
    const Expr *otherwise = ladder_written_default(ladder);
    if (otherwise || !ladder_only_leaves(ladder)) return otherwise;
    const Expr *next = expr_next(ladder);
    return next && expr_is_written(next) ? next : NULL;
}

bool only_raises(const Expr *code) {
    const Expr *last = expr_last(code);
    if (last->kind == EXPR_JUMP) return last->jump == DOES_RAISE;
    if (last->kind == EXPR_CALL && !last->callee->summary.completes)
        return !(last->does & DOES_ESCAPE);
    bool asserts = last->kind == EXPR_ASSERT || last->kind == EXPR_CALL;
    const Expr *test = asserts && last->count && last->does & DOES_RAISE ? last->parts[0] : NULL;
    return test && test->kind == EXPR_CONSTANT && test->value->sorts == SORT_BOOLEAN &&
           test->value->number == 0;
}

const Expr *ladder_tested_by(const Expr *expr, uint32_t *arm) {
    while (expr->parent && !expr_is_test(expr) && expr_is_logic(expr->parent)) expr = expr->parent;
    *arm = expr->index / 2;
    return expr_is_test(expr) && expr->parent->kind == EXPR_LADDER ? expr->parent : NULL;
}

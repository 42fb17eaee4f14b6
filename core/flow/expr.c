#include "core/flow/expr.h"

const Expr *expr_unwrapped(const Expr *expr) {
    while (expr->kind == EXPR_SEQUENCE && expr->count == 1) expr = expr->parts[0];
    return expr;
}

const Expr *expr_last(const Expr *expr) {
    while (expr->kind == EXPR_SEQUENCE && expr->count) expr = expr->parts[expr->count - 1];
    return expr;
}

const Expr *expr_next(const Expr *expr) {
    const Expr *parent = expr->parent;
    bool has_next = parent && parent->kind == EXPR_SEQUENCE && expr->index + 1 < parent->count;
    return has_next ? parent->parts[expr->index + 1] : NULL;
}

const Expr *expr_previous(const Expr *expr) {
    const Expr *parent = expr->parent;
    return parent && parent->kind == EXPR_SEQUENCE && expr->index ? parent->parts[expr->index - 1]
                                                                  : NULL;
}

bool expr_is_literal(const Expr *expr) {
    bool computes = expr->kind == EXPR_OPERATE || expr->kind == EXPR_COMPARE ||
                    expr->kind == EXPR_SEQUENCE || expr_is_logic(expr);
    for (uint32_t i = 0; computes && i < expr->count; i++)
        computes = expr_is_literal(expr->parts[i]);
    return computes || expr->kind == EXPR_CONSTANT;
}

Purpose expr_purpose(const Expr *expr) {
    for (const Expr *parent; (parent = expr->parent); expr = parent) {
        if (expr_is_test(expr)) return PURPOSE_TEST;
        if (parent->kind == EXPR_ASSERT || parent->flags & EXPR_IS_ASSERTION)
            return PURPOSE_ASSERTED;
        switch (parent->kind) {
        case EXPR_SEQUENCE:
            if (expr->index + 1 < parent->count) return PURPOSE_NONE;
            break;
        case EXPR_LOOP:
        case EXPR_TRY: return PURPOSE_NONE;
        case EXPR_JUMP: return parent->jump == DOES_RETURN ? PURPOSE_RETURNED : PURPOSE_OPERAND;
        case EXPR_ASSIGN: return PURPOSE_STORED;
        default:
            if (parent->kind != EXPR_LADDER && !expr_is_logic(parent)) return PURPOSE_OPERAND;
        }
    }
    return PURPOSE_RESULT;
}

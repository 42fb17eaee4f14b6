#include "core/flow/build.h"

enum { MAX_ROUTINE_EXPRS = 1 << 16 };

Expr *expr_new(Builder builder, ExprKind kind, Span span, ExprList parts) {
    Arena *arena = builder.flow->arena;
    Expr *expr = arena_alloc(arena, sizeof(Expr) + parts.count * sizeof(Expr *));
    *expr = (Expr){kind,         .sorts = SORTS_ANY, .count = parts.count,
                   .span = span, .outer = span,      .parts = (Expr **)(expr + 1)};
    for (uint32_t i = 0; i < parts.count; i++) {
        expr->parts[i] = parts.items[i];
        parts.items[i]->parent = expr;
        parts.items[i]->index = i;
    }
    builder.routine->has_tests |= kind >= EXPR_COMPARE && kind != EXPR_SEQUENCE;
    VEC_PUSH(arena, &builder.routine->exprs, expr);
    return expr;
}

bool expr_cut_short(Builder builder, ExprList *parts, Span rest) {
    if (builder.routine->exprs.count < MAX_ROUTINE_EXPRS) return false;
    VEC_PUSH(builder.flow->arena, parts, expr_opaque(builder, rest, DOES_ANYTHING, NO_PARTS));
    return true;
}

Expr *expr_constant(Builder builder, Span span, const Symbolic *constant) {
    Expr *expr = expr_new(builder, EXPR_CONSTANT, span, NO_PARTS);
    expr->value = constant;
    return expr;
}

Expr *expr_integer(Builder builder, Span span, double number) {
    return expr_constant(builder, span, symbolic_number(&builder.flow->symbolics, number, true));
}

Expr *expr_opaque(Builder builder, Span span, unsigned does, ExprList parts) {
    Expr *expr = expr_new(builder, EXPR_OPAQUE, span, parts);
    expr->does = (uint16_t)does;
    return expr;
}

Expr *expr_read(Builder builder, Span span, uint32_t variable) {
    Expr *expr = expr_new(builder, EXPR_READ, span, NO_PARTS);
    expr->variable = variable;
    return expr;
}

Expr *expr_assign(Builder builder, Span span, uint32_t variable, Expr *value) {
    Expr *expr = expr_new(builder, EXPR_ASSIGN, span, (ExprList){&value, 1});
    expr->variable = variable;
    return expr;
}

Expr *expr_operate(Builder builder, Span span, Primitive applied, ExprList operands) {
    Expr *expr = expr_new(builder, EXPR_OPERATE, span, operands);
    expr->operation = applied;
    if (applied == OPERATOR_LIST) expr->detail = operands.count;
    return expr;
}

Expr *expr_compare(Builder builder, Span span, Comparison comparison, Expr *left, Relation relation,
                   Expr *right) {
    Expr *expr = expr_new(builder, EXPR_COMPARE, span, PARTS(left, right));
    expr->operation = comparison;
    expr->detail = relation;
    return expr;
}

Expr *expr_jump(Builder builder, Span span, Doing jump, ExprList value) {
    Expr *expr = expr_new(builder, EXPR_JUMP, span, value);
    expr->jump = jump;
    return expr;
}

Expr *expr_undecided(Builder builder, Span span) {
    Expr *test = expr_implicit(expr_opaque(builder, span, 0, NO_PARTS));
    test->sorts = SORT_BOOLEAN;
    return test;
}

Expr *expr_forget(Builder builder, Span span, uint32_t variable) {
    Expr *unknown = expr_implicit(expr_opaque(builder, span, 0, NO_PARTS));
    return expr_implicit(expr_assign(builder, span, variable, unknown));
}

uint32_t expr_keep(Builder builder, ExprList *steps, Expr *value) {
    uint32_t local = routine_local(builder.flow, builder.routine);
    Expr *step = expr_implicit(expr_assign(builder, value->outer, local, value));
    VEC_PUSH(builder.flow->arena, steps, step);
    return local;
}

Expr *expr_count(Builder builder, Span span, uint32_t variable, uint32_t counter, double step) {
    Expr *current = expr_implicit(expr_read(builder, span, counter));
    Expr *take = expr_implicit(expr_assign(builder, span, variable, current));
    Expr *again = expr_implicit(expr_read(builder, span, counter));
    Expr *by = expr_implicit(expr_integer(builder, span, step));
    Expr *next = expr_implicit(expr_operate(builder, span, OPERATOR_ADD, PARTS(again, by)));
    Expr *advance = expr_implicit(expr_assign(builder, span, counter, next));
    return expr_implicit(expr_new(builder, EXPR_SEQUENCE, span, PARTS(take, advance)));
}

// Shorthands with which a language builds the tree of the routine that it reads.
#pragma once
#include "core/flow/flow.h"

typedef struct {
    Flow *flow;
    Routine *routine;
} Builder;

typedef VEC(Expr *) ExprList;

// A list of these parts. C may evaluate them in any order.
#define PARTS(...)                                                                                 \
    ((ExprList){(Expr *[]){__VA_ARGS__}, sizeof((Expr *[]){__VA_ARGS__}) / sizeof(Expr *)})
#define NO_PARTS ((ExprList){0})

// The parts must have no parent yet.
Expr *expr_new(Builder builder, ExprKind kind, Span span, ExprList parts);

// Once a routine is so large that it must have been generated, one opaque part stands for each of
// its lists of statements that is left. Tells whether that was added, for the code in `rest`.
bool expr_cut_short(Builder builder, ExprList *parts, Span rest);

Expr *expr_constant(Builder builder, Span span, const Symbolic *constant);
Expr *expr_integer(Builder builder, Span span, double number);
Expr *expr_opaque(Builder builder, Span span, unsigned does, ExprList parts);
Expr *expr_read(Builder builder, Span span, uint32_t variable);
Expr *expr_assign(Builder builder, Span span, uint32_t variable, Expr *value);
Expr *expr_operate(Builder builder, Span span, Primitive applied, ExprList operands);
Expr *expr_compare(Builder builder, Span span, Comparison comparison, Expr *left, Relation relation,
                   Expr *right);
Expr *expr_jump(Builder builder, Span span, Doing jump, ExprList value);

static inline Expr *expr_with(Expr *expr, unsigned flags) {
    expr->flags |= flags;
    return expr;
}

static inline Expr *expr_implicit(Expr *expr) { return expr_with(expr, EXPR_IS_IMPLICIT); }

// A test that may go either way each time.
Expr *expr_undecided(Builder builder, Span span);

// Gives the variable a value of which nothing is known.
Expr *expr_forget(Builder builder, Span span, uint32_t variable);

// Keeps `value` in a new local, by a step that is added to `steps`. Gives that local.
uint32_t expr_keep(Builder builder, ExprList *steps, Expr *value);

// `variable = counter; counter = counter + step`, for the start of a lap that counts.
Expr *expr_count(Builder builder, Span span, uint32_t variable, uint32_t counter, double step);

// Constants, names, operators and calls.
#include <math.h>

#include "core/infix/rules/flow/reading.h"

enum { MAX_LINKS = 8 }; // Of a chain of comparisons.

#define MAX_EXACT_NUMBER 1e15 // Below it, a double holds every integer and its neighbours.

static Expr *read_constant(const Reading *reading, const Node *node) {
    Symbolics *symbolics = &reading->builder.flow->symbolics;
    Value value = fact_of(reading->facts, node)->value;
    const Symbolic *constant = NULL;
    if (value.kind == VALUE_NIL) constant = symbolic_literal(symbolics, SORT_NIL, 0, (Str){0});
    if (value.kind == VALUE_BOOLEAN) constant = symbolic_boolean(symbolics, value.boolean);
    if ((value.kind == VALUE_INTEGER || value.kind == VALUE_FLOAT) &&
        fabs(real_of(value)) < MAX_EXACT_NUMBER)
        constant = symbolic_number(symbolics, real_of(value), value.kind == VALUE_INTEGER);
    if (value.kind == VALUE_STRING)
        constant =
            symbolic_literal(symbolics, SORT_TEXT, 0, value.length ? text_of(value) : STR(""));
    if (value.kind == VALUE_SYMBOL) {
        Str source = source_of(reading->facts, node);
        bool is_spelt = source.length == value.length + 1; // As `:name` or `@name`.
        constant = symbolic_literal(symbolics, SORT_OTHER, 0, is_spelt ? source : text_of(value));
    }
    return constant ? expr_constant(reading->builder, node->span, constant)
                    : expr_opaque(reading->builder, node->span, 0, NO_PARTS);
}

static Expr *read_name(const Reading *reading, const Node *name) {
    const Program *program = reading->facts->program;
    const Variable *variable = variable_of(program, name);
    bool is_method = variable->value && variable->value->kind == NODE_FORM &&
                     variable->value->form == &infix_method_form;
    if (!variable->writes && infix_is_literal(reading->facts, name))
        return read_constant(reading, name);
    // A name that nothing binds is a message there.
    bool is_sent = reading->dialect->binds_all_by_name &&
                   (!variable->writes || variable_is_unsure(program, variable));
    if (is_method || is_sent || has_trait(reading->facts, name, TRAIT_EFFECT))
        return expr_opaque(reading->builder, name->span, DOES_ACT | DOES_CHANGE, NO_PARTS);
    // Where streams are lazy, reading any value may run code that sets a shared variable.
    if (name->flags & FLAG_UNCAPTURED || (variable->is_shared && reading->dialect->drain))
        return expr_opaque(reading->builder, name->span, DOES_ACT, NO_PARTS);
    return expr_read(reading->builder, name->span, variable_used(reading, name));
}

static ExprList read_children(Reading *reading, const Node *node, uint32_t first) {
    ExprList parts = {0};
    for (uint32_t i = first; i < node->count; i++) {
        Expr *part = read_node(reading, node->children[i]);
        VEC_PUSH(reading->arena, &parts, part);
    }
    return parts;
}

Expr *read_unknown(Reading *reading, const Node *node, unsigned does) {
    Builder builder = reading->builder;
    ExprList parts = {0};
    for (uint32_t i = 0; i < node->count; i++) {
        const Node *child = node->children[i];
        Timing timing = infix_timing(reading->facts->program, node, i);
        // In Atomo, any message may be a macro, which runs an argument or not.
        if (i && node->kind == NODE_CALL && reading->dialect->binds_all_by_name)
            timing = TIMING_MAYBE;
        if (timing == TIMING_LATER) {
            if (child->count) routine_at(reading, child);
            if (node->kind != NODE_FUNCTION) does |= DOES_ACT | DOES_CHANGE | DOES_ESCAPE;
            continue;
        }
        Expr *part = read_node(reading, child);
        if (timing != TIMING_ONCE) {
            Expr *test = expr_undecided(builder, child->span);
            ExprKind kind = timing == TIMING_MAYBE ? EXPR_LADDER : EXPR_LOOP;
            part = expr_implicit(expr_new(builder, kind, child->span, PARTS(test, part)));
        }
        VEC_PUSH(reading->arena, &parts, part);
    }
    return expr_opaque(builder, node->span, does, parts);
}

static Expr *read_other(Reading *reading, const Node *node) {
    Expr *expr =
        expr_operate(reading->builder, node->span, OPERATOR_OTHER, read_children(reading, node, 0));
    expr->detail = (uint64_t)node->kind << 8U | node->operation;
    if (has_trait(reading->facts, node, TRAIT_BOOLEAN)) expr->sorts = SORT_BOOLEAN;
    if (node->operation >= OP_BIT_AND && node->operation <= OP_SHIFT_RIGHT) {
        const Expr *mask = expr->parts[1];
        if (mask->kind == EXPR_CONSTANT && mask->value->sorts == SORT_INTEGER &&
            reading->dialect->counts_booleans)
            expr->sorts = SORT_INTEGER;
    }
    return expr_with(expr, expr->sorts == SORT_INTEGER ? 0 : EXPR_READS_HEAP);
}

static Expr *read_operation(Reading *reading, const Node *node) {
    Builder builder = reading->builder;
    Primitive applied = OPERATOR_OTHER;
    switch (node->operation) {
    case OP_ADD: applied = OPERATOR_ADD; break;
    case OP_SUBTRACT: applied = OPERATOR_SUBTRACT; break;
    case OP_MULTIPLY: applied = OPERATOR_MULTIPLY; break;
    case OP_REMAINDER: applied = OPERATOR_REMAINDER; break;
    case OP_DIVIDE: // Where there are integers too, it may round.
        applied =
            builder.flow->language.semantics.has_one_number ? OPERATOR_DIVIDE : OPERATOR_OTHER;
        break;
    case OP_INDEX: applied = OPERATOR_FIELD; break;
    case OP_LENGTH: applied = OPERATOR_LENGTH; break;
    case OP_PAIR: // In Atomo, `pattern -> value` may be a case of a macro, which runs it or not.
        if (!reading->dialect->binds_all_by_name) break;
        return expr_new(builder, EXPR_TRY, node->span, read_children(reading, node, 0));
    case OP_NEGATE: {
        Expr *zero = expr_implicit(expr_integer(builder, node->span, 0));
        Expr *operand = read_node(reading, node->children[0]);
        return expr_operate(builder, node->span, OPERATOR_SUBTRACT, PARTS(zero, operand));
    }
    default: break;
    }
    if (applied == OPERATOR_OTHER || node->count != (applied == OPERATOR_LENGTH ? 1U : 2U))
        return read_other(reading, node);
    Expr *expr = expr_operate(builder, node->span, applied, read_children(reading, node, 0));
    return expr_with(expr,
                     applied == OPERATOR_FIELD || applied == OPERATOR_LENGTH ? EXPR_READS_HEAP : 0);
}

static Expr *comparison_of(const Reading *reading, const Node *node, Expr *left, Expr *right) {
    Relation relation = (Relation)(node->operation - OP_EQUAL);
    Expr *expr = expr_compare(reading->builder, span_join(left->outer, right->outer),
                              relation <= RELATION_NOT_EQUAL ? COMPARES_VALUES : COMPARES_NUMBERS,
                              left, relation, right);
    expr->head = node->head;
    return expr;
}

// `a < b < c` is `a < b and b < c`, with `b` evaluated once.
static Expr *read_comparison(Reading *reading, const Node *node) {
    Builder builder = reading->builder;
    const Node *links[MAX_LINKS];
    uint32_t count = 0;
    for (const Node *link = node; link;
         link = link->flags & FLAG_CHAINED ? link->children[0] : NULL) {
        if (count == MAX_LINKS || link->operation > OP_GREATER_EQUAL) {
            if (node->flags & FLAG_CHAINED) return read_unknown(reading, node, 0);
            return read_other(reading, node);
        }
        links[count++] = link;
    }
    ExprList parts = {0};
    assert(count && links[count - 1]->children[0]);
    Expr *left = read_node(reading, links[count - 1]->children[0]);
    while (count-- > 0) {
        Expr *right = read_node(reading, links[count]->children[1]);
        uint32_t kept = count ? routine_local(builder.flow, builder.routine) : 0;
        if (kept) right = expr_implicit(expr_assign(builder, right->span, kept, right));
        Expr *link = comparison_of(reading, links[count], left, right);
        if (!kept && !parts.count) {
            link->span = link->outer = node->span;
            return link;
        }
        VEC_PUSH(reading->arena, &parts, expr_implicit(link));
        if (kept) left = expr_read(builder, right->span, kept);
    }
    return expr_new(builder, EXPR_AND, node->span, parts);
}

static Expr *read_container(Reading *reading, const Node *node) {
    if (node->kind == NODE_LIST && node->value.kind != VALUE_LIST) {
        bool has_one = node->value.kind == VALUE_PACK && node->count == 1;
        return has_one ? read_node(reading, node->children[0]) : read_unknown(reading, node, 0);
    }
    Expr *expr =
        node->count ? read_unknown(reading, node, DOES_ACT)
                    : expr_with(expr_operate(reading->builder, node->span, OPERATOR_LIST, NO_PARTS),
                                EXPR_READS_HEAP);
    expr->does |= DOES_ACT; // It is another one each time.
    expr->sorts = SORT_OTHER;
    return expr;
}

// The name of what is called, if the script does not define it; else empty.
static Str library_name(const Program *program, const Node *callee) {
    bool is_free = callee->kind == NODE_NAME && !variable_of(program, callee)->writes;
    return is_free ? infix_written_name(name_of(program, callee)) : STR("");
}

static bool is_listed(Str name, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (str_is(name, names[i])) return true;
    }
    return false;
}

// NULL for a call that may do anything.
static Expr *read_library_call(Reading *reading, const Node *call) {
    static const char *const raising[] = {"error", "error:", "raise:"};
    static const char *const pure[] = {"type", "tonumber"};
    static const char *const harmless[] = {"print",  "pairs",    "ipairs", "next",
                                           "select", "tostring", "unpack"};
    Builder builder = reading->builder;
    const Node *callee = call->children[0];
    const Program *program = reading->facts->program;
    Str name = library_name(program, callee);
    if (reading->dialect->has_lazy_arguments) return NULL;
    bool is_builtin = name.length && variable_of(program, callee)->builtin;
    bool is_math =
        callee->kind == NODE_INDEX && str_is(library_name(program, callee->children[0]), "math");
    if (is_listed(name, raising, COUNT_OF(raising)) &&
        (is_builtin || name.data[name.length - 1] == ':')) {
        Expr *arguments = expr_opaque(builder, call->span, 0, read_children(reading, call, 1));
        Expr *jump = expr_jump(builder, call->span, DOES_RAISE, (ExprList){&arguments, 1});
        jump->head = callee->span;
        return jump;
    }
    if (is_builtin && str_is(name, "assert") && call->count > 1)
        return expr_new(builder, EXPR_ASSERT, call->span, read_children(reading, call, 1));
    if (is_builtin && is_listed(name, pure, COUNT_OF(pure))) {
        Expr *expr =
            expr_operate(builder, call->span, OPERATOR_OTHER, read_children(reading, call, 1));
        expr->detail = (uintptr_t)variable_of(program, callee)->builtin;
        return expr;
    }
    return is_math || (is_builtin && is_listed(name, harmless, COUNT_OF(harmless)))
               ? read_unknown(reading, call, DOES_ACT)
               : NULL;
}

// The arm of the one function that the callee can be, or NULL.
static const Node *called_arm(const Reading *reading, const Node *call) {
    const Program *program = reading->facts->program;
    const Node *callee = call->children[0];
    if (callee->kind != NODE_NAME || reading->dialect->binds_all_by_name) return NULL;
    if (call->count > 1 && infix_timing(program, call, 1) != TIMING_ONCE) return NULL;
    const Variable *variable = variable_of(program, callee);
    const Node *function =
        variable->writes == 1 && !variable_is_unsure(program, variable) ? variable->value : NULL;
    return function && function->kind == NODE_FUNCTION && function->count == 1
               ? function->children[0]
               : NULL;
}

static Expr *read_call(Reading *reading, const Node *call) {
    const Node *callee = call->children[0];
    const Node *arm = called_arm(reading, call);
    Expr *expr =
        arm ? expr_new(reading->builder, EXPR_CALL, call->span, read_children(reading, call, 1))
            : read_library_call(reading, call);
    if (arm) {
        expr->callee = routine_at(reading, arm);
        expr->callee->name = variable_of(reading->facts->program, callee)->definition->span;
        expr->head = callee->span;
    }
    if (!expr) expr = read_unknown(reading, call, DOES_ACT | DOES_CHANGE);
    Str name = callee->span.end - callee->span.start < UINT8_MAX ? source_of(reading->facts, callee)
                                                                 : STR("");
    return expr_with(expr,
                     str_find(name, STR("assert"), 0) == STR_NOT_FOUND ? 0 : EXPR_IS_ASSERTION);
}

static Expr *read_form(Reading *reading, const Node *node) {
    bool is_understood = node->form->run || node->form->eager;
    return read_unknown(reading, node, is_understood ? DOES_ACT | DOES_CHANGE : DOES_ANYTHING);
}

static Expr *read_by_kind(Reading *reading, const Node *node) {
    Builder builder = reading->builder;
    switch (node->kind) {
    case NODE_EMPTY:
        return expr_implicit(
            expr_constant(builder, node->span,
                          symbolic_literal(&builder.flow->symbolics, SORT_NIL, 0, (Str){0})));
    case NODE_LITERAL: return read_constant(reading, node);
    case NODE_NAME: return read_name(reading, node);
    case NODE_XOR: return expr_new(builder, EXPR_XOR, node->span, read_children(reading, node, 0));
    case NODE_TEST:
        return expr_new(builder, EXPR_TRUTH, node->span, read_children(reading, node, 0));
    case NODE_NOT: { // The test of `until` is a negation that nobody wrote.
        Expr *negation = expr_new(builder, EXPR_NOT, node->span, read_children(reading, node, 0));
        return expr_with(negation,
                         span_equal(node->span, node->children[0]->span) ? EXPR_IS_IMPLICIT : 0);
    }
    case NODE_COMPARE: return read_comparison(reading, node);
    case NODE_OPERATE:
    case NODE_INDEX: return read_operation(reading, node);
    case NODE_TEMPLATE: return read_unknown(reading, node, 0);
    case NODE_LIST:
    case NODE_MAP: return read_container(reading, node);
    case NODE_CALL: return read_call(reading, node);
    case NODE_FUNCTION: return read_unknown(reading, node, DOES_ACT);
    case NODE_FORM: return read_form(reading, node);
    default: break;
    }
    Expr *statement = read_statement(reading, node);
    return statement ? statement : read_unknown(reading, node, DOES_ACT | DOES_CHANGE);
}

Expr *read_node(Reading *reading, const Node *node) {
    if (reading->depth >= MAX_EXPR_DEPTH)
        return expr_opaque(reading->builder, node->span, DOES_ANYTHING, NO_PARTS);
    reading->depth++;
    Expr *expr = read_by_kind(reading, node);
    reading->depth--;
    return expr;
}

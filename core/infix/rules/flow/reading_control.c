// Statements, and the expressions that choose or repeat.
#include "core/infix/rules/flow/reading.h"
#include "core/infix/rules/places.h"

static void add_step(const Reading *reading, ExprList *steps, Expr *step) {
    VEC_PUSH(reading->arena, steps, step);
}

static Expr *implicit_sequence(const Reading *reading, Span span, ExprList steps) {
    return expr_implicit(expr_new(reading->builder, EXPR_SEQUENCE, span, steps));
}

// Where scopes are searched by name, what it declares hides a variable only until it ends.
static bool hides_variables(const Reading *reading, const Node *node) {
    return reading->dialect->binds_all_by_name && node->flags & FLAG_DECLARES;
}

static const Node *unwrapped(const Reading *reading, const Node *node) {
    while (infix_wraps(node) && !hides_variables(reading, node)) node = node->children[0];
    return node;
}

static Expr *read_sequence(Reading *reading, const Node *node) {
    const Node *inner = unwrapped(reading, node);
    if (inner != node && inner->kind != NODE_JUMP) {
        Expr *only = read_node(reading, inner);
        only->outer = node->span;
        return only;
    }
    ExprList steps = {0};
    for (uint32_t i = 0; i < node->count; i++) {
        Span rest = span_join(node->children[i]->span, node->children[node->count - 1]->span);
        if (expr_cut_short(reading->builder, &steps, rest)) break;
        add_step(reading, &steps, read_node(reading, node->children[i]));
    }
    // The `@ok` that Atomo's `when:do:` gives has the span of the whole.
    if (steps.count > 1 && VEC_LAST(&steps)->kind == EXPR_CONSTANT &&
        span_equal(VEC_LAST(&steps)->span, node->span))
        expr_implicit(VEC_LAST(&steps));
    Span span = node->span;
    if (steps.count) span = span_join(steps.items[0]->span, steps.items[steps.count - 1]->span);
    Expr *sequence = expr_new(reading->builder, EXPR_SEQUENCE, span, steps);
    if (hides_variables(reading, node))
        sequence =
            expr_opaque(reading->builder, span, DOES_CHANGE | DOES_SHARE, (ExprList){&sequence, 1});
    sequence->outer = node->span;
    return sequence;
}

// The parser nests `a and b and c` in pairs, but its operands belong to one chain.
static Expr *read_chain(Reading *reading, const Node *chain) {
    VEC(const Node *) pending = {0};
    ExprList operands = {0};
    VEC_PUSH(reading->arena, &pending, chain);
    while (pending.count) {
        const Node *node = VEC_POP(&pending);
        bool continues =
            has_trait(reading->facts, node, TRAIT_CONTINUED) && !hides_variables(reading, node);
        if (node != chain && !continues) add_step(reading, &operands, read_node(reading, node));
        for (uint32_t i = node == chain || continues ? node->count : 0; i-- > 0;)
            VEC_PUSH(reading->arena, &pending, node->children[i]);
    }
    if (reading->dialect->miscompiles_discards && chain->flags & FLAG_DISCARDED)
        return expr_new(reading->builder, EXPR_TRY, chain->span, operands);
    Expr *expr = expr_new(reading->builder, chain->kind == NODE_AND ? EXPR_AND : EXPR_OR,
                          chain->span, operands);
    expr->head = chain->head;
    return expr;
}

static Expr *read_branch(Reading *reading, const Node *choice, uint32_t index) {
    Expr *body = read_node(reading, choice->children[index]);
    // The `condition:` of Atomo ends in a failure that has its whole span.
    bool is_written = is_written_branch(choice, index) && body->span.start >= choice->span.start &&
                      !span_equal(body->span, choice->span);
    return is_written ? body : expr_implicit(body);
}

static Expr *read_ladder(Reading *reading, const Node *first) {
    Builder builder = reading->builder;
    ExprList parts = {0};
    for (const Node *choice = first; choice;) {
        bool is_inverted = !is_written_branch(choice, 1) && is_written_branch(choice, 2);
        Expr *test = read_node(reading, choice->children[0]);
        if (is_inverted)
            test = expr_implicit(expr_new(builder, EXPR_NOT, test->span, (ExprList){&test, 1}));
        add_step(reading, &parts, test);
        add_step(reading, &parts, read_branch(reading, choice, is_inverted ? 2 : 1));
        VEC_LAST(&parts)->opening = choice->head;
        const Node *rest = unwrapped(reading, choice->children[2]);
        if (!is_inverted && rest->kind == NODE_IF) {
            choice = rest;
            continue;
        }
        add_step(reading, &parts, read_branch(reading, choice, is_inverted ? 1 : 2));
        choice = NULL;
    }
    Expr *ladder = expr_new(builder, EXPR_LADDER, first->span, parts);
    ladder->head = first->head;
    // The `until` of a `repeat` is a ladder that nobody wrote.
    return expr_with(ladder,
                     span_equal(first->span, first->children[0]->span) ? EXPR_IS_IMPLICIT : 0);
}

// A test of whether the pattern matches, which binds its names too.
static Expr *read_pattern(Reading *reading, const Node *pattern, Span subject_span,
                          uint32_t subject) {
    Builder builder = reading->builder;
    Span span = pattern->span;
    if (reading->depth < MAX_EXPR_DEPTH && pattern->kind == NODE_EITHER) {
        reading->depth++;
        Expr *left = read_pattern(reading, pattern->children[0], subject_span, subject);
        Expr *right = read_pattern(reading, pattern->children[1], subject_span, subject);
        reading->depth--;
        return expr_new(builder, EXPR_OR, span, PARTS(left, right));
    }
    bool is_relation = pattern->kind == NODE_RELATION;
    if (is_relation || pattern->kind == NODE_LITERAL) {
        Relation relation =
            is_relation ? (Relation)(pattern->operation - OP_EQUAL) : RELATION_EQUAL;
        Expr *left = expr_read(builder, subject_span, subject);
        return expr_compare(
            builder, span, relation <= RELATION_NOT_EQUAL ? COMPARES_VALUES : COMPARES_NUMBERS,
            left, relation, read_node(reading, is_relation ? pattern->children[0] : pattern));
    }
    ExprList steps = {0};
    if (pattern->kind == NODE_BIND && pattern->name) {
        Expr *value = expr_implicit(expr_read(builder, subject_span, subject));
        add_step(
            reading, &steps,
            expr_implicit(expr_assign(builder, span, variable_declared(reading, pattern), value)));
    } else {
        forget_bindings(reading, &steps, pattern);
    }
    bool always_matches = pattern->kind == NODE_BIND || pattern->kind == NODE_EMPTY;
    add_step(reading, &steps,
             always_matches
                 ? expr_constant(builder, span, symbolic_boolean(&builder.flow->symbolics, true))
                 : expr_undecided(builder, span));
    return implicit_sequence(reading, span, steps);
}

static Expr *read_match(Reading *reading, const Node *node) {
    Builder builder = reading->builder;
    ExprList steps = {0};
    uint32_t subject = expr_keep(builder, &steps, read_node(reading, node->children[0]));
    ExprList parts = {0};
    bool has_default = false;
    for (uint32_t i = 1; i < node->count && !has_default; i++) {
        Node *const *arm = node->children[i]->children;
        has_default =
            arm[0]->kind == NODE_EMPTY && arm[1]->kind == NODE_EMPTY && i + 1 == node->count;
        Expr *test =
            has_default ? NULL : read_pattern(reading, arm[0], node->children[0]->span, subject);
        if (arm[1]->kind != NODE_EMPTY) {
            Expr *guard = read_node(reading, arm[1]);
            test = expr_new(builder, EXPR_AND, span_join(arm[0]->span, guard->outer),
                            PARTS(test, guard));
        }
        if (test) add_step(reading, &parts, test);
        add_step(reading, &parts, read_node(reading, arm[2]));
        VEC_LAST(&parts)->opening = arm[0]->span;
    }
    if (!has_default)
        add_step(reading, &parts,
                 expr_implicit(expr_jump(builder, node->span, DOES_RAISE, NO_PARTS)));
    add_step(reading, &steps,
             expr_with(expr_new(builder, EXPR_LADDER, node->span, parts), EXPR_LISTS_CASES));
    VEC_LAST(&steps)->head = node->head;
    return expr_new(builder, EXPR_SEQUENCE, node->span, steps);
}

// An arm whose guard may keep its body from running. `steps` bind its pattern, unless it is empty.
static Expr *read_arm_body(Reading *reading, ExprList steps, const Node *arm) {
    if (!steps.count) forget_bindings(reading, &steps, arm->children[0]);
    Expr *guard =
        arm->children[1]->kind == NODE_EMPTY ? NULL : read_node(reading, arm->children[1]);
    Expr *body = read_node(reading, arm->children[2]);
    if (guard)
        body =
            expr_implicit(expr_new(reading->builder, EXPR_LADDER, arm->span, PARTS(guard, body)));
    add_step(reading, &steps, body);
    return implicit_sequence(reading, arm->span, steps);
}

// The step of `for i = first, last, step` if it is a constant other than zero; else zero.
static double counting_step(const Reading *reading, const Node *each) {
    const Node *range = each->children[0];
    bool counts = reading->dialect->unset_is_nil && range->kind == NODE_LIST && range->count >= 2 &&
                  each->children[1]->children[0]->kind == NODE_BIND;
    if (!counts || range->count == 2) return counts;
    const Fact *step = fact_of(reading->facts, range->children[2]);
    return is_number(step->value) && !(step->traits & TRAIT_SETTING) ? real_of(step->value) : 0;
}

static Expr *read_each(Reading *reading, const Node *node) {
    Builder builder = reading->builder;
    const Node *source = node->children[0];
    const Node *arm = node->children[1];
    double step = counting_step(reading, node);
    ExprList steps = {0};
    ExprList lap = {0};
    Expr *test = NULL;
    if (step != 0) {
        uint32_t counter = expr_keep(builder, &steps, read_node(reading, source->children[0]));
        uint32_t last = expr_keep(builder, &steps, read_node(reading, source->children[1]));
        Expr *left = expr_implicit(expr_read(builder, source->span, counter));
        test = expr_compare(builder, source->span, COMPARES_NUMBERS, left,
                            step > 0 ? RELATION_LESS_EQUAL : RELATION_GREATER_EQUAL,
                            expr_implicit(expr_read(builder, source->span, last)));
        const Node *name = arm->children[0];
        add_step(reading, &lap,
                 expr_count(builder, name->span, variable_declared(reading, name), counter, step));
    } else {
        add_step(reading, &steps, read_node(reading, source));
        test = expr_undecided(builder, source->span);
        // An iterator of the script's own runs on every lap.
        test->does = reading->dialect->unset_is_nil ? DOES_ACT | DOES_CHANGE : DOES_ACT;
    }
    Expr *body = read_arm_body(reading, lap, arm);
    add_step(reading, &steps,
             expr_new(builder, EXPR_LOOP, node->span, PARTS(expr_implicit(test), body)));
    return expr_new(builder, EXPR_SEQUENCE, node->span, steps);
}

static Expr *read_while(Reading *reading, const Node *node) {
    Expr *test = read_node(reading, node->children[0]);
    Expr *body = read_node(reading, node->children[1]);
    Expr *loop = expr_new(reading->builder, EXPR_LOOP, node->span, PARTS(test, body));
    loop->head = node->head;
    return expr_with(loop, node->flags & FLAG_TEST_LAST ? EXPR_TESTS_LAST : 0);
}

static Expr *read_try(Reading *reading, const Node *node) {
    ExprList parts = {0};
    add_step(reading, &parts, read_node(reading, node->children[0]));
    for (uint32_t i = 1; i < node->count; i++)
        add_step(reading, &parts, read_arm_body(reading, NO_PARTS, node->children[i]));
    return expr_new(reading->builder, EXPR_TRY, node->span, parts);
}

static Expr *read_jump(Reading *reading, const Node *node) {
    Doing jump = node->operation == OP_THROW                ? DOES_RAISE
                 : node->name || node->operation < OP_BREAK ? DOES_ESCAPE
                 : node->operation == OP_RETURN             ? DOES_RETURN
                 : node->operation == OP_BREAK              ? DOES_BREAK
                                                            : DOES_CONTINUE;
    const Node *given = node->children[0];
    bool has_value =
        given->kind != NODE_EMPTY &&
        !(given->kind == NODE_LIST && given->value.kind == VALUE_PACK && !given->count);
    Expr *value = has_value ? read_node(reading, given) : NULL;
    Expr *expr = expr_jump(reading->builder, node->span, jump, (ExprList){&value, has_value});
    expr->head = node->head;
    return expr;
}

// `local a, b = x, y` takes all the values before it binds a name.
static void read_unpacking(Reading *reading, ExprList *steps, const Node *values,
                           const Node *names) {
    bool is_paired = names->kind == NODE_UNPACK && values->kind == NODE_LIST &&
                     values->value.kind == VALUE_PACK && values->count == names->count;
    if (!is_paired) add_step(reading, steps, read_node(reading, values));
    for (uint32_t i = 0; is_paired && i < values->count; i++)
        expr_keep(reading->builder, steps, read_node(reading, values->children[i]));
    for (uint32_t i = 0; i < (is_paired ? names->count : 1); i++) {
        const Node *name = is_paired ? names->children[i] : names;
        if (name->kind != NODE_BIND || !name->name || !is_paired ||
            expr_is_literal(steps->items[i]->parts[0])) {
            forget_bindings(reading, steps, name);
            continue;
        }
        Expr *value =
            expr_read(reading->builder, values->children[i]->span, steps->items[i]->variable);
        add_step(
            reading, steps,
            expr_assign(reading->builder, name->span, variable_declared(reading, name), value));
    }
}

static Expr *read_declaration(Reading *reading, const Node *node) {
    Builder builder = reading->builder;
    const Node *value = node->children[0];
    const Node *pattern = node->children[1];
    bool has_guard = node->count > 2 && node->children[2]->kind != NODE_EMPTY;
    bool has_else = node->count > 3 && node->children[3]->kind != NODE_EMPTY;
    if (value->operation == OP_BIT_NOT &&
        span_equal(value->span, node->span)) { // Muse's `$assert(x)`.
        Expr *test = read_node(reading, value->children[0]);
        return expr_new(builder, EXPR_ASSERT, node->span, (ExprList){&test, 1});
    }
    ExprList steps = {0};
    if (pattern->kind == NODE_BIND && pattern->name) {
        Expr *given = read_node(reading, value);
        Expr *assignment =
            expr_assign(builder, node->span, variable_declared(reading, pattern), given);
        assignment->head = pattern->span;
        expr_with(assignment, pattern->flags & FLAG_CONSTANT ? EXPR_IS_DECLARED : 0);
        bool gives_value =
            !reading->dialect->declarations_give_true || node->flags & FLAG_DISCARDED;
        if (!has_guard && gives_value) return assignment;
        add_step(reading, &steps, assignment);
    } else {
        read_unpacking(reading, &steps, value, pattern);
    }
    if (has_guard || has_else) {
        Expr *fails = expr_undecided(builder, node->span);
        if (has_guard) add_step(reading, &steps, read_node(reading, node->children[2]));
        if (has_else) {
            Expr *otherwise = read_node(reading, node->children[3]);
            add_step(
                reading, &steps,
                expr_implicit(expr_new(builder, EXPR_LADDER, node->span, PARTS(fails, otherwise))));
        }
    }
    // `let true = x` is an assertion.
    Expr *declaration =
        expr_opaque(builder, node->span, pattern->kind == NODE_LITERAL ? DOES_RAISE : 0, steps);
    return expr_with(declaration, pattern->kind == NODE_LITERAL ? EXPR_IS_ASSERTION : 0);
}

static Expr *read_assignment(Reading *reading, const Node *node) {
    const Node *target = node->children[0];
    if (target->kind != NODE_NAME) return read_unknown(reading, node, DOES_ACT | DOES_CHANGE);
    Expr *value = read_node(reading, node->children[1]);
    Expr *assignment =
        expr_assign(reading->builder, node->span, variable_used(reading, target), value);
    assignment->head = target->span;
    return assignment;
}

Expr *read_statement(Reading *reading, const Node *node) {
    switch (node->kind) {
    case NODE_GROUP:
    case NODE_SEQUENCE: return read_sequence(reading, node);
    case NODE_AND:
    case NODE_OR: return read_chain(reading, node);
    case NODE_IF: return read_ladder(reading, node);
    case NODE_MATCH: return read_match(reading, node);
    case NODE_EACH: return read_each(reading, node);
    case NODE_LOOP: return read_while(reading, node);
    case NODE_TRY:
    case NODE_LABEL: return read_try(reading, node);
    case NODE_JUMP: return read_jump(reading, node);
    case NODE_DECLARE: return read_declaration(reading, node);
    case NODE_ASSIGN: return read_assignment(reading, node);
    case NODE_COALESCE: return read_unknown(reading, node, 0);
    default: return NULL;
    }
}

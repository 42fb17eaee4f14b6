// The simplifications that read alike in every language. Helena has more, and its own way to write
// a choice between `true` and `false`, in core/helena/rules/hints/simplify.c.
#include "core/conditions/rules/flow_lint.h"
#include "core/conditions/rungs.h"

static void suggest(FlowLint *lint, Span span, Str text, bool keeps_behaviour) {
    Analysis *analysis = lint->analysis;
    const char *simpler = quoted(analysis, text);
    Finding *finding = analysis_report(analysis, rule_here(analysis, &rule_simplify), span,
                                       "can be simplified to `%s`", simpler);
    if (!lint->flow->language.can_rewrite(lint->flow, span)) return;
    analysis_add_fix(analysis, finding, arena_format(analysis->arena, "Simplify to `%s`", simpler),
                     (Edit){span, text}, keeps_behaviour);
}

// The source of `whole`, with `text` in the place of `part`.
static Str with_part(const FlowLint *lint, Span whole, Span part, Str text) {
    Buffer result = {.arena = lint->analysis->arena};
    buffer_add(&result, source_at(lint, (Span){whole.start, part.start}));
    buffer_add(&result, text);
    buffer_add(&result, source_at(lint, (Span){part.end, whole.end}));
    return buffer_str(&result);
}

static bool is_open_comparison(const FlowLint *lint, const Expr *expr) {
    return expr->kind == EXPR_COMPARE && expr_is_written(expr) && expr->completes && !expr->does &&
           span_encloses(expr->span, expr->head) && expr->head.end > expr->head.start &&
           !symbolic_is_constant(expr->value) && !earlier_finding(lint, expr);
}

// `a < b or a == b` is `a <= b`, but for where `==` is not the equality of `<=`.
static void check_or(FlowLint *lint, const Expr *chain) {
    const Semantics *semantics = &lint->flow->language.semantics;
    if (chain->count != 2 || semantics->equality_is_typed || semantics->booleans_are_numbers)
        return;
    bool is_equality_first = chain->parts[0]->detail == RELATION_EQUAL;
    const Expr *order = chain->parts[is_equality_first];
    const Expr *equality = chain->parts[!is_equality_first];
    if (!is_open_comparison(lint, order) || !is_open_comparison(lint, equality) ||
        equality->detail != RELATION_EQUAL ||
        (order->detail != RELATION_LESS && order->detail != RELATION_GREATER) ||
        (order->operation == COMPARES_TEXTS) != (equality->operation == COMPARES_TEXTS)) {
        return;
    }
    bool is_mirrored = order->parts[0]->value != equality->parts[0]->value;
    for (uint32_t i = 0; i < 2; i++) {
        const Expr *twin = equality->parts[i ^ is_mirrored];
        if (order->parts[i]->value != twin->value ||
            !is_same_source(lint, order->parts[i]->span, twin->span))
            return;
    }
    // An object may define `<=` by this very code, and in Helena the first word may be a command.
    bool is_numeric = symbolic_is_only(order->parts[0]->value, SORTS_NUMBER) ||
                      (!semantics->converts_operands && symbolic_is_number(order->parts[1]->value));
    // `==` takes values that have no order.
    bool is_safe = order->operation == COMPARES_TEXTS
                       ? !is_equality_first
                       : is_numeric && (semantics->converts_operands || !is_equality_first);
    suggest(lint, chain->span,
            with_part(lint, order->span, order->head,
                      order->detail == RELATION_LESS ? STR("<=") : STR(">=")),
            is_safe);
}

// As an operand, a looser expression than the one that it replaces needs brackets.
static Str in_place_of(const FlowLint *lint, const Expr *old, Str text) {
    const Expr *parent = old->parent;
    bool is_operand =
        parent && span_equal(old->span, old->outer) &&
        (parent->kind == EXPR_OPERATE || parent->kind == EXPR_COMPARE ||
         parent->kind == EXPR_OPAQUE || parent->kind == EXPR_NOT || parent->kind == EXPR_TRUTH ||
         lint->flow->language.notation->negation.after ||
         (old->kind == EXPR_LADDER && expr_is_logic(parent)));
    return is_operand ? arena_format(lint->analysis->arena, "(%.*s)", STR_ARGS(text)) : text;
}

static Str opposite_equality(const FlowLint *lint, const Expr *comparison) {
    bool is_equal = comparison->detail == RELATION_EQUAL;
    return with_part(lint, comparison->span, comparison->head,
                     is_equal ? str_from(lint->flow->language.unequal) : STR("=="));
}

static bool is_equality(const FlowLint *lint, const Expr *expr) {
    return is_open_comparison(lint, expr) && expr->detail <= RELATION_NOT_EQUAL;
}

// Whether it gives a boolean by its form.
static bool gives_boolean(const Expr *expr) {
    for (uint32_t i = 0; expr_is_chain(expr) && i < expr->count; i++) {
        if (!gives_boolean(expr->parts[i])) return false;
    }
    return expr->kind == EXPR_COMPARE || expr_is_logic(expr);
}

// The `true` or `false` that a branch gives, returns or assigns; or NULL.
static const Expr *given_boolean(const Expr *branch) {
    const Expr *given =
        branch->count == 1 && (branch->kind == EXPR_JUMP || branch->kind == EXPR_ASSIGN)
            ? branch->parts[0]
            : branch;
    return given->kind == EXPR_CONSTANT && given->value->sorts == SORT_BOOLEAN &&
                   expr_is_written(given)
               ? given
               : NULL;
}

static Str truth_text(const FlowLint *lint, const Expr *test, bool negates) {
    const Spelling *negation = &lint->flow->language.notation->negation;
    if (!negates) return source_at(lint, test->span);
    if (is_equality(lint, test)) return opposite_equality(lint, test);
    Buffer text = {.arena = lint->analysis->arena};
    buffer_add_text(&text, negation->before ? negation->before : "");
    buffer_add(&text, source_at(lint, test->span));
    buffer_add_text(&text, negation->after ? negation->after : "");
    return buffer_str(&text);
}

// A choice between `true` and `false` is its own test, or the negation of that.
static void check_choice(FlowLint *lint, const Expr *ladder) {
    const Expr *fallback = ladder_arm_count(ladder) == 1 && !(ladder->flags & EXPR_LISTS_CASES)
                               ? ladder_fallback(ladder)
                               : NULL;
    if (!fallback || ladder_before(ladder) || !expr_is_written(ladder_test(ladder, 0))) return;
    const Expr *test = ladder_test(ladder, 0);
    const Expr *then = expr_unwrapped(ladder_body(ladder, 0));
    const Expr *otherwise = expr_unwrapped(fallback);
    const Expr *first = given_boolean(then);
    const Expr *second = given_boolean(otherwise);
    if (!first || !second || first->value == second->value || then->kind != otherwise->kind ||
        expr_is_literal(test))
        return;
    bool do_alike = then->kind == EXPR_ASSIGN
                        ? then->variable == otherwise->variable && !(then->flags & EXPR_IS_DECLARED)
                        : then->kind != EXPR_JUMP ||
                              (then->jump == DOES_RETURN && otherwise->jump == DOES_RETURN);
    bool negates = first->value->number == 0;
    // The negation of anything longer is no simpler.
    bool is_simple = negates
                         ? test->kind == EXPR_READ || is_equality(lint, test)
                         : gives_boolean(test) || !lint->flow->language.semantics.has_truthiness;
    if (!do_alike || !is_simple) return;
    Str text = with_part(lint, then->span, first->span, truth_text(lint, test, negates));
    // In HyperMath, only the last statement of a block may be a `return`.
    const Expr *next = expr_next(fallback->parent == ladder ? ladder : fallback);
    bool is_safe = then->kind != EXPR_JUMP || !next || !expr_is_written(next);
    Span span = fallback->parent == ladder ? ladder->span : span_join(ladder->span, fallback->span);
    if (is_safe) suggest(lint, span, in_place_of(lint, ladder, text), true);
}

static void check(FlowLint *lint, Expr *expr) {
    bool is_infix = lint->flow->language.unequal;
    if (!expr_is_written(expr) || expr->is_reported || earlier_finding(lint, expr)) return;
    if (expr->kind == EXPR_OR) check_or(lint, expr);
    if (expr->kind == EXPR_LADDER && is_infix) check_choice(lint, expr);
    if (expr->kind == EXPR_NOT && is_infix && is_equality(lint, expr->parts[0]))
        suggest(lint, expr->span, in_place_of(lint, expr, opposite_equality(lint, expr->parts[0])),
                true);
}

static const char summary[] =
    "A logic expression has a simpler form that is proved to do the same.";
static const char why[] =
    "A choice between `true` and `false`, a negated equality, and `<` or `==` for `<=` all make the "
    "reader do the algebra. In Helena, so do a double negation and a formula that can lose a quarter "
    "of its operands. There, a variable that may hold a script is left alone, as `! [! $x]` runs it "
    "and `$x` does not. The fix keeps the type: where the string from `$a ? true false` is not just "
    "tested, `--fix` writes `string $a`, and editors also offer the boolean. `--fix` leaves a formula "
    "that lists three or more rows of a truth table.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "simplify", SEVERITY_HINT, false, summary, why, bad, good }                    \
    }

static const RuleInLanguage languages[] = {
    IN("helena", "proc small {(int n)} {\n  ! [! [$n < 2]]\n}\n",
       "proc small {(int n)} {\n  $n < 2\n}\n"),
    IN("xarpite", "n -> n < 2 ? TRUE : FALSE\n", "n -> n < 2\n"),
    IN("atomo", "{ n | if: (n < 2) then: { True } else: { False } }\n", "{ n | n < 2 }\n"),
    IN("hypermath", "if n < 2 then small = true else small = false end\n", "small = n < 2\n"),
    IN("muse", "fn small(n) => if n < 2 { true } else { false }\n", "fn small(n) => n < 2\n"),
    {0},
};

const LogicRule rule_simplify = {.languages = languages,
                                 .check_expr = check,
                                 .kinds = 1U << EXPR_OR | 1U << EXPR_NOT | 1U << EXPR_LADDER};

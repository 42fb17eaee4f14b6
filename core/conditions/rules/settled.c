#include "core/conditions/rules/settled.h"

#include "core/flow/state.h"

enum { MAX_PAIRED_OPERANDS = 8 }; // Each is compared with each later one.

// In `name = given or "none"`, the value matters too.
static bool is_mere_truth(const Expr *expr) {
    const Expr *parent = expr->parent;
    if (expr_is_test(expr) || expr->value->sorts == SORT_BOOLEAN) return true;
    if (parent && parent->kind == EXPR_ASSERT) return expr->index == 0;
    return parent && expr_is_logic(parent) && (!expr_is_chain(parent) || is_mere_truth(parent));
}

static bool is_root(const Expr *expr) {
    const Expr *parent = expr->parent;
    if (!expr_is_written(expr) || !expr_truth(expr) || !is_mere_truth(expr)) return false;
    if (parent && expr_is_logic(parent)) return !expr_is_written(parent) || !is_mere_truth(parent);
    return expr_is_test(expr) || expr->kind == EXPR_COMPARE || expr->kind == EXPR_CALL ||
           expr_is_logic(expr) || (expr->kind == EXPR_OPERATE && expr->operation == OPERATOR_HAS);
}

static bool is_covered(const FlowLint *lint, const Expr *expr) {
    for (const Expr *outer = expr; outer; outer = outer->parent) {
        if (outer->is_reported ||
            (outer != expr && !span_equal(outer->span, expr->span) && earlier_finding(lint, outer)))
            return true;
        if (expr_is_test(outer)) break;
    }
    return false;
}

static bool has_earlier_finding(const FlowLint *lint, const Expr *expr) {
    for (uint32_t i = 0; expr_is_logic(expr) && i < expr->count; i++) {
        if (has_earlier_finding(lint, expr->parts[i])) return true;
    }
    return earlier_finding(lint, expr);
}

// `a and false` is another rule's, and switches code off on purpose. `a or error()` is true by its
// form too.
static bool has_literal_operand(const Expr *expr) {
    if (!expr->completes) return true;
    for (uint32_t i = 0; expr_is_logic(expr) && i < expr->count; i++) {
        if (has_literal_operand(expr->parts[i])) return true;
    }
    return !expr_is_logic(expr) && expr_is_literal(expr_last(expr));
}

// After `t = a or not a`, `t` only passes on a constant, and the warning stands where it is made.
static bool passes_on_finding(const FlowLint *lint, const Expr *expr, bool is_whole) {
    const Finding *finding = is_whole ? NULL : earlier_finding(lint, expr);
    if (finding && finding->rule == rule_here(lint->analysis, &rule_constant_condition))
        return true;
    const Expr *assignment =
        expr->kind == EXPR_READ && expr->holding ? expr->holding->assignments[0] : NULL;
    if (assignment && assignment->kind == EXPR_ASSIGN && assignment->parts[0]->is_reported)
        return true;
    if (expr->kind == EXPR_CALL && expr_last(expr->callee->body)->is_reported) return true;
    for (uint32_t i = 0; expr_is_logic(expr) && i < expr->count; i++) {
        if (passes_on_finding(lint, expr->parts[i], false)) return true;
    }
    return false;
}

// A test of such a variable is worth a hint, as its branch is dead. A command has many callers.
static bool tests_faulty_flag(const FlowLint *lint, const Expr *expr) {
    if (!expr_is_test(expr) || has_earlier_finding(lint, expr)) return false;
    while (expr->kind == EXPR_NOT) expr = expr->parts[0];
    return expr->kind != EXPR_CALL;
}

static bool settle_with(FlowLint *lint, Settled *settled, unsigned grants) {
    Flow *flow = lint->flow;
    Truth truth = flow_decide(flow, settled->path, settled->formula, grants);
    if (!truth) return false;
    settled->truth = truth == TRUTH_TRUE;
    settled->grants = grants;
    const Symbolic *opposite = symbolic_as(&flow->symbolics, settled->formula, !settled->truth);
    settled->premises = flow_refutation(flow, settled->path, opposite, grants);
    return true;
}

// With as little as possible taken for granted.
static bool settle(FlowLint *lint, Settled *settled) {
    Flow *flow = lint->flow;
    if (settle_with(lint, settled, 0)) return true;
    bool may_be_close =
        flow->vocabulary.is_tangled &&
        flow_decide(flow, settled->path, settled->formula, GRANT_NO_NAN | GRANT_PRECISION);
    if (may_be_close &&
        (settle_with(lint, settled, GRANT_PRECISION) || settle_with(lint, settled, GRANT_NO_NAN)))
        return true;
    bool asks_settings = earlier_finding(lint, settled->condition) ||
                         reads_forgotten_variable(lint, settled->condition);
    return asks_settings && settle_with(lint, settled, GRANT_SETTINGS);
}

// Adds to what the language's own facts have found, if they have. Tells whether there is a finding.
static bool report(FlowLint *lint, const Settled *settled, Weight weight, bool is_redundant) {
    Analysis *analysis = lint->analysis;
    const Expr *expr = settled->condition;
    Finding *finding = earlier_finding(lint, expr);
    if (finding) {
        if (weight >= WEIGHT_MEANT) finding->severity = SEVERITY_HINT;
        if (settled->grants & GRANT_SETTINGS && finding->fixes.count)
            finding->fixes.items[0].keeps_behaviour = false;
    } else if (weight == WEIGHT_NONE || weight == WEIGHT_ASSERTED) {
        return false;
    } else if (is_redundant) {
        Span span = lint->flow->language.semantics.converts_operands ? expr->outer : expr->span;
        finding = analysis_report(analysis, rule_here(analysis, &rule_redundant_operand), span,
                                  "`%s` is redundant: %s", quoted_at(analysis, span),
                                  redundant_reason(lint, settled).data);
        if (weight != WEIGHT_WARNING) finding->severity = SEVERITY_HINT;
    } else {
        finding = analysis_add_finding(analysis, rule_here(analysis, &rule_constant_condition),
                                       expr->span, constant_message(lint, settled));
        if (weight != WEIGHT_WARNING) finding->severity = SEVERITY_HINT;
    }
    add_reasons(lint, finding, settled);
    if (!is_redundant && finding->severity == SEVERITY_WARNING) add_repairs(lint, finding, settled);
    return true;
}

// Whether it can be moved ahead of the operands that might be there to keep it from failing.
static bool needs_no_guard(const Expr *expr) {
    bool is_plain = expr->kind == EXPR_CONSTANT || expr->kind == EXPR_READ ||
                    expr->kind == EXPR_COMPARE || expr_is_logic(expr) ||
                    (expr->kind == EXPR_CALL && !expr->does) ||
                    (expr->kind == EXPR_OPERATE && expr->operation != OPERATOR_OTHER &&
                     expr->operation != OPERATOR_ITEM && expr->operation != OPERATOR_FIELD);
    for (uint32_t i = 0; is_plain && i < expr->count; i++)
        is_plain = needs_no_guard(expr->parts[i]);
    return is_plain;
}

// `n > 5 and n > m + 5`, where `m` is a length. A test of the truth or the presence of a value is
// left alone, as it may keep the later operand from failing.
static bool is_covered_later(FlowLint *lint, const Expr *chain, Settled *settled) {
    Flow *flow = lint->flow;
    const Expr *operand = settled->condition;
    bool passing = chain->kind == EXPR_AND;
    bool may_guard = flow->language.semantics.has_truthiness &&
                     (operand->kind != EXPR_COMPARE || operand->operation != COMPARES_NUMBERS);
    if (chain->count > MAX_PAIRED_OPERANDS || chain->does || may_guard || !needs_no_guard(operand))
        return false;
    for (uint32_t i = operand->index + 1; i < chain->count && needs_no_guard(chain->parts[i]);
         i++) {
        const Expr *later = chain->parts[i];
        if (later->is_reported || earlier_finding(lint, later) ||
            !(later->truth->support & operand->truth->support))
            continue;
        settled->path =
            premise_add(flow->arena, operand->path,
                        symbolic_as(&flow->symbolics, later->truth, passing), later, passing);
        if (settle_with(lint, settled, 0) && settled->truth == passing) return true;
    }
    return false;
}

static bool check_operand(FlowLint *lint, const Expr *chain, Expr *operand) {
    Settled settled = {operand, operand->truth, operand->path};
    bool is_settled = settle(lint, &settled) && settled.truth == (chain->kind == EXPR_AND);
    if (!is_settled || (operand->does & ~DOES_RAISE) || passes_on_finding(lint, operand, true))
        return is_settled;
    // What is constant wherever it stands is at fault by itself.
    bool is_redundant = settled.premises.count || operand->kind == EXPR_READ || settled.grants;
    Weight weight = (is_redundant ? weigh_redundant : weigh_constant)(lint, &settled);
    operand->is_reported = report(lint, &settled, weight, is_redundant);
    return true;
}

// Of two operands that repeat each other only one may go, so where the language's own facts have
// named one, this `only_amends`.
static void check_operands(FlowLint *lint, const Expr *logic, bool only_amends) {
    bool has_settled = false;
    for (uint32_t i = 0; i < logic->count; i++) {
        Expr *operand = logic->parts[i];
        if (!operand->truth || !expr_is_written(operand) || expr_is_literal(operand)) continue;
        bool is_settled =
            expr_is_chain(logic) && logic->count > 1 && !has_literal_operand(operand) &&
            (!only_amends || earlier_finding(lint, operand)) && check_operand(lint, logic, operand);
        has_settled |= is_settled;
        if (!is_settled && expr_is_logic(operand) && !earlier_finding(lint, operand))
            check_operands(lint, operand, only_amends);
    }
    for (uint32_t i = 0;
         expr_is_chain(logic) && !has_settled && logic->completes && i + 1 < logic->count; i++) {
        Expr *operand = logic->parts[i];
        Settled settled = {operand, operand->truth};
        if (!expr_is_written(operand) || has_literal_operand(logic) ||
            (only_amends && !earlier_finding(lint, operand)) ||
            !is_covered_later(lint, logic, &settled))
            continue;
        operand->is_reported = report(lint, &settled, weigh_redundant(lint, &settled), true);
        return;
    }
}

// The test of a loop may be settled on every lap, or before the first.
static bool settle_condition(FlowLint *lint, Settled *settled) {
    const Expr *test = settled->condition;
    const Laps *laps =
        expr_is_test(test) && test->parent->kind == EXPR_LOOP ? test->parent->laps : NULL;
    if (laps && laps->first_truth) {
        Settled first = {test, laps->first_truth, laps->first_path};
        if (settle_with(lint, &first, 0) && !first.truth) {
            *settled = first;
            return true;
        }
    }
    return settle(lint, settled);
}

void settled_check(FlowLint *lint, Expr *expr) {
    if (!is_root(expr) || !expr->completes || expr_is_literal(expr) || is_covered(lint, expr))
        return;
    Settled settled = {expr, expr_truth(expr), expr->path};
    bool passes_on = passes_on_finding(lint, expr, true);
    bool is_judged = !has_literal_operand(expr) && (!passes_on || tests_faulty_flag(lint, expr));
    if (is_judged && settle_condition(lint, &settled)) {
        // In `a and x or not a and y`, each row spells out its case.
        bool is_in_chain =
            expr->parent && expr_is_chain(expr->parent) && expr_is_written(expr->parent);
        if (is_in_chain && settled.premises.count && !rests_on_earlier_code(&settled, expr)) return;
        Weight weight = weigh_constant(lint, &settled);
        if (passes_on && weight == WEIGHT_WARNING) weight = WEIGHT_HINT;
        expr->is_reported = report(lint, &settled, weight, false);
        if (expr->is_reported || !settled.grants) return;
    }
    expr->is_reported = earlier_finding(lint, expr);
    if (!expr->is_reported && expr_is_logic(expr))
        check_operands(lint, expr, has_earlier_finding(lint, expr));
}

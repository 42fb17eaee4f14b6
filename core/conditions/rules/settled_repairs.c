// Repairs for a condition that is always true or false. Each changes what the code does, so only
// editors offer it.
#include <ctype.h>

#include "core/base/suggest.h"
#include "core/conditions/rules/settled.h"
#include "core/conditions/rungs.h"

static Fix *offer(const FlowLint *lint, Finding *finding, Str title, Span span, Str text) {
    Analysis *analysis = lint->analysis;
    return analysis_add_fix(analysis, finding, title,
                            (Edit){span, arena_str(analysis->arena, text)}, false);
}

// `hour >= 22 and hour < 6`, and `verb != GET or verb != HEAD`.
static void offer_other_operator(const FlowLint *lint, Finding *finding, const Settled *settled) {
    static const char *const pairs[][2] = {{"&&", "||"}, {"and", "or"}};
    Flow *flow = lint->flow;
    const Expr *chain = settled->condition;
    if (!expr_is_chain(chain) || settled->premises.count || !chain->completes) return;
    bool is_and = chain->kind == EXPR_AND;
    // An infix operator stands between each two operands, and only the first has its place kept.
    if (chain->count != 2 && chain->head.start != chain->span.start) return;
    const Symbolic *other = symbolic_boolean(&flow->symbolics, !is_and);
    for (uint32_t i = 0; i < chain->count; i++) {
        const Expr *operand = chain->parts[i];
        if (operand->kind != EXPR_COMPARE || flow_decide(flow, NULL, operand->truth, 0)) return;
        other = (is_and ? symbolic_or : symbolic_and)(&flow->symbolics, other, operand->truth);
    }
    if (flow_decide(flow, settled->path, other, GRANT_NO_NAN)) return;
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        if (!str_is(source_at(lint, chain->head), pairs[i][!is_and])) continue;
        Str title = arena_format(lint->analysis->arena, "Use `%s` for `%s`", pairs[i][is_and],
                                 pairs[i][!is_and]);
        offer(lint, finding, title, chain->head, str_from(pairs[i][is_and]));
    }
}

// A narrow test stands after a wide one that takes all its cases.
static void offer_swap(const FlowLint *lint, Finding *finding, const Settled *settled) {
    Flow *flow = lint->flow;
    const Expr *narrow = settled->condition;
    if (settled->truth || settled->premises.count != 1 || !expr_is_test(narrow) ||
        narrow->parent->kind != EXPR_LADDER)
        return;
    const Expr *wide = settled->premises.items[0]->origin;
    if (!expr_is_test(wide) || !expr_is_written(wide) || !ladder_has_test(narrow->parent, wide) ||
        settled->premises.items[0]->outcome || (wide->does | narrow->does)) {
        return;
    }
    const Symbolic *is_left =
        symbolic_and(&flow->symbolics, wide->truth, symbolic_not(&flow->symbolics, narrow->truth));
    if (!flow_may_hold(flow, wide->path, is_left, GRANT_NO_NAN) ||
        !flow_may_hold(flow, wide->path, narrow->truth, 0))
        return;
    const Expr *wide_body = wide->parent->parts[wide->index + 1];
    const Expr *narrow_body = narrow->parent->parts[narrow->index + 1];
    if (wide->parent != narrow->parent && narrow_body->completes) return;
    Span first = span_join(wide->outer, wide_body->outer);
    Span second = span_join(narrow->outer, narrow_body->outer);
    if (first.end > second.start) return;
    Str title = arena_format(lint->analysis->arena, "Test it before `%s`",
                             quoted_at(lint->analysis, wide->span));
    Fix *fix = offer(lint, finding, title, first, source_at(lint, second));
    VEC_PUSH(lint->analysis->arena, &fix->edits, (Edit){second, source_at(lint, first)});
}

// A text that is nearly one of the few that the other side can be.
static void offer_spelling(const FlowLint *lint, Finding *finding, const Expr *expr) {
    for (uint32_t i = 0; expr_is_logic(expr) && i < expr->count; i++)
        offer_spelling(lint, finding, expr->parts[i]);
    if (expr->kind != EXPR_COMPARE || expr->detail > RELATION_NOT_EQUAL || !expr->completes) return;
    bool is_on_right = expr->parts[1]->kind == EXPR_CONSTANT;
    const Expr *literal = expr->parts[is_on_right];
    SymbolicCases cases = {.count = 0};
    if (literal->kind != EXPR_CONSTANT || literal->value->sorts != SORT_TEXT ||
        !symbolic_add_cases(expr->parts[!is_on_right]->value, &cases)) {
        return;
    }
    Suggestion suggestion = {.wanted = literal->value->text};
    for (uint32_t i = 0; i < cases.count; i++) {
        const Symbolic *each = cases.items[i];
        if (each == literal->value) return;
        if (symbolic_is_constant(each) && each->sorts == SORT_TEXT)
            suggestion_offer(&suggestion, each->text);
    }
    // Only a plain word is sure to need no other quotes than the one that it replaces.
    Str best = suggestion.best;
    for (size_t i = 0; i < best.length; i++) {
        if (!isalnum((unsigned char)best.data[i]) && best.data[i] != '-' && best.data[i] != '_')
            return;
    }
    size_t at = best.length ? str_find(source_at(lint, literal->span), suggestion.wanted, 0)
                            : STR_NOT_FOUND;
    if (at == STR_NOT_FOUND) return;
    Arena *arena = lint->analysis->arena;
    Span span = {literal->span.start + (uint32_t)at,
                 literal->span.start + (uint32_t)(at + suggestion.wanted.length)};
    finding->message = arena_format(arena, "%.*s; did you mean `%.*s`?", STR_ARGS(finding->message),
                                    STR_ARGS(best));
    offer(lint, finding, arena_format(arena, "Change to `%.*s`", STR_ARGS(best)), span, best);
}

void add_repairs(const FlowLint *lint, Finding *finding, const Settled *settled) {
    offer_other_operator(lint, finding, settled);
    offer_swap(lint, finding, settled);
    offer_spelling(lint, finding, settled->condition);
}

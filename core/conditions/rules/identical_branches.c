#include "core/conditions/rules/flow_lint.h"
#include "core/conditions/rungs.h"

static bool is_empty(const Expr *body) {
    body = expr_unwrapped(body);
    return !expr_is_written(body) || (body->kind == EXPR_SEQUENCE && !body->count);
}

static bool are_alike(const FlowLint *lint, const Expr *one, const Expr *other) {
    return !is_empty(one) && !is_empty(other) && is_same_source(lint, one->outer, other->outer);
}

// A table gives each case a row of its own, also where two rows have one plain result.
static bool is_plain_result(const Expr *body) {
    const Expr *only = expr_unwrapped(body);
    bool hands_on = (only->kind == EXPR_JUMP || only->kind == EXPR_ASSIGN) && only->count <= 1;
    return expr_is_literal(only) || (hands_on && (!only->count || expr_is_literal(only->parts[0])));
}

// `if c then return x end; return x`: the statements after it, if they are those of its body.
static bool repeats_body_after(const FlowLint *lint, const Expr *ladder, Span *after) {
    const Expr *body = ladder_body(ladder, ladder_arm_count(ladder) - 1);
    const Expr *next = expr_next(ladder);
    if (!next || !ladder_only_leaves(ladder) || is_empty(body)) return false;
    uint32_t count = body->kind == EXPR_SEQUENCE ? body->count : 1;
    if (next->index + count > next->parent->count) return false;
    *after = span_join(next->span, next->parent->parts[next->index + count - 1]->span);
    if (is_same_source(lint, body->span, *after)) return true;
    // A body's last value is its result, as much as one that is returned.
    const Expr *jump = expr_unwrapped(body);
    const Expr *last = expr_unwrapped(next);
    return jump->kind == EXPR_JUMP && jump->jump == DOES_RETURN && jump->count &&
           expr_is_written(last) && expr_purpose(next) == PURPOSE_RESULT &&
           !lint->routine->lets_jumps_out && last->is_reached &&
           last->value == jump->parts[0]->value && !last->does && !jump->parts[0]->does &&
           (symbolic_is_constant(last->value) ||
            is_same_source(lint, last->span, jump->parts[0]->span));
}

static void report(FlowLint *lint, const Expr *ladder, uint32_t arm, Span other) {
    Analysis *analysis = lint->analysis;
    const Rule *rule = rule_here(analysis, &rule_identical_branches);
    const Expr *test = ladder_test(ladder, arm);
    bool is_whole = ladder_count_tests(ladder, 2) == 1 && !(ladder->flags & EXPR_LISTS_CASES);
    bool has_default = arm + 1 == ladder_arm_count(ladder);
    if (expr_is_literal(test) ||
        (!is_whole && !has_default && is_plain_result(ladder_body(ladder, arm)) &&
         ladder->flags & EXPR_LISTS_CASES)) {
        return;
    }
    // A comment that lies outside the code that was compared sets the branches apart.
    Span body = ladder_body(ladder, arm)->outer;
    Span gaps[] = {{test->outer.end, body.start}, {body.end, other.start}};
    for (size_t i = 0; i < COUNT_OF(gaps); i++) {
        if (gaps[i].start < gaps[i].end && lint->flow->language.holds_comment(lint->flow, gaps[i]))
            return;
    }
    Finding *finding = analysis_report(
        analysis, rule, test->span, "%s",
        has_default ? "this test decides nothing: the code is the same whether it holds or not"
                    : "this branch and the next do the same");
    // The test may be there for what it does.
    if (!is_whole || test->does) finding->severity = SEVERITY_HINT;
    add_note(lint, finding, other,
             has_default ? "this runs if it does not hold" : "this is the same code");
}

static void check(FlowLint *lint, Expr *ladder) {
    uint32_t count = ladder_arm_count(ladder);
    if (!expr_is_written(ladder) || !count) return;
    for (uint32_t i = 0; i < count; i++) {
        const Expr *next =
            i + 1 < count ? ladder_body(ladder, i + 1) : ladder_written_default(ladder);
        Span after;
        if (next && are_alike(lint, ladder_body(ladder, i), next)) {
            report(lint, ladder, i, next->outer);
            i++; // A run of three is told once or twice, and not for each pair.
        } else if (!next && repeats_body_after(lint, ladder, &after)) {
            report(lint, ladder, i, after);
        }
    }
}

static const char summary[] = "Both branches of a test do the same.";
static const char why[] =
    "One of them was usually pasted and not edited. An `if` that leaves counts too, if the code after "
    "it is the same as its body. Neighbouring arms of a longer ladder get a hint, and so does a test "
    "that has an effect of its own. Branches with different comments are left alone, as are rows of a "
    "table of cases that give one plain value.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "identical-branches", SEVERITY_WARNING, false, summary, why, bad, good }       \
    }

static const RuleInLanguage languages[] = {
    IN("helena", "proc fee {(bool express)} {\n  $express ? 5 5\n}\n",
       "proc fee {(bool express)} {\n  $express ? 12 5\n}\n"),
    IN("xarpite", "express -> express ? 5 : 5\n", "express -> express ? 12 : 5\n"),
    IN("atomo", "{ fast | if: fast then: { 5 } else: { 5 } }\n",
       "{ fast | if: fast then: { 12 } else: { 5 } }\n"),
    IN("hypermath", "if express then fee = 5 else fee = 5 end\n",
       "if express then fee = 12 else fee = 5 end\n"),
    IN("muse", "fn fee(express) => if express { 5 } else { 5 }\n",
       "fn fee(express) => if express { 12 } else { 5 }\n"),
    {0},
};

const LogicRule rule_identical_branches = {
    .languages = languages, .check_expr = check, .kinds = 1U << EXPR_LADDER};

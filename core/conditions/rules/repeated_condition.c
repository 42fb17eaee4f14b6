#include "core/conditions/rules/flow_lint.h"

// Longer bodies under one test are sections, which their author keeps apart.
enum { MAX_STATEMENTS = 2, MAX_BODY_BYTES = 120 };

static bool is_short(const Expr *body) {
    return body->span.end - body->span.start <= MAX_BODY_BYTES &&
           (body->kind != EXPR_SEQUENCE || body->count <= MAX_STATEMENTS);
}

static void check(FlowLint *lint, Expr *second) {
    const Expr *first = expr_previous(second);
    if (!first || first->kind != EXPR_LADDER || !expr_is_written(first) ||
        !expr_is_written(second) || ladder_arm_count(first) != 1 || ladder_arm_count(second) != 1 ||
        ladder_written_default(first)) {
        return;
    }
    if (!is_short(ladder_body(first, 0)) || !is_short(ladder_body(second, 0))) return;
    const Expr *earlier = ladder_test(first, 0);
    const Expr *test = ladder_test(second, 0);
    // If the first leaves, the second is never true, which is a graver finding.
    if (!test->truth || test->truth != earlier->truth || symbolic_is_constant(test->truth) ||
        test->does || !ladder_body(first, 0)->completes ||
        !is_same_source(lint, earlier->span, test->span)) {
        return;
    }
    Analysis *analysis = lint->analysis;
    Finding *finding =
        analysis_report(analysis, rule_here(analysis, &rule_repeated_condition), test->span,
                        "the same test as just before, which cannot have changed");
    add_note(lint, finding, earlier->span, "this is the first");
}

static const char summary[] = "Two `if`s in a row have one test, which the first cannot change.";
static const char why[] =
    "The second was often pasted, and meant to test something else. If not, one `if` can hold both "
    "bodies.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "repeated-condition", SEVERITY_HINT, false, summary, why, bad, good }          \
    }

static const RuleInLanguage languages[] = {
    IN("helena",
       "proc clip {x y} {\n  if [$x < 0] {set side left}\n  if [$x < 0] {set side top}\n  get side $y\n}\n",
       "proc clip {x y} {\n  if [$x < 0] {set side left}\n  if [$y < 0] {set side top}\n  get side none\n}\n"),
    {"xarpite"},
    IN("atomo", "{ x y | when: (x < 0) do: { s = 1 }; when: (x < 0) do: { s = 2 } }\n",
       "{ x y | when: (x < 0) do: { s = 1 }; when: (y < 0) do: { s = 2 } }\n"),
    IN("hypermath", "if x < 0 then side = 1 end\nif x < 0 then side = 2 end\n",
       "if x < 0 then side = 1 end\nif y < 0 then side = 2 end\n"),
    IN("muse", "fn clip(x, y) { if x < 0 { left() }; if x < 0 { top() } }\n",
       "fn clip(x, y) { if x < 0 { left() }; if y < 0 { top() } }\n"),
    {0},
};

const LogicRule rule_repeated_condition = {
    .languages = languages, .check_expr = check, .kinds = 1U << EXPR_LADDER};

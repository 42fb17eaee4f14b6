#include "core/conditions/rules/flow_lint.h"

// The read of `variable` that the test is about: the test itself, or one side of it. Or NULL.
static const Expr *tested_read(const Expr *test, uint32_t variable) {
    while (test->kind == EXPR_NOT || test->kind == EXPR_TRUTH) test = test->parts[0];
    for (uint32_t i = 0; test->kind == EXPR_COMPARE && i < test->count; i++) {
        if (test->parts[i]->kind == EXPR_READ && test->parts[i]->variable == variable)
            return test->parts[i];
    }
    return test->kind == EXPR_READ && test->variable == variable ? test : NULL;
}

// When the variable already holds the value, by the same means as the test. NULL if it cannot tell.
static const Symbolic *already_holds(Flow *flow, const Expr *read, const Symbolic *value) {
    Symbolics *symbolics = &flow->symbolics;
    if (read->parent->kind == EXPR_COMPARE) {
        // `if n == 0 then n = 0 end` turns -0 into 0, and `07` into `7`.
        bool may_tidy =
            symbolic_is_number(value) && value->number == 0 && read->value->sorts != SORT_INTEGER;
        return may_tidy ? NULL
                        : symbolic_compare(symbolics, read->parent->operation, read->value,
                                           RELATION_EQUAL, value);
    }
    // Where any value may be tested, `if x then x = true end` converts it.
    bool is_boolean = read->value->sorts == SORT_BOOLEAN || !symbolics->semantics.has_truthiness;
    return is_boolean && value->sorts == SORT_BOOLEAN
               ? symbolic_compare(symbolics, COMPARES_VALUES, read->truth, RELATION_EQUAL, value)
               : NULL;
}

static void check(FlowLint *lint, Expr *ladder) {
    Flow *flow = lint->flow;
    if (ladder_arm_count(ladder) != 1 || ladder_written_default(ladder) || !expr_is_written(ladder))
        return;
    const Expr *test = ladder_test(ladder, 0);
    const Expr *body = ladder_body(ladder, 0);
    if (body->kind == EXPR_SEQUENCE && body->count == 2 && !expr_is_written(body->parts[1]))
        body = body->parts[0];
    const Expr *assignment = expr_unwrapped(body);
    if (assignment->kind != EXPR_ASSIGN || !assignment->completes || test->does ||
        assignment->parts[0]->does)
        return;
    const Expr *read = tested_read(test, assignment->variable);
    const Symbolic *holds = read ? already_holds(flow, read, assignment->parts[0]->value) : NULL;
    if (!holds || symbolic_is_constant(test->truth)) return;
    bool changes_nothing = holds == test->truth;
    if (!changes_nothing && holds != symbolic_not(&flow->symbolics, test->truth)) return;
    Analysis *analysis = lint->analysis;
    analysis_report(
        analysis, rule_here(analysis, &rule_needless_condition), test->span,
        changes_nothing
            ? "the assignment changes nothing: `%s` already has that value when this holds"
            : "this test is needless: `%s` has that value afterwards either way",
        quoted_at(analysis, read->span));
}

static const char summary[] = "A test only guards an assignment whose outcome it does not change.";
static const char why[] =
    "To assign a value only if the variable has another is the same as to assign it always. To assign "
    "it only if the variable already has it does nothing, so the test or the value is probably wrong.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "needless-condition", SEVERITY_HINT, false, summary, why, bad, good }          \
    }

static const RuleInLanguage languages[] = {
    IN("helena",
       "proc follow {(int now) (int goal)} {\n  if [$now != $goal] {set now $goal}\n  get now\n}\n",
       "proc follow {(int now) (int goal)} {\n  if [$now < $goal] {set now $goal}\n  get now\n}\n"),
    {"xarpite"},
    IN("atomo", "{ now goal | when: (now /= goal) do: { now = goal }; now }\n",
       "{ now goal | when: (now < goal) do: { now = goal }; now }\n"),
    IN("hypermath", "if now ~= goal then now = goal end\n", "now = goal\n"),
    IN("muse", "fn follow(start, goal) { var now = start; if now != goal { now = goal }; now }\n",
       "fn follow(start, goal) { var now = start; if now < goal { now = goal }; now }\n"),
    {0},
};

const LogicRule rule_needless_condition = {
    .languages = languages, .check_expr = check, .kinds = 1U << EXPR_LADDER};

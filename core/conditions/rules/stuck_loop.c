#include "core/conditions/rules/flow_lint.h"

static const Expr *first_read(const Expr *expr, bool (*holds)(const Expr *read)) {
    if (expr->kind == EXPR_READ) return holds(expr) ? expr : NULL;
    const Expr *found = NULL;
    for (uint32_t i = 0; !found && i < expr->count; i++) found = first_read(expr->parts[i], holds);
    return found;
}

static bool is_any(const Expr *read) { return expr_is_written(read); }

static bool is_stepped(const Expr *read) {
    return read->value->kind == SYMBOLIC_UNKNOWN && (read->value->floor || read->value->ceiling);
}

static bool is_in_try(const Expr *expr) {
    while (expr && expr->kind != EXPR_TRY) expr = expr->parent;
    return expr;
}

// `running = true; while running do serve() end` is `while true`, and a call may end the script.
static bool may_be_endless_by_design(const Expr *loop) {
    const Expr *test = expr_unwrapped(loop->parts[0]);
    while (test->kind == EXPR_NOT || test->kind == EXPR_TRUTH) test = test->parts[0];
    return is_in_try(loop) ||
           (test->kind == EXPR_READ && test->value->is_setting && loop->does & DOES_CHANGE);
}

static void check(FlowLint *lint, Expr *loop) {
    Flow *flow = lint->flow;
    Expr *test = loop->parts[0];
    const Laps *laps = loop->laps;
    bool may_leave = loop->parts[1]->does & DOES_JUMP & ~DOES_CONTINUE;
    if (!laps->next_truth || !first_read(test, is_any) || may_leave || test->does) return;
    if (flow_decide(flow, laps->next_path, laps->next_truth, 0) != TRUTH_TRUE ||
        flow_decide(flow, laps->first_path, laps->first_truth, 0) == TRUTH_FALSE ||
        earlier_finding(lint, test)) {
        return;
    }
    Analysis *analysis = lint->analysis;
    const Expr *stepped = laps->next_truth == test->truth ? NULL : first_read(test, is_stepped);
    const char *cause = laps->next_truth == test->truth ? "nothing in its body changes this test"
                        : stepped                       ? "its body moves away from the end"
                                                        : "this test still holds after every round";
    Finding *finding = analysis_report(analysis, rule_here(analysis, &rule_stuck_loop), test->span,
                                       "the loop never ends once it starts: %s", cause);
    if (may_be_endless_by_design(loop)) finding->severity = SEVERITY_HINT;
    const Holding *holding = stepped ? stepped->holding : NULL;
    const Expr *step = holding ? holding->assignments[holding->assignments[1] != NULL] : NULL;
    if (step)
        add_note(lint, finding, step->span, "`%s` is changed here",
                 quoted_at(analysis, stepped->span));
    test->is_reported = true;
}

static const char summary[] =
    "A loop's test still holds after every round, and its body cannot leave.";
static const char why[] =
    "The step is missing, its result is dropped, or it goes the wrong way. A loop on a literal `true` "
    "is left alone, and so is one whose body may jump out, raise an error or yield, or runs code out "
    "of sight that could change the test. It is only a hint where a failure would be caught, and for "
    "a flag that stands for `true` around such code.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "stuck-loop", SEVERITY_WARNING, false, summary, why, bad, good }               \
    }

static const RuleInLanguage languages[] = {
    IN("helena",
       "proc drain {queue} {\n  while {[list $queue length] > 0} {\n    list $queue range 1\n  }\n}\n",
       "proc drain {queue} {\n  while {[list $queue length] > 0} {\n    set queue [list $queue range 1]\n  }\n}\n"),
    {"xarpite"},
    IN("atomo", "{ n | while: { n > 0 } do: { n - 1 } }\n",
       "{ n | while: { n > 0 } do: { n = n - 1 } }\n"),
    IN("hypermath", "function down(n)\n  while n > 0 do n = n + 1 end\nend\n",
       "function down(n)\n  while n > 0 do n = n - 1 end\nend\n"),
    IN("muse", "fn down(n) { var i = n; while i > 0 { i - 1 } }\n",
       "fn down(n) { var i = n; while i > 0 { i = i - 1 } }\n"),
    {0},
};

const LogicRule rule_stuck_loop = {
    .languages = languages, .check_expr = check, .kinds = 1U << EXPR_LOOP};

#include "core/helena/rules/errors/infix_logic.h"
#include "core/helena/rules/errors/report.h"

static void explain(Report *report) {
    const Node *head = report_word(report, 0);
    if (explain_infix(report) || !head || !word_is(report->facts, head, "if")) return;
    const Node *body = report_word(report, 2);
    if (body && body->kind != NODE_BLOCK && report_word(report, 3)) {
        report_advice(report, "the test is one word, as in `if {$n < 3} {…}`");
    }
}

const ErrorRule rule_invalid_argument = {
    .rule.name = "invalid-argument",
    .rule.severity = SEVERITY_ERROR,
    .rule.summary = "A command is certain to refuse an argument.",
    .rule.why =
        "This is every failure that has no rule of its own, such as a body that is no "
        "script, a dictionary used as a list, a constant that is set again, or a bad argspec. "
        "It is a warning where the type is only inferred.",
    .rule.bad = "let limit 3\nset limit 4\n",
    .rule.good = "set limit 3\nset limit 4\n",
    .explain = explain,
};

#include "core/helena/rules/errors/infix_logic.h"
#include "core/helena/rules/errors/report.h"
#include "core/helena/rules/rewrite.h"

static void explain(Report *report) {
    const Facts *facts = report->facts;
    const Node *head = report_word(report, 0);
    const Node *second = report_word(report, 1);
    if (explain_infix(report) || !head || !second || !report_word(report, 2)) return;
    uint32_t count = report->failure->sentence->count;
    if (word_is(facts, head, "!") && second->kind == NODE_LITERAL &&
        !word_is(facts, second, "true") && !word_is(facts, second, "false")) {
        report_advice(report, "to negate a command's result, put that command in brackets");
        Span command = span_join(second->span, head[count - 1].span);
        report_fix(report, command,
                   wrapped(report->analysis->arena, "[", str_at(facts->tree->text, command), "]"));
    } else if (word_is(facts, head, "while") && head[count - 1].kind == NODE_BLOCK) {
        report_advice(report, "the test is one word, as in `while {$i < 3} {…}`");
    }
}

const ErrorRule rule_arity = {
    .rule.name = "arity",
    .rule.severity = SEVERITY_ERROR,
    .rule.summary = "A command gets too many or too few arguments.",
    .rule.why =
        "The call fails before the command does anything. The message gives the usage, the "
        "surplus arguments are underlined, and a note points to a user's definition. A call "
        "with `$*` is judged only if the number of its arguments is known.",
    .rule.bad = "! true false\n",
    .rule.good = "! [&& true false]\n",
    .explain = explain,
};

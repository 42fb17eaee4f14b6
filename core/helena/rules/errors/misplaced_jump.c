#include "core/helena/eval/messages.h"
#include "core/helena/rules/errors/report.h"

static bool is_about(const Report *report, const char *jump) {
    Str message = arena_format(report->analysis->arena, MESSAGE_UNEXPECTED, jump);
    return str_starts_with(report->failure->message, message);
}

static void explain(Report *report) {
    if (is_about(report, "pass")) {
        report_advice(report, "it belongs in a handler of `catch`");
    } else if (is_about(report, "break") || is_about(report, "continue")) {
        report_advice(report, "no loop is around it in this body");
    }
}

const ErrorRule rule_misplaced_jump = {
    .rule.name = "misplaced-jump",
    .rule.severity = SEVERITY_ERROR,
    .rule.summary = "A jump has nowhere to go.",
    .rule.why =
        "`break` and `continue` cannot leave a proc, or the body of a scope, namespace, "
        "ensemble or module. A macro or a closure may use them, as they pass on to the loop "
        "that calls it.",
    .rule.bad = "proc stop {} {\n  break\n}\n",
    .rule.good = "macro stop {} {\n  break\n}\n",
    .explain = explain,
};

#include "core/base/suggest.h"
#include "core/helena/eval/messages.h"
#include "core/helena/rules/errors/infix_logic.h"
#include "core/helena/rules/errors/report.h"

// The boolean that other languages would take `text` for; empty if there is none.
static Str boolean_for(Str text) {
    static const char *const pairs[][2] = {
        {"true", "false"}, {"yes", "no"}, {"on", "off"}, {"1", "0"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        if (str_equal_ignoring_case(text, str_from(pairs[i][0]))) return STR("true");
        if (str_equal_ignoring_case(text, str_from(pairs[i][1]))) return STR("false");
    }
    Suggestion suggestion = {.wanted = text};
    suggestion_offer(&suggestion, STR("true"));
    suggestion_offer(&suggestion, STR("false"));
    return suggestion.best;
}

static void explain(Report *report) {
    if (explain_infix(report)) return;
    Span span = report->failure->span;
    Str written = str_at(report->facts->tree->text, span);
    Str meant = boolean_for(written);
    if (meant.length > 0) {
        report_advice(report, "did you mean \"%.*s\"?", STR_ARGS(meant));
        report_fix(report, span, meant);
    } else if (str_starts_with(report->failure->message, STR(MESSAGE_INVALID_BOOLEAN))) {
        report_advice(report, "only true and false are booleans");
    }
}

const ErrorRule rule_invalid_boolean = {
    .rule.name = "invalid-boolean",
    .rule.severity = SEVERITY_ERROR,
    .rule.summary = "A condition is neither `true` nor `false`.",
    .rule.why =
        "Helena has no truthiness: a condition is a boolean, or the string `true` or `false` in "
        "lower case. An operand of `!`, `&&` or `||` may also be a script that gives one.",
    .rule.bad = "if yes {idem done}\n",
    .rule.good = "if true {idem done}\n",
    .explain = explain,
};

#include "core/helena/rules/errors/infix_logic.h"
#include "core/helena/rules/errors/report.h"

static bool explain_habit(Report *report, Str name, Family family) {
    bool is_boolean = family == FAMILY_BOOLEAN || family == FAMILY_BOOL;
    if (is_boolean && (str_is(name, "==") || str_is(name, "!="))) {
        report_advice(report, "a boolean is a condition as it is, and `!` negates it");
        return true;
    }
    if (is_boolean && (str_is(name, "not") || str_is(name, "!"))) {
        report_advice(report, "! comes before its operand, as in `! $a`");
        return true;
    }
    bool compares = family == FAMILY_NUMBER || family == FAMILY_STRING;
    return compares && (str_is(name, "=") || str_is(name, "===")) &&
           report_spelling(report, STR("=="));
}

static void explain(Report *report) {
    const Failure *failure = report->failure;
    Str name = report_name(report);
    if (explain_infix(report) || name.length == 0 || explain_habit(report, name, failure->family))
        return;
    if (failure->callee) {
        report_advice(report, "it is only defined after this runs");
    } else {
        report_spelling(report, failure->suggestion);
    }
}

const ErrorRule rule_unknown_subcommand = {
    .rule.name = "unknown-subcommand",
    .rule.severity = SEVERITY_ERROR,
    .rule.summary = "A value, an ensemble or a namespace has no such subcommand.",
    .rule.why =
        "Extensions such as `[bool] eval {macro xor …}` count once they have run. `&&` and `||` "
        "are commands, not subcommands of a boolean, so `$a && $b` fails: editors offer the "
        "prefix form. Without guards it is a warning, as is a misspelt method of a native module.",
    .rule.bad = "proc both {(bool a) (bool b)} {\n  $a && $b\n}\n",
    .rule.good = "proc both {(bool a) (bool b)} {\n  && $a $b\n}\n",
    .explain = explain,
};

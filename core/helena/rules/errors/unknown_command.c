#include "core/helena/rules/errors/report.h"
#include "core/helena/rules/rewrite.h"

// The operator that other languages call `name`; empty if there is none.
static Str operator_for(Str name) {
    if (str_equal_ignoring_case(name, STR("and"))) return STR("&&");
    if (str_equal_ignoring_case(name, STR("or"))) return STR("||");
    return str_equal_ignoring_case(name, STR("not")) ? STR("!") : STR("");
}

static bool explain_habit(Report *report, Str name) {
    const Node *second = report_word(report, 1);
    if (str_is(name, "else") || str_is(name, "elseif")) {
        report_advice(report, "it must be on the same line as the `}` before it");
    } else if (second && word_is(report->facts, second, "=")) {
        report_advice(report, "to assign, write `set %.*s value`", STR_ARGS(name));
    } else if (name.length > 1 && name.data[0] == '!' && !str_is(name, "!=") &&
               !str_is(name, "!?")) {
        report_advice(report, "`!` is a command, so a space must follow it");
    } else {
        return report_spelling(report, operator_for(name));
    }
    return true;
}

static void explain(Report *report) {
    Str name = report_name(report);
    if (name.length == 0 || explain_habit(report, name)) return;
    if (report->failure->callee) {
        report_advice(report, "it is only defined after this runs");
        return;
    }
    const ScopeFact *scope = report->failure->scope;
    const Node *node = report_name_node(report);
    if (node && visible_variable(report, scope, report->failure->name)) {
        report_advice(report, "it is a variable: did you mean \"$%.*s\"?", STR_ARGS(name));
        if (!(node->flags & NODE_QUOTED)) {
            report_fix(report, node->span, wrapped(report->analysis->arena, "$", name, ""));
        }
        return;
    }
    report_spelling(report, report->failure->suggestion);
}

const ErrorRule rule_unknown_command = {
    .rule.name = "unknown-command",
    .rule.severity = SEVERITY_ERROR,
    .rule.summary = "A sentence starts with a name that is no command.",
    .rule.why =
        "Commands are looked up when they are called, through the parent scopes, so a body may "
        "call one that is defined after it. Where `eval`, `source` or a "
        "computed name may have defined it, it is at most a warning. Declare the commands of an embedding host in the "
        "`commands` setting.",
    .rule.bad = "tru ? a b\n",
    .rule.good = "true ? a b\n",
    .explain = explain,
};

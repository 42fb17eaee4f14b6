#include "core/helena/rules/errors/errors.h"

#include "core/helena/rules/errors/report.h"

// Keeps a file of many names and many faults linear.
enum { FREE_SEARCHES = 1 << 16, SEARCHES_PER_FAILURE = 16 };

const Rule *const helena_error_rules[] = {
    &rule_syntax.rule,           &rule_arity.rule,
    &rule_unknown_command.rule,  &rule_unknown_subcommand.rule,
    &rule_unknown_variable.rule, &rule_invalid_boolean.rule,
    &rule_invalid_argument.rule, &rule_misplaced_jump.rule,
    &rule_bad_import.rule,       &rule_unresolved_import.rule,
};
const size_t helena_error_rule_count = COUNT_OF(helena_error_rules);

static const ErrorRule *const rule_for[] = {
    [FAILURE_ARITY] = &rule_arity,
    [FAILURE_UNKNOWN_COMMAND] = &rule_unknown_command,
    [FAILURE_UNKNOWN_SUBCOMMAND] = &rule_unknown_subcommand,
    [FAILURE_UNKNOWN_VARIABLE] = &rule_unknown_variable,
    [FAILURE_INVALID_BOOLEAN] = &rule_invalid_boolean,
    [FAILURE_INVALID_ARGUMENT] = &rule_invalid_argument,
    [FAILURE_MISPLACED_JUMP] = &rule_misplaced_jump,
    [FAILURE_BAD_IMPORT] = &rule_bad_import,
    [FAILURE_UNRESOLVED_IMPORT] = &rule_unresolved_import,
    [FAILURE_INVALID_WORD] = &rule_syntax,
};

void helena_report_errors(Analysis *analysis) {
    const Facts *facts = helena_facts(analysis);
    for (uint32_t i = 0; i < facts->tree->error_count; i++) {
        const SyntaxError *error = &facts->tree->errors[i];
        analysis_report(analysis, &rule_syntax.rule, error->span, "%s", error->message);
    }
    Report report = {analysis, facts, .searches_left = FREE_SEARCHES};
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        const Failure *failure = &facts->failures.items[i];
        const ErrorRule *rule = rule_for[failure->kind];
        report.failure = failure;
        report.finding =
            analysis_add_finding(analysis, &rule->rule, failure->span, failure->message);
        report.searches_left += SEARCHES_PER_FAILURE;
        if (failure->may_be_intended)
            report.finding->severity = SEVERITY_HINT; // It may be the point.
        if (rule->explain) rule->explain(&report);
        if (failure->callee)
            report_definition(&report, symbol_origin(failure->callee), "is defined here");
    }
}

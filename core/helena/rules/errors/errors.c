#include "core/helena/rules/errors/errors.h"

#include "core/helena/rules/errors/report.h"

// How many symbols the explanations may look at: plenty for any ordinary file, and a few more for
// each failure. That keeps a file of many names and many faults linear.
enum { FREE_SEARCHES = 1 << 16, SEARCHES_PER_FAILURE = 16 };

#define RECORD_OF(name, kind) &(name).rule,
const Rule *const helena_error_rules[] = {ERROR_RULES(RECORD_OF)};
const size_t helena_error_rule_count = COUNT_OF(helena_error_rules);

#define BY_KIND(name, kind) [kind] = &(name),
static const ErrorRule *const rule_for[] = {ERROR_RULES(BY_KIND)};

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
        if (failure->assumption) report.finding->severity = SEVERITY_WARNING;
        if (failure->may_be_intended)
            report.finding->severity = SEVERITY_HINT; // It may be the point.
        if (rule->explain) rule->explain(&report);
        if (failure->assumption) report_assumption(&report);
        if (failure->callee)
            report_definition(&report, symbol_origin(failure->callee), "is defined here");
    }
}

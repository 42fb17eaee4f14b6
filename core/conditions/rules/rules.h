// The logic rules, which hold in every language. Each is one file of this folder, and one row here.
#pragma once
#include "core/conditions/condition.h"
#include "core/flow/expr.h"
#include "core/source/analysis.h"

// In the order in which they may claim a part of a condition.
#define LOGIC_RULES(ROW)                                                                           \
    ROW(rule_stuck_loop)                                                                           \
    ROW(rule_constant_condition)                                                                   \
    ROW(rule_redundant_operand)                                                                    \
    ROW(rule_short_circuited)                                                                      \
    ROW(rule_unreachable)                                                                          \
    ROW(rule_identical_branches)                                                                   \
    ROW(rule_uncovered_case)                                                                       \
    ROW(rule_repeated_condition)                                                                   \
    ROW(rule_needless_condition)                                                                   \
    ROW(rule_simplify)

// A rule as the users of one language see it: only the examples differ.
typedef struct {
    const char *language; // Its id.
    Rule rule;            // With no name, if the language has no such code.
} RuleInLanguage;

typedef struct FlowLint FlowLint;

// Either check may be NULL.
typedef struct {
    // Ended by one with no language. A language that is not listed shows the first one's examples.
    const RuleInLanguage *languages;
    // For each outermost piece of logic and each test, unless a part of it fails. A language may
    // leave out a lone operand that shares nothing with an earlier test.
    void (*check_condition)(Analysis *analysis, Condition *condition);
    // After those, for each expression of these kinds that a run of a routine reaches.
    void (*check_expr)(FlowLint *lint, Expr *expr);
    uint32_t kinds; // A bit for each ExprKind.
} LogicRule;

#define DECLARE_LOGIC_RULE(name) extern const LogicRule name;
LOGIC_RULES(DECLARE_LOGIC_RULE)

// For languages.

size_t logic_rule_count(const Language *language);
const Rule *logic_rule_at(const Language *language, size_t index); // NULL past the last.

void logic_rules_check(Analysis *analysis, Condition *condition);

// For rules.

// The record to report a finding under, in the language of the analysis.
const Rule *rule_here(const Analysis *analysis, const LogicRule *rule);

// Source for a message: on one line, and short. Ends in a NUL.
const char *quoted(const Analysis *analysis, Str source);

static inline const char *quoted_at(const Analysis *analysis, Span span) {
    return quoted(analysis, str_at(analysis->source.text, span));
}

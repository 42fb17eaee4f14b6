// The rules of the infix languages. The logic rules of core/conditions hold in each. A language
// lists its others as Checks: shared ones through the macros below, and those for its own traps.
#pragma once
#include "core/conditions/rules/rules.h"
#include "core/infix/analysis/facts.h"

typedef struct {
    Analysis *analysis;
    const Facts *facts;
    const Rule *rule; // The one that is being checked.
    bool *is_covered; // By node: a finding already speaks of it.
} Lint;

struct Check {
    Rule rule;
    void (*check_node)(Lint *lint, const Node *node); // For all but leaves, parents first; or NULL.
    unsigned faults; // It reports the certain failures of these kinds: one bit for each Fault.
};

// Reports the syntax errors, under the first check, and what holds for the other rules.
void infix_lint(Analysis *analysis, Program *program, Facts *facts);

const Rule *infix_rule_at(const Language *language, size_t index);

extern const char infix_syntax_why[], infix_arity_why[], infix_boolean_why[], infix_argument_why[],
    infix_detached_why[];

// Each takes a script that raises the rule, and one that does not.
// clang-format off
#define SYNTAX_RULE(bad, good)                                                                     \
    {"syntax", SEVERITY_ERROR, false, "The text does not parse.", infix_syntax_why, bad, good}
#define ARITY_RULE(bad, good)                                                                      \
    {"arity", SEVERITY_ERROR, false, "A call has too few or too many arguments.",                  \
     infix_arity_why, bad, good}, .faults = 1U << FAULT_ARITY
#define INVALID_BOOLEAN_RULE(bad, good)                                                            \
    {"invalid-boolean", SEVERITY_ERROR, false, "A value that has no truth is tested.",             \
     infix_boolean_why, bad, good}, .faults = 1U << FAULT_NOT_BOOLEAN
#define INVALID_ARGUMENT_RULE(bad, good)                                                           \
    {"invalid-argument", SEVERITY_ERROR, false, "An operation is sure to fail on its operands.",   \
     infix_argument_why, bad, good}, .faults = ~(1U << FAULT_ARITY | 1U << FAULT_NOT_BOOLEAN)
#define DETACHED_OPERATOR_RULE(bad, good)                                                          \
    {"detached-operator", SEVERITY_WARNING, false,                                                 \
     "A line that starts with an operator does not continue the line before it.",                  \
     infix_detached_why, bad, good}
// clang-format on

// The logic rules, which hold in every language. Each is one file of this folder, and one row here.
#pragma once
#include "core/conditions/condition.h"
#include "core/source/analysis.h"

// In the order in which they may claim a part of a condition.
#define LOGIC_RULES(ROW)                                                                           \
    ROW(rule_constant_condition)                                                                   \
    ROW(rule_redundant_operand)                                                                    \
    ROW(rule_short_circuited)

// A rule as the users of one language see it: only the examples differ.
typedef struct {
    const char *language; // Its id.
    Rule rule;
} RuleInLanguage;

// Either check may be NULL.
typedef struct {
    // Ended by one with no language. A language that is not listed shows the first one's examples.
    const RuleInLanguage *languages;
    // For each outermost piece of logic and each test, unless a part of it fails. A language may
    // leave out a lone operand that shares nothing with an earlier test.
    void (*check_condition)(Analysis *analysis, Condition *condition);
    void (*check_choice)(Analysis *analysis, const LiteralChoice *choice);
    bool may_presume; // It is asked again while the Logic presumes: see logic_presume.
} LogicRule;

#define DECLARE_LOGIC_RULE(name) extern const LogicRule name;
LOGIC_RULES(DECLARE_LOGIC_RULE)

// For languages.

extern const size_t logic_rule_count;
const Rule *logic_rule_at(const Language *language, size_t index); // NULL past the last.

void logic_rules_check(Analysis *analysis, Condition *condition);
void logic_rules_check_choice(Analysis *analysis, const LiteralChoice *choice);

// For rules.

// The record to report a finding under, in the language of the analysis.
const Rule *rule_here(const Analysis *analysis, const LogicRule *rule);

// Source for a message: on one line, and short. Ends in a NUL.
const char *quoted(const Analysis *analysis, Str source);

static inline const char *quoted_at(const Analysis *analysis, Span span) {
    return quoted(analysis, str_at(analysis->source.text, span));
}

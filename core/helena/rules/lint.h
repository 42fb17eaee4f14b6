// Helena's own warnings and hints. Each is one file of warnings/ or hints/, and one row here. It
// reads only the facts, and says nothing when it is not sure.
#pragma once
#include "core/conditions/rules/rules.h"
#include "core/flow/flow.h"
#include "core/helena/rules/conditions.h"

#define HELENA_RULES(ROW)                                                                          \
    ROW(rule_eager_operand)                                                                        \
    ROW(rule_eager_loop_test)                                                                      \
    ROW(rule_dead_clause)                                                                          \
    ROW(rule_wrong_result_comment)                                                                 \
    ROW(rule_duplicate_key)                                                                        \
    ROW(rule_simpler_form)                                                                         \
    ROW(rule_unused)

typedef struct {
    Analysis *analysis;
    const Facts *facts;
    Inspector inspector;
    Flow *flow; // Its routines are read and run when a rule first asks.

    // eager_operand.c: the words in brackets that a command may not want, by where they start.
    VEC(const Expr *) eager_parts;
    Map eager_numbers;
} Lint;

// Any of the checks may be NULL.
typedef struct {
    Rule rule; // With no name, if it reports under a rule that all languages have.
    // For each condition that the logic rules get, after them: see LogicRule.check_condition.
    void (*check_condition)(Lint *lint, const Condition *condition);
    // For each `&&`, `||`, `?`, `!?`, `if` and `while`.
    void (*check_call)(Lint *lint, const CallFact *call);
    void (*check_file)(Lint *lint); // Once. It finds any other call in `facts->calls`.
} HelenaRule;

#define DECLARE_HELENA_RULE(name) extern const HelenaRule name;
HELENA_RULES(DECLARE_HELENA_RULE)

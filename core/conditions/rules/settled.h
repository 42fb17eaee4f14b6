// Conditions, and operands, whose truth is settled by the code before them or by how their values
// are made. This is the half of constant-condition and redundant-operand that crosses sentences.
#pragma once
#include "core/conditions/rules/flow_lint.h"

typedef struct {
    const Expr *condition;
    const Symbolic *formula;
    const Premise *path;
    bool truth;
    unsigned grants;      // What the proof needs.
    PremiseList premises; // Likewise.
} Settled;

// The check_expr of constant-condition, which reports for both rules.
void settled_check(FlowLint *lint, Expr *expr);

// settled_severity.c

typedef enum {
    WEIGHT_WARNING,
    WEIGHT_HINT,
    WEIGHT_NONE,
    WEIGHT_MEANT,    // A hint at most, also where the language's own facts gave a warning.
    WEIGHT_ASSERTED, // The same, and no hint of its own.
} Weight;

Weight weigh_constant(const FlowLint *lint, const Settled *settled);
Weight weigh_redundant(const FlowLint *lint, const Settled *settled);

// Whether the condition reads a variable that looks meant to change, though nothing changes it.
bool reads_forgotten_variable(const FlowLint *lint, const Expr *condition);

// settled_reasons.c

// Whether a premise from outside the condition is needed.
bool rests_on_earlier_code(const Settled *settled, const Expr *condition);

// Each lives in the arena of the analysis.
Str constant_message(const FlowLint *lint, const Settled *settled);
Str redundant_reason(const FlowLint *lint, const Settled *settled);

void add_reasons(const FlowLint *lint, Finding *finding, const Settled *settled);

// settled_repairs.c: where the intent is plain, a fix for editors.
void add_repairs(const FlowLint *lint, Finding *finding, const Settled *settled);

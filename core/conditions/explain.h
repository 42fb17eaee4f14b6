// The parts of a hover that explain logic, for any language. A hover quotes its expression with
// markup_source, gives a certain value with markup_value, and then calls these.
#pragma once
#include "core/ide/markup.h"
#include "core/logic/form.h"
#include "core/logic/operands.h"

typedef struct {
    Markup *markup;
    Logic *logic;             // A fork, as a rule.
    const Notation *notation; // NULL for no simplest form.
    const char *yes, *no;     // "true" and "false", or "truthy" and "falsy".
} Explainer;

typedef struct {
    Str text;
    bool is_lazy; // It runs only if the chain reaches it.
} OperandText;

// Why an "and" or an "or" has a certain truth: which operand decides it, and which are never run.
// `texts` has one entry for each operand. Writes nothing if the truth is not certain.
void explain_chain(const Explainer *explainer, const Chain *chain, const OperandText *texts);

// Why some other formula has a certain truth although its operands are unknown. Writes nothing
// for one that literals decide, or that is not certain.
void explain_constant(const Explainer *explainer, Formula path_condition, Formula formula);

// When a condition holds: a truth table or, if that would not fit a popup, the cases of one
// result; then its simplest form. `source` is the expression as written, to tell whether it is that
// form already. Writes nothing that is too long or too hard to find.
void explain_condition(const Explainer *explainer, const Condition *condition, Str source);

// The logic hover, for every language. A hover quotes its expression with markup_source, gives a
// certain value with markup_value, and then calls one of these. The Logic should be a fork.
#pragma once
#include "core/conditions/condition.h"
#include "core/ide/markup.h"

// If the truth is certain, why: which operand decides it, and which never run. Otherwise, unless
// the hover `has_value`, when it holds: a table and the simplest form.
void explain_condition(Markup *markup, const Condition *condition, bool has_value);

// For the test of an `if` or a loop: that it always goes one way. False, writing nothing, if not.
// `body_truth` is the truth on which the body runs: false for `unless`.
bool explain_verdict(Markup *markup, const Condition *test, bool body_truth);

// Why a boolean that was made elsewhere is certain, such as the value of a variable. Writes nothing
// for one that literals decide, or that is not certain.
void explain_constant(Markup *markup, Logic *logic, const Notation *notation,
                      Formula path_condition, Formula formula);

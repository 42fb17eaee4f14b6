// Checks that a value may convert as a command asks. A known value goes through the evaluator's own
// conversion; of an unknown one, only the types can be checked. Each reports what cannot convert.
#pragma once
#include "core/helena/analysis/walk/frame.h"

// The formula of a value that must be a boolean. `word` stands for it in a report, if it has no
// place of its own in the sentence.
Formula require_boolean(Frame *frame, const ValueFact *value, const ValueFact *word);

bool check_role(Frame *frame, const ValueFact *word, Role role);

// The same for `$x` in `list $x length`, for the family of `length`; and for a dictionary's key.
bool check_subject(Frame *frame, const ValueFact *word, Family family);
bool check_key(Frame *frame, const ValueFact *word);

// The conversion that a built-in ensemble makes, as in `list $x`.
bool check_conversion(Frame *frame, const ValueFact *word, const Builtin *ensemble);

// The role of `$x` in `list $x length`, for the family of `length`.
Role subject_role(Family family);
Demand subject_demand(Family family);

// Code that looks constant or redundant, but that its author means. It gets a hint at most.
//
// A setting is a name that is assigned once, to a literal. The analysis folds it into formulas, so
// after `debug = false`, `(debug or a) and not a` looks always false. That would be a false alarm:
// the author means to change `debug` one day.
//
// A table of cases repeats what earlier tests have settled, so that each row reads alone:
//
//     if n < 5 then … elseif n >= 5 and n < 9 then … elseif n >= 9 then … end
#pragma once
#include "core/conditions/condition.h"

// Whether what is proved of the part might not hold once a setting is changed.
// `uses_earlier_tests` says whether the proof needed a path condition.
bool rests_on_setting(const Condition *condition, const Part *part, bool uses_earlier_tests);

// Whether the condition lies in a test of a ladder that has several tests, or that stands directly
// in one arm of several.
bool is_row_of_ladder(const Condition *condition);

// Whether the part is an "or" of several conjunctions: `a and b and 1 or a and not b and 2`.
bool lists_rows(const Condition *condition, const Part *part);

// Whether the operand stands for a value to give, not for a test: `a` or `b` in `c and a or b`.
bool is_result_of_choice(const Condition *condition, const Part *operand);

// Whether the condition is a last test that may spell out the only case that is left.
bool names_last_case(const Condition *condition);

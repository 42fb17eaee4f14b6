// Turns comparisons of unknown values into atoms of the logic.
#pragma once
#include "core/helena/analysis/values/values.h"

// When the comparison that `row` makes, of numbers or of strings, holds. At least one side is
// unknown.
Formula comparison_formula(Values *values, const Builtin *row, const ValueFact *left,
                           const ValueFact *right);

// The lattice of abstract values. Each stands for a set of the evaluator's values:
//
//     fact_any                      every value
//     a set of types                with "is true or false" and "is a number", where they hold
//     a choice                      a few names or blocks
//     one value                     or a tuple of abstract values
//     fact_nothing                  no value
#pragma once
#include "core/helena/analysis/values/lists.h"

// What holds of a value that is either. It is for the places where paths come together.
ValueFact fact_join(Values *values, const ValueFact *a, const ValueFact *b);

// Keeps only the types and the flags.
ValueFact fact_generalise(Values *values, const ValueFact *fact);

// The same knowledge about another value, as each call of a body gives a result of its own. It
// shares no term and no formula with `fact`.
ValueFact fact_instantiate(Values *values, const ValueFact *fact);

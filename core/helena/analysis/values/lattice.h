// The lattice of abstract values. Each stands for a set of the evaluator's values:
//
//     fact_any                      every value
//     a set of types                with "is true or false" and "is a number", where they hold
//     a choice                      a few names or blocks
//     one value                     or a tuple of abstract values
//     fact_nothing                  no value
#pragma once
#include "core/helena/analysis/values/lists.h"

// Whether every value of `a` is sure to be one of `b`. Terms and taints play no part.
bool fact_is_within(const Values *values, const ValueFact *a, const ValueFact *b);

// What holds of a value that is either, for where paths come together. It keeps a choice of names
// or blocks, and of other values that differ only the types.
ValueFact fact_join(Values *values, const ValueFact *a, const ValueFact *b);

// What holds of the value of `a` if it is also one of `b`, for where a test has shown that. It is
// fact_nothing only if no value can be both. Two lists or two commands may be equal although they
// are not one object, so for those it is just `a`.
ValueFact fact_meet(Values *values, const ValueFact *a, const ValueFact *b);

// A join for the laps of a loop. Each time that it gives more than `old` it has gained a type or
// lost a flag, or has just given up a known value, so it soon stops growing.
ValueFact fact_widen(Values *values, const ValueFact *old, const ValueFact *next);

// Keeps only the types and the flags.
ValueFact fact_generalise(Values *values, const ValueFact *fact);

// The same knowledge about another value, as each call of a body gives a result of its own. It
// shares no term and no formula with `fact`.
ValueFact fact_instantiate(Values *values, const ValueFact *fact);

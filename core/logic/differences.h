// Comparisons between unknown numbers, as constraints `x - y <= c`. They let a question follow a
// chain: `a < b` and `b < c` rule out `c < a`.
//
// To a decision diagram, `x - y` is one more term. A question takes one way through the diagram,
// and checks that its bounds can hold together. If they cannot, it rules those bounds out and tries
// another way.
#pragma once
#include "core/logic/logic.h"

// Within this, sums of offsets are exact in a double.
#define MAX_DIFFERENCE 1e12

// A term as a number. It must have the same domain wherever it is used.
typedef struct {
    Term term;
    Domain domain;
} Number;

typedef struct Differences Differences; // For one thread.

// Lives as long as the Logic.
Differences *differences_new(Logic *logic);

// `left relation right + offset`, for two different terms. The offset must be zero unless both are
// integers, and then an integer within MAX_DIFFERENCE.
Formula differences_compare(Differences *differences, Number left, Relation relation, Number right,
                            double offset);

Formula number_is_nan(Logic *logic, Number number);

// Whether some values make the formula true. It errs towards yes, as when the budget ends.
bool differences_may_hold(Differences *differences, Formula formula);

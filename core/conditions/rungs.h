// The ladders of a routine as a reader sees them. A run of `if`s that each leave is one ladder too,
// and the code after it is its default:
//
//     if n < 0 then return -1 end
//     if n == 0 then return 0 end
//     return 1
#pragma once
#include "core/flow/flow.h"

// Whether the ladder has no default, and each of its arms jumps away.
bool ladder_only_leaves(const Expr *ladder);

// The ladder that this one carries on: the one before it that only leaves, or the one in whose
// default it stands alone. NULL if there is none.
const Expr *ladder_before(const Expr *ladder);

// The tests of this ladder and of those that it carries on, counted up to `most` or so.
uint32_t ladder_count_tests(const Expr *ladder, uint32_t most);

// Whether `test` is one of those.
bool ladder_has_test(const Expr *ladder, const Expr *test);

// What runs if none of its tests holds and does not run otherwise; NULL if nothing does.
const Expr *ladder_fallback(const Expr *ladder);

// Whether the code does nothing but report a fault and raise an error.
bool only_raises(const Expr *code);

// The ladder of which the expression is a test, or a part of one; NULL if there is none.
// `*arm` is the arm.
const Expr *ladder_tested_by(const Expr *expr, uint32_t *arm);

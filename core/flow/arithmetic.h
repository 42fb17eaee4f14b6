// Turns a comparison of numbers into atoms on the values that they are computed from, so that
// `n + 1 <= m` and `n < m` are one atom for integers, and `x * 2 > 10` is `x > 5` for any number.
#pragma once
#include "core/flow/symbolic.h"
#include "core/logic/differences.h"

typedef struct {
    const Semantics *semantics;
    Logic *logic;
    Differences *differences;
} Arithmetic;

// At most one side is a constant. `atom` is a term of the comparison's own, for what is not known.
Formula arithmetic_compare(const Arithmetic *arithmetic, const Symbolic *left, Relation relation,
                           const Symbolic *right, Term atom);

// Whether a comparison sees through the value to its operands.
bool arithmetic_is_transparent(const Symbolic *value);

// What ties a sum to its operands, where a comparison could not see through it.
Formula arithmetic_axiom(const Arithmetic *arithmetic, const Symbolic *sum, bool is_precise);

Formula arithmetic_is_nan(const Arithmetic *arithmetic, const Symbolic *value);

// That adding to this integer is exact.
Formula arithmetic_is_precise(const Arithmetic *arithmetic, const Symbolic *integer);

// The doubles in order: neighbours have neighbouring ranks.
int64_t double_rank(double number);
double double_of_rank(int64_t rank);

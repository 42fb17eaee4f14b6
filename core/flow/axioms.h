// What is true of a value on every run, because of how it is made: a length is never negative.
// Invariant: an axiom can hold whatever the operands are, so it says nothing of them on a path
// that never computes the value.
#pragma once
#include "core/flow/symbolic.h"

const Symbolic *axiom_of(Symbolics *symbolics, const Symbolic *term); // NULL if there is none.

// That a setting holds its literal, which it must have.
const Symbolic *axiom_of_setting(Symbolics *symbolics, const Symbolic *setting);

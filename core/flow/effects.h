// Finds what each piece of a routine may do, and which variables are settings, before it is run.
#pragma once
#include "core/flow/flow.h"

// A call of a routine that has no summary yet, as in a recursion, becomes opaque.
void effects_find(Flow *flow, Routine *routine);

// Whether the callee's free variables are followed one by one, as variables of its caller.
bool routine_lends_variables(const Routine *callee);

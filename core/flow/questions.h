// Questions about a place of a routine that has been run. Each takes only the premises that bear on
// it, so its cost does not grow with the length of the routine.
#pragma once
#include "core/flow/flow.h"

// The truth that `truth` has wherever `path` holds, with these Grants. Unknown if it can have both,
// if the path cannot hold, or if the question is too hard.
Truth flow_decide(Flow *flow, const Premise *path, const Symbolic *truth, unsigned grants);

// Whether some values make both hold. It errs towards yes.
bool flow_may_hold(Flow *flow, const Premise *path, const Symbolic *truth, unsigned grants);

typedef VEC(const Premise *) PremiseList;

// As few of the premises as still rule out `truth`, which they must; earliest first.
PremiseList flow_refutation(Flow *flow, const Premise *path, const Symbolic *truth,
                            unsigned grants);

// The constants that the value, or a value related to it, is compared with or may be.
SymbolicList flow_landmarks(Flow *flow, const Premise *path, const Symbolic *value);

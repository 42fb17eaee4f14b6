// Runs values as code. A block is only data until a command runs it through one of these, which is
// why no control-flow graph can be built before the walk.
#pragma once
#include "core/helena/analysis/walk/branching.h"

// Runs it in the scope of `outer`. It is recorded if the block is.
Outcome walk_block(const Frame *outer, const Block *block, ValueFact *result);

static inline ValueFact run_block(Frame *frame, const Block *block) {
    ValueFact result;
    frame_add(frame, walk_block(frame, block, &result));
    return result;
}

// Runs a word in the place of a body. With `takes_tuple`, a tuple is run as a sentence.
ValueFact run_body(Frame *frame, const ValueFact *word, bool takes_tuple);

// Tests a word in the place of a condition, and sets its formula and its effects.
Formula run_condition(Frame *frame, ValueFact *word);

// The next arm of `branching`, which runs `body` if `test` holds.
void run_arm(Branching *branching, Formula test, const ValueFact *body);

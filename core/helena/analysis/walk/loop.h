// What all loops share. A loop is walked once, widened: it knows nothing of what the loop may
// change. Only an exact call unrolls it, lap by lap.
#pragma once
#include "core/helena/analysis/walk/frame.h"

enum { LOOP_JUMPS = JUMP_BREAK | JUMP_CONTINUE };

typedef struct {
    Frame *outer;
    Frame frame;    // Where its test, its sources and its body run.
    StoreMark mark; // Before the first lap.
} Loop;

// `frame` must not be used until loop_end or loop_end_widened.
void loop_begin(Loop *loop, Frame *frame);

bool loop_can_unroll(const Loop *loop);

typedef enum { LAP_NEXT, LAP_LAST, LAP_UNKNOWN } Lap;

// Runs the body once, exactly. Updates `*last` with the result of the loop so far.
Lap loop_run_lap(Loop *loop, const ValueFact *body, ValueFact *last);

// Ends a loop that was unrolled to its last lap.
void loop_end(Loop *loop);

// From here on, the loop's code may run any number of times.
void loop_widen(Loop *loop);

// Ends a widened loop, and gives its result. An endless one only ends by a jump.
ValueFact loop_end_widened(Loop *loop, bool is_endless);

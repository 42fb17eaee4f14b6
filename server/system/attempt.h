// Runs the work on one file so that running out of memory costs that file alone. Any thread may.
#pragma once
#include "core/base/arena.h"

#define NO_MEMORY_REASON "there is not enough memory to analyse it"

// False if `work` could not get its memory, even with no other large work beside it. `arena` has
// then been emptied, and all else that `work` allocated is freed: see heap_attempt. `work` may be
// started a second time, so it must begin by setting what it leaves for the caller.
bool attempt_run(Arena *arena, void (*work)(void *context), void *context);

// Call before any thread starts: memory that is needed outside an attempt is then taken from one.
void attempt_prepare(void);

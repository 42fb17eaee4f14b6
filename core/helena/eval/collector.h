// Frees the objects of a heap that has no arena. Scopes and the
// closures in them refer to each other, so it marks and sweeps rather than count references.
#pragma once
#include "core/helena/eval/machine_frames.h"

// Frees what neither the machine nor `in_hand` can reach.
void collect_garbage(Machine *machine, Value in_hand);

void collect_everything(Heap *heap);

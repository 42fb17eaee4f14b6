// Where the TypeScript and the Go interpreter disagree. `eval` follows the first. The analysis must
// hold for both, so on a heap that `avoids_disputes` such an operation aborts, which means
// "unknown". One that has no way to abort only adds to the heap's count of `disputes`.
#pragma once
#include "core/helena/eval/value.h"

// Whether just one of them reads the text as a number: `0x10` and ` 1`, or `inf` and `1_000`.
bool real_is_disputed(Str text);

// Whether just one of them converts the value to an integer: `1.0`, or 2 to the 60th.
bool integer_is_disputed(Value value);

// Whether they write the number differently: `Infinity` is `+Inf`, and `0.00001` is `1e-05`.
bool spelling_is_disputed(Value number);

// Whether Go, which counts bytes, finds something else at that index of the string.
bool string_index_is_disputed(Heap *heap, String *string, double index);

// Counts a dispute, and gives the abort for it.
Result result_disputed(Heap *heap);

// `result`, unless the heap has counted a dispute since its count was `before`.
static inline Result unless_disputed(Heap *heap, uint32_t before, Result result) {
    return heap->disputes == before ? result : result_disputed(heap);
}

// Where Helena's values live, and the meter of an evaluation.
//
// A heap either draws on an arena and frees nothing, which costs nothing to set up and suits the
// analysis, or owns its objects and lets a machine collect them. Allocation never fails: it is
// counted, and whatever loops or multiplies sizes asks heap_spend or heap_affords first.
// A heap and its values belong to one thread.
#pragma once
#include "core/base/arena.h"

// Moving this many bytes costs one step, so that a limit on steps also bounds the time.
enum { HEAP_BYTES_PER_STEP = 64 };
enum { HEAP_CELL = 16 }; // In bytes: the unit in which an object's size is kept.

typedef enum {
    OBJECT_BYTES, // Holds no reference that the collector need follow.
    OBJECT_STRING,
    OBJECT_LIST,
    OBJECT_DICT,
    OBJECT_SCRIPT,
    OBJECT_QUALIFIED,
    OBJECT_ARGSPEC,
    OBJECT_ORIGIN,
    OBJECT_PROGRAM,
    OBJECT_SCOPE,
    OBJECT_ROOT,
    OBJECT_COMMAND,
    OBJECT_SUSPENSION,
    OBJECT_TRACE,
} ObjectKind;

// The first member of everything on a heap.
typedef struct Object {
    struct Object *next; // The heap's list of objects.
    uint32_t cells;      // Its size with this header, in units of HEAP_CELL.
    uint8_t kind;        // An ObjectKind.
    bool marked;
} Object;

typedef struct {
    Arena *arena;       // NULL when the heap owns its objects.
    int64_t steps;      // What is left; negative once they ran out. May be refilled at any time.
    size_t bytes;       // In use, with any garbage not yet collected.
    size_t max_bytes;   // The limit on live bytes. May be raised at any time.
    uint32_t nan_count; // Gives each computed NaN an identity.
    uint32_t disputes;  // See disputes.h, also for the next.
    bool avoids_disputes;
    Object *objects;
} Heap;

// Its values live as long as `arena`; the heap itself needs no freeing.
Heap heap_in_arena(Arena *arena, int64_t steps, size_t max_bytes);

// The same with no budget, for work that is in proportion to the source.
static inline Heap heap_unmetered(Arena *arena) {
    return heap_in_arena(arena, INT64_MAX / 2, SIZE_MAX / 4); // Room to add without overflow.
}

// `size` bytes that start with an Object; the rest is not cleared.
void *object_new(Heap *heap, ObjectKind kind, size_t size);

// Room for `size` bytes of plain data. The next collection frees it, unless the caller marks
// the object that is stored in `*owner`. `owner` may be NULL.
void *object_new_bytes(Heap *heap, size_t size, Object **owner);

// Whether one allocation of `size` bytes is within the limit.
bool heap_affords(const Heap *heap, size_t size);

// Charges `steps`. False once the steps or the memory have run out.
static inline bool heap_spend(Heap *heap, size_t steps) {
    heap->steps -= (int64_t)steps;
    // Garbage counts until the next collection, which decides whether the limit is truly passed.
    return heap->steps >= 0 && (heap->arena ? heap->bytes : heap->bytes / 2) <= heap->max_bytes;
}

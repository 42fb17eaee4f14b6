// Memory that is allocated piece by piece and freed at once. One thread uses an arena at a time.
#pragma once
#include <stdarg.h>

#include "core/base/base.h"

// A zeroed Arena is empty and ready.
typedef struct {
    char *next;                    // The free part of the current chunk…
    size_t room;                   // …and its size.
    struct ArenaChunk *chunks;     // The chunks in use, newest first.
    struct ArenaChunk *spare;      // Chunks that a reset kept for reuse.
    struct ArenaBlock *blocks;     // Large allocations, each resizable on its own.
    struct ArenaCleanup *cleanups; // Newest first.
    size_t reserved;               // Bytes in chunks and blocks in use, for budgets.
    bool outlives_attempts;        // A failed attempt leaves its memory alone: see alloc.h.
} Arena;

enum {
    ARENA_ALIGNMENT = 8,
    ARENA_LARGE = 16 << 10, // From this size on, an allocation is a heap block of its own.
};

__attribute__((returns_nonnull)) void *arena_alloc_slowly(Arena *arena, size_t size);

static inline size_t arena_aligned(size_t size) {
    return (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
}

// Uninitialised memory. Never NULL, even for no bytes.
static inline void *arena_alloc(Arena *arena, size_t size) {
    size = arena_aligned(size);
    if (size >= arena->room || size >= ARENA_LARGE) return arena_alloc_slowly(arena, size);
    void *memory = arena->next;
    arena->next += size;
    arena->room -= size;
    return memory;
}

static inline void *arena_alloc_zeroed(Arena *arena, size_t size) {
    return memset(arena_alloc(arena, size), 0, size);
}

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc_zeroed(arena, sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc_zeroed(arena, sizeof(Type) * (count)))

// Enlarges `memory` (NULL, or allocated here with `old_size`), which may move. A large block is
// resized on the heap, so pointers into its old place die.
void *arena_grow(Arena *arena, void *memory, size_t old_size, size_t new_size);

void *arena_copy(Arena *arena, const void *memory, size_t size);

// These end their result with a NUL that the length does not count.
Str arena_str(Arena *arena, Str text);
Str arena_lower_case(Arena *arena, Str text); // ASCII letters only.
PRINTF_LIKE(2, 3) Str arena_format(Arena *arena, const char *format, ...);
PRINTF_LIKE(2, 0) Str arena_vformat(Arena *arena, const char *format, va_list arguments);

// Calls `cleanup(data)` at the next reset or free, last registered first.
void arena_defer(Arena *arena, void (*cleanup)(void *data), void *data);

// Both end the life of every allocation and leave the arena ready; a reset keeps some memory.
void arena_reset(Arena *arena);
void arena_free(Arena *arena);

// Growable arrays. A zeroed vector is empty. It grows in an arena or, given NULL, on the heap,
// always in the same one; growing may move the items. The macros evaluate `vec` more than once.
#pragma once
#include "core/base/alloc.h"
#include "core/base/arena.h"
#include "core/base/sort.h"

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses) */                                      \
        uint32_t count, capacity;                                                                  \
    }

typedef VEC(Str) StrList;
typedef VEC(Span) SpanList;
typedef VEC(uint32_t) IndexList;

// Gives storage for at least `needed` items, and updates `*capacity`.
__attribute__((returns_nonnull)) void *vec_grow(Arena *arena, void *items, uint32_t *capacity,
                                                size_t needed, size_t item_size);

// Makes room for `extra` more items.
#define VEC_RESERVE(arena, vec, extra)                                                             \
    ((size_t)(vec)->count + (extra) > (vec)->capacity                                              \
         ? (void)((vec)->items = vec_grow(arena, (void *)(vec)->items, &(vec)->capacity,           \
                                          (size_t)(vec)->count + (extra), sizeof *(vec)->items))   \
         : (void)0)

// The item's expression must not read or change the vector's count.
#define VEC_PUSH(arena, vec, ...)                                                                  \
    (VEC_RESERVE(arena, vec, 1), assert((vec)->items),                                             \
     (void)((vec)->items[(vec)->count++] = (__VA_ARGS__)))

// The place of a new last item, which is not initialised.
#define VEC_ADD(arena, vec)                                                                        \
    (VEC_RESERVE(arena, vec, 1), assert((vec)->items), &(vec)->items[(vec)->count++])

#define VEC_LAST(vec) ((vec)->items[(vec)->count - 1])
#define VEC_POP(vec) ((vec)->items[--(vec)->count])

#define VEC_SORT(vec, compare)                                                                     \
    sort_stable((void *)(vec)->items, (vec)->count, sizeof *(vec)->items, compare)

// Only for a vector on the heap.
#define VEC_FREE(vec)                                                                              \
    (heap_free((void *)(vec)->items), (vec)->items = NULL, (vec)->count = (vec)->capacity = 0)

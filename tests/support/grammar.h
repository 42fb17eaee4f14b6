// Random text from a grammar as data: `@X` in an alternative stands for the rule of letter X.
#pragma once
#include "core/base/arena.h"
#include "tests/support/random.h"

enum { GRAMMAR_LETTERS = 128 };

typedef struct {
    uint32_t leaves; // Deep in a text only so many of the first alternatives are taken, so it ends.
    uint32_t count;
    const char *const *alternatives;
    uint32_t window; // If not 0, one text takes only so many neighbours, so that they recur.
} Production;

#define PRODUCTION(leaves, array)                                                                  \
    { leaves, COUNT_OF(array), array }

// The same, with the alternatives in place.
#define ONE_OF(leaves, ...) PRODUCTION(leaves, ((const char *const[]){__VA_ARGS__}))

// A rule whose alternatives are all leaves, of which one text takes `window` neighbours.
#define RECURRING(window, array)                                                                   \
    { COUNT_OF(array), COUNT_OF(array), array, window }

// `grammar` is indexed by letter.
Str grammar_expand(Arena *arena, Random *random, const Production *grammar, char letter);

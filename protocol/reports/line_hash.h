// The `primaryLocationLineHash` by which GitHub's code scanning follows an alert across commits.
// Its upload action computes the value too, and warns of each one that differs from its own.
#pragma once
#include "core/base/vec.h"

typedef struct {
    uint64_t hash;
    uint32_t occurrence; // From 1, among the lines with this hash.
} LineHash;

typedef VEC(LineHash) LineHashes;

// One for each line of a file's raw bytes, which the action reads as UTF-8 whatever they are.
LineHashes line_hashes_of(Arena *arena, Str bytes);

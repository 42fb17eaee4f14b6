// Applies the fixes that keep behaviour, round after round, until none is left.
#pragma once
#include "core/source/analysis.h"

typedef struct {
    Str text;           // The source's own if nothing was fixed.
    uint32_t fix_count; // Over all rounds.
    Str refusal;        // Why there were fixes and none was applied; usually empty.
} Fixed;

// The result lives in `arena`. It never has a syntax error unless it is the source's own text.
Fixed fixer_run(Arena *arena, const Source *source);

// How many findings each rule has, for `check --statistics`.
#pragma once
#include "core/base/buffer.h"
#include "core/source/finding.h"

typedef struct {
    const char *rule;
    Severity severity; // A rule whose findings differ in it has a row for each.
    uint32_t count, fixable;
} RuleCount;

typedef VEC(RuleCount) Statistics;

// Adds to the row of the same rule and severity.
void statistics_add(Arena *arena, Statistics *statistics, RuleCount more);

// Both put the largest count first. `out` must have an arena.
void statistics_write_text(Buffer *out, Statistics *statistics);
void statistics_write_json(Buffer *out, Statistics *statistics);

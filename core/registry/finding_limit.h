// Cuts a flood of findings down to what a person can use: the gravest, and of those the first.
#pragma once
#include "core/source/finding.h"

enum { MAX_REPORTED_FINDINGS = 10000, MAX_EDITOR_FINDINGS = 1000 }; // For one file.

enum { SEVERITY_COUNT = SEVERITY_HINT + 1 };

typedef struct {
    uint32_t room[SEVERITY_COUNT];
    uint32_t left_out[SEVERITY_COUNT];
    bool has_counted_rest;
} FindingLimit;

// `counts` says how many findings of each severity will come.
FindingLimit finding_limit_new(const uint32_t counts[SEVERITY_COUNT], uint32_t most);

// Call for each finding, in order. Gives the finding itself, or NULL if it is left out. For the
// first of the gravest that are left out, it gives a stand-in in `arena` that counts them all.
const Finding *finding_limit_pass(Arena *arena, FindingLimit *limit, const Finding *finding);

// The same for a whole list.
FindingList findings_within_limit(Arena *arena, FindingList findings, uint32_t most);

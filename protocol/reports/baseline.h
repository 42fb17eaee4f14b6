// The baseline file: the findings that a project has accepted, by path and fingerprint.
#pragma once
#include "protocol/reports/fingerprint.h"

// From the least telling to the most.
enum { CONTEXT_BELOW, CONTEXT_ABOVE, CONTEXT_HEADINGS, CONTEXT_PART_COUNT };

// Hashes of the lines around a finding: its neighbours, and those that it is indented under.
typedef struct {
    uint32_t parts[CONTEXT_PART_COUNT];
    bool is_known; // An entry need not have one.
} LineContext;

typedef struct {
    Str path;          // From the baseline's own folder.
    Str rule, message; // For whoever reads the file; they take no part in matching.
    uint64_t fingerprint;
    LineContext context;
} BaselineEntry;

typedef VEC(BaselineEntry) BaselineEntries;

// Gives what is wrong with `text`, or else an empty text. The entries live in `arena`.
Str baseline_parse(Arena *arena, Str text, BaselineEntries *entries);

// Sorts the entries in a way that moving lines does not change, and gives the file's text.
Str baseline_print(Arena *arena, BaselineEntries *entries);

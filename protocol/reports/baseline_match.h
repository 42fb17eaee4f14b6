// Decides which of a file's findings its baseline entries stand for. Where a file has more
// identical findings than were accepted, the lines around them tell the old ones from the copies.
#pragma once
#include "protocol/reports/baseline.h"

typedef struct {
    uint64_t likeness; // The same for identical findings: see fingerprint.h.
    uint64_t fingerprint;
    LineContext context;
} FindingMark;

// One for each finding, which are in order of position. The result lives in `arena`.
FindingMark *baseline_marks(Arena *arena, const FindingList *findings, Str text,
                            const LineIndex *lines);

// For each mark, whether one of `accepted`, the entries of the same file, stands for it.
bool *baseline_match(Arena *arena, const BaselineEntries *accepted, const FindingMark *marks,
                     uint32_t count);

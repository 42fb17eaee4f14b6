#include "core/base/suggest.h"

enum {
    MAX_WORD = 64, // Longer words get no suggestion, which bounds the work.
    EDIT = 2,      // The cost of one edit.
    CASE_ONLY = 1, // A difference in case alone is closer than any edit.
};

static uint32_t least(uint32_t a, uint32_t b) { return a < b ? a : b; }

// Insertions, deletions, replacements and swaps of neighbours.
static uint32_t edit_count(Str a, Str b) {
    uint32_t rows[3][MAX_WORD + 1] = {{0}};
    for (uint32_t j = 0; j <= b.length; j++) rows[0][j] = j;
    for (uint32_t i = 1; i <= a.length; i++) {
        uint32_t *row = rows[i % 3];
        const uint32_t *above = rows[(i + 2) % 3];
        const uint32_t *two_above = rows[(i + 1) % 3];
        row[0] = i;
        for (uint32_t j = 1; j <= b.length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + 1,
                           above[j - 1] + (a.data[i - 1] != b.data[j - 1]));
            bool swapped =
                i > 1 && j > 1 && a.data[i - 1] == b.data[j - 2] && a.data[i - 2] == b.data[j - 1];
            if (swapped) row[j] = least(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a.length % 3][b.length];
}

void suggestion_offer(Suggestion *suggestion, Str candidate) {
    Str wanted = suggestion->wanted;
    if (wanted.length > MAX_WORD || candidate.length > MAX_WORD) return;
    if (str_equal(wanted, candidate)) return;

    uint32_t distance = CASE_ONLY;
    if (!str_equal_ignoring_case(wanted, candidate)) {
        // One edit in three characters: any two short words are close, and that means nothing.
        size_t longer = wanted.length > candidate.length ? wanted.length : candidate.length;
        size_t gap = 2 * longer - wanted.length - candidate.length;
        uint32_t allowed = least((uint32_t)longer / 3, 3);
        if (gap > allowed) return;
        uint32_t edits = edit_count(wanted, candidate);
        if (edits > allowed) return;
        distance = edits * EDIT;
    }
    if (suggestion->best.length && suggestion->distance <= distance) return;
    suggestion->best = candidate;
    suggestion->distance = distance;
}

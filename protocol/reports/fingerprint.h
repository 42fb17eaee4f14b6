// What identifies a finding from one commit to the next: its rule, the text that it flags, the rest
// of its line, and how many alike came before it in the file. Blanks and line numbers play no part.
// Baselines and forges store these numbers: the way to compute them must never change.
#pragma once
#include <inttypes.h>

#include "core/base/map.h"
#include "protocol/reports/report.h"

#define FINGERPRINT_FORMAT "%016" PRIx64

static inline uint64_t fingerprint_mix(uint64_t hash, uint32_t value) {
    return (hash ^ value) * 0x100000001B3U;
}

// A hash of all that but the count, so that identical findings share it.
uint64_t fingerprint_likeness(const Rule *rule, const Place *place);

// The fingerprint of the next finding with this likeness. `seen` starts empty for each file, whose
// findings must come in order.
uint64_t fingerprint_next(Map *seen, uint64_t likeness);

// A fingerprint that also differs from those of identical findings in other files.
uint64_t fingerprint_in_file(uint64_t fingerprint, Str path);

// For the lines around a finding. `seed` is 0, or an earlier result to chain to.
uint32_t fingerprint_of_line(uint32_t seed, Str line);

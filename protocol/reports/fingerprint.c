// 64-bit FNV-1a, over code points.
#include "protocol/reports/fingerprint.h"

#include "core/text/utf8.h"

// Only this much of each part of a line counts, which keeps a very long line linear.
enum { MAX_PART_BYTES = 256 };

#define OFFSET_BASIS 0xCBF29CE484222325U

static uint64_t mix_text(uint64_t hash, Str text, bool with_blanks) {
    for (size_t offset = 0; offset < text.length;) {
        uint32_t c = utf8_next(text, &offset);
        if (with_blanks || c > ' ') hash = fingerprint_mix(hash, c);
    }
    return fingerprint_mix(hash, 0);
}

uint64_t fingerprint_likeness(const Rule *rule, const Place *place) {
    Str line = place->line;
    Span marked = place->marked;
    size_t start = marked.start > MAX_PART_BYTES ? marked.start - MAX_PART_BYTES : 0;
    Str parts[] = {
        str_from(rule->name),
        str_slice(line, start, marked.start),
        str_at(line, marked),
        str_slice(line, marked.end, line.length),
    };
    uint64_t hash = OFFSET_BASIS;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        hash = mix_text(hash, utf8_truncate(parts[i], MAX_PART_BYTES), false);
    }
    return hash;
}

uint64_t fingerprint_next(Map *seen, uint64_t likeness) {
    return fingerprint_mix(likeness, ++*map_slot(seen, likeness));
}

uint32_t fingerprint_of_line(uint32_t seed, Str line) {
    Str start = utf8_truncate(line, MAX_PART_BYTES);
    return (uint32_t)(mix_text(fingerprint_mix(OFFSET_BASIS, seed), start, false) >> 32);
}

uint64_t fingerprint_in_file(uint64_t fingerprint, Str path) {
    return mix_text(fingerprint, path, true);
}

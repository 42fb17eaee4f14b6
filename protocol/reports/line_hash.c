// A line's hash is a polynomial, modulo 2^64, over the 100 UTF-16 units from its start. Spaces and
// tabs are left out, each line end counts as LF, and the file is followed by U+FFFF and zeros.
#include "protocol/reports/line_hash.h"

#include "core/base/map.h"
#include "core/text/utf8.h"

enum { WINDOW_UNITS = 100, BASE = 37, END_OF_FILE = 0xFFFF };

typedef VEC(uint16_t) Units;

// Node reads a sequence that breaks off as one U+FFFD, where utf8_next gives one for each byte.
static void skip_broken_sequence(Str bytes, uint8_t lead, size_t *offset) {
    if (lead < 0xE0 || lead > 0xF4) return;
    uint8_t least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    uint8_t most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (; *offset < bytes.length; ++*offset, least = 0x80, most = 0xBF) {
        uint8_t next = (uint8_t)bytes.data[*offset];
        if (next < least || next > most) return;
    }
}

static Units units_of(Arena *arena, Str bytes) {
    Units units = {0};
    VEC_RESERVE(arena, &units, bytes.length + 1);
    for (size_t offset = 0; offset < bytes.length;) {
        size_t start = offset;
        uint32_t c = utf8_next(bytes, &offset);
        if (offset == start + 1) skip_broken_sequence(bytes, (uint8_t)bytes.data[start], &offset);
        if (c == ' ' || c == '\t' || (c == '\n' && start && bytes.data[start - 1] == '\r'))
            continue;
        if (c > UINT16_MAX) {
            VEC_PUSH(arena, &units, (uint16_t)(0xD800 + ((c - 0x10000) >> 10)));
            c = 0xDC00 + (c & 0x3FF);
        }
        VEC_PUSH(arena, &units, (uint16_t)(c == '\r' ? '\n' : c));
    }
    VEC_PUSH(arena, &units, END_OF_FILE);
    return units;
}

LineHashes line_hashes_of(Arena *arena, Str bytes) {
    Units units = units_of(arena, bytes);
    LineHashes lines = {0};
    Map seen = {.arena = arena};
    for (uint32_t start = 0; start < units.count; start++) {
        if (start && units.items[start - 1] != '\n') continue;
        uint64_t hash = 0;
        for (uint32_t i = start; i < start + WINDOW_UNITS; i++) {
            hash = hash * BASE + (i < units.count ? units.items[i] : 0);
        }
        uint32_t occurrence = ++*map_slot(&seen, hash);
        VEC_PUSH(arena, &lines, (LineHash){hash, occurrence});
    }
    return lines;
}

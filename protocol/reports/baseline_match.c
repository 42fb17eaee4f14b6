#include "protocol/reports/baseline_match.h"

typedef struct {
    size_t indent;
    uint32_t hash; // Of the line, and of those that it is indented under.
} Heading;

// Reads down a text, and knows the context of the line that it stands on.
typedef struct {
    Arena *arena;
    Str text;
    const LineIndex *lines;
    uint32_t next_line;
    uint32_t last_hash; // Of the last line that was read and is not blank.
    VEC(Heading) headings;
    LineContext context;
} Sweep;

static Str line_at(const Sweep *sweep, uint32_t line) {
    return str_at(sweep->text, line_index_span(sweep->lines, line));
}

static void read_line(Sweep *sweep, Str line) {
    Str code = str_trim(line);
    if (!code.length) return;
    size_t indent = (size_t)(code.data - line.data);
    while (sweep->headings.count && VEC_LAST(&sweep->headings).indent >= indent)
        sweep->headings.count--;
    uint32_t outer = sweep->headings.count ? VEC_LAST(&sweep->headings).hash : 0;
    sweep->context.parts[CONTEXT_HEADINGS] = outer;
    sweep->context.parts[CONTEXT_ABOVE] = sweep->last_hash;
    sweep->last_hash = fingerprint_of_line(0, code);
    VEC_PUSH(sweep->arena, &sweep->headings, (Heading){indent, fingerprint_of_line(outer, code)});
}

static LineContext context_of(Sweep *sweep, uint32_t line) {
    if (line < sweep->next_line) return sweep->context;
    while (sweep->next_line <= line) read_line(sweep, line_at(sweep, sweep->next_line++));
    Str below = STR("");
    while (!below.length && ++line < line_index_count(sweep->lines)) {
        below = str_trim(line_at(sweep, line));
    }
    sweep->context.parts[CONTEXT_BELOW] = fingerprint_of_line(0, below);
    return sweep->context;
}

FindingMark *baseline_marks(Arena *arena, const FindingList *findings, Str text,
                            const LineIndex *lines) {
    FindingMark *marks = ARENA_ARRAY(arena, FindingMark, findings->count);
    Sweep sweep = {arena, text, lines, .context.is_known = true};
    Map seen = {.arena = arena};
    for (uint32_t i = 0; i < findings->count; i++) {
        const Finding *finding = &findings->items[i];
        Place place = report_place(STR(""), text, lines, finding->span);
        uint64_t likeness = fingerprint_likeness(finding->rule, &place);
        marks[i] = (FindingMark){likeness, fingerprint_next(&seen, likeness),
                                 context_of(&sweep, place.start.line - 1)};
    }
    return marks;
}

// An entry that stands for one of several identical findings, and has not been given one yet.
typedef struct {
    uint64_t likeness;
    const LineContext *context;
} Claim;

typedef VEC(Claim) Claims;

static uint64_t key_of(uint64_t likeness, const LineContext *context, unsigned compared) {
    for (unsigned part = 0; part < CONTEXT_PART_COUNT; part++) {
        if (compared & 1U << part) likeness = fingerprint_mix(likeness, context->parts[part]);
    }
    return likeness;
}

// Gives each claim the first free finding that agrees with it in the `compared` parts, if any.
static void settle(Claims *claims, unsigned compared, const FindingMark *marks, uint32_t count,
                   bool *is_known) {
    Arena scratch = {0};
    Map first = {.arena = &scratch}; // These and `next` are one more than an index.
    uint32_t *next = ARENA_ARRAY(&scratch, uint32_t, count);
    for (uint32_t i = count; i-- > 0;) {
        if (is_known[i]) continue;
        uint32_t *slot = map_slot(&first, key_of(marks[i].likeness, &marks[i].context, compared));
        next[i] = *slot;
        *slot = i + 1;
    }
    uint32_t left = 0;
    for (uint32_t i = 0; i < claims->count; i++) {
        Claim claim = claims->items[i];
        uint32_t *slot = map_slot(&first, key_of(claim.likeness, claim.context, compared));
        if (*slot) {
            is_known[*slot - 1] = true;
            *slot = next[*slot - 1];
        } else {
            claims->items[left++] = claim;
        }
    }
    claims->count = left;
    arena_free(&scratch);
}

bool *baseline_match(Arena *arena, const BaselineEntries *accepted, const FindingMark *marks,
                     uint32_t count) {
    Map entries = {.arena = arena};
    for (uint32_t i = 0; i < accepted->count; i++) {
        *map_slot(&entries, accepted->items[i].fingerprint) = i + 1;
    }
    bool *is_known = ARENA_ARRAY(arena, bool, count);
    Claims claims = {0};
    for (uint32_t i = 0; i < count; i++) {
        uint32_t number = map_get(&entries, marks[i].fingerprint);
        if (!number) continue;
        const LineContext *context = &accepted->items[number - 1].context;
        is_known[i] = !context->is_known;
        if (context->is_known) VEC_PUSH(arena, &claims, (Claim){marks[i].likeness, context});
    }
    // From every part down to none, so that the closest pairs are made first.
    for (unsigned compared = 1U << CONTEXT_PART_COUNT; claims.count && compared-- > 0;) {
        settle(&claims, compared, marks, count, is_known);
    }
    return is_known;
}

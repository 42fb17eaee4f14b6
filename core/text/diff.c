// Myers's greedy search, cut off after a fixed number of changes: it then keeps the path that got
// furthest, and starts afresh from its end.
#include "core/text/diff.h"

#include "core/base/buffer.h"
#include "core/base/interner.h"

enum {
    // The search takes memory in the square of this, and then goes on from the furthest point that
    // it reached.
    MAX_CHANGES = 256,
    CONTEXT_LINES = 3, // As `diff -u` shows.
    UNREACHED = -1,
};

typedef struct {
    Name *lines; // Each with its line end.
    bool *is_changed;
    int32_t count;
} Side;

typedef struct {
    int32_t before, after;
} Point;

typedef struct {
    Interner texts;
    Side before, after;
    Point origin;   // Where the current search started.
    int32_t *reach; // See reach_of.
} Diff;

static Side split_lines(Arena *arena, Interner *texts, Str text) {
    IndexList lines = {0};
    for (size_t start = 0; start < text.length;) {
        size_t end = str_find(text, STR("\n"), start);
        end = end == STR_NOT_FOUND ? text.length : end + 1;
        VEC_PUSH(arena, &lines, interner_add(texts, str_slice(text, start, end)));
        start = end;
    }
    return (Side){lines.items, ARENA_ARRAY(arena, bool, lines.count), (int32_t)lines.count};
}

// The furthest line of the first text that a path of so many changes, so many of them removals, has
// reached.
static int32_t *reach_of(const Diff *diff, int32_t changes, int32_t removals) {
    return &diff->reach[changes * (changes + 1) / 2 + removals];
}

static Point point_at(const Diff *diff, int32_t changes, int32_t removals, int32_t line) {
    return (Point){line,
                   diff->origin.after + (line - diff->origin.before) + changes - 2 * removals};
}

// Where the last change of such a path leads, and whether it is a removal.
static int32_t last_change(const Diff *diff, int32_t changes, int32_t removals, bool *is_removal) {
    int32_t by_removal = removals > 0 ? *reach_of(diff, changes - 1, removals - 1) : UNREACHED;
    by_removal =
        by_removal == UNREACHED || by_removal == diff->before.count ? UNREACHED : by_removal + 1;
    int32_t by_addition = removals < changes ? *reach_of(diff, changes - 1, removals) : UNREACHED;
    if (point_at(diff, changes, removals, by_addition).after > diff->after.count)
        by_addition = UNREACHED;
    *is_removal = by_removal > by_addition;
    return *is_removal ? by_removal : by_addition;
}

static Point extend_path(Diff *diff, int32_t changes, int32_t removals) {
    bool is_removal;
    int32_t line =
        changes ? last_change(diff, changes, removals, &is_removal) : diff->origin.before;
    Point at = point_at(diff, changes, removals, line);
    while (line != UNREACHED && at.before < diff->before.count && at.after < diff->after.count &&
           diff->before.lines[at.before] == diff->after.lines[at.after]) {
        at = (Point){at.before + 1, at.after + 1};
    }
    *reach_of(diff, changes, removals) = at.before;
    return at;
}

static void mark_path(Diff *diff, int32_t changes, int32_t removals) {
    for (; changes > 0; changes--) {
        bool is_removal;
        int32_t line = last_change(diff, changes, removals, &is_removal);
        if (is_removal) {
            diff->before.is_changed[line - 1] = true;
            removals--;
        } else {
            diff->after.is_changed[point_at(diff, changes, removals, line).after - 1] = true;
        }
    }
}

static bool is_end(const Diff *diff, Point at) {
    return at.before == diff->before.count && at.after == diff->after.count;
}

static void search_from_origin(Diff *diff) {
    for (int32_t changes = 0;; changes++) {
        Point best = {UNREACHED, 0};
        int32_t best_removals = 0;
        for (int32_t removals = 0; removals <= changes; removals++) {
            Point at = extend_path(diff, changes, removals);
            if (at.before == UNREACHED) continue;
            // Of equally long paths, the one that keeps the two sides in step.
            int32_t gain = at.before + at.after - best.before - best.after;
            if (gain < 0 || (gain == 0 && 2 * removals > changes)) continue;
            best = at;
            best_removals = removals;
        }
        if (changes < MAX_CHANGES && !is_end(diff, best)) continue;
        mark_path(diff, changes, best_removals);
        diff->origin = best;
        return;
    }
}

static bool is_changed(const Side *side, int32_t line) {
    return line < side->count && side->is_changed[line];
}

// Passes one line of the diff, and gives its sign.
static char step(const Diff *diff, Point *at) {
    bool is_removal = is_changed(&diff->before, at->before);
    bool is_addition = !is_removal && is_changed(&diff->after, at->after);
    *at = (Point){at->before + !is_addition, at->after + !is_removal};
    if (is_removal) return '-';
    return is_addition ? '+' : ' ';
}

static void add_hunk(const Diff *diff, Buffer *out, Point start, Point end) {
    Point size = {end.before - start.before, end.after - start.after};
    buffer_format(out, "@@ -%d,%d +%d,%d @@\n", start.before + (size.before > 0), size.before,
                  start.after + (size.after > 0), size.after);
    for (Point at = start; at.before < end.before || at.after < end.after;) {
        char sign = step(diff, &at);
        Name name =
            sign == '+' ? diff->after.lines[at.after - 1] : diff->before.lines[at.before - 1];
        Str line = interner_text(&diff->texts, name);
        buffer_add_char(out, sign);
        buffer_add(out, line);
        if (!str_ends_with(line, STR("\n")))
            buffer_add_text(out, "\n\\ No newline at end of file\n");
    }
}

static void add_hunks(const Diff *diff, Buffer *out) {
    Point start = {0};
    Point end = {0};
    bool is_open = false;
    int32_t unchanged = 0;
    for (Point at = {0}; !is_end(diff, at);) {
        Point previous = at;
        if (step(diff, &at) == ' ') {
            unchanged++;
        } else {
            int32_t context = unchanged < CONTEXT_LINES ? unchanged : CONTEXT_LINES;
            if (!is_open) start = (Point){previous.before - context, previous.after - context};
            is_open = true;
            unchanged = 0;
        }
        if (unchanged <= CONTEXT_LINES) end = at;
        if (is_open && (unchanged > 2 * CONTEXT_LINES || is_end(diff, at))) {
            add_hunk(diff, out, start, end);
            is_open = false;
        }
    }
}

Str diff_hunks(Arena *arena, Str before, Str after) {
    Diff diff = {.texts = {.arena = arena}};
    diff.before = split_lines(arena, &diff.texts, before);
    diff.after = split_lines(arena, &diff.texts, after);
    diff.reach = arena_alloc(arena, sizeof(int32_t) * (MAX_CHANGES + 1) * (MAX_CHANGES + 2) / 2);
    while (!is_end(&diff, diff.origin)) search_from_origin(&diff);
    Buffer out = {.arena = arena};
    add_hunks(&diff, &out);
    return buffer_str(&out);
}

// Reads the glob once, and keeps the set of all offsets in the path up to which it matches so far.
// Nothing is tried twice, so no glob takes exponential time.
#include "server/config/editorconfig_glob.h"

#include "core/text/utf8.h"

enum {
    MAX_BRACE_DEPTH = 64, // Bounds the recursion. Deeper braces stand for themselves.
    MAX_DIGITS = 18,      // Fit in 64 bits.
};

typedef struct {
    Arena *arena;
    Str path; // Starts with a slash.
    uint32_t depth;
} Matcher;

// A set of offsets is an array with an item for each byte of the path, and one for its end.
static bool *no_offsets(const Matcher *matcher) {
    return ARENA_ARRAY(matcher->arena, bool, matcher->path.length + 1);
}

static Str rest_of(Str text, size_t start) { return str_slice(text, start, text.length); }

static uint32_t next_unescaped(Str glob, size_t *at) {
    *at += glob.data[*at] == '\\' && *at + 1 < glob.length;
    return utf8_next(glob, at);
}

// The length of the `[...]` that `glob` starts with; 0 if it is never closed or holds a slash.
static size_t class_length(Str glob) {
    if (glob.data[0] != '[') return 0;
    size_t first = 1 + str_starts_with(glob, STR("[!"));
    for (size_t at = first; at < glob.length && glob.data[at] != '/';) {
        if (glob.data[at] == ']' && at > first) return at + 1;
        next_unescaped(glob, &at);
    }
    return 0;
}

// `item` is one character, an escape, `?` or a whole `[...]`.
static bool item_matches(Str item, uint32_t c) {
    size_t at = 0;
    if (str_is(item, "?")) return c != '/';
    if (item.data[0] != '[' || item.length == 1) return next_unescaped(item, &at) == c;
    bool is_negated = item.data[1] == '!';
    Str members = str_slice(item, 1 + is_negated, item.length - 1);
    bool found = false;
    while (at < members.length) {
        uint32_t low = next_unescaped(members, &at);
        uint32_t high = low;
        if (at + 1 < members.length && members.data[at] == '-') {
            at++;
            high = next_unescaped(members, &at);
        }
        found |= low <= c && c <= high;
    }
    return c != '/' && found != is_negated;
}

// Goes backwards, so that an offset that was just added does not move again.
static void match_item(const Matcher *matcher, Str item, bool *offsets) {
    offsets[matcher->path.length] = false;
    for (size_t at = matcher->path.length; at-- > 0;) {
        if (!offsets[at]) continue;
        offsets[at] = false;
        size_t end = at;
        if (item_matches(item, utf8_next(matcher->path, &end))) offsets[end] = true;
    }
}

static void match_stars(const Matcher *matcher, bool crosses_slashes, bool *offsets) {
    for (size_t at = 0; at < matcher->path.length;) {
        bool goes_on = offsets[at] && (crosses_slashes || matcher->path.data[at] != '/');
        utf8_next(matcher->path, &at);
        offsets[at] |= goes_on;
    }
}

// `**/` after a slash: any number of folders, including none.
static void match_folders(const Matcher *matcher, bool *offsets) {
    bool has_started = false;
    for (size_t at = 0; at < matcher->path.length; at++) {
        has_started |= offsets[at];
        offsets[at + 1] |= has_started && matcher->path.data[at] == '/';
    }
}

// Reads the digit at `*at` into `*magnitude`, if there is one.
static bool read_digit(Str text, size_t *at, int64_t *magnitude) {
    if (*at == text.length || text.data[*at] < '0' || text.data[*at] > '9') return false;
    *magnitude = *magnitude * 10 + (text.data[(*at)++] - '0');
    return true;
}

static int64_t read_sign(Str text, size_t *at) {
    if (*at == text.length || (text.data[*at] != '-' && text.data[*at] != '+')) return 1;
    return text.data[(*at)++] == '-' ? -1 : 1;
}

static bool parse_integer(Str text, int64_t *value) {
    size_t at = 0;
    int64_t sign = read_sign(text, &at);
    size_t first = at;
    int64_t magnitude = 0;
    while (at - first < MAX_DIGITS && read_digit(text, &at, &magnitude)) continue;
    *value = sign * magnitude;
    return at > first && at == text.length;
}

// `{low..high}`, if that is what `content` is. A number in the path has no leading zeros.
static bool match_range(const Matcher *matcher, Str content, bool *offsets) {
    size_t dots = str_find(content, STR(".."), 0);
    int64_t low;
    int64_t high;
    if (dots == STR_NOT_FOUND || !parse_integer(str_slice(content, 0, dots), &low) ||
        !parse_integer(rest_of(content, dots + 2), &high)) {
        return false;
    }
    for (size_t start = matcher->path.length + 1; start-- > 0;) {
        if (!offsets[start]) continue;
        offsets[start] = false;
        size_t at = start;
        int64_t sign = read_sign(matcher->path, &at);
        int64_t magnitude = 0;
        for (int i = 0; i < MAX_DIGITS && read_digit(matcher->path, &at, &magnitude); i++) {
            offsets[at] |= low <= sign * magnitude && sign * magnitude <= high;
            if (magnitude == 0) break;
        }
    }
    return true;
}

// The offset of the first `wanted` that is not escaped or in further braces; or the glob's length.
static size_t find_outside_braces(Str glob, char wanted) {
    size_t depth = 0;
    size_t at = 0;
    while (at < glob.length && (depth > 0 || glob.data[at] != wanted)) {
        depth += glob.data[at] == '{';
        depth -= glob.data[at] == '}' && depth > 0;
        next_unescaped(glob, &at);
    }
    return at;
}

static void match_glob(Matcher *matcher, Str glob, bool after_slash, bool *offsets);

static void match_alternatives(Matcher *matcher, Str content, bool after_slash, bool *offsets) {
    size_t count = matcher->path.length + 1;
    bool *starts = arena_copy(matcher->arena, offsets, count);
    bool *ends = no_offsets(matcher);
    memset(offsets, 0, count);
    matcher->depth++;
    for (size_t start = 0; start <= content.length;) {
        size_t end = start + find_outside_braces(rest_of(content, start), ',');
        memcpy(ends, starts, count);
        match_glob(matcher, str_slice(content, start, end), after_slash, ends);
        for (size_t at = 0; at < count; at++) offsets[at] |= ends[at];
        start = end + 1;
    }
    matcher->depth--;
}

// Gives the length of the `{...}` that `glob` starts with, or 0 if the brace stands for itself.
static size_t match_braces(Matcher *matcher, Str glob, bool after_slash, bool *offsets) {
    if (glob.data[0] != '{' || matcher->depth == MAX_BRACE_DEPTH) return 0;
    size_t closer = 1 + find_outside_braces(rest_of(glob, 1), '}');
    if (closer == glob.length) return 0;
    Str content = str_slice(glob, 1, closer);
    if (find_outside_braces(content, ',') < content.length) {
        match_alternatives(matcher, content, after_slash, offsets);
    } else if (!match_range(matcher, content, offsets)) {
        return 0;
    }
    return closer + 1;
}

// Matches the first part of `glob`, and gives its length.
static size_t match_part(Matcher *matcher, Str glob, bool after_slash, bool *offsets) {
    if (after_slash && str_starts_with(glob, STR("**/"))) {
        match_folders(matcher, offsets);
        return 3;
    }
    if (glob.data[0] == '*') {
        bool is_double = str_starts_with(glob, STR("**"));
        match_stars(matcher, is_double, offsets);
        return 1 + is_double;
    }
    size_t length = match_braces(matcher, glob, after_slash, offsets);
    if (length) return length;
    length = class_length(glob);
    if (!length) next_unescaped(glob, &length);
    match_item(matcher, str_slice(glob, 0, length), offsets);
    return length;
}

static void match_glob(Matcher *matcher, Str glob, bool after_slash, bool *offsets) {
    for (size_t at = 0; at < glob.length;) {
        at += match_part(matcher, rest_of(glob, at), after_slash, offsets);
        after_slash = glob.data[at - 1] == '/';
    }
}

bool editorconfig_glob_matches(Arena *arena, Str glob, Str path) {
    Matcher matcher = {arena, arena_format(arena, "/%.*s", STR_ARGS(path))};
    bool *offsets = no_offsets(&matcher);
    offsets[str_starts_with(glob, STR("/")) ? 0 : 1] = true;
    if (str_find(glob, STR("/"), 0) == STR_NOT_FOUND) match_folders(&matcher, offsets);
    match_glob(&matcher, glob, true, offsets);
    return offsets[matcher.path.length];
}

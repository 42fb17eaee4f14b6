#include "core/helena/format/trailers.h"

#include "core/base/buffer.h"

enum { MAX_LINES_APART = 4 }; // A column of comments may skip lines that need none.

static bool shares_column(const Trailer *above, const Trailer *below) {
    // A comment on a line of its own is in the column only if it continues one.
    if (below->token->line != LINE_NONE && below->token != above->token + 1) return false;
    return above->token->kind == below->token->kind &&
           below->line - above->line <= MAX_LINES_APART &&
           (above->before == below->before || above->cells_before == below->cells_before);
}

static int64_t shift_of(const Trailer *trailer) {
    return (int64_t)trailer->after - trailer->before;
}

static void widen(Arena *arena, Token *token, size_t columns, uint32_t tab_width) {
    Buffer space = {.arena = arena};
    buffer_add(&space, token->space);
    if (str_ends_with(token->space, STR("\t"))) {
        buffer_add_repeated(&space, '\t', columns / tab_width);
        columns %= tab_width;
    }
    buffer_add_repeated(&space, ' ', columns);
    token->space = buffer_str(&space);
}

// All move as far right as the one that went furthest, so no space has to shrink.
static bool realign(Arena *arena, const Trailer *first, const Trailer *end, uint32_t tab_width) {
    int64_t shift = shift_of(first);
    bool is_deliberate = false;
    for (const Trailer *trailer = first; trailer < end; trailer++) {
        if (shift_of(trailer) > shift) shift = shift_of(trailer);
        const Token *token = trailer->token;
        is_deliberate |=
            token->line == LINE_NONE && token->space.length && !str_is(token->space, " ");
    }
    bool changed = false;
    for (const Trailer *trailer = first; trailer < end && is_deliberate; trailer++) {
        if (shift_of(trailer) == shift) continue;
        widen(arena, trailer->token, (size_t)(shift - shift_of(trailer)), tab_width);
        changed = true;
    }
    return changed;
}

bool format_realign_trailers(Arena *arena, const Trailers *trailers, uint32_t tab_width) {
    bool changed = false;
    for (uint32_t first = 0, end; first < trailers->count; first = end) {
        const Trailer *items = trailers->items;
        end = first + 1;
        if (items[first].token->line != LINE_NONE) continue;
        while (end < trailers->count && shares_column(&items[end - 1], &items[end])) end++;
        changed |= realign(arena, items + first, items + end, tab_width);
    }
    return changed;
}

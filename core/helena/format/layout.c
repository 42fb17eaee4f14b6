// Lays out the white space between tokens, from the first to the last.
#include "core/helena/format/layout.h"

#include "core/base/buffer.h"
#include "core/helena/format/alignment.h"
#include "core/helena/format/fixed_lines.h"
#include "core/helena/format/trailers.h"
#include "core/helena/syntax/lexer.h"

enum { MAX_MARKS_SEARCHED = 128 }; // Keeps the time linear in a sentence of any length.

// Where a line starts. Tabs fill only its nesting, so that alignment holds at any width of a tab.
typedef struct {
    uint32_t nesting, column;
} Margin;

// Where a token was and where it is now, so that a later line can stay under it.
typedef struct {
    uint32_t before;
    Margin after;
} Mark;

// The text, or a pair of brackets.
typedef struct {
    Margin anchor; // Of the line that it opened on.
    Mark latest;   // Its latest line that continues no other.
    uint32_t first_mark;
} Level;

typedef struct {
    Arena *arena;
    Str text;
    const Token *end;
    Indent indent;
    Ruler ruler;
    VEC(Level) levels;
    VEC(Mark) marks; // Of earlier words in the open levels.
    Trailers trailers;
    Buffer spaces;
    bool changed;

    // The column that the walk has reached.
    uint32_t before, after;
    uint32_t cells_before; // With wide characters counted as such.

    // The line that the walk has reached.
    uint32_t line_count;
    uint32_t nesting;
    Margin anchor;       // What a bracket that opens here is anchored to.
    bool was_reindented; // Its white space changed, if only from tabs to spaces.
    bool keeps_spacing;  // It is aligned with other text.
    Ruler expansion;     // If its tabs would now reach other columns: how to turn them to spaces.
    uint32_t old_column; // The same as `before`, but measured by `expansion`.
    Mark code, comment;  // The start of the latest line of code, and of the latest comment.
} Layout;

static void set_space(Layout *layout, Token *token, Str space) {
    if (str_equal(token->space, space)) return;
    token->space = str_is(space, " ") ? STR(" ") : arena_str(layout->arena, space);
    layout->changed = true;
}

static void set_blanks(Layout *layout, Token *token, uint32_t tabs, uint32_t spaces) {
    buffer_truncate(&layout->spaces, 0);
    buffer_add_repeated(&layout->spaces, '\t', tabs);
    buffer_add_repeated(&layout->spaces, ' ', spaces);
    set_space(layout, token, buffer_str(&layout->spaces));
}

static void set_margin(Layout *layout, Token *token, Margin margin) {
    uint32_t width = layout->indent.tab_width;
    uint32_t tabs = layout->indent.style == INDENT_TABS ? margin.nesting / width : 0;
    set_blanks(layout, token, tabs, margin.column - tabs * width);
}

static Margin deeper(const Layout *layout, Margin margin) {
    return (Margin){margin.nesting + layout->indent.size, margin.column + layout->indent.size};
}

// The margin of the current line if it stays where it is.
static Margin old_margin(const Layout *layout, const Token *token) {
    return (Margin){leading_tabs(token->space) * layout->indent.tab_width, layout->before};
}

// The margin of the current line if it moves as far as `mark` did, or 0 if it cannot.
static Margin moved_with(const Layout *layout, Mark mark) {
    uint32_t column = layout->before + mark.after.column;
    column = column > mark.before ? column - mark.before : 0;
    return (Margin){mark.after.nesting < column ? mark.after.nesting : column, column};
}

// An author who aligns with as many tabs as will fit may keep them.
static Margin aligned_margin(const Layout *layout, const Token *token, Margin margin) {
    Margin old = old_margin(layout, token);
    return old.column == margin.column && old.nesting > margin.nesting ? old : margin;
}

// The earlier word, to the right of `base`, that the current line was aligned under; or NULL.
static const Mark *mark_above(const Layout *layout, const Level *level, Margin base) {
    uint32_t count = layout->marks.count;
    for (uint32_t i = count; i > level->first_mark && count - i < MAX_MARKS_SEARCHED; i--) {
        const Mark *mark = &layout->marks.items[i - 1];
        if (mark->after.column > base.column && mark->before == layout->before) return mark;
    }
    return NULL;
}

// For a line that may be aligned with the text above it. `code` is NULL for a line of comments.
static Margin free_margin(const Layout *layout, const Token *token, const CodeLine *code) {
    const Level *level = &VEC_LAST(&layout->levels);
    Margin base = token->line == LINE_CONTINUED ? level->latest.after : level->anchor;
    Margin margin = deeper(layout, base);
    if (code && code->follows_above) {
        Margin moved = moved_with(layout, layout->code);
        Margin least = token->line == LINE_ROW ? margin : base;
        if (moved.column >= least.column) return aligned_margin(layout, token, moved);
    }
    // One more tab is one more level, even if some word happens to start at that tab stop.
    bool is_one_tab_deeper = token->line == LINE_CONTINUED &&
                             leading_tabs(token->space) == token->space.length &&
                             layout->before == level->latest.before + layout->indent.tab_width;
    const Mark *mark = is_one_tab_deeper ? NULL : mark_above(layout, level, base);
    if (mark) return aligned_margin(layout, token, mark->after);
    if (code && token->line == LINE_ROW) margin.column += code->lead;
    return margin;
}

static Margin wanted_margin(const Layout *layout, const Token *token, const CodeLine *code) {
    Margin anchor = VEC_LAST(&layout->levels).anchor;
    if (token->line == LINE_CLOSER) return anchor;
    if (token->line != LINE_PLAIN) return free_margin(layout, token, code);
    return token->depth ? deeper(layout, anchor) : (Margin){0};
}

// Gives the margin that the line ends up with.
static Margin indent_line(Layout *layout, Token *token, const CodeLine *code) {
    Level *level = &VEC_LAST(&layout->levels);
    bool continues_comment =
        token_follows_comment(token) && layout->comment.before == layout->before;
    Margin margin = continues_comment ? aligned_margin(layout, token, layout->comment.after)
                                      : wanted_margin(layout, token, code);
    // The first of a run of comments at the margin has decided for all of them.
    bool is_decided = continues_comment && layout->before == 0 && !code;
    Fixed fixed = is_decided ? FIXED_NOTHING
                             : format_fixed_part(layout->text, layout->ruler, token, layout->end,
                                                 margin.column);
    // At the very start, these bytes of a word would be taken for a byte-order mark.
    bool needs_space = layout->line_count == 0 &&
                       str_starts_with(str_at(layout->text, token->span), STR(BYTE_ORDER_MARK));
    if (fixed != FIXED_NOTHING) {
        margin = old_margin(layout, token);
    } else if (!needs_space) {
        set_margin(layout, token, margin);
    }
    layout->keeps_spacing = fixed == FIXED_SPACING || (code && code->is_aligned);
    if (continues_comment || token->line == LINE_CLOSER || token->line == LINE_CONTINUED) {
        return margin;
    }
    if (token->line != LINE_WRAPPED) layout->marks.count = level->first_mark;
    level->latest = (Mark){layout->before, margin};
    return margin;
}

static void start_line(Layout *layout, Token *token, const CodeLine *code) {
    Str old_space = token->space;
    layout->anchor = indent_line(layout, token, code);
    layout->nesting = layout->anchor.nesting;
    layout->was_reindented = !str_equal(old_space, token->space);
    layout->line_count++;
    layout->expansion = (Ruler){0};
    if (!code) return;
    layout->code = (Mark){layout->before, layout->anchor};
    if (!code->tab_width) return;
    Ruler stops = {code->tab_width, true};
    layout->old_column = column_after(stops, 0, old_space);
    uint32_t new_column = column_after(stops, 0, token->space);
    if (layout->old_column % stops.tab_width != new_column % stops.tab_width) {
        layout->expansion = stops;
    }
}

static void indent_comment_body(Layout *layout, Token *token) {
    Mark opener = layout->comment;
    if (opener.before == opener.after.column && !layout->was_reindented) return;
    Margin margin = moved_with(layout, opener);
    if (token->space.length && !has_byte(token->space, ' ')) margin.nesting = margin.column;
    set_margin(layout, token, margin);
}

static bool keeps_space(const Layout *layout, const Token *token) {
    if (layout->keeps_spacing || token->kind == TOKEN_COMMENT ||
        token->kind == TOKEN_CONTINUATION) {
        return true;
    }
    // Editors show a lone CR as the end of a line.
    if (has_byte(token->space, '\r')) return true;
    // The reference reads `$ )` as text and `$)` as an unfinished substitution.
    if (token->kind == TOKEN_CLOSER) {
        Str previous = str_at(layout->text, token[-1].span);
        return str_ends_with(previous, STR("$")) || str_ends_with(previous, STR("$*"));
    }
    return token->in_table && !token_is_tight(token) && token->space.length > 0;
}

// A comment whose body cannot move as far left as its opener would stays where it was.
static void hold_comment(Layout *layout, Token *token) {
    uint32_t column = column_after(layout->ruler, layout->after, token->space);
    if (column >= layout->before) return;
    if (layout->before - column <= format_room_of_comment(layout->ruler, token, layout->end))
        return;
    set_blanks(layout, token, 0, layout->before - layout->after);
}

static void continue_line(Layout *layout, Token *token) {
    if (layout->expansion.tab_width) {
        Str previous = str_at(layout->text, token[-1].span);
        uint32_t start = column_after(layout->expansion, layout->old_column, previous);
        layout->old_column = column_after(layout->expansion, start, token->space);
        if (has_byte(token->space, '\t') && !has_byte(token->space, '\r')) {
            set_blanks(layout, token, 0, layout->old_column - start);
        }
    }
    if (!keeps_space(layout, token)) {
        set_space(layout, token, token_is_tight(token) ? STR("") : STR(" "));
    }
    if (token->kind == TOKEN_COMMENT) hold_comment(layout, token);
}

static bool is_trailer(const Layout *layout, const Token *token) {
    if (token->kind != TOKEN_COMMENT && token->kind != TOKEN_CONTINUATION) return false;
    if (token->line == LINE_COMMENT_BODY) return false;
    return token + 1 == layout->end ||
           (token[1].line != LINE_NONE && token[1].line != LINE_COMMENT_BODY);
}

static void pass_over(Layout *layout, Token *token) {
    Arena *arena = layout->arena;
    uint32_t nesting = layout->nesting < layout->after ? layout->nesting : layout->after;
    Mark mark = {layout->before, {nesting, layout->after}};
    if (token->kind == TOKEN_WORD || token->kind == TOKEN_OPENER) {
        VEC_PUSH(arena, &layout->marks, mark);
        if (layout->cells_before != layout->before &&
            layout->cells_before + layout->after >= layout->before + nesting) {
            uint32_t cells_after = layout->cells_before + layout->after - layout->before;
            VEC_PUSH(arena, &layout->marks, (Mark){layout->cells_before, {nesting, cells_after}});
        }
    }
    if (token->kind == TOKEN_COMMENT && token->line != LINE_COMMENT_BODY) layout->comment = mark;
    if (is_trailer(layout, token)) {
        Trailer trailer = {token, layout->before, layout->after, layout->cells_before,
                           layout->line_count};
        VEC_PUSH(arena, &layout->trailers, trailer);
    }
    if (token->kind == TOKEN_OPENER) {
        Level inner = {layout->anchor, VEC_LAST(&layout->levels).latest, layout->marks.count};
        inner.latest.after = layout->anchor;
        VEC_PUSH(arena, &layout->levels, inner);
    } else if (token->kind == TOKEN_CLOSER) {
        Level inner = VEC_POP(&layout->levels);
        layout->anchor = inner.anchor;
        layout->marks.count = inner.first_mark;
    }
}

static void measure_old_text(Layout *layout, Str text) {
    Ruler cells = {layout->ruler.tab_width, true};
    layout->before = column_after(layout->ruler, layout->before, text);
    layout->cells_before = column_after(cells, layout->cells_before, text);
}

bool format_lay_out(Arena *arena, Str text, Tokens *tokens, Indent indent) {
    if (tokens->count == 0) return false;
    CodeLines lines = format_find_alignment(arena, text, tokens, indent.tab_width);
    Layout layout = {arena, text, tokens->items + tokens->count, indent, {indent.tab_width}};
    layout.spaces.arena = arena;
    VEC_PUSH(arena, &layout.levels, (Level){0});
    uint32_t next = 0;
    for (Token *token = tokens->items; token < layout.end; token++) {
        if (token->line != LINE_NONE) layout.before = layout.cells_before = layout.after = 0;
        measure_old_text(&layout, token->space);
        if (token->line == LINE_NONE) {
            continue_line(&layout, token);
        } else if (token->line == LINE_COMMENT_BODY) {
            indent_comment_body(&layout, token);
        } else {
            bool has_code = next < lines.count && lines.items[next].first == token;
            start_line(&layout, token, has_code ? &lines.items[next++] : NULL);
        }
        layout.after = column_after(layout.ruler, layout.after, token->space);
        pass_over(&layout, token);
        Str source = str_at(text, token->span);
        measure_old_text(&layout, source);
        layout.after = column_after(layout.ruler, layout.after, source);
    }
    return format_realign_trailers(arena, &layout.trailers, indent.tab_width) || layout.changed;
}

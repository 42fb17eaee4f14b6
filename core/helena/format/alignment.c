// Compares each line of code with those just above it. Two lines are aligned if surplus space puts
// a word of one in the same column as a word of the other:
//
//     set a   1      set a   1      if $a   {return 1}
//     set bcd 2      set b 100      if $bcd {return 2}
//
// A stray space often does that by chance, so the less alike two lines are, and the further apart,
// the more surplus it takes.
#include "core/helena/format/alignment.h"

#include "core/helena/format/columns.h"
#include "core/text/utf8.h"

enum {
    MAX_LINES_APART = 8,   // Comparing each line with only so many keeps the time linear.
    MAX_DIGITS = 24,       // More than a 64-bit number has. It bounds the work on a long word.
    WIDE_SURPLUS = 2,      // One extra space may be a typing mistake.
    VERY_WIDE_SURPLUS = 3, // Enough even for words that have nothing else in common.
};

typedef enum {
    NOT_ALIGNED,
    SAME_PADDING, // Lines of a table, or just lines with the same surplus spaces.
    PADDED_TO_FIT,
} Alignment;

typedef enum { ADJACENT, PAST_COMMENTS, PAST_BLANK_LINE, PAST_CODE } Distance;

typedef struct {
    Str text;
    Ruler ruler;
    Distance distance;
    bool from_margin;  // Columns count from the start of the line, and not from its first token.
    bool same_command; // Both lines start with the same word.
} Comparison;

// Walks along a line, token by token.
typedef struct {
    const Token *token, *end;
    uint32_t column, end_column;
    uint32_t padding; // The columns between the token and the one before.
    uint32_t surplus; // How many of those the standard layout would remove.
    bool lines_up;    // The token has a counterpart in the other line.
    bool saw_stray;   // An earlier token had surplus and no counterpart.
    bool saw_single;  // An earlier token came after a single space.
} Cursor;

static bool is_word(const Token *token) { return token->kind <= TOKEN_OPENER; }

static uint32_t surplus_of(const Token *token, uint32_t padding) {
    if (token->kind == TOKEN_COMMENT || token->kind == TOKEN_CONTINUATION) return 0;
    return padding - (padding > 0 && !token_is_tight(token));
}

static Cursor cursor_at(const Comparison *comparison, const CodeLine *line) {
    Ruler ruler = comparison->ruler;
    uint32_t column = comparison->from_margin ? column_after(ruler, 0, line->first->space) : 0;
    Str source = str_at(comparison->text, line->first->span);
    return (Cursor){line->first, line->end, column, column_after(ruler, column, source)};
}

static bool advance(const Comparison *comparison, Cursor *cursor) {
    cursor->saw_stray |= cursor->surplus > 0 && !cursor->lines_up;
    cursor->saw_single |= cursor->padding == 1;
    cursor->lines_up = false;
    do {
        const Token *token = ++cursor->token;
        if (token == cursor->end) return false;
        uint32_t from = token->line == LINE_NONE ? cursor->end_column : 0;
        cursor->column = column_after(comparison->ruler, from, token->space);
        cursor->end_column =
            column_after(comparison->ruler, cursor->column, str_at(comparison->text, token->span));
        cursor->padding = cursor->column - from;
        cursor->surplus = surplus_of(token, cursor->padding);
    } while (cursor->token->line == LINE_COMMENT_BODY);
    return true;
}

// The column after the whole part of a number; 0 for any other token.
static uint32_t units_column(Str text, const Cursor *cursor) {
    Str word = str_at(text, cursor->token->span);
    uint32_t sign = word.data[0] == '-' || word.data[0] == '+';
    uint32_t end = sign;
    while (end < word.length && end < MAX_DIGITS && word.data[end] >= '0' && word.data[end] <= '9')
        end++;
    return end > sign ? cursor->column + end : 0;
}

static bool are_peers(const Token *a, const Token *b) {
    return a->ordinal == b->ordinal || a->in_table || b->in_table;
}

// `wide` has at least the surplus of `narrow`, and both start in one column.
static Alignment compare_starts(const Comparison *comparison, const Cursor *wide,
                                const Cursor *narrow) {
    const Token *a = wide->token;
    const Token *b = narrow->token;
    if (!is_word(a) || !is_word(b)) {
        bool is_followed = a + 1 < wide->end && b + 1 < narrow->end;
        bool fits = a->kind == b->kind && wide->surplus > narrow->surplus &&
                    (wide->surplus >= WIDE_SURPLUS || is_followed);
        return fits ? PADDED_TO_FIT : NOT_ALIGNED;
    }
    if (wide->padding == 0 || narrow->padding == 0) return NOT_ALIGNED;
    if (!are_peers(a, b)) {
        char initial = comparison->text.data[a->span.start];
        bool look_alike = initial == comparison->text.data[b->span.start] &&
                          (initial == '{' || wide->surplus >= WIDE_SURPLUS);
        bool is_telling = look_alike || narrow->surplus > 0 || wide->surplus >= VERY_WIDE_SURPLUS;
        if (!is_telling || comparison->distance == PAST_CODE) return NOT_ALIGNED;
    }
    if (wide->padding != narrow->padding) return PADDED_TO_FIT;
    if (has_byte(a->space, '\t') && has_byte(b->space, '\t')) return PADDED_TO_FIT;
    // Lines in which every gap is wide are badly spaced, and no table.
    if (wide->surplus >= WIDE_SURPLUS && wide->saw_single) return PADDED_TO_FIT;
    return wide->padding > 1 ? SAME_PADDING : NOT_ALIGNED;
}

// Whether `late`, which starts further right than `early`, was pushed there to end with it.
static bool is_right_aligned(const Comparison *comparison, const Cursor *late,
                             const Cursor *early) {
    const Token *a = late->token;
    const Token *b = early->token;
    if (a->kind != TOKEN_WORD || b->kind != TOKEN_WORD) return false;
    if (!are_peers(a, b) && a->line == LINE_NONE) return false;
    bool end_together = late->end_column == early->end_column;
    uint32_t units = units_column(comparison->text, late);
    uint32_t other_units = units_column(comparison->text, early);
    if (units && other_units) {
        return (end_together || units == other_units) && (late->surplus || a->line != LINE_NONE);
    }
    if (a->line != LINE_NONE) return false;
    return end_together && comparison->distance <= PAST_COMMENTS && !token_is_tight(a) &&
           late->surplus >= WIDE_SURPLUS && late->surplus > early->surplus;
}

// Whether the surplus before a token is enough to go on, for lines this far apart.
static bool is_convincing(const Comparison *comparison, const Cursor *cursor) {
    bool is_wide = cursor->surplus >= WIDE_SURPLUS || has_byte(cursor->token->space, '\t');
    if (cursor->saw_stray) return false;
    if (comparison->distance == PAST_CODE) return is_wide && comparison->same_command;
    return comparison->distance != PAST_BLANK_LINE || is_wide || comparison->same_command;
}

static Alignment compare_tokens(const Comparison *comparison, Cursor *above, Cursor *below) {
    if (above->token->depth != below->token->depth) return NOT_ALIGNED;
    if (above->column != below->column) {
        Cursor *late = above->column > below->column ? above : below;
        if (!is_right_aligned(comparison, late, late == above ? below : above)) return NOT_ALIGNED;
        above->lines_up = below->lines_up = true;
        return is_convincing(comparison, late) ? PADDED_TO_FIT : NOT_ALIGNED;
    }
    above->lines_up = below->lines_up = true;
    const Cursor *wide = above->surplus > below->surplus ? above : below;
    Alignment alignment = compare_starts(comparison, wide, wide == above ? below : above);
    if (alignment != PADDED_TO_FIT || is_convincing(comparison, wide)) return alignment;
    // The plainest case needs no more: the same word of adjacent lines, padded differently.
    bool is_plain = comparison->distance == ADJACENT && is_word(above->token) &&
                    are_peers(above->token, below->token);
    if (!is_plain) return NOT_ALIGNED;
    return above->padding != below->padding ? PADDED_TO_FIT : SAME_PADDING;
}

static Alignment compare_by_ruler(const Comparison *comparison, const CodeLine *upper,
                                  const CodeLine *lower) {
    Cursor above = cursor_at(comparison, upper);
    Cursor below = cursor_at(comparison, lower);
    Alignment best = NOT_ALIGNED;
    do {
        Alignment alignment = compare_tokens(comparison, &above, &below);
        if (alignment > best) best = alignment;
    } while (best != PADDED_TO_FIT &&
             advance(comparison, above.column <= below.column ? &above : &below));
    return best;
}

static Alignment compare_by_tab_width(Comparison comparison, const CodeLine *upper,
                                      const CodeLine *lower) {
    Alignment by_characters = compare_by_ruler(&comparison, upper, lower);
    if (upper->is_ascii && lower->is_ascii) return by_characters;
    comparison.ruler.counts_cells = true;
    Alignment by_cells = compare_by_ruler(&comparison, upper, lower);
    return by_cells > by_characters ? by_cells : by_characters;
}

// Compares the lines as an editor shows them, and notes the tab stops that align them.
static Alignment compare_from_margin(Comparison comparison, CodeLine *upper, CodeLine *lower) {
    comparison.from_margin = true;
    if (!upper->has_tabs && !lower->has_tabs) return compare_by_tab_width(comparison, upper, lower);
    uint32_t widths[] = {upper->tab_width ? upper->tab_width : comparison.ruler.tab_width,
                         EDITOR_TAB_WIDTH, TERMINAL_TAB_WIDTH};
    for (size_t i = 0; i < COUNT_OF(widths); i++) {
        comparison.ruler.tab_width = widths[i];
        if (compare_by_tab_width(comparison, upper, lower) != PADDED_TO_FIT) continue;
        upper->tab_width = lower->tab_width = (uint8_t)widths[i];
        return PADDED_TO_FIT;
    }
    return NOT_ALIGNED;
}

// Whether its author chooses a line's indentation, which nesting alone does not decide.
static bool is_freely_indented(const CodeLine *line) {
    LineKind kind = line->first->line;
    return kind == LINE_ROW || kind == LINE_WRAPPED || kind == LINE_CONTINUED;
}

static void compare_lines(Comparison comparison, CodeLine *upper, CodeLine *lower) {
    bool are_siblings = upper->first->depth == lower->first->depth;
    bool are_level = are_siblings && str_equal(upper->first->space, lower->first->space);
    bool may_follow = comparison.distance != PAST_CODE && is_freely_indented(lower);
    if (!may_follow && !(are_siblings && (upper->is_padded || lower->is_padded))) return;
    comparison.same_command = str_equal(str_at(comparison.text, upper->first->span),
                                        str_at(comparison.text, lower->first->span));
    Alignment alignment = NOT_ALIGNED;
    if (may_follow || (are_level && (upper->has_tabs || lower->has_tabs))) {
        alignment = compare_from_margin(comparison, upper, lower);
        lower->follows_above |= may_follow && alignment == PADDED_TO_FIT;
    }
    if (alignment != PADDED_TO_FIT) {
        // Lines that are indented unevenly will be level once they are formatted.
        comparison.ruler.tab_width = TERMINAL_TAB_WIDTH;
        alignment = are_siblings ? compare_by_tab_width(comparison, upper, lower) : NOT_ALIGNED;
    }
    if (alignment == PADDED_TO_FIT) upper->is_aligned = lower->is_aligned = true;
    if (alignment == SAME_PADDING && comparison.distance != PAST_CODE) lower->repeats_above = true;
}

static CodeLines split_lines(Arena *arena, Str text, Tokens *tokens) {
    CodeLines lines = {0};
    for (uint32_t i = 0; i < tokens->count;) {
        Token *first = &tokens->items[i];
        CodeLine line = {first, token_next_line(first, tokens->items + tokens->count)};
        bool has_code = false;
        for (const Token *token = first; token < line.end; token++, i++) {
            has_code |= token->kind != TOKEN_COMMENT;
            bool has_tab = has_byte(token->space, '\t');
            line.has_tabs |= has_tab;
            line.is_padded |=
                token > first && (has_tab || surplus_of(token, (uint32_t)token->space.length) > 0);
        }
        Str source = str_slice(text, first->span.start, line.end[-1].span.end);
        line.spans_lines = has_byte(source, '\n');
        line.is_ascii = utf8_ascii_prefix(source) == source.length;
        if (has_code) VEC_PUSH(arena, &lines, line);
    }
    return lines;
}

static Distance distance_from_above(const CodeLine *line) {
    for (const Token *token = line[-1].end; token <= line->first; token++) {
        if (token->line_ends > 1) return PAST_BLANK_LINE;
    }
    return line[-1].end == line->first ? ADJACENT : PAST_COMMENTS;
}

CodeLines format_find_alignment(Arena *arena, Str text, Tokens *tokens, uint32_t tab_width) {
    CodeLines lines = split_lines(arena, text, tokens);
    Ruler ruler = {tab_width};
    uint32_t paragraph = 0; // The first line after the latest blank one.
    for (uint32_t i = 1; i < lines.count; i++) {
        CodeLine *line = &lines.items[i];
        Distance distance = distance_from_above(line);
        if (distance == PAST_BLANK_LINE) paragraph = i;
        compare_lines((Comparison){text, ruler, distance}, line - 1, line);
        for (uint32_t apart = 2; apart <= i - paragraph && apart <= MAX_LINES_APART; apart++) {
            compare_lines((Comparison){text, ruler, PAST_CODE}, line - apart, line);
        }
    }
    for (uint32_t i = 1; i < lines.count; i++) {
        CodeLine *line = &lines.items[i];
        line->is_aligned |= line->repeats_above && line[-1].is_aligned;
    }
    for (uint32_t i = lines.count; i-- > 1;) {
        CodeLine *line = &lines.items[i];
        line[-1].is_aligned |= line->repeats_above && line->is_aligned;
        // The lines above are not compared with a line that may have to stay where it is.
        if (!line->follows_above || line->first->line != LINE_ROW || line->spans_lines) continue;
        uint32_t leftmost = column_after(ruler, 0, line->first->space) - line->lead;
        uint32_t above = column_after(ruler, 0, line[-1].first->space);
        line[-1].lead = above > leftmost ? above - leftmost : 0;
    }
    return lines;
}

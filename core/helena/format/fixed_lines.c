#include "core/helena/format/fixed_lines.h"

// The indentation of a word's lines after the first, leaving out blank ones.
typedef struct {
    uint32_t first, last, least;
} Body;

static Body body_of(Ruler ruler, Str word) {
    Body body = {.least = UINT32_MAX};
    for (size_t end = 0; (end = str_find(word, STR("\n"), end)) != STR_NOT_FOUND; end++) {
        Str rest = str_slice(word, end + 1, word.length);
        Str space = leading_blanks(rest);
        if (space.length < rest.length && has_byte(STR("\r\n"), rest.data[space.length])) continue;
        body.last = column_after(ruler, 0, space);
        if (body.least == UINT32_MAX) body.first = body.last;
        if (body.last < body.least) body.least = body.last;
    }
    return body;
}

// The white space in a string or a block of data is part of its value. If it was indented to go
// with its first line, which starts at `indentation` and has the word at `column`, that line stays.
static Fixed fixed_by_word(Ruler ruler, Str word, uint32_t indentation, uint32_t column,
                           uint32_t wanted) {
    Body body = body_of(ruler, word);
    bool is_flush_left_text = body.least == 0 && word.data[0] == '"';
    bool would_meet_closer = body.last == wanted && body.first > wanted && indentation != wanted;
    if (body.least < indentation || is_flush_left_text || would_meet_closer) return FIXED_NOTHING;
    char second = word.data[1];
    bool is_under_opener = second != '\n' && second != '\r' && body.least >= column;
    return is_under_opener ? FIXED_SPACING : FIXED_INDENTATION;
}

// An editor comments out `    idem 1` as `#    idem 1`, which keeps the code in its place.
static bool is_commented_out_code(Str text, const Token *first, const Token *end) {
    for (const Token *token = first; token->space.length == 0;) {
        Str comment = str_at(text, token->span);
        Str space = leading_blanks(str_slice(comment, 1, comment.length));
        if (space.length > 1 || has_byte(space, '\t')) return true;
        if (++token == end || !token_follows_comment(token)) break;
        if (token->line == LINE_COMMENT_BODY) break;
    }
    return false;
}

uint32_t format_room_of_comment(Ruler ruler, const Token *comment, const Token *end) {
    uint32_t room = UINT32_MAX;
    for (const Token *line = comment + 1; line < end && line->line == LINE_COMMENT_BODY; line++) {
        uint32_t column = column_after(ruler, 0, line->space);
        if (column < room) room = column;
    }
    return room;
}

Fixed format_fixed_part(Str text, Ruler ruler, const Token *first, const Token *end,
                        uint32_t wanted) {
    uint32_t indentation = column_after(ruler, 0, first->space);
    if (first->kind == TOKEN_COMMENT) {
        bool lacks_room = wanted < indentation &&
                          indentation - wanted > format_room_of_comment(ruler, first, end);
        if (lacks_room || is_commented_out_code(text, first, end)) return FIXED_INDENTATION;
    }
    uint32_t column = indentation;
    for (const Token *token = first;;) {
        Str source = str_at(text, token->span);
        if (token->kind == TOKEN_WORD && has_byte(source, '\n')) {
            return fixed_by_word(ruler, source, indentation, column, wanted);
        }
        if (++token == end || token->line != LINE_NONE) return FIXED_NOTHING;
        column = column_after(ruler, column_after(ruler, column, source), token->space);
    }
}

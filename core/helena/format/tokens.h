// A text as the formatter sees it, in tokens that it must not change.
// Between two tokens lies only white space that means nothing to the program.
#pragma once
#include "core/helena/facts/facts.h"

typedef enum {
    TOKEN_WORD, // With all that is inside it, such as a string or a block of data.
    TOKEN_OPENER,
    TOKEN_CLOSER,
    TOKEN_SEMICOLON,
    TOKEN_COMMENT,      // Each line of a comment is a token, with any blank lines after it.
    TOKEN_CONTINUATION, // The backslash alone.
} TokenKind;

// What sort of line a token starts. A bracket "hangs" if its content starts on a line of its own.
typedef enum {
    LINE_NONE,         // Another token is before it on its line.
    LINE_PLAIN,        // At the top level, or in a bracket that hangs.
    LINE_ROW,          // In a tuple, or in the cases of `when`, whose bracket hangs.
    LINE_WRAPPED,      // In a bracket that does not hang.
    LINE_CONTINUED,    // After a backslash.
    LINE_CLOSER,       // It starts with a closing bracket.
    LINE_COMMENT_BODY, // A comment's line other than the first.
} LineKind;

typedef struct {
    Str space; // The white space before it on its line. Formatting changes this, and not the text.
    Span span;
    uint32_t ordinal;  // Of a word or an opener: its place in its sentence or tuple.
    uint16_t depth;    // How many brackets enclose it, besides its own.
    uint8_t kind;      // A TokenKind.
    uint8_t line;      // A LineKind.
    uint8_t line_ends; // How many are kept between it and the token before: 0, 1 or 2.
    bool in_table;     // It lies directly in a tuple of several lines, or in the cases of `when`.
} Token;

typedef VEC(Token) Tokens;

// The tree must have no errors.
Tokens format_tokens(Arena *arena, const Facts *facts);

// Whether the standard layout has no space between a token and the one before it on its line.
static inline bool token_is_tight(const Token *token) {
    return token[-1].kind == TOKEN_OPENER || token->kind == TOKEN_CLOSER ||
           token->kind == TOKEN_SEMICOLON;
}

// The first token of the next line, or `end`. A comment's body belongs to the line of its opener.
static inline Token *token_next_line(Token *token, const Token *end) {
    do token++;
    while (token < end && (token->line == LINE_NONE || token->line == LINE_COMMENT_BODY));
    return token;
}

// Whether a token is a comment that starts the line just below another comment.
static inline bool token_follows_comment(const Token *token) {
    return token->kind == TOKEN_COMMENT && token->line_ends == 1 && token[-1].kind == TOKEN_COMMENT;
}

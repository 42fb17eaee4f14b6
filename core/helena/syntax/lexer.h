// Helena's characters, escapes, and the texts that nothing nests in.
// There is no token stream: the parser asks where the thing at an offset ends.
#pragma once
#include "core/base/arena.h"

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

// The order matters: the predicates below test ranges of it.
typedef enum {
    CHAR_TEXT,
    CHAR_ASTERISK,
    CHAR_HASH,
    CHAR_BACKSLASH,
    CHAR_DOLLAR,
    CHAR_QUOTE,
    CHAR_OPENER,
    CHAR_CLOSER,
    CHAR_BLANK,
    CHAR_SEMICOLON,
    CHAR_NEWLINE, // The end of the text reads as one too.
} CharClass;

extern const uint8_t lex_classes[256];

static inline CharClass lex_class(Str text, uint32_t at) {
    return at < text.length ? lex_classes[(uint8_t)text.data[at]] : CHAR_NEWLINE;
}

// The byte at `at`, or NUL past the end.
static inline char lex_char(Str text, uint32_t at) {
    return (char)(at < text.length ? text.data[at] : '\0');
}

// The end of the run of characters of one class.
static inline uint32_t lex_run_end(Str text, uint32_t at, CharClass class) {
    while (at < text.length && lex_classes[(uint8_t)text.data[at]] == class) at++;
    return at;
}

// The end of the run of characters that mean nothing special inside a word.
static inline uint32_t lex_literal_end(Str text, uint32_t at) {
    while (lex_class(text, at) <= CHAR_HASH) at++;
    return at;
}

// If a backslash and a line end are at `at`, the end of the blanks after them; otherwise `at`.
uint32_t lex_continuation_end(Str text, uint32_t at);

static inline bool lex_ends_word(Str text, uint32_t at) {
    CharClass class = lex_class(text, at);
    return class >= CHAR_CLOSER || (class == CHAR_BACKSLASH && lex_continuation_end(text, at) > at);
}

// The end of the escape or continuation whose backslash is at `at`.
uint32_t lex_escape_end(Str text, uint32_t at);

// The offset of the next line feed that no backslash continues, or the length of the text.
uint32_t lex_line_end(Str text, uint32_t at);

// The end of the brackets that open at `at`, by counting alone, or the length of the text.
uint32_t lex_brackets_end(Str text, uint32_t at);

// The first backslash before CRLF that is not itself escaped; empty if there is none.
Span lex_find_crlf_continuation(Str text);

typedef enum { VERBATIM_HERE_STRING, VERBATIM_TAGGED_STRING, VERBATIM_COMMENT } VerbatimKind;

typedef struct {
    Span content;
    uint32_t end; // Past the closer; with no closer, the length of the text.
    bool closed;
} Verbatim;

// `opener` is the span of `"""`, `""TAG` or `#{`.
Verbatim lex_verbatim(Str text, Span opener, VerbatimKind kind);

// Decodes escapes and continuations. Gives `source` itself if it has none.
Str lex_decode(Arena *arena, Str source);

// Removes from each line as many characters as the last line has.
Str lex_remove_prefixes(Arena *arena, Str content);

// The kit from which each language builds its lexer. A lexer turns the whole text into tokens,
// and settles all layout: the parser sees separators and brackets, never lines or columns.
#pragma once
#include "core/base/buffer.h"
#include "core/infix/tree.h"

typedef enum {
    TOKEN_END,
    TOKEN_NAME,    // With a value, if it is not spelt as it is written.
    TOKEN_LITERAL, // With a value.
    TOKEN_WORD,    // Punctuation or a reserved word.
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_SEPARATOR, // Between statements; empty where the layout implies it.
    TOKEN_KEYWORD,   // A name that only some rules accept, such as a label.
    TOKEN_OPERATOR,  // One that a script may have made up.
    TOKEN_INVALID,   // Its value is the message.
    TOKEN_DOUBTFUL,  // Text that we cannot read, but that may be valid.
    TOKEN_DROPPED,   // Taken back by the lexer.
} TokenKind;

typedef struct {
    Span span;
    uint8_t kind; // A TokenKind.
    char mark;    // Of a bracket: the same for an opener and its closer. Else the first byte.
    bool starts_line;
    bool is_garbled; // An opener whose contents were all made unsure.
    uint32_t link;   // One more than the index of its value or its partner, or 0.
} Token;

typedef struct {
    Program *program;
    Script *script;
    Str text;
    uint32_t at;
    bool saw_line_end;        // Since the last token.
    bool reads_pasted_spaces; // As blanks. A lexer sets it; see is_pasted_space.
    VEC(Token) tokens;        // On the heap, as are the values.
    VEC(Value) values;
} Scanner;

static inline bool scan_done(const Scanner *scanner) { return scanner->at >= scanner->text.length; }

// NUL beyond the end.
static inline char scan_peek(const Scanner *scanner, uint32_t ahead) {
    size_t at = (size_t)scanner->at + ahead;
    if (at >= scanner->text.length) return '\0';
    return scanner->text.data[at];
}

static inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
static inline bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
static inline bool is_wide(char c) { return (unsigned char)c >= 0x80; }
static inline bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }
static inline bool is_line_end(char c) { return c == '\n' || c == '\r'; }
static inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
static inline bool is_one_of(char c, const char *set) { return c && strchr(set, c); }

static inline Str scan_since(const Scanner *scanner, uint32_t start) {
    return str_slice(scanner->text, start, scanner->at);
}

bool scan_sees(const Scanner *scanner, const char *text);
bool scan_take(Scanner *scanner, const char *text);
bool scan_take_any(Scanner *scanner, const char *words); // The first of a list parted by spaces.
bool scan_is_listed(Str word, const char *words);        // In a list parted by spaces.
void scan_while(Scanner *scanner, bool (*accepts)(char));
void scan_spaces(Scanner *scanner);
uint32_t scan_pasted_space_length(const Scanner *scanner); // Of the next, if it is read as a blank.

// Each adds a token that runs from `start` to the scanner's place.
Token *scan_emit(Scanner *scanner, TokenKind kind, uint32_t start);
void scan_emit_value(Scanner *scanner, TokenKind kind, uint32_t start, Value value);
void scan_emit_text(Scanner *scanner, ValueKind kind, uint32_t start, const Buffer *text);
void scan_emit_invalid(Scanner *scanner, uint32_t start, const char *message);
void scan_emit_bracket(Scanner *scanner, TokenKind kind, uint32_t start, char mark);

Token *scan_imply(Scanner *scanner, TokenKind kind); // An empty token, right after the last one.

// Each takes what it names, if that is next, and says whether it did.
bool scan_bracket(Scanner *scanner); // One of ( ) [ ] { }.
bool scan_line_comment(Scanner *scanner, const char *opener);
bool scan_block_comment(Scanner *scanner, const char *opener, const char *closer, bool nests);

void scan_unexpected(Scanner *scanner, TokenKind kind); // Takes one character.

int scan_digit_value(char c); // Up to 35 for a letter; more for anything else.

// Takes from `least` to `most` digits, or nothing. A number above 32 bits is not taken.
bool scan_code(Scanner *scanner, int radix, uint32_t least, uint32_t most, uint32_t *code);

// Takes digits, and underscores among them if allowed. False if the number exceeds 64 bits.
bool scan_natural(Scanner *scanner, int radix, bool allows_underscores, uint64_t *number);

double scan_real(const Scanner *scanner, uint32_t start); // Of the text since; skips underscores.

// For the parser.

void scan_finish(Scanner *scanner); // Removes the dropped tokens, and ends the list.

// False if they nest too deeply; the scanner is then at the opener that is one too many.
bool scan_pair_brackets(Scanner *scanner);

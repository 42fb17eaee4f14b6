#include "core/infix/syntax/scanner.h"

#include "core/text/utf8.h"

static bool sees(const Scanner *scanner, Str text) {
    return scan_peek(scanner, 0) == text.data[0] &&
           str_starts_with(str_slice(scanner->text, scanner->at, scanner->text.length), text);
}

bool scan_sees(const Scanner *scanner, const char *text) {
    return scan_peek(scanner, 0) == text[0] && sees(scanner, str_from(text));
}

bool scan_take(Scanner *scanner, const char *text) {
    if (!scan_sees(scanner, text)) return false;
    scanner->at += (uint32_t)strlen(text);
    return true;
}

// The next word of a list that starts with `first`, or an empty one.
static Str next_word(const char *words, const char **at, char first) {
    while (first && first != ' ' && (*at = strchr(*at, first))) {
        const char *start = *at;
        while (**at && **at != ' ') ++*at;
        if (start == words || start[-1] == ' ') return (Str){start, (size_t)(*at - start)};
    }
    return STR("");
}

bool scan_take_any(Scanner *scanner, const char *words) {
    const char *at = words;
    for (Str word; (word = next_word(words, &at, scan_peek(scanner, 0))).length;) {
        if (!sees(scanner, word)) continue;
        scanner->at += (uint32_t)word.length;
        return true;
    }
    return false;
}

bool scan_is_listed(Str word, const char *words) {
    const char *at = words;
    for (Str listed; word.length && (listed = next_word(words, &at, word.data[0])).length;) {
        if (str_equal(listed, word)) return true;
    }
    return false;
}

void scan_while(Scanner *scanner, bool (*accepts)(char)) {
    while (!scan_done(scanner) && accepts(scanner->text.data[scanner->at])) scanner->at++;
}

uint32_t scan_pasted_space_length(const Scanner *scanner) {
    if (!scanner->reads_pasted_spaces || !is_wide(scan_peek(scanner, 0))) return 0;
    return (uint32_t)utf8_pasted_space_length(scanner->text, scanner->at);
}

void scan_spaces(Scanner *scanner) {
    for (uint32_t pasted = 1; pasted; scanner->at += pasted) {
        for (char c; is_space(c = scan_peek(scanner, 0)); scanner->at++) {
            if (is_line_end(c)) scanner->saw_line_end = true;
        }
        pasted = scan_pasted_space_length(scanner);
    }
}

Token *scan_emit(Scanner *scanner, TokenKind kind, uint32_t start) {
    Token token = {
        .span = {start, scanner->at}, .kind = kind, .starts_line = scanner->saw_line_end};
    if (start < scanner->at) token.mark = scanner->text.data[start];
    scanner->saw_line_end = false;
    VEC_PUSH(NULL, &scanner->tokens, token);
    return &VEC_LAST(&scanner->tokens);
}

void scan_emit_value(Scanner *scanner, TokenKind kind, uint32_t start, Value value) {
    VEC_PUSH(NULL, &scanner->values, value);
    scan_emit(scanner, kind, start)->link = scanner->values.count;
}

void scan_emit_text(Scanner *scanner, ValueKind kind, uint32_t start, const Buffer *text) {
    scan_emit_value(scanner, TOKEN_LITERAL, start, text_value(kind, buffer_str(text)));
}

void scan_emit_invalid(Scanner *scanner, uint32_t start, const char *message) {
    scan_emit_value(scanner, TOKEN_INVALID, start, text_value(VALUE_STRING, str_from(message)));
}

void scan_emit_bracket(Scanner *scanner, TokenKind kind, uint32_t start, char mark) {
    scan_emit(scanner, kind, start)->mark = mark;
}

Token *scan_imply(Scanner *scanner, TokenKind kind) {
    uint32_t end = scanner->tokens.count ? VEC_LAST(&scanner->tokens).span.end : 0;
    VEC_PUSH(NULL, &scanner->tokens, (Token){.span = {end, end}, .kind = kind});
    return &VEC_LAST(&scanner->tokens);
}

bool scan_bracket(Scanner *scanner) {
    static const char brackets[] = "()[]{}";
    char c = scan_peek(scanner, 0);
    const char *found = c ? strchr(brackets, c) : NULL;
    if (!found) return false;
    bool closes = (found - brackets) % 2;
    scan_emit_bracket(scanner, closes ? TOKEN_CLOSE : TOKEN_OPEN, scanner->at++, found[-closes]);
    return true;
}

static void add_comment(Scanner *scanner, uint32_t start, size_t opener, size_t closer) {
    Comment comment = {.whole = {start, scanner->at},
                       .body = {start + (uint32_t)opener, scanner->at - (uint32_t)closer}};
    VEC_PUSH(scanner->program->arena, &scanner->script->comments, comment);
}

bool scan_line_comment(Scanner *scanner, const char *opener) {
    uint32_t start = scanner->at;
    if (!scan_take(scanner, opener)) return false;
    while (!scan_done(scanner) && !is_line_end(scan_peek(scanner, 0))) scanner->at++;
    add_comment(scanner, start, strlen(opener), 0);
    return true;
}

bool scan_block_comment(Scanner *scanner, const char *opener, const char *closer, bool nests) {
    uint32_t start = scanner->at;
    if (!scan_take(scanner, opener)) return false;
    for (uint32_t depth = 1; depth;) {
        if (scan_done(scanner)) {
            scan_emit_invalid(scanner, start, "this comment is never closed");
            return true;
        }
        if (scan_take(scanner, closer)) {
            depth--;
        } else if (nests && scan_take(scanner, opener)) {
            depth++;
        } else {
            scanner->at++;
        }
    }
    add_comment(scanner, start, strlen(opener), strlen(closer));
    return true;
}

void scan_unexpected(Scanner *scanner, TokenKind kind) {
    uint32_t start = scanner->at;
    size_t end = start;
    utf8_next(scanner->text, &end);
    scanner->at = (uint32_t)end;
    scan_emit(scanner, kind, start);
}

int scan_digit_value(char c) {
    if (is_digit(c)) return c - '0';
    return is_letter(c) ? (c | 0x20) - 'a' + 10 : INT8_MAX;
}

bool scan_code(Scanner *scanner, int radix, uint32_t least, uint32_t most, uint32_t *code) {
    uint64_t number = 0;
    uint32_t count = 0;
    for (int digit;
         count < most && (digit = scan_digit_value(scan_peek(scanner, count))) < radix;) {
        number = number * (uint64_t)radix + (uint64_t)digit;
        if (number > UINT32_MAX) return false;
        count++;
    }
    if (count < least) return false;
    scanner->at += count;
    *code = (uint32_t)number;
    return true;
}

bool scan_natural(Scanner *scanner, int radix, bool allows_underscores, uint64_t *number) {
    bool fits = true;
    for (*number = 0;; scanner->at++) {
        char c = scan_peek(scanner, 0);
        if (c == '_' && allows_underscores) continue;
        int digit = scan_digit_value(c);
        if (digit >= radix) return fits;
        if (*number > (UINT64_MAX - (uint64_t)digit) / (uint64_t)radix) fits = false;
        *number = *number * (uint64_t)radix + (uint64_t)digit;
    }
}

double scan_real(const Scanner *scanner, uint32_t start) {
    Buffer digits = {0};
    for (uint32_t i = start; i < scanner->at; i++) {
        if (scanner->text.data[i] != '_') buffer_add_char(&digits, scanner->text.data[i]);
    }
    double real = strtod(buffer_str(&digits).data, NULL);
    buffer_free(&digits);
    return real;
}

void scan_finish(Scanner *scanner) {
    uint32_t kept = 0;
    Span *pasted = &scanner->script->pasted_space;
    bool is_ascii = utf8_ascii_prefix(scanner->text) == scanner->text.length;
    for (uint32_t i = 0; i < scanner->tokens.count; i++) {
        Token token = scanner->tokens.items[i];
        if (!is_ascii && !pasted->end && token.kind == TOKEN_NAME && token.mark != '`')
            *pasted = utf8_find_pasted_space(scanner->text, token.span);
        if (token.kind != TOKEN_DROPPED) scanner->tokens.items[kept++] = token;
    }
    scanner->tokens.count = kept;
    scanner->at = (uint32_t)scanner->text.length;
    scan_emit(scanner, TOKEN_END, scanner->at);
}

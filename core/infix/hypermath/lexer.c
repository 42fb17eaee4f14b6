// HyperMath's lexer. Its rules cannot be known to be complete, so what it does not know is
// doubtful, never invalid. Keywords that open and close a block are brackets.
#include "core/infix/hypermath/hypermath.h"

static const Token *last_token(const Scanner *scanner) {
    static const Token none = {.kind = TOKEN_SEPARATOR};
    return scanner->tokens.count ? &VEC_LAST(&scanner->tokens) : &none;
}

static bool follows_operand(const Scanner *scanner) {
    const Token *last = last_token(scanner);
    if (last->kind == TOKEN_CLOSE) return is_one_of(last->mark, "([{");
    return last->kind == TOKEN_NAME || last->kind == TOKEN_LITERAL || last->mark == '\'';
}

static bool transposes(const Scanner *scanner) {
    const Token *last = last_token(scanner);
    bool is_string = last->kind == TOKEN_LITERAL && is_one_of(last->mark, "\"'[");
    bool opens_word = is_word_character(scan_peek(scanner, 1)); // As in `require'name'`.
    return last->span.end == scanner->at && follows_operand(scanner) && !is_string && !opens_word;
}

static void scan_word(Scanner *scanner) {
    static const char reserved[] = "and or not break else elseif for in local return then while";
    uint32_t start = scanner->at;
    scan_while(scanner, is_word_character);
    Str word = scan_since(scanner, start);
    const Token *last = last_token(scanner);
    if (scan_is_listed(word, "true false nil")) {
        Value value =
            word.data[0] == 'n' ? plain_value(VALUE_NIL) : boolean_value(word.data[0] == 't');
        scan_emit_value(scanner, TOKEN_LITERAL, start, value);
    } else if (scan_is_listed(word, "function if do repeat")) {
        scan_emit_bracket(scanner, TOKEN_OPEN, start, word.data[0] == 'r' ? 'r' : 'e');
    } else if (!scan_is_listed(word, "end until")) {
        scan_emit(scanner, scan_is_listed(word, reserved) ? TOKEN_WORD : TOKEN_NAME, start);
    } else if (!scanner->saw_line_end && last->kind != TOKEN_CLOSE &&
               is_one_of(last->mark, "(,:")) {
        scan_emit(scanner, TOKEN_DOUBTFUL, start); // Other matrix languages index with `end`.
    } else {
        scan_emit_bracket(scanner, TOKEN_CLOSE, start, word.data[0] == 'u' ? 'r' : 'e');
    }
}

static void scan_number(Scanner *scanner) {
    uint32_t start = scanner->at;
    uint64_t ignored = 0;
    if (scan_digit_value(scan_peek(scanner, 2)) < 16 && scan_take_any(scanner, "0x 0X")) {
        scan_natural(scanner, 16, false, &ignored);
    } else {
        scan_while(scanner, is_digit);
        if (!scan_sees(scanner, "..") && scan_take(scanner, ".")) scan_while(scanner, is_digit);
        uint32_t sign = is_one_of(scan_peek(scanner, 1), "+-");
        if (is_one_of(scan_peek(scanner, 0), "eE") && is_digit(scan_peek(scanner, 1 + sign))) {
            scanner->at += 1 + sign;
            scan_while(scanner, is_digit);
        }
    }
    Value value = float_value(scan_real(scanner, start));
    if (scan_take_any(scanner, "i j")) value = unsupported_value("imaginary numbers");
    if (is_word_character(scan_peek(scanner, 0)) || scan_sees(scanner, "..")) {
        scan_while(scanner, is_word_character);
        scan_emit(scanner, TOKEN_DOUBTFUL, start);
    } else {
        scan_emit_value(scanner, TOKEN_LITERAL, start, value);
    }
}

static void take_escape(Scanner *scanner, Buffer *text) {
    static const char letters[] = "abfnrtv";
    char c = scan_peek(scanner, 0);
    uint32_t code = 0;
    if (scan_code(scanner, 10, 1, 3, &code)) {
        c = (char)code;
    } else if (scan_take_any(scanner, "\r\n \r")) {
        c = '\n';
    } else if (!scan_done(scanner)) {
        if (is_one_of(c, letters)) c = "\a\b\f\n\r\t\v"[strchr(letters, c) - letters];
        scanner->at++;
    }
    buffer_add_char(text, c);
}

static void scan_string(Scanner *scanner) {
    uint32_t start = scanner->at;
    char quote = scanner->text.data[scanner->at++];
    Buffer text = {.arena = scanner->program->arena};
    while (!scan_done(scanner) && !is_line_end(scan_peek(scanner, 0))) {
        char c = scanner->text.data[scanner->at++];
        if (c == quote) {
            scan_emit_text(scanner, VALUE_STRING, start, &text);
            return;
        }
        if (c == '\\') {
            take_escape(scanner, &text);
        } else {
            buffer_add_char(&text, c);
        }
    }
    if (quote == '"') scan_emit_invalid(scanner, start, "unfinished string");
    if (quote != '"') scan_emit(scanner, TOKEN_DOUBTFUL, start);
}

// Takes `[[…]]` or `[=[…]=]`, if that is next.
static bool take_long_brackets(Scanner *scanner) {
    uint32_t level = 0;
    while (scan_peek(scanner, level + 1) == '=') level++;
    if (scan_peek(scanner, 0) != '[' || scan_peek(scanner, level + 1) != '[') return false;
    for (scanner->at += level + 2; !scan_done(scanner);) {
        if (scanner->text.data[scanner->at++] != ']') continue;
        uint32_t signs = scanner->at;
        while (scan_take(scanner, "=")) continue;
        if (scanner->at - signs == level && scan_take(scanner, "]")) break;
    }
    return true;
}

// `[[1, 2]; [3, 4]]` may be a matrix: its first row is followed by more, not by a second `]`.
static bool is_nested_matrix(const Scanner *scanner) {
    if (!scan_sees(scanner, "[[")) return false;
    uint32_t at = 2;
    for (uint32_t depth = 1; depth; at++) {
        char c = scan_peek(scanner, at);
        if (!is_word_character(c) && !is_one_of(c, " \t,;:.+-*/^()[]")) return false;
        depth += (c == '[') - (c == ']');
        if (depth > 2) return true;
    }
    while (is_space(scan_peek(scanner, at))) at++;
    return is_one_of(scan_peek(scanner, at), ",;[") || scan_peek(scanner, at - 1) != ']';
}

// After an operand on its line, `--` might be arithmetic. The token tells the grammar so.
static void scan_dashes(Scanner *scanner) {
    uint32_t start = scanner->at;
    bool cuts = follows_operand(scanner) && !scanner->saw_line_end;
    scanner->at += 2;
    if (cuts) scan_emit(scanner, TOKEN_KEYWORD, start);
    if (take_long_brackets(scanner)) return;
    scanner->at = start;
    scan_line_comment(scanner, "--");
}

static void scan_token(Scanner *scanner) {
    static const char operators[] =
        "... .. && || == ~= != <= >= .* ./ .^ .' :: ! = + - * / % ^ # < > : , . \\";
    uint32_t start = scanner->at;
    char c = scan_peek(scanner, 0);
    if (is_letter(c) || c == '_') {
        scan_word(scanner);
    } else if (is_digit(c) || (c == '.' && is_digit(scan_peek(scanner, 1)))) {
        scan_number(scanner);
    } else if (c == '\'' && transposes(scanner)) {
        scan_emit(scanner, TOKEN_WORD, scanner->at++);
    } else if (c == '"' || c == '\'') {
        scan_string(scanner);
    } else if (c == '[' && !is_nested_matrix(scanner) && take_long_brackets(scanner)) {
        scan_emit_value(scanner, TOKEN_LITERAL, start,
                        unsupported_value("`[[ ]]`, a string or a matrix"));
    } else if (scan_sees(scanner, "--")) {
        scan_dashes(scanner);
    } else if (scan_bracket(scanner) || scan_line_comment(scanner, "//") ||
               scan_block_comment(scanner, "/*", "*/", false)) {
        return;
    } else if (scan_take_any(scanner, "+= -= *= /= ++ **")) {
        scan_emit(scanner, TOKEN_DOUBTFUL, start);
    } else if (scan_take(scanner, ";") || scan_take_any(scanner, operators)) {
        scan_emit(scanner, c == ';' ? TOKEN_SEPARATOR : TOKEN_WORD, start);
    } else {
        scan_unexpected(scanner, TOKEN_DOUBTFUL);
    }
}

void hypermath_scan(Scanner *scanner) {
    scanner->reads_pasted_spaces = true; // The examples in its manual have them.
    scan_line_comment(scanner, "#!");
    for (scan_spaces(scanner); !scan_done(scanner); scan_spaces(scanner)) scan_token(scanner);
}

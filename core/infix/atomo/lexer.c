// Atomo's lexer. An expression goes on while its tokens stay on the line or to the right of its
// first token; elsewhere the lexer implies a separator.
#include "core/infix/atomo/atomo.h"
#include "core/text/utf8.h"

enum { TAB_WIDTH = 8, NO_COLUMN = INT32_MAX };

typedef struct {
    Scanner *scanner;
    IndexList margins; // For each open bracket, the column where its current expression began.
    uint32_t counted;  // The offset whose column is known…
    uint32_t column;   // …and that column.
} Lexer;

// The length of the operator character that is next, or 0. Beyond ASCII these are the arrows and
// the mathematical symbols.
static uint32_t operator_length(const Scanner *scanner) {
    char c = scan_peek(scanner, 0);
    if (!is_wide(c)) return is_one_of(c, "!@#%&*-./\\?:$+<=>^|~");
    size_t end = scanner->at;
    uint32_t code = utf8_next(scanner->text, &end);
    bool is_symbol = code == 0xAC || code == 0xB1 || code == 0xD7 || code == 0xF7 ||
                     (code >= 0x2190 && code < 0x2C00);
    return is_symbol ? (uint32_t)(end - scanner->at) : 0;
}

static bool take_name(Scanner *scanner) {
    uint32_t start = scanner->at;
    char first = scan_peek(scanner, 0);
    bool has_letter = false;
    if (is_digit(first) || is_one_of(first, "&@$~")) return false;
    for (char c; (c = scan_peek(scanner, 0)) != ':';) {
        uint32_t length = operator_length(scanner);
        if (!length && !is_word_character(c) && !is_wide(c)) break;
        if (scan_pasted_space_length(scanner)) break;
        has_letter |= !length;
        scanner->at += length ? length : 1;
    }
    if (!has_letter) scanner->at = start;
    return has_letter;
}

static bool take_keyword(Scanner *scanner) {
    uint32_t start = scanner->at;
    if (take_name(scanner) && scan_take(scanner, ":")) return true;
    scanner->at = start;
    return false;
}

static bool take_operator(Scanner *scanner) {
    uint32_t start = scanner->at;
    if (is_one_of(scan_peek(scanner, 0), "@$~")) return false;
    for (uint32_t length; (length = operator_length(scanner));) scanner->at += length;
    if (str_is(scan_since(scanner, start), "|")) scanner->at = start;
    return scanner->at > start;
}

static bool take_control_name(Scanner *scanner, uint32_t *code) {
    // SOH starts like SO, and DEL lies beyond the table.
    if (scan_take_any(scanner, "SOH DEL")) {
        *code = scanner->text.data[scanner->at - 1] == 'H' ? 1 : 0x7F;
        return true;
    }
    for (*code = 0; *code < COUNT_OF(atomo_control_names); ++*code) {
        if (scan_take(scanner, atomo_control_names[*code])) return true;
    }
    return false;
}

// After a backslash.
static bool take_escape(Scanner *scanner, uint32_t *code) {
    static const char letters[] = "abfnrtv\\\"'";
    char c = scan_peek(scanner, 0);
    if (is_one_of(c, letters)) {
        *code = (uint32_t) "\a\b\f\n\r\t\v\\\"'"[strchr(letters, c) - letters];
        scanner->at++;
        return true;
    }
    if (c == '^' && scan_peek(scanner, 1) >= 'A' && scan_peek(scanner, 1) <= 'Z') {
        *code = (uint32_t)(scan_peek(scanner, 1) - '@');
        scanner->at += 2;
        return true;
    }
    int radix = scan_take(scanner, "o") ? 8 : scan_take(scanner, "x") ? 16 : 10;
    if (scan_code(scanner, radix, 1, 10, code)) return *code <= MAX_CODE_POINT;
    return radix == 10 && take_control_name(scanner, code);
}

static void scan_string(Scanner *scanner, uint32_t start) {
    Buffer text = {.arena = scanner->program->arena};
    bool is_valid = true;
    while (!scan_take(scanner, "\"")) {
        uint32_t code = 0;
        if (scan_done(scanner)) {
            scan_emit_invalid(scanner, start, "this string is never closed");
            return;
        }
        if (!scan_take(scanner, "\\")) {
            buffer_add_char(&text, scanner->text.data[scanner->at++]);
        } else if (is_space(scan_peek(scanner, 0))) {
            scan_while(scanner, is_space);
            is_valid &= scan_take(scanner, "\\");
        } else if (!scan_take(scanner, "&")) {
            is_valid &= take_escape(scanner, &code);
            utf8_add(&text, code);
        }
    }
    if (is_valid) scan_emit_text(scanner, VALUE_STRING, start, &text);
    if (!is_valid) scan_emit_invalid(scanner, start, "this string has an unknown escape sequence");
}

static void scan_character(Scanner *scanner, uint32_t start) {
    uint32_t code = 0;
    bool is_valid = (unsigned char)scan_peek(scanner, 0) >= ' ';
    if (scan_take(scanner, "\\")) {
        is_valid = take_escape(scanner, &code);
    } else if (is_valid) {
        size_t end = scanner->at;
        code = utf8_next(scanner->text, &end);
        scanner->at = (uint32_t)end;
    }
    if (is_valid) {
        scan_emit_value(scanner, TOKEN_LITERAL, start, (Value){VALUE_CHARACTER, .integer = code});
    }
    if (!is_valid) scan_emit_invalid(scanner, start, "expected a character after `$`");
}

static bool take_exponent(Scanner *scanner) {
    uint32_t sign = is_one_of(scan_peek(scanner, 1), "+-");
    if (!is_one_of(scan_peek(scanner, 0), "eE") || !is_digit(scan_peek(scanner, 1 + sign))) {
        return false;
    }
    scanner->at += 1 + sign;
    scan_while(scanner, is_digit);
    return true;
}

static bool take_before_digit(Scanner *scanner, const char *sign) {
    return is_digit(scan_peek(scanner, 1)) && scan_take(scanner, sign);
}

static Value big_value(Scanner *scanner, uint32_t start) {
    Str digits = scan_since(scanner, start);
    bool is_negative = digits.data[0] == '-';
    while (!is_one_of(digits.data[0], "123456789")) digits = str_slice(digits, 1, digits.length);
    return text_value(VALUE_BIG, arena_format(scanner->program->arena, "%s%.*s",
                                              is_negative ? "-" : "", STR_ARGS(digits)));
}

static Value take_number(Scanner *scanner) {
    uint32_t start = scanner->at;
    int64_t sign = scan_peek(scanner, 0) == '-' ? -1 : 1;
    scan_take_any(scanner, "+ -");
    int radix =
        scan_digit_value(scan_peek(scanner, 2)) < 16 && scan_take_any(scanner, "0x 0X") ? 16 : 10;
    if (radix == 10 && is_digit(scan_peek(scanner, 2)) && scan_take_any(scanner, "0o 0O")) {
        radix = 8;
    }
    uint64_t number = 0;
    bool fits = scan_natural(scanner, radix, false, &number) && number <= INT64_MAX;
    if (take_before_digit(scanner, "/")) {
        uint64_t denominator = 0;
        fits &= scan_natural(scanner, 10, false, &denominator) && denominator <= INT64_MAX;
        Value ratio = fits ? atomo_ratio(sign * (int64_t)number, (int64_t)denominator)
                           : plain_value(VALUE_NONE);
        return ratio.kind ? ratio : unsupported_value("such rationals");
    }
    bool has_fraction = radix == 10 && take_before_digit(scanner, ".");
    if (has_fraction) scan_while(scanner, is_digit);
    if ((radix == 10 && take_exponent(scanner)) || has_fraction) {
        return float_value(scan_real(scanner, start));
    }
    if (fits) return integer_value(sign * (int64_t)number);
    return radix == 10 ? big_value(scanner, start)
                       : unsupported_value("big numbers that are not decimal");
}

// After a name that a delimiter follows at once, as in `r{a+}i`.
static void scan_macro_quote(Scanner *scanner, uint32_t start) {
    static const char openers[] = "({[\"'`";
    const char *opener = strchr(openers, scanner->text.data[scanner->at++]);
    const char delimiters[] = {*opener, ")}]\"'`"[opener - openers], '\0'};
    while (!scan_done(scanner) && !is_one_of(scan_peek(scanner, 0), delimiters)) {
        scanner->at +=
            scan_peek(scanner, 0) == '\\' && is_one_of(scan_peek(scanner, 1), delimiters) ? 2 : 1;
    }
    if (!scan_take(scanner, delimiters + 1)) {
        scan_emit_invalid(scanner, start,
                          "a name directly before a bracket opens a macro quote: add a space");
        return;
    }
    scan_while(scanner, is_letter);
    scan_emit_value(scanner, TOKEN_LITERAL, start, unsupported_value("macro quotes"));
}

static void scan_name(Scanner *scanner, uint32_t start) {
    Str name = scan_since(scanner, start);
    if (str_is(name, "True") || str_is(name, "False")) {
        scan_emit_value(scanner, TOKEN_LITERAL, start, boolean_value(name.data[0] == 'T'));
    } else if (is_one_of(scan_peek(scanner, 0), "({[\"'`") &&
               !scan_is_listed(name, "operator macro for-macro this")) {
        scan_macro_quote(scanner, start);
    } else {
        scan_emit(scanner, TOKEN_NAME, start);
    }
}

// After the `@`.
static void scan_particle(Scanner *scanner, uint32_t start) {
    bool is_named = false;
    while (take_keyword(scanner)) is_named = true;
    if (is_named || take_name(scanner) || take_operator(scanner)) {
        scan_emit_value(scanner, TOKEN_LITERAL, start,
                        text_value(VALUE_SYMBOL, scan_since(scanner, start + 1)));
    } else {
        scan_emit(scanner, TOKEN_WORD, start);
    }
}

static bool scan_operator(Scanner *scanner) {
    uint32_t start = scanner->at;
    if (!take_operator(scanner)) return false;
    char next = scan_peek(scanner, 0);
    if (scan_done(scanner) || is_space(next) || scan_pasted_space_length(scanner) ||
        is_one_of(next, ",;()[]{}'`")) {
        scan_emit(scanner, TOKEN_OPERATOR, start);
        return true;
    }
    scanner->at = start;
    return false;
}

// An optional argument `&name:` or a flag `&name` is a TOKEN_WORD.
static void scan_token(Scanner *scanner) {
    uint32_t start = scanner->at;
    char c = scan_peek(scanner, 0);
    if (take_keyword(scanner)) {
        scan_emit(scanner, TOKEN_KEYWORD, start);
    } else if (scan_operator(scanner) || scan_bracket(scanner)) {
        return;
    } else if (is_digit(c) || (is_one_of(c, "+-") && is_digit(scan_peek(scanner, 1)))) {
        scan_emit_value(scanner, TOKEN_LITERAL, start, take_number(scanner));
    } else if (take_name(scanner)) {
        scan_name(scanner, start);
    } else if (scan_take_any(scanner, "\" $ @")) {
        (c == '"' ? scan_string : c == '$' ? scan_character : scan_particle)(scanner, start);
    } else if (scan_take(scanner, "&") && (take_keyword(scanner) || take_name(scanner))) {
        scan_emit(scanner, TOKEN_WORD, start);
    } else if (scanner->at = start, scan_take_any(scanner, ", ; | ' ` ~")) {
        scan_emit(scanner, is_one_of(c, ",;") ? TOKEN_SEPARATOR : TOKEN_WORD, start);
    } else if (take_operator(scanner)) {
        scan_emit_invalid(scanner, start, "an operator needs a space after it");
    } else {
        scan_unexpected(scanner, TOKEN_INVALID);
    }
}

static uint32_t current_column(Lexer *lexer) {
    const Scanner *scanner = lexer->scanner;
    for (; lexer->counted < scanner->at; lexer->counted++) {
        char c = scanner->text.data[lexer->counted];
        if (is_line_end(c)) {
            lexer->column = 0;
        } else if (c == '\t') {
            lexer->column += TAB_WIDTH - lexer->column % TAB_WIDTH;
        } else {
            lexer->column += (c & 0xC0) != 0x80;
        }
    }
    return lexer->column;
}

static void apply_layout(Lexer *lexer) {
    Scanner *scanner = lexer->scanner;
    char c = scan_peek(scanner, 0);
    uint32_t column = current_column(lexer);
    uint32_t *margin = &VEC_LAST(&lexer->margins);
    if (is_one_of(c, ")]}")) {
        if (lexer->margins.count > 1) lexer->margins.count--;
        return;
    }
    if (*margin == NO_COLUMN) {
        *margin = column;
    } else if (scanner->saw_line_end && column <= *margin) {
        *margin = column;
        if (VEC_LAST(&scanner->tokens).kind != TOKEN_SEPARATOR) {
            scan_imply(scanner, TOKEN_SEPARATOR);
        }
    }
    if (is_one_of(c, "([{")) VEC_PUSH(NULL, &lexer->margins, NO_COLUMN);
}

static void skip_trivia(Scanner *scanner) {
    for (scan_spaces(scanner);; scan_spaces(scanner)) {
        uint32_t start = scanner->at;
        if (!scan_line_comment(scanner, "--") && !scan_block_comment(scanner, "{-", "-}", true)) {
            return;
        }
        if (memchr(scanner->text.data + start, '\n', scanner->at - start)) {
            scanner->saw_line_end = true;
        }
    }
}

void atomo_scan(Scanner *scanner) {
    Lexer lexer = {scanner};
    VEC_PUSH(NULL, &lexer.margins, NO_COLUMN);
    scanner->reads_pasted_spaces = true; // Its own lexer takes a no-break space for a blank.
    scan_line_comment(scanner, "#!");
    for (skip_trivia(scanner); !scan_done(scanner); skip_trivia(scanner)) {
        apply_layout(&lexer);
        scan_token(scanner);
    }
    VEC_FREE(&lexer.margins);
}

// One pass over the text refuses what cJSON would let through and respells what it would get
// wrong. cJSON then checks the structure and builds the tree.
#include <stdatomic.h>

#include "core/base/alloc.h"
#include "protocol/hex.h"
#include "protocol/json.h"
#include "protocol/json_nul.h"

enum { ESCAPE_LENGTH = 6 }; // Of `\uXXXX`.

typedef struct {
    Str text;
    size_t at;
    Buffer mended; // The text before `copied`, respelt. Stays empty if nothing needs it.
    size_t copied;
} Scanner;

static unsigned char peek(const Scanner *scanner) {
    return scanner->at < scanner->text.length ? (unsigned char)scanner->text.data[scanner->at] : 0;
}

static bool accept(Scanner *scanner, const char *choices) {
    if (!peek(scanner) || !strchr(choices, peek(scanner))) return false;
    scanner->at++;
    return true;
}

static bool accept_digits(Scanner *scanner) {
    size_t start = scanner->at;
    while (peek(scanner) >= '0' && peek(scanner) <= '9') scanner->at++;
    return scanner->at > start;
}

static void respell(Scanner *scanner, size_t length, const char *spelling) {
    buffer_add(&scanner->mended, str_slice(scanner->text, scanner->copied, scanner->at));
    buffer_add_text(&scanner->mended, spelling);
    scanner->copied = scanner->at += length;
}

// The UTF-16 unit of the `\uXXXX` at `at`, or -1.
static int escaped_unit(Str text, size_t at) {
    if (text.length - at < ESCAPE_LENGTH || memcmp(text.data + at, "\\u", 2) != 0) return -1;
    int unit = 0;
    for (size_t i = 2; i < ESCAPE_LENGTH; i++) {
        int digit = hex_digit_value(text.data[at + i]);
        if (digit < 0) return -1;
        unit = unit * 16 + digit;
    }
    return unit;
}

static bool is_high_surrogate(int unit) { return unit >= 0xD800 && unit < 0xDC00; }
static bool is_low_surrogate(int unit) { return unit >= 0xDC00 && unit < 0xE000; }

static bool scan_escape(Scanner *scanner) {
    int unit = escaped_unit(scanner->text, scanner->at);
    if (unit < 0) {
        scanner->at++;
        return accept(scanner, "n\"\\/trbf");
    }
    if (is_high_surrogate(unit) &&
        is_low_surrogate(escaped_unit(scanner->text, scanner->at + ESCAPE_LENGTH))) {
        scanner->at += 2 * (size_t)ESCAPE_LENGTH;
    } else if (is_high_surrogate(unit) || is_low_surrogate(unit)) {
        respell(scanner, ESCAPE_LENGTH, "\\uFFFD");
    } else if (unit == 0) {
        respell(scanner, ESCAPE_LENGTH, NUL_IN_TREE);
    } else {
        scanner->at += ESCAPE_LENGTH;
    }
    return true;
}

static bool scan_string(Scanner *scanner) {
    for (scanner->at++; peek(scanner) != '"';) {
        unsigned char c = peek(scanner);
        if (c < ' ') return false;
        if (c == '\\') {
            if (!scan_escape(scanner)) return false;
        } else if (c == NUL_LEAD_BYTE) {
            respell(scanner, 1, OTHER_INVALID_BYTE);
        } else {
            scanner->at++;
        }
    }
    scanner->at++;
    return true;
}

static bool scan_number(Scanner *scanner) {
    accept(scanner, "-");
    if (!accept(scanner, "0") && !accept_digits(scanner)) return false;
    if (accept(scanner, ".") && !accept_digits(scanner)) return false;
    if (accept(scanner, "eE")) {
        accept(scanner, "+-");
        if (!accept_digits(scanner)) return false;
    }
    return !peek(scanner) || !strchr("0123456789.eE+-", peek(scanner));
}

static bool scan(Scanner *scanner) {
    while (scanner->at < scanner->text.length) {
        unsigned char c = peek(scanner);
        if (c == '"') {
            if (!scan_string(scanner)) return false;
        } else if (c == '-' || (c >= '0' && c <= '9')) {
            if (!scan_number(scanner)) return false;
        } else if (c >= ' ') {
            scanner->at++;
        } else if (!accept(scanner, "\n\r\t")) {
            return false;
        }
    }
    return true;
}

// Every parse writes cJSON's one global error record, so parses take turns. Two seldom meet: a
// worker only parses a small configuration file.
static cJSON *parse_alone(Str text, size_t *end) {
    static atomic_flag busy = ATOMIC_FLAG_INIT;
    const char *stop = text.data;
    RunningAttempt *attempt = heap_pause_attempt();
    while (atomic_flag_test_and_set_explicit(&busy, memory_order_acquire)) continue;
    cJSON *tree = cJSON_ParseWithLengthOpts(text.data, text.length, &stop, false);
    atomic_flag_clear_explicit(&busy, memory_order_release);
    heap_resume_attempt(attempt);
    *end = text.length ? (size_t)(stop - text.data) : 0;
    return tree;
}

static cJSON *parse_whole(Str text, size_t *error_offset) {
    size_t end = 0;
    cJSON *tree = parse_alone(text, &end);
    if (tree) {
        Str rest = str_trim(str_slice(text, end, text.length));
        if (rest.length == 0) return tree;
        end = (size_t)(rest.data - text.data);
        cJSON_Delete(tree);
    }
    // Only a NUL's spelling differs in length from the original.
    *error_offset = end;
    for (size_t i = 0; i < end; i++) {
        if ((unsigned char)text.data[i] == NUL_LEAD_BYTE) {
            *error_offset += ESCAPE_LENGTH - strlen(NUL_IN_TREE);
        }
    }
    return NULL;
}

cJSON *json_parse(Str text, size_t *error_offset) {
    Scanner scanner = {.text = text};
    bool is_strict = scan(&scanner);
    if (scanner.copied) {
        buffer_add(&scanner.mended, str_slice(text, scanner.copied, text.length));
        text = buffer_str(&scanner.mended);
    }
    // Even after a fault in the scan, since one in the structure may come before it.
    size_t first_fault = scanner.at;
    cJSON *tree = parse_whole(text, &first_fault);
    buffer_free(&scanner.mended);
    if (tree && is_strict) return tree;
    cJSON_Delete(tree);
    if (error_offset) *error_offset = first_fault < scanner.at ? first_fault : scanner.at;
    return NULL;
}

#include "core/helena/eval/number.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/base/buffer.h"
#include "core/text/utf8.h"

enum {
    MAX_PLAIN_POINT = 21, // From 1e21 on, and below 1e-6, JavaScript writes an exponent.
    MIN_PLAIN_POINT = -5,
    MAX_EXACT_DIGITS = 15, // So many digits always fit a double exactly.
    MAX_RADIX = 16,
};

// The number is `digits` times ten to the `exponent`.
typedef struct {
    uint64_t digits;
    int exponent;
} Decimal;

static Decimal round_to_digits(double number, int count) {
    char text[NUMBER_TEXT_SIZE];
    snprintf(text, sizeof text, "%.*e", count - 1, number);
    Decimal decimal = {0};
    const char *c = text;
    for (; *c != 'e'; c++) {
        if (*c != '.') decimal.digits = decimal.digits * 10 + (uint64_t)(*c - '0');
    }
    decimal.exponent = (int)strtol(c + 1, NULL, 10) - (count - 1);
    return decimal;
}

static bool reads_back(Decimal decimal, double number) {
    char text[NUMBER_TEXT_SIZE];
    snprintf(text, sizeof text, "%llue%d", (unsigned long long)decimal.digits, decimal.exponent);
    return strtod(text, NULL) == number;
}

static Decimal shortest_decimal(double number) {
    for (int count = number < DBL_MIN ? 1 : MAX_EXACT_DIGITS; count < DBL_DECIMAL_DIG; count++) {
        Decimal decimal = round_to_digits(number, count);
        if (reads_back(decimal, number)) return decimal;
        // Above a power of two the doubles lie further apart, so the farther neighbour may do.
        decimal.digits++;
        if (reads_back(decimal, number)) return decimal;
    }
    return round_to_digits(number, DBL_DECIMAL_DIG);
}

static Str format_integer(int64_t integer, char room[NUMBER_TEXT_SIZE]) {
    size_t at = NUMBER_TEXT_SIZE;
    uint64_t rest = (uint64_t)llabs(integer);
    do {
        room[--at] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (integer < 0) room[--at] = '-';
    return (Str){room + at, NUMBER_TEXT_SIZE - at};
}

static void format_decimal(Decimal decimal, char *out, size_t size) {
    static const char zeros[] = "00000000000000000000";
    for (; decimal.digits % 10 == 0; decimal.digits /= 10) decimal.exponent++;
    char room[NUMBER_TEXT_SIZE];
    Str digits = format_integer((int64_t)decimal.digits, room);
    int count = (int)digits.length;
    int point = count + decimal.exponent; // How many digits stand before the point.
    if (point > MAX_PLAIN_POINT || point < MIN_PLAIN_POINT) {
        snprintf(out, size, "%c%s%.*se%+d", digits.data[0], count > 1 ? "." : "", count - 1,
                 digits.data + 1, point - 1);
    } else if (point >= count) {
        snprintf(out, size, "%.*s%.*s", count, digits.data, point - count, zeros);
    } else if (point > 0) {
        snprintf(out, size, "%.*s.%.*s", point, digits.data, count - point, digits.data + point);
    } else {
        snprintf(out, size, "0.%.*s%.*s", -point, zeros, count, digits.data);
    }
}

Str number_format(double number, char room[NUMBER_TEXT_SIZE]) {
    if (number_is_integer(number)) return format_integer((int64_t)number, room);
    if (isnan(number)) return STR("NaN");
    if (isinf(number)) return number > 0 ? STR("Infinity") : STR("-Infinity");
    size_t sign = number < 0;
    room[0] = '-';
    format_decimal(shortest_decimal(fabs(number)), room + sign, NUMBER_TEXT_SIZE - sign);
    return str_from(room);
}

static bool is_blank(uint32_t point) {
    if (point < 0x80) return point == ' ' || (point >= '\t' && point <= '\r');
    return point == 0xA0 || point == 0x1680 || (point >= 0x2000 && point <= 0x200A) ||
           point == 0x2028 || point == 0x2029 || point == 0x202F || point == 0x205F ||
           point == 0x3000 || point == 0xFEFF;
}

static size_t skip_blanks(Str text, size_t at) {
    for (size_t next = at; at < text.length && is_blank(utf8_next(text, &next));) at = next;
    return at;
}

static unsigned digit_at(Str text, size_t at) {
    if (at >= text.length) return UINT8_MAX;
    char c = text.data[at];
    if (c >= '0' && c <= '9') return (unsigned)(c - '0');
    if (c >= 'a' && c <= 'f') return (unsigned)(c - 'a' + 10);
    return c >= 'A' && c <= 'F' ? (unsigned)(c - 'A' + 10) : UINT8_MAX;
}

static bool accept(Str text, size_t *at, const char *choices) {
    if (*at >= text.length || !text.data[*at] || !strchr(choices, text.data[*at])) return false;
    ++*at;
    return true;
}

// Reads digits into `*value`, and gives their number. If the radix is a power of two, any number of
// them is rounded only once.
static size_t read_digits(Str text, size_t *at, unsigned radix, double *value) {
    size_t start = *at;
    uint64_t leading = 0;
    double scale = 1;
    for (unsigned digit; (digit = digit_at(text, *at)) < radix; ++*at) {
        if (leading <= UINT64_MAX / MAX_RADIX) {
            leading = leading * radix + digit;
        } else {
            leading |= digit != 0; // Below a double's last bit, it can only break a tie.
            scale *= radix;
        }
    }
    *value = (double)leading * scale;
    return *at - start;
}

static unsigned read_radix(Str text, size_t *at) {
    size_t next = *at;
    if (!accept(text, &next, "0")) return 10;
    unsigned radix = accept(text, &next, "xX")   ? 16
                     : accept(text, &next, "oO") ? 8
                     : accept(text, &next, "bB") ? 2
                                                 : 10;
    if (radix != 10) *at = next;
    return radix;
}

static double convert_decimal(Str text) {
    Buffer terminated = {0};
    buffer_add(&terminated, text);
    double number = strtod(terminated.data, NULL);
    buffer_free(&terminated);
    return number;
}

static bool read_decimal(Str text, size_t *at, double *number) {
    size_t start = *at;
    double sign = text.data[start] == '-' ? -1 : 1;
    accept(text, at, "+-");
    if (str_starts_with(str_slice(text, *at, text.length), STR("Infinity"))) {
        *at += STR("Infinity").length;
        *number = sign * INFINITY;
        return true;
    }
    size_t digits = read_digits(text, at, 10, number);
    size_t integer_end = *at;
    double unused = 0;
    if (accept(text, at, ".")) digits += read_digits(text, at, 10, &unused);
    if (!digits) return false;
    if (accept(text, at, "eE")) {
        accept(text, at, "+-");
        if (!read_digits(text, at, 10, &unused)) return false;
    }
    bool is_exact = *at == integer_end && digits <= MAX_EXACT_DIGITS;
    *number = is_exact ? sign * *number : convert_decimal(str_slice(text, start, *at));
    return true;
}

static bool parse_short_integer(Str text, double *number) {
    if (text.length > MAX_EXACT_DIGITS) return false;
    int64_t integer = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.data[i] < '0' || text.data[i] > '9') return false;
        integer = integer * 10 + (text.data[i] - '0');
    }
    *number = (double)integer;
    return true;
}

bool number_parse(Str text, double *number) {
    // Most words that are asked about are plain integers or plain names.
    if (parse_short_integer(text, number)) return true;
    if (text.data[0] >= 'a' && text.data[0] <= 'z') return false;
    size_t at = skip_blanks(text, 0);
    *number = 0;
    if (at == text.length) return true;
    unsigned radix = read_radix(text, &at);
    bool is_read =
        radix == 10 ? read_decimal(text, &at, number) : read_digits(text, &at, radix, number) > 0;
    return is_read && skip_blanks(text, at) == text.length;
}

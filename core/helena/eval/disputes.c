#include "core/helena/eval/disputes.h"

#include <math.h>

#include "core/helena/eval/number.h"
#include "core/helena/eval/string_value.h"
#include "core/text/utf8.h"

#define GO_INTEGER_LIMIT 0x1p63
// Go writes a real with an exponent outside this range.
#define GO_LEAST_PLAIN 1e-4
#define GO_PLAIN_LIMIT 1e6

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

static bool is_made_of(Str text, const char *others) {
    for (size_t i = 0; i < text.length; i++) {
        char c = text.data[i];
        if (!is_digit(c) && !(c && strchr(others, c))) return false;
    }
    return text.length > 0;
}

static Str without_sign(Str text) {
    bool is_signed = text.length && (text.data[0] == '+' || text.data[0] == '-');
    return str_slice(text, is_signed, text.length);
}

// For a text that JavaScript refuses. It may say yes to a malformed number, which only hides an
// error.
static bool go_may_read_real(Str text) {
    Str rest = without_sign(text);
    if (!rest.length) return false;
    if (!is_digit(rest.data[0]) && rest.data[0] != '.') {
        return str_equal_ignoring_case(text, STR("nan")) ||
               str_equal_ignoring_case(rest, STR("inf")) ||
               str_equal_ignoring_case(rest, STR("infinity"));
    }
    if (str_starts_with(rest, STR("0x")) || str_starts_with(rest, STR("0X")))
        return memchr(rest.data, 'p', rest.length) || memchr(rest.data, 'P', rest.length);
    return memchr(rest.data, '_', rest.length) && is_made_of(rest, "_.eE+-");
}

bool real_is_disputed(Str text) {
    double number = 0;
    if (!number_parse(text, &number)) return go_may_read_real(text);
    return isinf(number) ? !str_is(without_sign(text), "Infinity") : !is_made_of(text, ".eE+-");
}

bool integer_is_disputed(Value value) {
    if (value.type == VALUE_REAL) { // Go converts it by way of its text.
        double size = fabs(value.number);
        return size == floor(size) && size >= GO_PLAIN_LIMIT && size <= GO_INTEGER_LIMIT;
    }
    if (value.type != VALUE_STRING) return false;
    String *string = value.string;
    if (!string_is_number(string)) return false;
    bool go_reads =
        is_made_of(without_sign(string->text), "") && fabs(string->number) <= GO_INTEGER_LIMIT;
    return go_reads != number_is_integer(string->number);
}

bool spelling_is_disputed(Value number) {
    if (number.type != VALUE_REAL) return false;
    double size = fabs(number.number);
    if (size == 0) return signbit(number.number);
    return size < GO_LEAST_PLAIN || size >= GO_PLAIN_LIMIT;
}

bool string_index_is_disputed(Heap *heap, String *string, double index) {
    Str text = string->text;
    if (string_length(string) == text.length || index < 0 || index >= (double)text.length)
        return false;
    Str start = str_slice(text, 0, (size_t)index + 1);
    heap_spend(heap, start.length / HEAP_BYTES_PER_STEP);
    return utf8_ascii_prefix(start) < start.length;
}

Result result_disputed(Heap *heap) {
    heap->disputes++;
    return result_abort(heap, FAULT_UNSUPPORTED, "the interpreters disagree");
}

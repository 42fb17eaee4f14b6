#include "core/base/base.h"

#include "core/base/chunks.h"

size_t str_find(Str text, Str needle, size_t from) {
    if (needle.length == 0) return from <= text.length ? from : STR_NOT_FOUND;
    while (from < text.length && needle.length <= text.length - from) {
        size_t starts = text.length - from - needle.length + 1;
        const char *first = memchr(text.data + from, needle.data[0], starts);
        if (!first) break;
        from = (size_t)(first - text.data);
        if (memcmp(first, needle.data, needle.length) == 0) return from;
        from++;
    }
    return STR_NOT_FOUND;
}

int str_compare(Str a, Str b) {
    size_t common = a.length < b.length ? a.length : b.length;
    int order = common ? memcmp(a.data, b.data, common) : 0;
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

static int ascii_lower(char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; }

bool str_equal_ignoring_case(Str a, Str b) {
    if (a.length != b.length) return false;
    for (size_t i = 0; i < a.length; i++) {
        if (ascii_lower(a.data[i]) != ascii_lower(b.data[i])) return false;
    }
    return true;
}

static bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

Str str_trim(Str text) {
    size_t start = 0;
    size_t end = text.length;
    while (start < end && is_space(text.data[start])) start++;
    while (start < end && is_space(text.data[end - 1])) end--;
    return str_slice(text, start, end);
}

uint32_t str_hash(Str text) { return hash_text(text); }

int str_compare_items(const void *a, const void *b) {
    return str_compare(*(const Str *)a, *(const Str *)b);
}

Str str_take_word(Str *rest) {
    *rest = str_trim(*rest);
    size_t end = 0;
    while (end < rest->length && rest->data[end] != ' ' && rest->data[end] != '\t') end++;
    Str word = str_slice(*rest, 0, end);
    *rest = str_slice(*rest, end, rest->length);
    return word;
}

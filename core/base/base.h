// Borrowed strings, byte spans and the limits that every layer shares.
#pragma once
#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

// To MinGW's GCC, `printf` means Microsoft's dialect. The build uses the standard one.
#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(format_index, first) __attribute__((format(gnu_printf, format_index, first)))
#else
#define PRINTF_LIKE(format_index, first) __attribute__((format(printf, format_index, first)))
#endif

// For a rare path with large locals, so that its callers do not carry them on their own stack.
#define OUT_OF_LINE __attribute__((noinline))

enum {
    MAX_FILE_BYTES = 64 << 20, // Keeps every offset within 32 bits, with room to add lengths.
    MAX_NESTING = 1000,        // Bounds recursion, so that a small thread stack is enough.
};

// Bytes owned by someone else. They may hold NULs and need not end in one.
typedef struct {
    const char *data;
    size_t length;
} Str;

// clang-format off
#define STR_INIT(literal) {"" literal, sizeof(literal) - 1} // For static initialisers.
// clang-format on
#define STR(literal) ((Str)STR_INIT(literal))
#define STR_ARGS(str) (int)(str).length, ((str).data ? (str).data : "") // For "%.*s".

static inline Str str_from(const char *text) { return (Str){text, text ? strlen(text) : 0}; }

static inline bool str_equal(Str a, Str b) {
    return a.length == b.length && (a.length == 0 || memcmp(a.data, b.data, a.length) == 0);
}

static inline bool str_is(Str a, const char *b) { return str_equal(a, str_from(b)); }

static inline Str str_slice(Str text, size_t start, size_t end) {
    assert(start <= end && end <= text.length);
    return (Str){start ? text.data + start : text.data, end - start};
}

static inline bool str_starts_with(Str text, Str prefix) {
    return text.length >= prefix.length && str_equal(str_slice(text, 0, prefix.length), prefix);
}

static inline bool str_ends_with(Str text, Str suffix) {
    return text.length >= suffix.length &&
           str_equal(str_slice(text, text.length - suffix.length, text.length), suffix);
}

#define STR_NOT_FOUND SIZE_MAX

// The offset of the first `needle` at or after `from`, or STR_NOT_FOUND.
size_t str_find(Str text, Str needle, size_t from);
int str_compare(Str a, Str b); // Byte order, with the sign convention of memcmp.
int str_compare_items(const void *a, const void *b); // The same, for sorting a list of them.
bool str_equal_ignoring_case(Str a, Str b);          // ASCII letters only.
Str str_trim(Str text);                              // Drops ASCII white space at both ends.

// Takes the next word off `rest`. It ends at a space or a tab, and is empty at the end.
Str str_take_word(Str *rest);

// The same on every run. Fast, and not meant to be stored.
uint32_t str_hash(Str text);

// Byte offsets into a text; the end is exclusive.
typedef struct {
    uint32_t start, end;
} Span;

static inline Str str_at(Str text, Span span) { return str_slice(text, span.start, span.end); }
static inline bool span_equal(Span a, Span b) { return a.start == b.start && a.end == b.end; }

static inline Span span_join(Span a, Span b) {
    return (Span){a.start < b.start ? a.start : b.start, a.end > b.end ? a.end : b.end};
}

static inline bool span_contains(Span span, uint32_t offset) {
    return span.start <= offset && offset < span.end;
}

// Like span_contains, but a cursor just after the last character counts too.
static inline bool span_touches(Span span, uint32_t offset) {
    return span.start <= offset && offset <= span.end;
}

static inline bool span_encloses(Span outer, Span inner) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

// Orders by start and then shortest first, with the sign convention of memcmp.
static inline int span_compare(Span a, Span b) {
    if (a.start != b.start) return a.start < b.start ? -1 : 1;
    return (a.end > b.end) - (a.end < b.end);
}

// The same, but a span comes before those that it encloses.
static inline int span_compare_outer_first(Span a, Span b) {
    return a.start != b.start ? span_compare(a, b) : span_compare(b, a);
}

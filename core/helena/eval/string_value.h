// Strings, counted and ordered in UTF-16 units as the reference
// has them. The bytes are UTF-8, in which half a surrogate pair may stand alone.
#pragma once
#include "core/base/buffer.h"
#include "core/helena/eval/value.h"

typedef enum { NUMERIC_UNTRIED, NUMERIC_YES, NUMERIC_NO } Numeric;

// All but `text` are caches, filled on first use.
struct String {
    Object header;
    Str text;
    uint64_t key;           // See string_key.
    const Builtin *builtin; // The row of this name in `family`, if any.
    double number;
    uint32_t units;
    uint32_t sought_unit, sought_offset; // Where the last slice began, so that a scan is linear.
    uint8_t family;                      // FAMILY_COUNT before the first search.
    uint8_t numeric;                     // A Numeric.
    char bytes[];                        // Where `text` points, unless it is borrowed.
};

// The key of a short string spells it. That of a longer one is a hash, with this bit set.
#define STRING_KEY_IS_HASH (UINT64_C(1) << 63U)

uint64_t string_compute_key(String *string);

// Equal strings have equal keys, which spares names both interning and most comparisons of bytes.
static inline uint64_t string_key(String *string) {
    return string->key ? string->key : string_compute_key(string);
}

// Whether `string`, whose key has been computed, equals `other`, whose key is `key`.
static inline bool string_has_key(const String *string, uint64_t key, const String *other) {
    return string->key == key &&
           (key < STRING_KEY_IS_HASH || string == other || str_equal(string->text, other->text));
}

static inline bool string_equal(String *a, String *b) {
    string_key(a);
    return string_has_key(a, string_key(b), b);
}

static inline Value value_of_string(String *string) { return value_of(VALUE_STRING, string); }

// Whether JavaScript's Number() reads it; if so, `string->number` is the result.
bool string_is_number(String *string);

uint32_t string_length(String *string);

// The units from `start` up to `end`, where start <= end <= string_length.
Value string_slice(Heap *heap, String *string, uint32_t start, uint32_t end);

// With the sign convention of memcmp.
int string_compare(Heap *heap, const String *a, const String *b);

// Joins the string forms of the values.
Result string_join(Heap *heap, const Value *values, uint32_t count);

// Adds `text` as valid UTF-8: a lone surrogate or an invalid byte becomes U+FFFD.
void string_add_cleaned(Buffer *buffer, Str text);

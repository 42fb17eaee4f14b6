#include "core/helena/eval/string_value.h"

#include "core/base/chunks.h"
#include "core/helena/eval/builtin.h"
#include "core/helena/eval/number.h"
#include "core/text/utf8.h"

enum {
    MAX_SPELLED_KEY = 7, // The key's last byte holds the length.
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATE_BITS = 10,
    FIRST_PAIRED_POINT = 0x10000,
    SURROGATE_BYTES = 3,
    DECODED_BYTES_PER_STEP = 4, // Decoding is much slower than copying.
};

#define UNITS_UNCOUNTED UINT32_MAX

static String *string_new(Heap *heap, size_t own_bytes) {
    String *string = object_new(heap, OBJECT_STRING, sizeof(String) + own_bytes);
    string->text = (Str){string->bytes, own_bytes};
    string->key = 0;
    string->units = UNITS_UNCOUNTED;
    string->sought_unit = string->sought_offset = 0;
    string->family = FAMILY_COUNT;
    string->numeric = NUMERIC_UNTRIED;
    return string;
}

Value value_string(Heap *heap, Str text) {
    String *string = string_new(heap, text.length);
    if (text.length) memcpy(string->bytes, text.data, text.length);
    return value_of_string(string);
}

Value value_borrowed_string(Heap *heap, Str text) {
    String *string = string_new(heap, 0);
    if (text.length) string->text = text;
    return value_of_string(string);
}

uint64_t string_compute_key(String *string) {
    Str text = string->text;
    if (text.length > MAX_SPELLED_KEY) return string->key = STRING_KEY_IS_HASH | str_hash(text);
    return string->key = (uint64_t)(text.length + 1) << (8U * MAX_SPELLED_KEY) | first_chunk(text);
}

bool string_is_number(String *string) {
    if (string->numeric == NUMERIC_UNTRIED) {
        string->numeric = number_parse(string->text, &string->number) ? NUMERIC_YES : NUMERIC_NO;
    }
    return string->numeric == NUMERIC_YES;
}

// The surrogate that stands alone at `offset`, or 0.
static uint32_t surrogate_at(Str text, size_t offset) {
    if (offset + SURROGATE_BYTES > text.length) return 0;
    const uint8_t *bytes = (const uint8_t *)text.data + offset;
    if (bytes[0] != 0xED || (bytes[1] & 0xE0U) != 0xA0 || (bytes[2] & 0xC0U) != 0x80) return 0;
    return 0xD000U | (bytes[1] & 0x3FU) << 6U | (bytes[2] & 0x3FU);
}

static uint32_t next_point(Str text, size_t *offset) {
    uint32_t surrogate = surrogate_at(text, *offset);
    if (!surrogate) return utf8_next(text, offset);
    *offset += SURROGATE_BYTES;
    return surrogate;
}

// A place between two UTF-16 units.
typedef struct {
    Str text;
    size_t offset;
    uint32_t pending; // The second half of the pair before `offset`, if it is still to come.
} Units;

static bool has_unit(const Units *units) {
    return units->pending || units->offset < units->text.length;
}

static uint32_t next_unit(Units *units) {
    uint32_t unit = units->pending;
    units->pending = 0;
    if (unit) return unit;
    uint32_t point = next_point(units->text, &units->offset);
    if (point < FIRST_PAIRED_POINT) return point;
    point -= FIRST_PAIRED_POINT;
    units->pending = LOW_SURROGATES + point % (1U << SURROGATE_BITS);
    return HIGH_SURROGATES + (point >> SURROGATE_BITS);
}

uint32_t string_length(String *string) {
    if (string->units != UNITS_UNCOUNTED) return string->units;
    Units units = {string->text, utf8_ascii_prefix(string->text)};
    uint32_t count = (uint32_t)units.offset;
    for (; has_unit(&units); count++) next_unit(&units);
    return string->units = count;
}

// Adds `text`, and makes one character of two halves that meet at the seam.
static void add_joining(Buffer *buffer, Str text) {
    uint32_t low = surrogate_at(text, 0);
    if (low >= LOW_SURROGATES && buffer->length >= SURROGATE_BYTES) {
        size_t seam = buffer->length - SURROGATE_BYTES;
        uint32_t high = surrogate_at(buffer_str(buffer), seam);
        if (high && high < LOW_SURROGATES) {
            buffer_truncate(buffer, seam);
            utf8_add(buffer, FIRST_PAIRED_POINT + ((high - HIGH_SURROGATES) << SURROGATE_BITS) +
                                 (low - LOW_SURROGATES));
            text = str_slice(text, SURROGATE_BYTES, text.length);
        }
    }
    buffer_add(buffer, text);
}

static void add_unit(Buffer *buffer, uint32_t unit) {
    if (unit < HIGH_SURROGATES || unit >= LOW_SURROGATES + (1U << SURROGATE_BITS)) {
        utf8_add(buffer, unit);
        return;
    }
    const char bytes[] = {'\xED', (char)(0x80U | (unit >> 6U & 0x3FU)),
                          (char)(0x80U | (unit & 0x3FU))};
    add_joining(buffer, (Str){bytes, sizeof bytes});
}

static Units seek(Heap *heap, String *string, uint32_t unit) {
    if (unit < string->sought_unit) string->sought_unit = string->sought_offset = 0;
    heap_spend(heap, (unit - string->sought_unit) / DECODED_BYTES_PER_STEP);
    Units units = {string->text, string->sought_offset};
    for (uint32_t at = string->sought_unit; at < unit;) {
        next_unit(&units);
        at++;
        if (units.pending) continue;
        string->sought_unit = at;
        string->sought_offset = (uint32_t)units.offset;
    }
    return units;
}

Value string_slice(Heap *heap, String *string, uint32_t start, uint32_t end) {
    if (string_length(string) == string->text.length) {
        return value_string(heap, str_slice(string->text, start, end));
    }
    heap_spend(heap, (end - start) / DECODED_BYTES_PER_STEP);
    Units units = seek(heap, string, start);
    Buffer slice = {0};
    for (uint32_t i = start; i < end; i++) add_unit(&slice, next_unit(&units));
    Value value = value_string(heap, buffer_str(&slice));
    buffer_free(&slice);
    return value;
}

static bool continues_character(Str text, size_t offset) {
    return offset < text.length && ((uint8_t)text.data[offset] & 0xC0U) == 0x80;
}

int string_compare(Heap *heap, const String *a, const String *b) {
    Str left = a->text, right = b->text;
    size_t same = 0;
    while (same < left.length && same < right.length && left.data[same] == right.data[same]) same++;
    heap_spend(heap, same / HEAP_BYTES_PER_STEP);
    bool both_go_on = same < left.length && same < right.length;
    bool has_lower_byte = both_go_on && (uint8_t)left.data[same] < (uint8_t)right.data[same];
    while (same && (continues_character(left, same) || continues_character(right, same))) same--;
    Units x = {left, same}, y = {right, same};
    while (has_unit(&x) && has_unit(&y)) {
        int difference = (int)next_unit(&x) - (int)next_unit(&y);
        if (!difference) continue;
        // Go compares bytes, which puts a surrogate pair after all other characters.
        heap->disputes += heap->avoids_disputes && has_lower_byte != (difference < 0);
        return difference;
    }
    return (int)has_unit(&x) - (int)has_unit(&y);
}

static Result join_into(Heap *heap, Buffer *joined, const Value *values, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        Result piece = value_to_string(heap, values[i]);
        if (piece.code != CODE_OK) return piece;
        Str text = piece.value.string->text;
        if (!heap_affords(heap, joined->length + text.length)) return result_exhausted(heap);
        add_joining(joined, text);
    }
    return result_ok(value_string(heap, buffer_str(joined)));
}

Result string_join(Heap *heap, const Value *values, uint32_t count) {
    Buffer joined = {0};
    Result result = join_into(heap, &joined, values, count);
    buffer_free(&joined);
    return result;
}

void string_add_cleaned(Buffer *buffer, Str text) {
    size_t offset = utf8_valid_prefix(text);
    buffer_add(buffer, str_slice(text, 0, offset));
    while (offset < text.length) utf8_add(buffer, next_point(text, &offset));
}

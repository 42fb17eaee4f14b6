// UTF-8, tolerantly: a byte that starts no valid sequence reads as one replacement character.
#pragma once
#include "core/base/buffer.h"

enum { REPLACEMENT_CHARACTER = 0xFFFD, MAX_CODE_POINT = 0x10FFFF };

// Reads the character at `*offset`, which must lie inside the text, and moves past it.
uint32_t utf8_next(Str text, size_t *offset);

// Writes a surrogate or a number beyond Unicode as the replacement character.
void utf8_add(Buffer *buffer, uint32_t code_point);

size_t utf8_ascii_prefix(Str text); // The length of the leading run of ASCII.
size_t utf8_valid_prefix(Str text); // The offset of the first invalid byte, or the length.

// The no-break and typographic spaces that come with text pasted from a web page or a PDF.
static inline bool is_pasted_space(uint32_t c) {
    return c == 0xA0 || (c >= 0x2000 && c <= 0x200B) || c == 0x202F || c == 0x3000;
}

size_t utf8_pasted_space_length(Str text, size_t offset); // 0 if none starts there.
Span utf8_find_pasted_space(Str text, Span within);       // The first; empty if there is none.

// Adds `text` with each invalid byte replaced.
void utf8_add_cleaned(Buffer *buffer, Str text);

// The longest start of `text` within `max_bytes` that splits no character.
Str utf8_truncate(Str text, size_t max_bytes);

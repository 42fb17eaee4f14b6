#include "core/text/utf8.h"

static bool is_continuation(char byte) { return ((uint8_t)byte & 0xC0) == 0x80; }

static bool is_scalar(uint32_t code_point) {
    return code_point <= MAX_CODE_POINT && (code_point < 0xD800 || code_point > 0xDFFF);
}

static size_t encoded_length(uint32_t code_point) {
    return 1U + (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
}

uint32_t utf8_next(Str text, size_t *offset) {
    size_t start = (*offset)++;
    uint8_t lead = (uint8_t)text.data[start];
    if (lead < 0x80) return lead;

    size_t length = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead >= 0xF8 || length > text.length - start) return REPLACEMENT_CHARACTER;
    uint32_t code_point = lead & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(text.data[start + i])) return REPLACEMENT_CHARACTER;
        code_point = code_point << 6 | ((uint8_t)text.data[start + i] & 0x3FU);
    }
    if (!is_scalar(code_point) || encoded_length(code_point) != length) {
        return REPLACEMENT_CHARACTER;
    }
    *offset = start + length;
    return code_point;
}

void utf8_add(Buffer *buffer, uint32_t code_point) {
    static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    if (!is_scalar(code_point)) code_point = REPLACEMENT_CHARACTER;
    char bytes[4];
    size_t length = encoded_length(code_point);
    for (size_t i = length - 1; i > 0; i--, code_point >>= 6) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
    }
    bytes[0] = (char)(leads[length] | code_point);
    buffer_add(buffer, (Str){bytes, length});
}

size_t utf8_ascii_prefix(Str text) {
    size_t offset = 0;
    for (uint64_t words[2]; offset + sizeof words <= text.length; offset += sizeof words) {
        memcpy(words, text.data + offset, sizeof words);
        if ((words[0] | words[1]) & 0x8080808080808080U) break;
    }
    while (offset < text.length && (uint8_t)text.data[offset] < 0x80) offset++;
    return offset;
}

size_t utf8_valid_prefix(Str text) {
    size_t offset = 0;
    for (;;) {
        offset += utf8_ascii_prefix(str_slice(text, offset, text.length));
        if (offset == text.length) return offset;
        size_t start = offset;
        utf8_next(text, &offset);
        if (offset == start + 1) return start;
    }
}

size_t utf8_pasted_space_length(Str text, size_t offset) {
    size_t end = offset;
    return offset < text.length && is_pasted_space(utf8_next(text, &end)) ? end - offset : 0;
}

Span utf8_find_pasted_space(Str text, Span within) {
    for (uint32_t at = within.start; at < within.end; at++) {
        at += (uint32_t)utf8_ascii_prefix(str_slice(text, at, within.end));
        if (at == within.end) break;
        size_t length = utf8_pasted_space_length(text, at);
        if (length) return (Span){at, at + (uint32_t)length};
    }
    return (Span){0};
}

void utf8_add_cleaned(Buffer *buffer, Str text) {
    for (;;) {
        size_t valid = utf8_valid_prefix(text);
        buffer_add(buffer, str_slice(text, 0, valid));
        if (valid == text.length) return;
        utf8_add(buffer, REPLACEMENT_CHARACTER);
        text = str_slice(text, valid + 1, text.length);
    }
}

Str utf8_truncate(Str text, size_t max_bytes) {
    if (text.length <= max_bytes) return text;
    while (max_bytes > 0 && is_continuation(text.data[max_bytes])) max_bytes--;
    return str_slice(text, 0, max_bytes);
}

#include "protocol/reports/terminal.h"

#include "core/text/cell_width.h"
#include "core/text/utf8.h"

typedef struct {
    uint32_t first, last;
} CodePoints;

static bool is_among(uint32_t c, const CodePoints *ranges, size_t count) {
    for (size_t i = 0; i < count && ranges[i].first <= c; i++) {
        if (c <= ranges[i].last) return true;
    }
    return false;
}

bool terminal_is_control(uint32_t code_point) {
    static const CodePoints controls[] = {
        {0x00, 0x1F}, {0x7F, 0x9F}, {0x2028, 0x202E}, {0x2066, 0x2069}};
    return is_among(code_point, controls, COUNT_OF(controls));
}

static bool is_blank(uint32_t c) {
    static const CodePoints blanks[] = {{'\t', '\t'},     {' ', ' '},       {0xA0, 0xA0},
                                        {0x1680, 0x1680}, {0x2000, 0x200A}, {0x202F, 0x202F},
                                        {0x205F, 0x205F}, {0x3000, 0x3000}};
    return is_among(c, blanks, COUNT_OF(blanks));
}

// Whether the buffer's last line holds only blanks before `end`.
static bool is_indentation(const Buffer *buffer, size_t end) {
    while (end > 0 && buffer->data[end - 1] != '\n') {
        do {
            end--;
        } while (end > 0 && (buffer->data[end] & 0xC0) == 0x80);
        size_t offset = end;
        if (!is_blank(utf8_next(buffer_str(buffer), &offset))) return false;
    }
    return true;
}

// GitHub's runner obeys `##[` anywhere, and `::` after a line's indentation.
static bool completes_command(const Buffer *buffer, uint32_t c) {
    Str before = buffer_str(buffer);
    if (c == '[') return str_ends_with(before, STR("##"));
    return c == ':' && str_ends_with(before, STR(":")) && is_indentation(buffer, before.length - 1);
}

static void add_safely(Buffer *buffer, Str text, bool keeps_layout) {
    for (size_t offset = 0; offset < text.length;) {
        uint32_t c = utf8_next(text, &offset);
        bool is_layout = c == '\t' || c == '\n' ||
                         (c == '\r' && offset < text.length && text.data[offset] == '\n');
        if ((keeps_layout && is_layout) ||
            !(terminal_is_control(c) || completes_command(buffer, c))) {
            utf8_add(buffer, c);
        } else {
            buffer_format(buffer, c > UINT8_MAX ? "\\u%04X" : "\\x%02X", c);
        }
    }
}

void terminal_add(Buffer *buffer, Str text) { add_safely(buffer, text, false); }
void terminal_add_lines(Buffer *buffer, Str text) { add_safely(buffer, text, true); }

size_t terminal_width(Str text) {
    size_t width = 0;
    for (size_t offset = 0; offset < text.length;) width += cell_width(utf8_next(text, &offset));
    return width;
}

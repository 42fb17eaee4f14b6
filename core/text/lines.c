#include "core/text/lines.h"

static bool is_blank(char c) { return c == ' ' || c == '\t'; }

uint32_t line_start(Str text, uint32_t offset) {
    while (offset > 0 && text.data[offset - 1] != '\n') offset--;
    return offset;
}

uint32_t line_end(Str text, uint32_t offset) {
    uint32_t end = offset;
    while (end < text.length && text.data[end] != '\n') end++;
    return end - (end > offset && text.data[end - 1] == '\r');
}

uint32_t next_line_start(Str text, uint32_t offset) {
    size_t end = str_find(text, STR("\n"), offset);
    return (uint32_t)(end == STR_NOT_FOUND ? text.length : end + 1);
}

Str line_indentation(Str text, uint32_t offset) {
    uint32_t start = line_start(text, offset);
    uint32_t end = start;
    while (end < text.length && is_blank(text.data[end])) end++;
    return str_slice(text, start, end);
}

bool starts_line(Str text, uint32_t offset) {
    while (offset > 0 && is_blank(text.data[offset - 1])) offset--;
    return offset == 0 || text.data[offset - 1] == '\n';
}

bool ends_line(Str text, uint32_t offset) {
    return str_trim(str_slice(text, offset, line_end(text, offset))).length == 0;
}

Str line_break_of(Str text) {
    uint32_t end = line_end(text, 0);
    return end < text.length && text.data[end] == '\r' ? STR("\r\n") : STR("\n");
}

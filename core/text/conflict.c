#include "core/text/conflict.h"

enum { MARKER_LENGTH = 7 }; // Git's default; an attribute can make them longer.

// How often `mark` starts the line, if a blank or the line's end follows; else 0.
static size_t marker_length(Str line, char mark) {
    size_t length = 0;
    while (length < line.length && line.data[length] == mark) length++;
    bool ends = length == line.length || line.data[length] == ' ' || line.data[length] == '\r';
    return ends && length >= MARKER_LENGTH ? length : 0;
}

uint32_t conflict_marker_line(Str text) {
    // A longer marker may be a banner, so it counts only with a partner.
    size_t long_length = 0;
    uint32_t long_line = 0;
    uint32_t number = 1;
    for (size_t start = 0, end; start < text.length; start = end + 1, number++) {
        end = str_find(text, STR("\n"), start);
        if (end == STR_NOT_FOUND) end = text.length;
        Str line = str_slice(text, start, end);
        size_t opener = marker_length(line, '<');
        size_t closer = marker_length(line, '>');
        if (opener + closer + marker_length(line, '|') == MARKER_LENGTH) return number;
        if (closer && closer == long_length) return long_line;
        if (opener) {
            long_length = opener;
            long_line = number;
        }
    }
    return 0;
}

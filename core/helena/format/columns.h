// Measures text in columns, in the ways that editors do.
#pragma once
#include "core/base/base.h"

enum {
    TERMINAL_TAB_WIDTH = 8,
    EDITOR_TAB_WIDTH = 4,
};

// A file does not say how its author saw it, so alignment is looked for with several rulers.
typedef struct {
    uint32_t tab_width;
    bool
        counts_cells; // 日 takes two columns and a combining accent none. Otherwise each takes one.
} Ruler;

// The column after `text`, if it starts at `column`. A line feed goes back to column 0.
uint32_t column_after(Ruler ruler, uint32_t column, Str text);

static inline bool has_byte(Str text, char byte) {
    return text.length > 0 && memchr(text.data, byte, text.length);
}

static inline uint32_t leading_tabs(Str text) {
    uint32_t count = 0;
    while (count < text.length && text.data[count] == '\t') count++;
    return count;
}

// The spaces and tabs that `text` starts with.
static inline Str leading_blanks(Str text) {
    size_t end = 0;
    while (end < text.length && (text.data[end] == ' ' || text.data[end] == '\t')) end++;
    return str_slice(text, 0, end);
}

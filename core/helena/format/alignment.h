// Finds the lines whose words an author has put in columns.
#pragma once
#include "core/helena/format/tokens.h"

// A line that holds code, and not only comments.
typedef struct {
    Token *first, *end;
    uint32_t lead;      // How much further it is indented than the leftmost line that follows it.
    uint8_t tab_width;  // If its columns rest on tab stops: how far apart those are.
    bool is_aligned;    // It lines up with a neighbour, so all of its spacing stays.
    bool follows_above; // Its indentation is part of that, so it moves as far as the line above.
    bool repeats_above; // It has padding, and the line above has the same.
    bool spans_lines;   // It has a word or a comment of several lines.
    bool is_padded, has_tabs, is_ascii;
} CodeLine;

typedef VEC(CodeLine) CodeLines;

CodeLines format_find_alignment(Arena *arena, Str text, Tokens *tokens, uint32_t tab_width);

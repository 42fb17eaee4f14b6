// Finds the lines that keep their indentation, because moving
// them would take them away from text that cannot move with them.
#pragma once
#include "core/helena/format/columns.h"
#include "core/helena/format/tokens.h"

typedef enum {
    FIXED_NOTHING,
    FIXED_INDENTATION,
    FIXED_SPACING, // All the white space on the line.
} Fixed;

// What must stay of the line that starts with `first`, which would otherwise move to the column
// `wanted`. `end` is the end of all tokens.
Fixed format_fixed_part(Str text, Ruler ruler, const Token *first, const Token *end,
                        uint32_t wanted);

// How many columns a comment can move to the left before a line of its body meets the margin.
uint32_t format_room_of_comment(Ruler ruler, const Token *comment, const Token *end);

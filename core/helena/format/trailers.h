// Keeps the comments and backslashes at the ends of lines in a
// column, when the code before them moves by different amounts.
#pragma once
#include "core/helena/format/tokens.h"

// A comment or a backslash that ends its line, and that is already laid out.
typedef struct {
    Token *token;
    uint32_t before, after; // Its column.
    uint32_t cells_before;  // The same as `before`, but with wide characters counted as such.
    uint32_t line;          // How many lines, other than blank ones, come before it.
} Trailer;

typedef VEC(Trailer) Trailers;

// Widens the space before those that fell behind their column. Gives whether there were any.
bool format_realign_trailers(Arena *arena, const Trailers *trailers, uint32_t tab_width);

// Decides the white space before each token.
#pragma once
#include "core/helena/format/tokens.h"
#include "core/ide/features.h"

// Sets each token's `space`, and gives whether any changed. `indent` has no zero.
bool format_lay_out(Arena *arena, Str text, Tokens *tokens, Indent indent);

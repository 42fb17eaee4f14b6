// Chooses the indentation of a file.
#pragma once
#include "core/helena/format/tokens.h"
#include "core/ide/features.h"

// Fills in each zero of `asked` from the way the tokens are indented, or else with two spaces.
Indent format_choose_indent(Arena *arena, Str text, const Tokens *tokens, Indent asked);

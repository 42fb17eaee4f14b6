// Turns a path from the command line into the paths that it stands for.
#pragma once
#include "core/base/vec.h"

// With `/` between its parts, and otherwise as the user wrote it. Ends in a NUL.
Str operand_path(Arena *arena, const char *operand);

// Where the shell does not, this expands `*` and `?` as a Unix shell would, but in either case. A
// pattern that matches nothing stands for itself, so the result is never empty.
StrList operand_paths(Arena *arena, const char *operand);

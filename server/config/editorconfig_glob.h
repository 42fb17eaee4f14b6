// The patterns that name the sections of an .editorconfig. Unlike those of .gitignore they have
// alternatives and ranges of numbers, and `**` may stand inside a name.
#pragma once
#include "core/base/arena.h"

// Whether `glob` matches `path`, which is relative to the folder of the .editorconfig. A bracket or
// a brace that is never closed stands for itself. Time and memory are at most in proportion to the
// glob's length times the sum of both lengths.
bool editorconfig_glob_matches(Arena *arena, Str glob, Str path);

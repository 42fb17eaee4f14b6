// Finds the paths that a text gives to `source`, without parsing it.
#pragma once
#include "core/base/vec.h"

// As for Language.included_paths. It also takes what only looks like such a call, as in a comment.
StrList helena_sourced_paths(Arena *arena, Str text);

// Reads the indentation that .editorconfig files ask for.
// Any thread may call these. Nothing is cached, and what cannot be read or understood is ignored.
#pragma once
#include "core/ide/features.h"

enum { EDITORCONFIG_MAX_COLUMNS = 16 }; // A larger size or tab width is taken for a mistake.

// For the file at the absolute `path`, which need not exist. What no file sets is zero.
Indent editorconfig_indent(Arena *arena, Str path);

// The same from one .editorconfig's `text` alone, for a `path` that is relative to its folder.
Indent editorconfig_indent_in(Arena *arena, Str text, Str path);

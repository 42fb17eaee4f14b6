// Breaks the program's own prose, which is ASCII, into lines.
#pragma once
#include "core/base/buffer.h"

// Adds the words of `text` in lines of at most `width` columns, and a line end. The first line is
// `indent` wide so far, and the next ones are indented as far.
void wrap_text(Buffer *out, const char *text, size_t indent, size_t width);

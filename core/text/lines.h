// Small questions about the line around an offset, for code that has no line index.
#pragma once
#include "core/base/base.h"

uint32_t line_start(Str text, uint32_t offset);
uint32_t line_end(Str text, uint32_t offset);        // Before its LF or CRLF.
uint32_t next_line_start(Str text, uint32_t offset); // On the last line, the end of the text.
Str line_indentation(Str text, uint32_t offset);

// Whether only blanks lie before, or after, the offset on its line.
bool starts_line(Str text, uint32_t offset);
bool ends_line(Str text, uint32_t offset);

Str line_break_of(Str text); // CRLF if its first line ends so, and else LF.

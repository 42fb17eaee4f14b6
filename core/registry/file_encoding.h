// The `file-encoding` rule, and the naming of characters that only look like the right ones.
#pragma once
#include "core/source/analysis.h"

extern const Rule rule_file_encoding;

// Reports how the file was saved, and adds to each error a no-break space, curly quote or lone CR
// that may have caused it.
void file_encoding_check(Analysis *analysis);

// Names such a character near an error at `span` of `text`, with the remedy; empty if there is
// none.
Str file_encoding_likely_cause(Arena *arena, const Language *language, Str text, Span span);

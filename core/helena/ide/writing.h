// Writes new words and sentences into a text, so that they mean what they should.
#pragma once
#include "core/helena/syntax/tree.h"
#include "core/text/edit.h"

// A word whose value is `text`: bare if it can be, and else, or if `is_quoted`, in quotes.
Str word_for(Arena *arena, Str text, bool is_quoted);

// Whether the sentence takes the result of the one before it, by `^` or `|>`, so that no other may
// come between them.
bool reads_last_result(Arena *arena, const Tree *tree, const Node *sentence);

// Puts the sentence `text` before the one at `offset`. If that starts its line, the new one gets a
// line of its own, above any comment on the old one; `is_set_apart` adds a blank line.
Edit insert_sentence(Arena *arena, const Tree *tree, uint32_t offset, Str text, bool is_set_apart);

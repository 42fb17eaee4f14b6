// Edits that keep the value, the type, the effects and the comments of what they replace.
#pragma once
#include "core/base/buffer.h"
#include "core/helena/rules/inspector.h"

bool holds_comment(const Tree *tree, Span span);

// Whether text in `span` may be moved or dropped, and built-ins written there: it holds no comment
// and nothing that reads the last result, and the file leaves the logic commands alone.
bool can_rewrite(Inspector *inspector, Span span);

// Whether only the truth of the call's result is used, so that `true` may be a string or a boolean.
bool is_used_as_condition(const Facts *facts, const CallFact *call);

// Makes `call` give the truth of one of its operands, as a boolean.
Edit edit_to_truth_of(const Inspector *inspector, const CallFact *call, const Node *word,
                      const ValueFact *value);

// Takes one operand out of an `&&` or an `||`. If only one is left, the operator goes too.
Edit edit_without_operand(const Inspector *inspector, const CallFact *chain, const Node *word);

// A word with the opposite truth. If `is_tested_at_once`, it is a test or a first operand. Empty if
// there is none that is run and tested just when `word` is.
Str negated_word(const Inspector *inspector, const Node *word, const ValueFact *value,
                 bool is_tested_at_once);

// A block that gives what the word gives, when it is run: `{$i < 3}` for `[$i < 3]`.
Str deferred_word(const Inspector *inspector, const Node *word);

// `before`, `text` and `after` as one. Unlike arena_format, it keeps any NUL of `text`.
Str wrapped(Arena *arena, const char *before, Str text, const char *after);

// Runs what is selected in an editor, in any language, and writes its result as a comment.
#pragma once
#include "core/ide/language.h"

// A language with no `run_selection` of its own runs it after the lines above it. The
// result lives in `arena`.
SelectionResult selection_run(const Language *language, const EvalOptions *options,
                              Selection selection, Arena *arena);

// Puts `=> value` in a comment after the code that ran, in place of any earlier one. Gives why it
// cannot, or an empty string.
Str selection_result_comment(Arena *arena, const Analysis *analysis, const SelectionResult *run,
                             Edit *edit);

// For languages.

// The selection, or an empty one's line, without the blanks around it.
Span selection_code(Str text, Span span);

// The code at `span` after `lead`, as a script of its own…
Str selection_script(Arena *arena, Selection selection, Span span, Str lead);

// …whose frames this moves to their places in the document.
void selection_place_frames(EvalResult *result, Selection selection, Span span, Str lead,
                            Str script);

// Arguments that are the names of variables. In `macro incr {name} {set $name [[get $name] + 1]}`,
// the body does nothing with `name` but use it as a name. So the word `total` in `incr total` is a
// use of that variable, which is renamed with it, and is no data.
#pragma once
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/request.h"

// The unknown `word` is used as the name of a variable of the frame's context.
void name_arguments_note_use(const Frame *frame, const ValueFact *word);

// After the walk of a macro's body, whose parameters are in `locals`.
void name_arguments_find(const Frame *frame, Function *macro, const Scope *locals);

// For a call of the macro that is about to be inlined.
void name_arguments_record(const Frame *frame, const Request *request, const Function *macro,
                           const ArgumentBinding *bindings);

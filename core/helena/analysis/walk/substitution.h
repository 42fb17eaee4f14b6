// What `$` and `get` do with a name, and what selectors do with a value.
#pragma once
#include "core/helena/analysis/walk/frame.h"

// The variable, or the tuple of them, that `source` names. `complaint` is the message for a plain
// name that does not exist.
ValueFact substitute(Frame *frame, const ValueFact *source, const char *complaint);

// Applies a `(key)` or an `[index]`, as the selector's node says.
ValueFact apply_selector(Frame *frame, const ValueFact *base, const ValueFact *selector);

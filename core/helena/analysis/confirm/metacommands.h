// `set l [list]` gives the metacommand of `list`, where Tcl gives an empty list. The script then
// fails wherever `l` is first used, which may be far away, so the warning goes on the `[list]`.
#pragma once
#include "core/helena/analysis/scopes/scopes.h"

// Warns of each metacommand that is never called, if one is seen to be used as a plain value. Tells
// whether it has.
bool metacommands_judge(Scopes *scopes);

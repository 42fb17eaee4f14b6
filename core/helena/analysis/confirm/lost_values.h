// A sentence that lacks its last word may still be valid, and give a value that nothing can use:
//
//     set l [list]                 # The metacommand of `list`, where Tcl gives an empty list.
//     proc sum {l} {...; return}   # Nil.
//     set count [list $l]          # A list, for want of `length`.
//
// The script fails wherever that value is first used, which may be far away. So the warning goes on
// the sentence that made it.
#pragma once
#include "core/helena/analysis/scopes/scopes.h"

// Warns of each such sentence, if a value of its kind is seen to be used. Gives those kinds.
Kinds lost_values_judge(Scopes *scopes);

// The check fails. If that is because a conversion lacks its `length` or `size`, warns of the
// conversion, and tells so.
bool lost_values_blame_conversion(Scopes *scopes, const TypeCheck *check);

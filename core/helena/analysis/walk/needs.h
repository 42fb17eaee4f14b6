// What a function needs of its arguments, whatever else it does: the first use of a parameter that
// every call comes to. In `proc size {l} {list $l length}`, `l` must be a list. So `size $d` is
// checked where it stands, even if other calls are right or the function is imported.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/request.h"

// The frame's code uses `variable`, which may be a parameter of its body. Without a demand, it only
// reads it.
void needs_note(const Frame *frame, const Binding *variable, Demand demand);

void needs_check(Frame *frame, const Request *request, Function *function,
                 const ArgumentBinding *bindings);

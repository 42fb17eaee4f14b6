// A call of a name that has several possible definitions, such as a native import and the stand-in
// that a `catch` defines for it. Each is called in an arm of its own, so what holds afterwards is
// what they agree on. The call fails only if each of them rejects it.
#pragma once
#include "core/helena/analysis/walk/request.h"

ValueFact call_choice(Frame *frame, Request *request, const Callee *choice);

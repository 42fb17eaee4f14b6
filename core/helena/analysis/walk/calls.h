// Calls of a user's functions. A call is checked against the argspec, and is then inlined, or else
// does what the function's summary says.
#pragma once
#include "core/helena/analysis/walk/request.h"

ValueFact call_function(Frame *frame, Request *request, Function *function);

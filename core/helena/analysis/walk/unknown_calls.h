// A call whose first word is unknown. Its second may still show what that is, as in `$n < 2`, or
// look wrong, as in `$a && $b`.
#pragma once
#include "core/helena/analysis/walk/request.h"

ValueFact call_unknown(Frame *frame, Request *request);

// Whether the second word of the request reads like an operator, as `=` and `&&` do.
bool is_like_operator(const Frame *frame, const Request *request);

// `$module import f` is likely to replace `f`.
void note_likely_import(Frame *frame, const Request *request);

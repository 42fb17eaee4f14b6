// Analyses a text. `check` and the server both start here, which is why they report the same
// findings.
#pragma once
#include "core/source/analysis.h"

// Never fails. The result lives in `arena`; after a cancellation it is only fit to be dropped.
const Analysis *analysis_run(Arena *arena, const Source *source);

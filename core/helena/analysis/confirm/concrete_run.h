// Runs the file in the evaluator, to see whether it does fail at a possible error. This is a last
// resort: a file with no possible error is never run.
#pragma once
#include "core/helena/analysis/scopes/scopes.h"

// Records at most one failure, since the run ends at the first. Reads files through `analysis`.
void concrete_run_confirm(Scopes *scopes, Analysis *analysis);

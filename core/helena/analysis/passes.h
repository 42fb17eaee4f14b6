// Walks a file until no assumption fails: see scopes/assumptions.h.
#pragma once
#include "core/helena/analysis/walk/walk.h"

// Parses the source, and sets `has_syntax_error`. The focus is that of its `# =>` comments.
PassInput passes_prepare(Analysis *analysis);

// Gives the last pass, in the arena of the analysis, with its facts not yet confirmed.
Pass *passes_run(const PassInput *input);

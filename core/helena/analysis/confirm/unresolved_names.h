// Judges the names that the walk did not find, now that all that could define them is known. Each
// becomes a failure, a possible error or nothing.
#pragma once
#include "core/helena/analysis/scopes/scopes.h"

void unresolved_names_judge(Scopes *scopes, bool has_syntax_error);

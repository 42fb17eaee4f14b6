// Whether a name that unknown code could supply in theory is missing if values are ordinary. Such a
// name is a warning.
#pragma once
#include "core/helena/analysis/scopes/unresolved.h"

// After ordinary_values_settle, and before any name is judged.
void missing_names_prepare(Scopes *scopes);

// It may set the suggestion of the failure.
bool name_is_ordinarily_missing(Scopes *scopes, const UnresolvedName *unresolved, Failure *failure);

// Decides which possible errors and which uses of inferred types are warnings.
#pragma once
#include "core/helena/analysis/scopes/scopes.h"

// After ordinary_values_settle.
void warnings_judge(Scopes *scopes);

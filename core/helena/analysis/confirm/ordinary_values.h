// Completes the inferred types and the exposures with what only the end of the walk can tell: which
// functions have callers out of sight, and which values that were taken for ordinary are code.
#pragma once
#include "core/helena/analysis/walk/walk.h"

void ordinary_values_settle(Pass *pass);

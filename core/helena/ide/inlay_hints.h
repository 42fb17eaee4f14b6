// The value of each condition that is the same on every run, shown after it, and the names of
// parameters.
#pragma once
#include "core/ide/features.h"

InlayHints helena_inlay_hints(const Query *query);

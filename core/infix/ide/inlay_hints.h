// The value after each whole piece of logic for which it is certain.
#pragma once
#include "core/ide/features.h"

InlayHints infix_inlay_hints(const Query *query);

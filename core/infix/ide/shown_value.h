// A value as a hover or an inlay hint shows it.
#pragma once
#include "core/infix/analysis/facts.h"

// Empty unless the value is certain and has a stable form.
Str infix_shown_value(Arena *arena, const Facts *facts, const Node *node);

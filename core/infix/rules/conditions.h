// Yields the logic of the infix languages as the trees of core/conditions.
#pragma once
#include "core/conditions/condition.h"
#include "core/infix/analysis/facts.h"

// An empty one, to read into any number of times.
Condition infix_condition(Arena *arena, const Facts *facts, Logic *logic);

void infix_read_condition(Condition *condition, const Node *root);

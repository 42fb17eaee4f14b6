// Chooses the columns of a truth table: the unknown operands that a reader sees.
#pragma once
#include "core/conditions/condition.h"

// No leaves for a condition that a table would only restate, such as a lone comparison.
TableInput condition_columns(const Condition *condition);

// Checks the rows of a truth table against core/flow, which knows what the formulas of a condition
// do not: the earlier exits, the ranges, and the chains of comparisons.
#pragma once
#include "core/conditions/condition.h"

typedef enum { ROW_IS_POSSIBLE, ROW_NEEDS_NAN, ROW_IS_IMPOSSIBLE } RowReach;

// ROW_IS_POSSIBLE also if the condition has no flow, or that cannot tell.
RowReach row_reach(const Condition *condition, LeafList leaves, Row row);

// The truth that the condition has by the flow alone. `*is_by_place` tells whether that is only so
// where it stands.
Truth condition_flow_truth(const Condition *condition, bool *is_by_place);

// Reduced, ordered decision diagrams: two are equal just when they mean the same. Private to
// core/logic.
#pragma once
#include "core/logic/logic.h"

// Twice the index of a branch, plus one if negated. Valid until the next diagram_begin.
// DIAGRAM_NONE means that the budget ended, and every operation passes it on.
typedef uint32_t Diagram;
enum { DIAGRAM_NONE = 0, DIAGRAM_TRUE = 2, DIAGRAM_FALSE = 3 };

// Starts a question about `formula`, with a new budget, and gives its diagram.
Diagram diagram_begin(Logic *logic, Formula formula);

Diagram diagram_of(Logic *logic, Formula formula);

// DIAGRAM_TRUE if `path_condition` is contradictory or too hard.
Diagram diagram_of_path_condition(Logic *logic, Formula path_condition);

Diagram diagram_and(Logic *logic, Diagram left, Diagram right);

static inline Diagram diagram_not(Diagram diagram) {
    return diagram == DIAGRAM_NONE ? diagram : diagram ^ 1U;
}

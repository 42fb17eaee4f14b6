// Reduced, ordered decision diagrams: two are equal just when they mean the same. Private to
// core/logic.
#pragma once
#include "core/base/vec.h"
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

// `term <= constant` or, unless it is an upper bound, `term > constant`.
typedef struct {
    Term term;
    bool is_upper;
    double constant;
} Bound;

typedef VEC(Bound) BoundList;

// What one way through the diagram to "true" asks of numbers. There must be such a way. False if
// the budget ends.
bool diagram_pick_bounds(Logic *logic, Diagram diagram, BoundList *bounds);

// Charges other work to the question. False if the budget cannot pay for it.
bool diagram_spend(Logic *logic, uint32_t steps);

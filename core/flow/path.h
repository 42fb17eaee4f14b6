// Path conditions: what must have been true for a run to come to a place. In the body of
// `if [$n > 5] {...}` that is `n > 5`, and in its `else` the negation.
#pragma once
#include "core/logic/logic.h"

typedef struct {
    Formula formula;
    uint32_t weight; // Its atoms, as far as path_assume_within was told of them.
} PathCondition;

static inline PathCondition path_always(void) { return (PathCondition){FORMULA_TRUE}; }

static inline PathCondition path_assume(Logic *logic, PathCondition path, Formula condition) {
    return (PathCondition){logic_and(logic, path.formula, condition), path.weight};
}

// The same for a condition of `weight` atoms, in a path condition of at most `most`. It forgets
// what does not fit, which is safe: a weaker path condition only proves less.
PathCondition path_assume_within(Logic *logic, PathCondition path, Formula condition,
                                 uint32_t weight, uint32_t most);

// Cases of which the first that holds is taken: the arms of an `if`, or the `return`s of a body.
typedef struct {
    Formula none_taken; // No case so far was taken.
    Formula truth;      // One was taken and gave true. FORMULA_NONE once that cannot be said.
} Cases;

static inline Cases cases_none(void) { return (Cases){FORMULA_TRUE, FORMULA_FALSE}; }

// When the next case, whose own test is `test`, is the one that is taken.
static inline Formula cases_taken(Logic *logic, const Cases *cases, Formula test) {
    return logic_and(logic, cases->none_taken, test);
}

// The next case gives a boolean, which is true when `truth` holds.
void cases_add_truth(Logic *logic, Cases *cases, Formula test, Formula truth);

// Goes on to the case after the one whose test is `test`.
static inline void cases_pass(Logic *logic, Cases *cases, Formula test) {
    cases->none_taken = logic_and(logic, cases->none_taken, logic_not(test));
}

// Whether `truth` says more than the values of the cases do on their own.
static inline bool cases_have_formula(const Cases *cases) {
    return cases->truth != FORMULA_NONE && !logic_is_literal(cases->truth);
}

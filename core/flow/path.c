#include "core/flow/path.h"

PathCondition path_assume_within(Logic *logic, PathCondition path, Formula condition,
                                 uint32_t weight, uint32_t most) {
    if (weight > most) return path;
    // The newest conditions matter most, but code that is known to be dead stays so.
    if (path.weight + weight > most && path.formula != FORMULA_FALSE) path = path_always();
    path.weight += weight;
    return path_assume(logic, path, condition);
}

void cases_add_truth(Logic *logic, Cases *cases, Formula test, Formula truth) {
    Formula gives_true = logic_and(logic, cases_taken(logic, cases, test), truth);
    cases->truth = logic_or(logic, cases->truth, gives_true);
}

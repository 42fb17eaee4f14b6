#include "core/helena/analysis/walk/returns.h"

#include "core/helena/analysis/values/lattice.h"

void returns_add(const Frame *frame, const ValueFact *value, Formula when) {
    Returns *returns = frame->returns;
    Values *values = frame->values;
    if (!returns || !value->types) return;
    returns->value = fact_join(values, &returns->value, value);
    returns->count++;
    bool is_in_loop = frame->site.loop_at != returns->loop_at;
    if (is_in_loop || !(value->flags & FACT_IS_TRUTH)) returns_lose_formula(frame);
    if (returns->cases.truth == FORMULA_NONE) return;
    Formula here = path_assume(values->logic, frame->path, when).formula;
    cases_add_truth(values->logic, &returns->cases, here, fact_truth(values, value));
    cases_pass(values->logic, &returns->cases, here);
}

ValueFact returns_value(Values *values, const Returns *returns) {
    ValueFact value = returns->value;
    if (returns->is_incomplete) {
        value = value.types ? fact_generalise(values, &value) : fact_any(values);
        value.flags |= FACT_IS_UNCERTAIN;
    } else if (returns->count > 1 && value.form == FORM_UNKNOWN &&
               cases_have_formula(&returns->cases)) {
        value.formula = returns->cases.truth;
    }
    return value;
}

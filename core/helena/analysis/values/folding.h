// Converts between abstract values and the evaluator's, so that known arguments can go through the
// evaluator's own commands. Past the budget of Values.heap, a value is unknown.
#pragma once
#include "core/helena/analysis/values/lists.h"

// `site` is where the value arises, which matters if it holds a block.
ValueFact fact_of_value(Values *values, const Site *site, Value value);

// False if it is not known.
static inline bool fact_to_value(Values *values, const ValueFact *fact, Value *value) {
    return fact_value(&values->heap, values->interner, fact, value);
}

// The same outside the budget, for the words of an argspec or of a message.
static inline bool fact_to_source_value(Values *values, const ValueFact *fact, Value *value) {
    return fact_value(&values->source_heap, values->interner, fact, value);
}

// NULL unless all are known.
Value *facts_to_values(Values *values, const ValueFact *facts, uint32_t count);

// The string form as a name, or NO_NAME if it is not known or there is none.
Name fact_name(Values *values, const ValueFact *fact);

// The items of a tuple, a known list or a block of constants. NULL if they are not known.
const FactList *fact_items(Values *values, const Site *site, const ValueFact *fact);

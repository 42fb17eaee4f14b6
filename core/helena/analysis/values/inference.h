// Gives abstract values their inferred types. An unknown value may carry a type variable; the type
// of any other follows from what is certain of it.
#pragma once
#include "core/helena/analysis/values/lists.h"

static inline TypeVariable fact_type_variable(const ValueFact *fact) {
    return fact->form == FORM_UNKNOWN ? fact->inferred : 0;
}

// Whether what is certain of it is all that a type could say.
static inline bool fact_is_plain(const ValueFact *fact) {
    return !fact_type_variable(fact) && !(fact->types & ~(TYPES_NUMBER | TYPE_BIT(VALUE_BOOLEAN)));
}

// For a word that is the key of a dictionary.
static inline FieldKey key_of_fact(const ValueFact *key) {
    return key->form == FORM_TEXT ? key->text : ANY_KEY;
}

// The value flows into `to` through `transfer`.
void infer_flow(Values *values, const ValueFact *from, Transfer transfer, TypeVariable to);

static inline void infer_copy(Values *values, const ValueFact *from, TypeVariable to) {
    infer_flow(values, from, (Transfer){TRANSFER_COPY}, to);
}

// Its type variable, or else a new one. Nothing may be made to flow into it.
TypeVariable infer_type(Values *values, const ValueFact *fact);

// A new variable for what `transfer` makes of the value.
TypeVariable infer_result(Values *values, const ValueFact *operand, Transfer transfer);

// `fact` with that type variable, unless it is known.
static inline ValueFact fact_inferred(ValueFact fact, TypeVariable type) {
    if (fact.form == FORM_UNKNOWN) fact.inferred = type;
    return fact;
}

// A value of which nothing is certain.
static inline ValueFact fact_any_inferred(Values *values, TypeVariable type) {
    return fact_inferred(fact_any(values), type);
}

#include "core/helena/analysis/values/lattice.h"

#include "core/helena/analysis/values/identity.h"

// Enough for the names or blocks of a ladder. Each join copies them, so a long one stays linear.
enum { MAX_JOINED_CHOICES = 8 };

// How many choices it brings to a join; 0 if the join should only keep types. A text that spells a
// boolean or a number is seldom a name, and its flag says what matters.
static uint32_t choice_count(const Values *values, const ValueFact *fact) {
    if (fact->form == FORM_CHOICE) return fact->list->count;
    bool is_scalar = (fact->flags & FACT_IS_TRUTH) || fact_is_numeric(values, fact);
    return fact_is_choosable(fact) && !is_scalar;
}

static ValueFact *add_choices(ValueFact *out, const ValueFact *fact) {
    if (fact->form != FORM_CHOICE) {
        *out = *fact;
        return out + 1;
    }
    memcpy(out, fact->list->items, fact->list->count * sizeof *out);
    return out + fact->list->count;
}

static ValueFact join_different(Values *values, const ValueFact *a, const ValueFact *b) {
    uint32_t in_a = choice_count(values, a);
    uint32_t in_b = in_a ? choice_count(values, b) : 0;
    if (in_b && in_a + in_b <= MAX_JOINED_CHOICES) {
        FactList *list = fact_list_new(values, in_a + in_b);
        add_choices(add_choices(list->items, a), b);
        return fact_of_list(values, list, FORM_CHOICE);
    }
    ValueFact joined = fact_unknown(values, a->types | b->types);
    joined.flags |= (a->flags & b->flags & FACT_IS_TRUTH);
    joined.flags |= (a->flags | b->flags) & FACT_SEEMS_SCALAR;
    if (fact_is_numeric(values, a) && fact_is_numeric(values, b)) joined.flags |= FACT_IS_NUMERIC;
    return joined;
}

ValueFact fact_join(Values *values, const ValueFact *a, const ValueFact *b) {
    if (!a->types) return *b;
    if (!b->types) return *a;
    ValueFact joined = facts_are_same(a, b) ? *a : join_different(values, a, b);
    joined.flags |= (a->flags | b->flags) & FACT_TAINTS;
    joined.effects = a->effects | b->effects;
    joined.node = a->node;
    return joined;
}

ValueFact fact_generalise(Values *values, const ValueFact *fact) {
    ValueFact general = fact_unknown(values, fact->types);
    general.flags |= fact->flags | (fact_is_numeric(values, fact) ? FACT_IS_NUMERIC : 0);
    general.effects = fact->effects;
    general.node = fact->node;
    return general;
}

ValueFact fact_instantiate(Values *values, const ValueFact *fact) {
    fact_escape(fact);
    if (fact->form == FORM_UNKNOWN) return fact_generalise(values, fact);
    ValueFact instance = *fact;
    if (fact->form == FORM_CHOICE) {
        instance.term = logic_new_term(values->logic);
        instance.formula = FORMULA_NONE;
    } else if (fact_has_list(fact) && !fact->list->is_known) {
        if (!heap_spend(&values->heap, fact->list->count)) return fact_generalise(values, fact);
        FactList *list = fact_list_new(values, fact->list->count);
        *list = *fact->list;
        for (uint32_t i = 0; i < list->count; i++) {
            list->items[i] = fact_instantiate(values, &fact->list->items[i]);
        }
        instance.list = list;
    }
    return instance;
}

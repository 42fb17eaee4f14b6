#include "core/helena/analysis/values/lattice.h"

#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/values/inference.h"

// Enough for the names or blocks of a ladder. Each join copies them, so a long one stays linear.
enum { MAX_JOINED_CHOICES = 8 };

enum { FACT_CONVERTS = FACT_IS_TRUTH | FACT_IS_NUMERIC };

static bool is_among(const ValueFact *fact, const FactList *choices) {
    for (uint32_t i = 0; i < choices->count; i++) {
        if (facts_are_same(fact, &choices->items[i])) return true;
    }
    return false;
}

static bool have_one_shape(const ValueFact *a, const ValueFact *b) {
    return a->form == b->form && (a->form == FORM_TUPLE || a->form == FORM_QUALIFIED) &&
           a->list->count == b->list->count;
}

bool fact_is_within(const Values *values, const ValueFact *a, const ValueFact *b) {
    if (!a->types) return true;
    if (a->types & ~b->types) return false;
    if (b->form == FORM_UNKNOWN) {
        return (!(b->flags & FACT_IS_TRUTH) || (a->flags & FACT_IS_TRUTH)) &&
               (!(b->flags & FACT_IS_NUMERIC) || fact_is_numeric(values, a));
    }
    if (a->form != FORM_CHOICE && !have_one_shape(a, b))
        return b->form == FORM_CHOICE ? is_among(a, b->list) : facts_are_same(a, b);
    for (uint32_t i = 0; i < a->list->count; i++) {
        const ValueFact *bound = a->form == FORM_CHOICE ? b : &b->list->items[i];
        if (!fact_is_within(values, &a->list->items[i], bound)) return false;
    }
    return true;
}

// How many choices it brings to a join; 0 if the join should only keep types. A text that spells a
// boolean or a number is seldom a name, and its flag says what matters.
static uint32_t choice_count(const Values *values, const ValueFact *fact) {
    if (fact->form == FORM_CHOICE) return fact->list->count;
    bool is_scalar = (fact->flags & FACT_IS_TRUTH) || fact_is_numeric(values, fact);
    return fact_is_choosable(fact) && !is_scalar;
}

// False if they do not all fit.
static bool add_choices(FactList *list, const ValueFact *fact) {
    const ValueFact *items = fact->form == FORM_CHOICE ? fact->list->items : fact;
    uint32_t count = fact->form == FORM_CHOICE ? fact->list->count : 1;
    for (uint32_t i = 0; i < count; i++) {
        if (is_among(&items[i], list)) continue;
        if (list->count == MAX_JOINED_CHOICES) return false;
        list->items[list->count++] = items[i];
    }
    return true;
}

static ValueFact join_different(Values *values, const ValueFact *a, const ValueFact *b) {
    uint32_t in_a = choice_count(values, a);
    uint32_t in_b = in_a ? choice_count(values, b) : 0;
    if (in_b) {
        uint32_t most = in_a + in_b;
        FactList *list =
            fact_list_new(values, most < MAX_JOINED_CHOICES ? most : MAX_JOINED_CHOICES);
        list->count = 0;
        if (add_choices(list, a) && add_choices(list, b))
            return fact_of_list(values, list, FORM_CHOICE);
    }
    ValueFact joined = fact_unknown(values, a->types | b->types);
    joined.flags |= (a->flags & b->flags & FACT_IS_TRUTH);
    joined.flags |= (a->flags | b->flags) & FACT_SEEMS_SCALAR;
    if (fact_is_numeric(values, a) && fact_is_numeric(values, b)) joined.flags |= FACT_IS_NUMERIC;
    return joined;
}

static TypeVariable join_inferred(Values *values, const ValueFact *a, const ValueFact *b) {
    TypeVariable one = fact_type_variable(a);
    bool are_alike = a->form == FORM_UNKNOWN && b->form == FORM_UNKNOWN && one == b->inferred &&
                     (one || (a->types == b->types && a->flags == b->flags));
    if (are_alike || (fact_is_plain(a) && fact_is_plain(b))) return one;
    TypeVariable joined = infer_result(values, a, (Transfer){TRANSFER_COPY});
    infer_copy(values, b, joined);
    return joined;
}

ValueFact fact_join(Values *values, const ValueFact *a, const ValueFact *b) {
    if (!a->types) return *b;
    if (!b->types) return *a;
    ValueFact joined = facts_are_same(a, b) ? *a : join_different(values, a, b);
    joined.flags |= (a->flags | b->flags) & FACT_TAINTS;
    joined.effects = a->effects | b->effects;
    joined.node = a->node;
    if (joined.form == FORM_UNKNOWN) joined.inferred = join_inferred(values, a, b);
    return joined;
}

static ValueFact meet_unknowns(Values *values, const ValueFact *a, const ValueFact *b) {
    unsigned converts = (a->flags | b->flags) & FACT_CONVERTS;
    TypeSet types = a->types & b->types;
    if (converts & FACT_IS_TRUTH) types &= TYPES_TEXTUAL & ~TYPES_NUMBER;
    if (converts & FACT_IS_NUMERIC) types &= TYPES_TEXTUAL & ~TYPE_BIT(VALUE_BOOLEAN);
    if (!types || converts == FACT_CONVERTS) return fact_nothing();
    ValueFact met = fact_of_term(values, types, a->term);
    met.flags |= converts;
    if (a->formula != FORMULA_NONE) met.formula = a->formula;
    return met;
}

// The choices are known values, so each is either within `bound` or outside it.
static ValueFact meet_choice(Values *values, const FactList *choices, const ValueFact *bound) {
    FactList *kept = fact_list_new(values, choices->count);
    kept->count = 0;
    for (uint32_t i = 0; i < choices->count; i++) {
        if (fact_is_within(values, &choices->items[i], bound))
            kept->items[kept->count++] = choices->items[i];
    }
    if (kept->count <= 1) return kept->count ? kept->items[0] : fact_nothing();
    return fact_of_list(values, kept, FORM_CHOICE);
}

static ValueFact meet_items(Values *values, const ValueFact *a, const ValueFact *b) {
    FactList *items = fact_list_new(values, a->list->count);
    for (uint32_t i = 0; i < items->count; i++) {
        items->items[i] = fact_meet(values, &a->list->items[i], &b->list->items[i]);
        if (!items->items[i].types) return fact_nothing();
    }
    return fact_of_list(values, items, a->form);
}

static bool is_opaque(const ValueFact *fact) {
    return fact->form == FORM_OBJECT || fact->form == FORM_COMMAND;
}

static ValueFact meet_sets(Values *values, const ValueFact *a, const ValueFact *b) {
    if (!(a->types & b->types)) return fact_nothing();
    if (fact_is_within(values, a, b)) return *a;
    if (a->form == FORM_UNKNOWN && b->form == FORM_UNKNOWN) return meet_unknowns(values, a, b);
    if (fact_is_within(values, b, a)) return *b;
    if (is_opaque(a) || is_opaque(b)) return *a;
    if (a->form == FORM_CHOICE) return meet_choice(values, a->list, b);
    if (b->form == FORM_CHOICE) return meet_choice(values, b->list, a);
    return have_one_shape(a, b) ? meet_items(values, a, b) : fact_nothing();
}

ValueFact fact_meet(Values *values, const ValueFact *a, const ValueFact *b) {
    ValueFact met = meet_sets(values, a, b);
    if (!met.types) return met;
    if (met.term && a->term) met.term = a->term; // It is still the same value.
    met.flags |= (a->flags | b->flags) & FACT_TAINTS;
    met.effects = a->effects;
    met.node = a->node;
    return met;
}

ValueFact fact_widen(Values *values, const ValueFact *old, const ValueFact *next) {
    if (!old->types) return *next;
    if (facts_are_same(old, next)) return fact_join(values, old, next);
    bool is_within = fact_is_within(values, next, old);
    ValueFact joined = is_within ? *old : fact_join(values, old, next);
    // It may be another value on each lap, so it keeps no term.
    ValueFact widened =
        is_within ? fact_instantiate(values, &joined) : fact_generalise(values, &joined);
    widened.flags |= next->flags & FACT_TAINTS;
    return widened;
}

ValueFact fact_generalise(Values *values, const ValueFact *fact) {
    ValueFact general = fact_unknown(values, fact->types);
    general.flags |= fact->flags | (fact_is_numeric(values, fact) ? FACT_IS_NUMERIC : 0);
    general.effects = fact->effects;
    general.node = fact->node;
    general.inferred = fact->form == FORM_UNKNOWN || fact_is_plain(fact) ? fact_type_variable(fact)
                                                                         : infer_type(values, fact);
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

// Abstract values that are made of others: tuples, qualified names, and choices among a few values.
#pragma once
#include "core/helena/analysis/values/values.h"

enum {
    MAX_LIST_WEIGHT = 1024, // Tuples share their items, so a few sentences could build a huge one.
    MAX_LIST_DEPTH = 16,    // Bounds the recursion over items.
};

static inline bool fact_has_list(const ValueFact *fact) {
    return fact->form == FORM_TUPLE || fact->form == FORM_CHOICE || fact->form == FORM_QUALIFIED;
}

// Whether it is one of a few known strings, as `$name` is in `list (a b) foreach name {...}`.
static inline bool fact_is_choice_of_names(const ValueFact *fact) {
    return fact->form == FORM_CHOICE && fact->types == TYPE_BIT(VALUE_STRING);
}

// Whether it is worth remembering as one of several: it may be a name or code.
static inline bool fact_is_choosable(const ValueFact *fact) {
    return fact->form == FORM_TEXT || fact->form == FORM_BLOCK;
}

// Room for `count` values.
static inline ValueFact *facts_new(Values *values, size_t count) {
    return arena_alloc(values->arena, count * sizeof(ValueFact));
}

// Room for `count` items, to be filled and then given to fact_of_list.
FactList *fact_list_new(Values *values, uint32_t count);

// `form` is FORM_TUPLE, FORM_CHOICE or FORM_QUALIFIED. Too heavy a list gives an unknown.
ValueFact fact_of_list(Values *values, FactList *list, ValueForm form);

// The item of a list that `whole` holds, with the taints that it inherits.
static inline ValueFact fact_item(const ValueFact *whole, const FactList *list, uint32_t index) {
    ValueFact item = list->items[index];
    item.flags |= whole->flags & FACT_TAINTS;
    return item;
}

// Any one of the items of `list`, which `whole` holds.
ValueFact fact_any_item(Values *values, const ValueFact *whole, const FactList *list);

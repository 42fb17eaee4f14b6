#include "core/helena/analysis/values/lists.h"

#include "core/helena/analysis/values/inference.h"

enum { MAX_CHOICES = 64 }; // A choice of blocks is run block by block, wherever it runs.

FactList *fact_list_new(Values *values, uint32_t count) {
    FactList *list = arena_alloc(values->arena, sizeof *list + count * sizeof(ValueFact));
    *list = (FactList){.count = count};
    return list;
}

static ValueFact choice_among(Values *values, const FactList *list) {
    ValueFact choice = {.list = list, .term = logic_new_term(values->logic), .form = FORM_CHOICE};
    unsigned shared = FACT_IS_TRUTH | FACT_IS_NUMERIC;
    for (uint32_t i = 0; i < list->count; i++) {
        const ValueFact *item = &list->items[i];
        choice.types |= item->types;
        if (!(item->flags & FACT_IS_TRUTH)) shared &= ~(unsigned)FACT_IS_TRUTH;
        if (shared && !fact_is_numeric(values, item)) shared &= ~(unsigned)FACT_IS_NUMERIC;
    }
    choice.flags = shared;
    return choice;
}

// Fills in what the list says of all its items.
static void measure(FactList *list) {
    list->weight = list->count;
    list->depth = 0;
    list->is_known = true;
    for (uint32_t i = 0; i < list->count; i++) {
        const ValueFact *item = &list->items[i];
        if (item->form == FORM_TEXT) continue;
        fact_escape(item);
        list->has_block |= item->form == FORM_BLOCK;
        list->is_known = list->is_known && fact_is_known(item);
        if (!fact_has_list(item) || list->weight > MAX_LIST_WEIGHT) continue;
        list->weight += item->list->weight;
        list->has_block |= item->list->has_block;
        if (item->list->depth >= list->depth) list->depth = item->list->depth + 1;
    }
}

ValueFact fact_of_list(Values *values, FactList *list, ValueForm form) {
    measure(list);
    bool is_heavy = list->weight > MAX_LIST_WEIGHT || list->depth > MAX_LIST_DEPTH;
    if (form == FORM_CHOICE) {
        ValueFact choice = choice_among(values, list);
        return is_heavy ? fact_unknown(values, choice.types) : choice;
    }
    TypeSet type = TYPE_BIT(form == FORM_QUALIFIED ? VALUE_QUALIFIED : VALUE_TUPLE);
    if (is_heavy) return fact_unknown(values, type);
    return (ValueFact){.list = list, .types = type, .form = form};
}

ValueFact fact_any_item(Values *values, const ValueFact *whole, const FactList *list) {
    if (!list->count) return fact_any(values);
    if (list->count > MAX_CHOICES)
        return fact_any_inferred(values, infer_result(values, whole, (Transfer){TRANSFER_ELEMENT}));
    bool are_choosable = true;
    for (uint32_t i = 0; i < list->count; i++) are_choosable &= fact_is_choosable(&list->items[i]);
    ValueFact any = fact_nothing();
    if (are_choosable) {
        FactList *copy = fact_list_new(values, list->count);
        memcpy(copy->items, list->items, list->count * sizeof(ValueFact));
        any = fact_of_list(values, copy, FORM_CHOICE);
    } else {
        for (uint32_t i = 0; i < list->count; i++) any.types |= list->items[i].types;
        any = fact_unknown(values, any.types);
        any.inferred = infer_result(values, whole, (Transfer){TRANSFER_ELEMENT});
    }
    any.flags |= whole->flags & FACT_TAINTS;
    return any;
}

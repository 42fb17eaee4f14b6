#include "core/helena/facts/value_fact.h"

static bool tuple_value(Heap *heap, const Interner *names, const FactList *list, Value *value) {
    if (!list->is_known || !heap_spend(heap, list->count)) return false;
    List *items = list_new(heap, list->count);
    for (uint32_t i = 0; i < list->count; i++) {
        if (!fact_value(heap, names, &list->items[i], &items->items[i])) return false;
    }
    *value = value_of(VALUE_TUPLE, items);
    return true;
}

bool fact_value(Heap *heap, const Interner *names, const ValueFact *fact, Value *value) {
    if (!fact_is_known(fact)) return false;
    ValueType type = (ValueType)__builtin_ctz(fact->types);
    switch (fact->form) {
    case FORM_TEXT: *value = value_borrowed_string(heap, interner_text(names, fact->text)); break;
    case FORM_BOOLEAN: *value = value_boolean(fact->formula == FORMULA_TRUE); break;
    case FORM_NUMBER: *value = (Value){.type = type, .number = fact->number}; break;
    case FORM_BLOCK:
        *value = value_block(heap, fact->block->file->origin, fact->block->node);
        break;
    case FORM_TUPLE: return tuple_value(heap, names, fact->list, value);
    default: *value = value_of(type, fact->object); break;
    }
    return true;
}

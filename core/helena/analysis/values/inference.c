#include "core/helena/analysis/values/inference.h"

#include "core/helena/eval/number.h"
#include "core/helena/eval/table.h"

// The items of a known value that are looked at, at any depth. The rest may be anything.
enum { MAX_SAMPLED_ITEMS = 256 };

static Kinds kinds_of_text(const Values *values, Str text, Name name) {
    double number = 0;
    if (name == WORD_TRUE || name == WORD_FALSE) return KIND_TRUTH;
    if (text.length == 1 && text.data[0] >= '0' && text.data[0] <= '9') return KIND_NUMERAL;
    if (!str_trim(text).length) return KIND_BLANK;
    bool is_word = text.length && text.data[0] >= 'a' && text.data[0] <= 'z';
    if (!is_word && number_parse(text, &number)) return KIND_NUMERAL;
    bool is_command = name != NO_NAME && values->names_command(values->commands, name);
    return KIND_WORD | (is_command ? KIND_CALLABLE : 0);
}

static Transfer holding_at(FieldKey key) { return (Transfer){TRANSFER_HOLD, .detail = key}; }

// A long tuple is no record. Its first item still tells whether it can be called.
static FieldKey key_in_tuple(uint32_t index, uint32_t count) {
    return count <= MAX_TYPED_ITEMS || index == 0 ? key_of_index(index) : ANY_KEY;
}

static InferredType type_of_value(Values *values, Value value, uint32_t *items_left) {
    Arena *arena = values->arena;
    if (value.type == VALUE_STRING) {
        Str text = value.string->text;
        return (InferredType){kinds_of_text(values, text, interner_find(values->interner, text))};
    }
    InferredType type = {TYPE_BIT(value.type)};
    if (value.type == VALUE_COMMAND) type.kinds |= KIND_CALLABLE;
    if (!(type.kinds & KINDS_CONTAINER)) return type;
    bool is_dictionary = value.type == VALUE_DICTIONARY;
    uint32_t count = is_dictionary ? value.dict->table.count : value.list->count;
    if (count > *items_left || !heap_spend(&values->heap, count)) return type_of_kinds(type.kinds);
    *items_left -= count;
    if (value.type == VALUE_LIST && count) type.kinds |= KIND_PAIRED;
    for (uint32_t i = 0; i < count; i++) {
        const TableEntry *entry = is_dictionary ? &value.dict->table.entries[i] : NULL;
        FieldKey key = entry                       ? name_of_text(values, entry->name->text)
                       : value.type == VALUE_TUPLE ? key_in_tuple(i, count)
                                                   : ANY_KEY;
        InferredType item =
            type_of_value(values, entry ? entry->value : value.list->items[i], items_left);
        type = type_join(arena, type, type_transfer(arena, holding_at(key), item));
    }
    return type;
}

static Kinds kinds_of_unknown(const ValueFact *fact) {
    if (fact->flags & FACT_IS_TRUTH) return fact_is_boolean(fact) ? KIND_BOOLEAN : KINDS_LOGICAL;
    if (fact->flags & FACT_IS_NUMERIC)
        return (fact->types & TYPES_NUMBER) | (fact->types & ~TYPES_NUMBER ? KIND_NUMERAL : 0);
    if (fact->types == TYPES_ANY) return KIND_UNSEEN;
    if (fact->flags & FACT_MAY_BE_LOST) {
        return fact_may_be(fact, VALUE_NIL) ? KIND_NIL | KIND_NO_RESULT
                                            : KIND_COMMAND | KIND_CALLABLE | KIND_METACOMMAND;
    }
    if (fact->types == TYPES_TEXTUAL) return KIND_STRING;
    return fact->types | (fact_may_be(fact, VALUE_COMMAND) ? KIND_CALLABLE : 0);
}

// Of a value that has no type variable and no items.
static InferredType type_of_fact(Values *values, const ValueFact *fact) {
    if (fact->form == FORM_TEXT)
        return (InferredType){kinds_of_text(values, name_text(values, fact->text), fact->text)};
    Value value;
    if (fact->form == FORM_OBJECT && (fact->types & KINDS_CONTAINER) &&
        fact_value(&values->heap, values->interner, fact, &value)) {
        return type_of_value(values, value, &(uint32_t){MAX_SAMPLED_ITEMS});
    }
    return type_of_kinds(kinds_of_unknown(fact));
}

static bool has_typed_items(const ValueFact *fact) {
    return fact->form == FORM_TUPLE || fact->form == FORM_CHOICE;
}

// Many facts share one list, so it remembers its type.
static TypeVariable type_of_items(Values *values, const ValueFact *fact) {
    FactList *list = (FactList *)fact->list;
    if (list->inferred) return list->inferred;
    bool is_tuple = fact->form == FORM_TUPLE;
    list->inferred = type_variable_new(&values->types, (InferredType){is_tuple ? KIND_TUPLE : 0});
    for (uint32_t i = 0; i < list->count; i++) {
        infer_flow(values, &list->items[i],
                   is_tuple ? holding_at(key_in_tuple(i, list->count)) : (Transfer){TRANSFER_COPY},
                   list->inferred);
    }
    return list->inferred;
}

void infer_flow(Values *values, const ValueFact *from, Transfer transfer, TypeVariable to) {
    TypeVariable variable =
        has_typed_items(from) ? type_of_items(values, from) : fact_type_variable(from);
    if (variable) {
        type_connect(&values->types, variable, transfer, to);
    } else {
        type_add(&values->types, to,
                 type_transfer(values->arena, transfer, type_of_fact(values, from)));
    }
}

TypeVariable infer_type(Values *values, const ValueFact *fact) {
    if (has_typed_items(fact)) return type_of_items(values, fact);
    if (fact_type_variable(fact)) return fact->inferred;
    InferredType type = type_of_fact(values, fact);
    return type.kinds == KIND_UNSEEN ? UNSEEN_TYPE : type_variable_new(&values->types, type);
}

TypeVariable infer_result(Values *values, const ValueFact *operand, Transfer transfer) {
    if (fact_type_variable(operand))
        return type_derive(&values->types, operand->inferred, transfer);
    TypeVariable result = type_variable_new(&values->types, (InferredType){0});
    infer_flow(values, operand, transfer, result);
    return result;
}

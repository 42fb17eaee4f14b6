// What the containers that the pure subcommands take and give hold, as inferred types.
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/conversions.h"

static const Transfer element = {TRANSFER_ELEMENT};
static const Transfer value = {TRANSFER_VALUE};

static TypeVariable container_of(Values *values, ValueType type, TypeVariable contents) {
    return type_derive(&values->types, contents, (Transfer){TRANSFER_WRAP, 0, type});
}

// A subcommand that fails gives nothing. So a wrong one in a loop, as in
// `set l [string $l append x]`, does not make its own subject right on the next lap.
static TypeVariable if_it_passes(Values *values, const Builtin *row, const ValueFact *subject,
                                 TypeVariable contents) {
    TypeVariable result = infer_result(
        values, subject, (Transfer){TRANSFER_PASS, subject_demand(row->family), row->result});
    if (contents) type_connect(&values->types, contents, (Transfer){TRANSFER_HOLD}, result);
    return result;
}

// The keys of `(a $x b $y)` are no values.
static void add_values(Values *values, const ValueFact *dictionary, TypeVariable to) {
    if (dictionary->form != FORM_TUPLE) {
        infer_flow(values, dictionary, value, to);
        return;
    }
    for (uint32_t i = 1; i < dictionary->list->count; i += 2)
        infer_copy(values, &dictionary->list->items[i], to);
}

static TypeVariable values_of(Values *values, const ValueFact *dictionary) {
    TypeVariable result = type_variable_new(&values->types, (InferredType){0});
    add_values(values, dictionary, result);
    return result;
}

TypeVariable conversion_type(Values *values, const Builtin *ensemble, const ValueFact *word) {
    switch (ensemble->subcommands) {
    case FAMILY_LIST: return container_of(values, VALUE_LIST, infer_result(values, word, element));
    case FAMILY_TUPLE: return container_of(values, VALUE_TUPLE, infer_result(values, word, element));
    case FAMILY_DICT: return container_of(values, VALUE_DICTIONARY, values_of(values, word));
    default: return 0;
    }
}

static TypeVariable item_type(Values *values, const ValueFact *subject, const ValueFact *index) {
    double number = 0;
    bool is_placed = fact_number(values, index, &number) && number >= 0 && number < MAX_TYPED_ITEMS;
    return infer_result(values, subject,
                        is_placed ? (Transfer){TRANSFER_ITEM, 0, (uint16_t)number} : element);
}

static TypeVariable list_result(Values *values, const Builtin *row, const ValueFact *subject,
                                const ValueFact *arguments, uint32_t count) {
    TypeVariable elements = infer_result(values, subject, element);
    for (uint32_t i = 0; i < count; i++) {
        if (builtin_role(row, i, count) == ROLE_LIST)
            infer_flow(values, &arguments[i], element, elements);
    }
    return if_it_passes(values, row, subject, elements);
}

static TypeVariable dictionary_result(Values *values, const Builtin *row, const ValueFact *subject,
                                      const ValueFact *arguments, uint32_t count) {
    TypeGraph *graph = &values->types;
    TypeVariable held = values_of(values, subject);
    switch (row->id) {
    case BUILTIN_DICT_GET:
        if (count > 1) infer_copy(values, &arguments[1], held);
        // A tuple of keys gives a tuple of values.
        type_connect(graph, infer_type(values, &arguments[0]),
                     (Transfer){TRANSFER_FILTER, 0, KIND_TUPLE}, held);
        return held;
    case BUILTIN_DICT_ENTRIES:
        return if_it_passes(values, row, subject, entry_type(values, subject));
    case BUILTIN_DICT_ADD: infer_copy(values, &arguments[1], held); break;
    case BUILTIN_DICT_MERGE:
        for (uint32_t i = 0; i < count; i++) add_values(values, &arguments[i], held);
        break;
    default: break;
    }
    return if_it_passes(values, row, subject, held);
}

TypeVariable entry_type(Values *values, const ValueFact *dictionary) {
    TypeVariable converted = container_of(values, VALUE_DICTIONARY, values_of(values, dictionary));
    return type_derive(&values->types, converted, (Transfer){TRANSFER_DRAWN});
}

TypeVariable subcommand_type(Values *values, const Builtin *row, const ValueFact *subject,
                             const ValueFact *arguments, uint32_t count) {
    TypeGraph *graph = &values->types;
    TypeVariable result = 0;
    switch (row->id) {
    case BUILTIN_LIST_AT:
    case BUILTIN_TUPLE_AT: result = item_type(values, subject, &arguments[0]); break;
    case BUILTIN_STRING_AT:
        if (count > 1) result = type_variable_new(graph, type_of_kinds(KIND_STRING));
        break;
    case BUILTIN_DICT_SIZE:
    case BUILTIN_DICT_HAS:
    case BUILTIN_LIST_LENGTH: return 0;
    case BUILTIN_DICT_KEYS:
        return if_it_passes(values, row, subject, type_variable_new(graph, type_of_kinds(KIND_STRING)));
    default:
        if (row->family == FAMILY_LIST) return list_result(values, row, subject, arguments, count);
        if (row->family == FAMILY_DICT) return dictionary_result(values, row, subject, arguments, count);
        bool gives_string = row->family == FAMILY_STRING && row->result == TYPE_BIT(VALUE_STRING);
        return gives_string && fact_type_variable(subject) ? if_it_passes(values, row, subject, 0) : 0;
    }
    if (count > 1) infer_copy(values, &arguments[1], result); // The default of `at`.
    return result;
}

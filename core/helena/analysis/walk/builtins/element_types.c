// What the containers that the pure subcommands take and give hold, as inferred types.
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/conversions.h"

static const Transfer any_element = {TRANSFER_ELEMENT};

static void hold(Values *values, TypeVariable items, TypeVariable container) {
    type_connect(&values->types, items, (Transfer){TRANSFER_HOLD}, container);
}

static void hold_elements(Values *values, const ValueFact *list, TypeVariable container) {
    hold(values, infer_result(values, list, any_element), container);
}

static void hold_entry(Values *values, const ValueFact *key, const ValueFact *value,
                       TypeVariable container) {
    infer_flow(values, value, (Transfer){TRANSFER_HOLD, .detail = key_of_fact(key)}, container);
}

static void hold_entries(Values *values, const ValueFact *dictionary, TypeVariable container) {
    if (dictionary->form != FORM_TUPLE) {
        infer_flow(values, dictionary, (Transfer){TRANSFER_ENTRIES}, container);
        return;
    }
    const ValueFact *items = dictionary->list->items;
    for (uint32_t i = 1; i < dictionary->list->count; i += 2)
        hold_entry(values, &items[i - 1], &items[i], container);
}

static TypeVariable as_dictionary(Values *values, const ValueFact *word) {
    TypeVariable result = type_variable_new(&values->types, (InferredType){KIND_DICTIONARY});
    hold_entries(values, word, result);
    return result;
}

TypeVariable conversion_type(Values *values, const Builtin *ensemble, const ValueFact *word) {
    if (ensemble->subcommands == FAMILY_DICT) return as_dictionary(values, word);
    if (!(ensemble->result & KINDS_SEQUENCE)) return 0;
    TypeVariable result =
        type_variable_new(&values->types, (InferredType){ensemble->result | KIND_PAIRED});
    hold_elements(values, word, result);
    return result;
}

TypeVariable entry_type(Values *values, const ValueFact *dictionary) {
    return type_derive(&values->types, as_dictionary(values, dictionary),
                       (Transfer){TRANSFER_DRAWN});
}

// `at` and `get`, whose second argument is a default.
static TypeVariable picked_type(Values *values, const Builtin *row, const ValueFact *subject,
                                const ValueFact *arguments, uint32_t count) {
    TypeVariable result = 0;
    double index = 0;
    if (row->id == BUILTIN_STRING_AT) {
        if (count == 1) return 0;
        result = type_variable_new(&values->types, type_of_kinds(KIND_STRING));
    } else if (row->id == BUILTIN_DICT_GET) {
        result = infer_result(values, subject,
                              (Transfer){TRANSFER_VALUE, .detail = key_of_fact(arguments)});
        // A tuple of keys gives a tuple of values.
        if (arguments->form != FORM_TEXT)
            infer_flow(values, arguments, (Transfer){TRANSFER_FILTER, .detail = KIND_TUPLE},
                       result);
    } else {
        bool is_placed =
            fact_number(values, arguments, &index) && index >= 0 && index < MAX_TYPED_ITEMS;
        FieldKey key = is_placed ? key_of_index((uint32_t)index) : ANY_KEY;
        result = infer_result(values, subject, (Transfer){TRANSFER_ELEMENT, .detail = key});
    }
    if (count > 1) infer_copy(values, &arguments[1], result);
    return result;
}

static void fill_from_dictionary(Values *values, const Builtin *row, const ValueFact *subject,
                                 const ValueFact *arguments, uint32_t count, TypeVariable result) {
    if (row->id == BUILTIN_DICT_KEYS) {
        hold(values, type_variable_new(&values->types, type_of_kinds(KIND_STRING)), result);
    } else if (row->id == BUILTIN_DICT_VALUES) {
        hold(values, infer_result(values, subject, (Transfer){TRANSFER_VALUE}), result);
    } else if (row->id == BUILTIN_DICT_ENTRIES) {
        hold(values, entry_type(values, subject), result);
    } else {
        hold_entries(values, subject, result);
    }
    if (row->id == BUILTIN_DICT_ADD) hold_entry(values, &arguments[0], &arguments[1], result);
    for (uint32_t i = 0; row->id == BUILTIN_DICT_MERGE && i < count; i++)
        hold_entries(values, &arguments[i], result);
}

// Appending one item keeps a list as it is, unless it follows another, as a value may its key.
static bool may_pair_up(const Values *values, const Builtin *row, const ValueFact *subject,
                        const ValueFact *arguments, uint32_t count) {
    if (row->id == BUILTIN_LIST_SORT) return false;
    if (row->id != BUILTIN_LIST_APPEND || count != 1 || arguments->form != FORM_TUPLE ||
        arguments->list->count != 1)
        return true;
    return term_is_result_of(values, subject->term, BUILTIN_LIST_APPEND);
}

TypeVariable subcommand_type(Values *values, const Builtin *row, const ValueFact *subject,
                             const ValueFact *arguments, uint32_t count) {
    BuiltinId id = row->id;
    if (id == BUILTIN_LIST_AT || id == BUILTIN_TUPLE_AT || id == BUILTIN_STRING_AT ||
        id == BUILTIN_DICT_GET)
        return picked_type(values, row, subject, arguments, count);
    bool is_container = (row->family == FAMILY_LIST || row->family == FAMILY_DICT) &&
                        (row->result & KINDS_CONTAINER);
    bool is_string = row->family == FAMILY_STRING && row->result == KIND_STRING;
    if (!is_container && !(is_string && fact_type_variable(subject))) return 0;
    // A subcommand that fails gives nothing. So a wrong one in a loop, as in
    // `set l [string $l append x]`, does not make its own subject right on the next lap.
    TypeVariable result = infer_result(
        values, subject, (Transfer){TRANSFER_PASS, subject_demand(row->family), row->result});
    if (row->family == FAMILY_DICT)
        fill_from_dictionary(values, row, subject, arguments, count, result);
    if (row->family != FAMILY_LIST) return result;
    if (may_pair_up(values, row, subject, arguments, count)) {
        type_add(&values->types, result, (InferredType){KIND_PAIRED});
    } else {
        infer_flow(values, subject, (Transfer){TRANSFER_PAIRING}, result);
    }
    hold_elements(values, subject, result);
    for (uint32_t i = 0; i < count; i++) {
        if (builtin_role(row, i, count) == ROLE_LIST) hold_elements(values, &arguments[i], result);
    }
    return result;
}

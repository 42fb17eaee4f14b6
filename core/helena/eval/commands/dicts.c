#include "core/helena/eval/commands/groups.h"

static Result invalid_key(Heap *heap) { return result_invalid(heap, MESSAGE_INVALID_KEY); }

// Puts the entries of a dictionary, or of a list of keys and values, into `target`.
static Result put_all(Heap *heap, Dict *target, Value source) {
    if (source.type == VALUE_DICTIONARY) {
        const Table *table = &source.dict->table;
        if (!heap_spend(heap, table->count)) return result_exhausted(heap);
        table_reserve(heap, &target->table, table->count);
        for (uint32_t i = 0; i < table->count; i++) {
            table_put(heap, &target->table, table->entries[i].name, table->entries[i].value);
        }
        return result_ok(value_of(VALUE_DICTIONARY, target));
    }
    Result result = value_to_list(heap, source);
    if (result.code != CODE_OK) return result;
    const List *list = result.value.list;
    if (list->count % 2) return result_invalid(heap, MESSAGE_INVALID_KEY_VALUE_LIST);
    if (!heap_spend(heap, list->count / 2)) return result_exhausted(heap);
    table_reserve(heap, &target->table, list->count / 2);
    for (uint32_t i = 0; i < list->count; i += 2) {
        String *key = value_as_string(heap, list->items[i]);
        if (!key) return invalid_key(heap);
        table_put(heap, &target->table, key, list->items[i + 1]);
    }
    return result_ok(value_of(VALUE_DICTIONARY, target));
}

// A dictionary that the caller may still change.
static Result copy_of(Heap *heap, Value value) {
    if (value.type != VALUE_DICTIONARY) return put_all(heap, dict_new(heap), value);
    Dict *copy = dict_new(heap);
    table_copy(heap, &copy->table, &value.dict->table);
    return result_ok(value_of(VALUE_DICTIONARY, copy));
}

static Result entries_of(Heap *heap, Value value) {
    return value.type == VALUE_DICTIONARY ? result_ok(value) : copy_of(heap, value);
}

static Result to_dictionary(Heap *heap, Value value) {
    if (value.type == VALUE_DICTIONARY || value_is_listlike(value)) return entries_of(heap, value);
    return result_invalid(heap, MESSAGE_INVALID_DICTIONARY);
}

static Result convert(const Invocation *call) { return to_dictionary(call->heap, call->args[0]); }

static Result size(const Invocation *call) {
    Result dict = entries_of(call->heap, call->subject);
    return dict.code == CODE_OK ? result_ok(value_integer(dict.value.dict->table.count)) : dict;
}

static Result has(const Invocation *call) {
    Result dict = entries_of(call->heap, call->subject);
    if (dict.code != CODE_OK) return dict;
    String *key = value_as_string(call->heap, call->args[0]);
    if (!key) return invalid_key(call->heap);
    return result_ok(value_boolean(table_get(&dict.value.dict->table, key)));
}

static Result get_one(Heap *heap, const Dict *dict, Value key, const Value *fallback) {
    String *name = value_as_string(heap, key);
    if (!name) return invalid_key(heap);
    const Value *found = table_get(&dict->table, name);
    if (found || fallback) return result_ok(found ? *found : *fallback);
    return result_error_with(heap, FAULT_INVALID_ARGUMENT, "unknown key \"%s\"", name->text);
}

static Result get(const Invocation *call) {
    Heap *heap = call->heap;
    Result dict = entries_of(heap, call->subject);
    if (dict.code != CODE_OK) return dict;
    Value key = call->args[0];
    if (key.type != VALUE_TUPLE) return get_one(heap, dict.value.dict, key, optional_arg(call, 1));
    if (call->count > 1) return result_invalid(heap, MESSAGE_DEFAULT_WITH_KEY_TUPLES);
    List *values = list_new(heap, key.list->count);
    for (uint32_t i = 0; i < values->count; i++) {
        Result found = get_one(heap, dict.value.dict, key.list->items[i], NULL);
        if (found.code != CODE_OK) return found;
        values->items[i] = found.value;
    }
    return result_ok(value_of(VALUE_TUPLE, values));
}

static Result add(const Invocation *call) {
    Result dict = copy_of(call->heap, call->subject);
    if (dict.code != CODE_OK) return dict;
    String *key = value_as_string(call->heap, call->args[0]);
    if (!key) return invalid_key(call->heap);
    table_put(call->heap, &dict.value.dict->table, key, call->args[1]);
    return dict;
}

static Result remove_keys(const Invocation *call) {
    Heap *heap = call->heap;
    if (!call->count) return to_dictionary(heap, call->subject);
    Result dict = entries_of(heap, call->subject);
    if (dict.code != CODE_OK) return dict;
    Table removed = {0};
    for (uint32_t i = 0; i < call->count; i++) {
        String *key = value_as_string(heap, call->args[i]);
        if (!key) return invalid_key(heap);
        table_put(heap, &removed, key, VALUE_NONE);
    }
    const Table *old = &dict.value.dict->table;
    Dict *kept = dict_new(heap);
    table_reserve(heap, &kept->table, old->count);
    for (uint32_t i = 0; i < old->count; i++) {
        const TableEntry *entry = &old->entries[i];
        if (!table_get(&removed, entry->name))
            table_add(heap, &kept->table, entry->name, entry->value);
    }
    return result_ok(value_of(VALUE_DICTIONARY, kept));
}

static Result merge(const Invocation *call) {
    if (!call->count) return to_dictionary(call->heap, call->subject);
    Result merged = copy_of(call->heap, call->subject);
    for (uint32_t i = 0; i < call->count && merged.code == CODE_OK; i++) {
        merged = put_all(call->heap, merged.value.dict, call->args[i]);
    }
    return merged;
}

// keys, values and entries.
static Result enumerate(const Invocation *call) {
    Result result = entries_of(call->heap, call->subject);
    if (result.code != CODE_OK) return result;
    const Dict *dict = result.value.dict;
    List *list = table_names(call->heap, &dict->table, 0);
    for (uint32_t i = 0; call->row->id != BUILTIN_DICT_KEYS && i < list->count; i++) {
        list->items[i] = call->row->id == BUILTIN_DICT_VALUES ? dict->table.entries[i].value
                                                              : dict_entry(call->heap, dict, i);
    }
    return result_ok(value_of(VALUE_LIST, list));
}

static Result for_each(const Invocation *call) { return start_foreach(call, entries_of); }

static const Builtin rows[] = {
    ENSEMBLE_ROW("dict", "Converts a list of keys and values to a dictionary.", "m", convert,
                 BUILTIN_DICT, FAMILY_DICT, DICTIONARY),

    SUBCOMMANDS_ROW(FAMILY_DICT, "dict value"),
    {"size", "dict value size", "The number of entries.", "", size, BUILTIN_DICT_SIZE, FAMILY_DICT,
     GIVES(INTEGER), PURE},
    {"has", "dict value has key", "Whether it has a key.", "s", has, BUILTIN_DICT_HAS, FAMILY_DICT,
     TAKES(1, 1), GIVES(BOOLEAN), PURE},
    {"get", "dict value get key ?default?",
     "The value of a key, or a tuple of values for a tuple of keys.", "v", get, BUILTIN_DICT_GET,
     FAMILY_DICT, TAKES(1, 2), GIVES_ANY, PURE},
    {"add", "dict value add key value", "The dictionary with a key set to a value.", "sv", add,
     BUILTIN_DICT_ADD, FAMILY_DICT, TAKES(2, 2), GIVES(DICTIONARY), PURE},
    {"remove", "dict value remove ?key ...?", "The dictionary without some keys.", "s", remove_keys,
     BUILTIN_DICT_REMOVE, FAMILY_DICT, TAKES(0, ARGS_UNLIMITED), GIVES(DICTIONARY), PURE},
    {"merge", "dict value merge ?dict ...?",
     "The entries of all the dictionaries. For each key the last value wins.", "m", merge,
     BUILTIN_DICT_MERGE, FAMILY_DICT, TAKES(0, ARGS_UNLIMITED), GIVES(DICTIONARY), PURE},
    {"keys", "dict value keys", "The list of keys, in the order in which they were added.", "",
     enumerate, BUILTIN_DICT_KEYS, FAMILY_DICT, GIVES(LIST), PURE},
    {"values", "dict value values", "The list of values.", "", enumerate, BUILTIN_DICT_VALUES,
     FAMILY_DICT, GIVES(LIST), PURE},
    {"entries", "dict value entries", "A list of (key value) tuples.", "", enumerate,
     BUILTIN_DICT_ENTRIES, FAMILY_DICT, GIVES(LIST), PURE},
    {"foreach", "dict value foreach ?index? entry body",
     "Runs the body for each (key value) tuple.", "?wwb", for_each, BUILTIN_DICT_FOREACH,
     FAMILY_DICT, TAKES(2, 3), GIVES_ANY, .flags = BUILTIN_HELP_STOPS_SHORT},
};

const BuiltinGroup dict_group = {"Dictionaries", rows, COUNT_OF(rows)};

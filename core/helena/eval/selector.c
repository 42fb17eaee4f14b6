#include "core/helena/eval/selector.h"

#include "core/base/vec.h"
#include "core/helena/eval/disputes.h"
#include "core/helena/eval/messages.h"
#include "core/helena/eval/scope.h"
#include "core/helena/eval/table.h"

static Value qualified_new(Heap *heap, Value source, List *selectors) {
    Qualified *qualified = object_new(heap, OBJECT_QUALIFIED, sizeof(Qualified));
    qualified->source = source;
    qualified->selectors = selectors;
    return value_of(VALUE_QUALIFIED, qualified);
}

Value value_qualified(Heap *heap, Value source) {
    return qualified_new(heap, source, list_new(heap, 0));
}

// The first `kept` items of `list`, and then `last`.
static List *list_ending_in(Heap *heap, const List *list, uint32_t kept, Value last) {
    List *longer = list_new(heap, kept + 1);
    memcpy(longer->items, list->items, kept * sizeof(Value));
    longer->items[kept] = last;
    return longer;
}

static Result qualify(Heap *heap, const Qualified *name, uint32_t kept, Value selector) {
    List *selectors = list_ending_in(heap, name->selectors, kept, selector);
    return result_ok(qualified_new(heap, name->source, selectors));
}

// Successive keys make one selector.
static Result qualify_by_key(Heap *heap, const Qualified *name, Value key) {
    uint32_t count = name->selectors->count;
    if (!count || name->selectors->items[count - 1].type != VALUE_TUPLE) {
        return qualify(heap, name, count, value_sequence(heap, VALUE_TUPLE, &key, 1));
    }
    const List *keys = name->selectors->items[count - 1].list;
    List *more_keys = list_ending_in(heap, keys, keys->count, key);
    return qualify(heap, name, count - 1, value_of(VALUE_TUPLE, more_keys));
}

typedef struct {
    List *copy;
    uint32_t changed; // How many of its items.
} OpenTuple;

static List *list_copy(Heap *heap, const List *list) {
    return value_sequence(heap, VALUE_TUPLE, list->items, list->count).list;
}

Result tuple_map_leaves(Heap *heap, const List *tuple, LeafChange change, void *context) {
    VEC(OpenTuple) outer = {0};
    OpenTuple open = {list_copy(heap, tuple)};
    Result result = result_ok(value_of(VALUE_TUPLE, open.copy));
    while (result.code == CODE_OK && (open.changed < open.copy->count || outer.count)) {
        if (open.changed == open.copy->count) {
            open = VEC_POP(&outer);
            continue;
        }
        Value *item = &open.copy->items[open.changed++];
        if (!heap_spend(heap, 1)) {
            result = result_exhausted(heap);
        } else if (item->type == VALUE_TUPLE) {
            VEC_PUSH(NULL, &outer, open);
            item->list = list_copy(heap, item->list);
            open = (OpenTuple){item->list};
        } else {
            Result changed = change(heap, *item, context);
            *item = changed.value;
            if (changed.code != CODE_OK) result = changed;
        }
    }
    VEC_FREE(&outer);
    return result;
}

Result value_at(Heap *heap, Value value, Value index, const Value *fallback) {
    Result converted = value_to_integer(heap, index);
    if (converted.code != CODE_OK) return converted;
    bool is_string = value.type == VALUE_STRING;
    double position = converted.value.number;
    if (is_string && heap->avoids_disputes &&
        string_index_is_disputed(heap, value.string, position))
        return result_disputed(heap);
    if (position < 0 || position >= (is_string ? string_length(value.string) : value.list->count)) {
        if (fallback) return result_ok(*fallback);
        return result_error_with(heap, FAULT_INVALID_ARGUMENT, "index out of range \"%s\"",
                                 value_as_string(heap, converted.value)->text);
    }
    uint32_t at = (uint32_t)position;
    return result_ok(is_string ? string_slice(heap, value.string, at, at + 1)
                               : value.list->items[at]);
}

static Result select_index(Heap *heap, Value value, void *context) {
    const Value *index = context;
    switch (value.type) {
    case VALUE_STRING:
    case VALUE_LIST: return value_at(heap, value, *index, NULL);
    case VALUE_TUPLE: return tuple_map_leaves(heap, value.list, select_index, context);
    case VALUE_QUALIFIED:
        return qualify(heap, value.qualified, value.qualified->selectors->count,
                       value_sequence(heap, VALUE_LIST, index, 1));
    default: return result_invalid(heap, MESSAGE_NOT_INDEX_SELECTABLE);
    }
}

Result value_select_index(Heap *heap, Value value, Value index) {
    if (index.type == VALUE_NIL) return result_invalid(heap, "invalid index");
    return select_index(heap, value, &index);
}

static Result select_entry(Heap *heap, const Dict *dict, Value key) {
    if (heap->avoids_disputes && spelling_is_disputed(key)) return result_disputed(heap);
    String *name = value_as_string(heap, key);
    if (!name) return result_invalid(heap, MESSAGE_INVALID_KEY);
    const Value *found = table_get(&dict->table, name);
    return found ? result_ok(*found) : result_invalid(heap, "unknown key");
}

static Result select_key(Heap *heap, Value value, void *context) {
    const Value *key = context;
    if (value.type == VALUE_DICTIONARY) return select_entry(heap, value.dict, *key);
    if (value.type == VALUE_TUPLE) return tuple_map_leaves(heap, value.list, select_key, context);
    if (value.type == VALUE_QUALIFIED) return qualify_by_key(heap, value.qualified, *key);
    if (value.type == VALUE_COMMAND && value.command->family == FAMILY_NAMESPACE_META) {
        return scope_get(heap, value.command->scope, *key, NULL);
    }
    return result_invalid(heap, MESSAGE_NOT_KEY_SELECTABLE);
}

Result value_select_keys(Heap *heap, Value value, const Value *keys, uint32_t count) {
    if (!count) return result_invalid(heap, "empty selector");
    Result result = result_ok(value);
    for (uint32_t i = 0; i < count && result.code == CODE_OK; i++) {
        Value key = keys[i];
        result =
            heap_spend(heap, 1) ? select_key(heap, result.value, &key) : result_exhausted(heap);
    }
    return result;
}

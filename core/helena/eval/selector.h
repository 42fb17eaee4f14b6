// `[index]` and `(key)` after a value or a name.
#pragma once
#include "core/helena/eval/value.h"

struct Qualified {
    Object header;
    Value source;    // A name, or a tuple of names.
    List *selectors; // A tuple for keys; a list of one value for an index.
};

// `source` with no selector yet.
Value value_qualified(Heap *heap, Value source);

// A tuple applies a selector to each of its items, and a qualified name remembers it.
Result value_select_index(Heap *heap, Value value, Value index);
Result value_select_keys(Heap *heap, Value value, const Value *keys, uint32_t count);

// The item of a list or a tuple, or the unit of a string. `fallback` may be NULL.
Result value_at(Heap *heap, Value value, Value index, const Value *fallback);

// `tuple` with `change` applied to each item that is no tuple, at any depth.
typedef Result (*LeafChange)(Heap *heap, Value leaf, void *context);
Result tuple_map_leaves(Heap *heap, const List *tuple, LeafChange change, void *context);

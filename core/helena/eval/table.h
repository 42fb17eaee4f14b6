// A map from strings to values that keeps the order of insertion.
// It serves dictionaries, variables and commands. A zeroed table is empty.
#pragma once
#include "core/helena/eval/string_value.h"

typedef struct {
    String *name; // Its key has been computed.
    Value value;
    uint32_t next; // One more than the index of the next entry of its bucket; 0 at the end.
} TableEntry;

// Up to this capacity a table is searched from its start. Beyond it, the capacity is a power of
// two, and as many buckets follow the entries.
enum { TABLE_MAX_LINEAR = 8 };

typedef struct {
    TableEntry *entries;
    Object *storage; // What holds the entries, unless they lie in the table's owner.
    uint32_t count, capacity;
} Table;

struct Dict {
    Object header;
    Table table;
};

TableEntry *table_find_hashed(const Table *table, String *name);

// NULL if there is none. Valid until the table next changes.
static inline Value *table_get(const Table *table, String *name) {
    if (table->capacity > TABLE_MAX_LINEAR) {
        TableEntry *entry = table_find_hashed(table, name);
        return entry ? &entry->value : NULL;
    }
    uint64_t key = string_key(name);
    TableEntry *entry = table->entries;
    for (uint32_t left = table->count; left; left--, entry++) {
        if (string_has_key(entry->name, key, name)) return &entry->value;
    }
    return NULL;
}

// Makes room for `count` entries in all.
void table_reserve(Heap *heap, Table *table, uint32_t count);

// Adds a name that the table does not have.
void table_add(Heap *heap, Table *table, String *name, Value value);

static inline void table_put(Heap *heap, Table *table, String *name, Value value) {
    Value *old = table_get(table, name);
    if (old) {
        *old = value;
    } else {
        table_add(heap, table, name, value);
    }
}

// The last entry takes the place of the removed one. Does nothing if the name is absent.
void table_remove(Table *table, String *name);

void table_clear(Table *table);

// Fills an empty table, and leaves room for one more entry.
void table_copy(Heap *heap, Table *copy, const Table *table);

// The names as strings, in order, after `reserved` nils.
List *table_names(Heap *heap, const Table *table, uint32_t reserved);

Dict *dict_new(Heap *heap);

// The entry at `index` as the tuple `(key value)`.
Value dict_entry(Heap *heap, const Dict *dict, uint32_t index);

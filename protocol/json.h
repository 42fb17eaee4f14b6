// cJSON without its traps. Use these rather than cJSON's own parser, lookups and printer.
// Any thread may call them, each on a tree of its own. Free a tree with cJSON_Delete.
//
// cJSON's strings end at a NUL, so inside a tree a NUL is spelt as the bytes C0 80, which no valid
// UTF-8 holds.
#pragma once
#include <cJSON.h>

#include "core/base/buffer.h"

// cJSON prints and frees by unchecked recursion: trees that we build nest no deeper than this.
enum { JSON_MAX_BUILT_DEPTH = 100 };

// Call before any tree is made. Left to itself, cJSON drops a node for which it gets no memory.
void json_prepare(void);

// Parses strict JSON, nested at most 1,000 deep. A lone surrogate reads as U+FFFD, and invalid
// UTF-8 keeps its width. On failure gives NULL and sets `*error_offset`, unless that is NULL.
cJSON *json_parse(Str text, size_t *error_offset);

// Adds the tree to `out` on one line, as valid UTF-8 whatever its strings hold.
void json_print(const cJSON *item, Buffer *out);

// Adds `text` to `out` as a JSON string, quotes included, as valid UTF-8.
void json_print_string(Str text, Buffer *out);

// Reading. Each takes NULL, or an item of the wrong type, and then finds nothing.

const cJSON *json_get(const cJSON *object, const char *key); // Case matters.
const cJSON *json_at(const cJSON *object, const char *path); // "a.b" is member b of member a.

// The string's bytes, NULs included; `data` is NULL for no string. Lives as long as both the tree
// and `arena` do.
Str json_text(Arena *arena, const cJSON *item);

// False unless the item is a whole number that a double holds exactly.
bool json_integer(const cJSON *item, int64_t *value);

// Building. Each adds a member to an object, or with a NULL key an element to an array, and gives
// the new item. The key is borrowed: it must outlive the tree.

cJSON *json_add(cJSON *parent, const char *key, cJSON *item);
cJSON *json_add_object(cJSON *parent, const char *key);
cJSON *json_add_array(cJSON *parent, const char *key);
cJSON *json_add_bool(cJSON *parent, const char *key, bool value);
cJSON *json_add_integer(cJSON *parent, const char *key, int64_t value); // Prints every digit.
cJSON *json_add_str(cJSON *parent, const char *key, Str text);
cJSON *json_add_text(cJSON *parent, const char *key, const char *text); // NULL adds "".

// As one node: cJSON is slow with a node for each of many numbers.
cJSON *json_add_integers(cJSON *parent, const char *key, const uint32_t *values, size_t count);

// As one node, from the valid JSON in `text`, which it frees.
cJSON *json_add_printed(cJSON *parent, const char *key, Buffer *text);

// Like json_add, for a key that is computed: it is copied.
void json_add_named(cJSON *object, Str key, cJSON *item);

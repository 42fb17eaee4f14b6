// The workspace's folders, as a list on the heap. A zeroed list is empty.
#pragma once
#include "core/base/vec.h"
#include "server/files/identity.h"

typedef VEC(FileName) Roots;

// Both take the client's spelling, and ignore an empty path, which a URI with no file gives.
void roots_add(Roots *roots, Str path);
void roots_remove(Roots *roots, Str path);

// The identity of the outermost folder that holds the file of this identity; empty if none does.
Str roots_holder(Roots roots, Str identity);

// The identity of a path in the client's spelling, as far as the folders' own tell it. Unlike
// file_identity, it does not wait for the disk.
Str roots_identify(Roots roots, Arena *arena, Str path);

StrList roots_identities(Arena *arena, Roots roots);
Roots roots_copy(Arena *arena, Roots roots); // For a worker, while the original may change.
void roots_free(Roots *roots);

// A file has one identity, however its path is spelt: the absolute path with no link in it, in the
// case that the disk has. Everything that compares or looks up files uses it, and a path that comes
// from a user, an editor, a script or a baseline goes through here first. Any thread may call.
#pragma once
#include "core/base/arena.h"

// A file or a folder, as it was named and as it is. Both are absolute and end in a NUL.
typedef struct {
    Str spelt; // Normalised as text only, so it may pass through links.
    Str identity;
} FileName;

// Whether a link, or another case, makes the spelling differ from the identity.
static inline bool file_is_roundabout(FileName name) {
    return !str_equal(name.spelt, name.identity);
}

// `path` is absolute, or starts at the working folder. It need not exist: the missing parts follow
// the identity of the last folder that does. The result ends in a NUL.
Str file_identity(Arena *arena, Str path);

// The absolute `path` with each part in the case that its folder lists.
Str file_path_as_listed(Arena *arena, Str path);

// The path by which to record a file for others, who may have `folder` elsewhere: its identity,
// unless only a link puts it below `folder`.
Str file_path_within(FileName file, Str folder);

// Spells `identity` through the same links as `model`, a file or a folder near it, so that an
// editor knows it for one of its own. Empty if that path would name another file.
Str file_spelt_like(Arena *arena, Str identity, FileName model);

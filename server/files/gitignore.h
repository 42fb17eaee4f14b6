// The .gitignore files that apply to a folder, as an immutable chain from the innermost one out.
// NULL is the empty chain. All paths are absolute and normalised.
#pragma once
#include "core/base/arena.h"

typedef struct Gitignore Gitignore;

// What holds at the top of a repository before its .gitignore: the user's patterns and
// info/exclude.
const Gitignore *gitignore_of_repository(Arena *arena, Str folder);

// `outer`, with the .gitignore of `folder` if it has one.
const Gitignore *gitignore_enter(Arena *arena, const Gitignore *outer, Str folder);

// The files above `folder`: from the top of its repository or, outside one, the working folder.
// There are none above a folder that has a `.git` of its own.
const Gitignore *gitignore_above(Arena *arena, Str folder, Str working_folder);

bool gitignore_ignores(Arena *scratch, const Gitignore *chain, Str path, bool is_folder);

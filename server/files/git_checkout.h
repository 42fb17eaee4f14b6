// What Git would ignore in a checkout besides what its .gitignore files name. Git itself is not
// run: a CI image may lack it, and it refuses a checkout that another user owns.
#pragma once
#include "core/base/arena.h"

typedef struct {
    Str user_excludes;  // The path of `core.excludesFile`, or of its default; may be empty.
    Str local_excludes; // That of `info/exclude`, which takes precedence.
    bool ignores_case;
} GitCheckout;

// The top of the checkout that holds the absolute `folder`; empty if there is none.
Str git_checkout_top(Arena *arena, Str folder);

// `top` may be that of a clone, a linked worktree or a submodule. The result lives in `arena`.
GitCheckout git_checkout_read(Arena *arena, Str top);

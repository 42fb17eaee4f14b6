// Reads the text of Git's configuration files.
#pragma once
#include "core/base/vec.h"

typedef struct {
    Str section, subsection, key; // The first and the last are the same in any case.
    Str value;                    // Without quotes and escapes; "true" for a key that has none.
} GitSetting;

typedef VEC(GitSetting) GitSettings;

// In order. Passes over what Git would refuse. The result lives in `arena`, and borrows `text`.
GitSettings git_config_parse(Arena *arena, Str text);

bool git_config_is_true(Str value);

// The files that nothing may rewrite. `format`, `check --fix` and every edit that the server offers
// ask here first. Any thread may.
#pragma once
#include "core/registry/file_kind.h"
#include "server/config/config.h"
#include "server/files/identity.h"

typedef struct {
    Str reason;    // Why the file is left alone, for the user; empty if it may be rewritten.
    bool is_fault; // The file needs mending, rather than being none of our business.
} Protection;

#define FOREIGN_REASON "its name or its #! line says that it is in another language"

// `name` is empty for a text with no file. The result lives in `arena`.
Protection protection_of(Arena *arena, ConfigCache *configs, FileName name, FileKind kind,
                         const Source *source);

// The only way in which core reaches other files.
#pragma once
#include "core/base/vec.h"

typedef enum {
    READ_OK,
    READ_MISSING, // Nothing is there, so a search for an import goes on.
    READ_REFUSED, // Something is there, but it is no regular file of text within the size limit.
} ReadStatus;

typedef struct {
    ReadStatus status;
    Str text;   // As UTF-8, when the status is READ_OK.
    Str reason; // For the user, when it is not.
    // Of a file that was read: the one path that the host has for it, whichever links led there.
    // A host that knows of no links leaves it empty.
    Str identity;
} ReadResult;

// Where to look for the files that include one.
typedef enum {
    SEARCH_NOWHERE,
    SEARCH_ABOVE,   // In its folder and those above it, without their subfolders.
    SEARCH_PROJECT, // This may read thousands of files.
} SearchExtent;

typedef struct {
    // Called on the thread that analyses. The result must live as long as `arena`.
    ReadResult (*read)(void *context, Str path, Arena *arena);
    void *context;
    // May be NULL. The files that may run the one at `path` in their own scope, nearest first.
    StrList (*includers)(void *context, Str path, SearchExtent extent, Arena *arena);
} Host;

// Without a host, no file exists.
static inline ReadResult host_read(const Host *host, Str path, Arena *arena) {
    if (!host) return (ReadResult){.status = READ_MISSING, .reason = STR("no such file")};
    return host->read(host->context, path, arena);
}

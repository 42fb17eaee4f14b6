// The files as the editor has them at one moment: every open document, and then the disk.
// Any thread may read them; only the loop's thread makes, retains and releases them.
#pragma once
#include "server/lsp/roots.h"
#include "server/lsp/snapshot.h"
#include "server/project/includers.h"

typedef struct {
    uint32_t references;
    VEC(Snapshot *) snapshots;
    Arena arena;
    Roots roots;
    IncluderIndex *includers; // The server's own, which outlives these.
} OpenFiles;

OpenFiles *open_files_new(Roots roots, IncluderIndex *includers); // Copies the roots.
OpenFiles *open_files_retain(OpenFiles *files);
void open_files_release(OpenFiles *files); // Takes NULL.

// NULL if the file is not open. Of two documents for one file, the one that was edited last.
const Snapshot *open_files_find(const OpenFiles *files, Str identity);

// The two functions of a Host whose context is an OpenFiles.
ReadResult open_files_read(void *files, Str path, Arena *arena);
StrList open_files_includers(void *context, Str path, SearchExtent extent, Arena *arena);

static inline Host open_files_host(OpenFiles *files) {
    return (Host){open_files_read, files, open_files_includers};
}

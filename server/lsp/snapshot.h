// Immutable copies of the open documents, which are all that workers ever see of them.
// Any thread may read one; only the loop's thread makes, retains and releases them.
#pragma once
#include "core/registry/file_kind.h"
#include "server/files/identity.h"

typedef struct {
    uint32_t references;
    uint64_t serial; // No two snapshots of a run share one.
    Str uri;
    FileName name; // Empty for a document with no file.
    FileType type;
    int32_t version;
    Str text;          // Without a byte-order mark, as if it were read from disk.
    bool has_mark;     // The client's text starts with one.
    bool is_too_large; // Then the text is empty.
    bool is_closed;    // It has only a URI and a spelt path: the rest is on the disk.
} Snapshot;

#define TOO_LARGE_REASON "the document is over 64 MiB, so it is not checked"

// Copies the strings of `model`, whose text is the client's.
Snapshot *snapshot_new(Snapshot model);
Snapshot *snapshot_retain(Snapshot *snapshot);
void snapshot_release(Snapshot *snapshot); // Takes NULL.

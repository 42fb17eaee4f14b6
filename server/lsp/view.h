// The files that one answer mentions, as the client sees them. One worker uses a view.
#pragma once
#include "core/base/interner.h"
#include "protocol/values.h"
#include "server/lsp/open_files.h"

// Fill in the first three fields.
typedef struct {
    Arena *arena;
    const Capabilities *client;
    const OpenFiles *open_files;
    FileName document; // The one that the answer is about, if any.
    Interner paths;
    VEC(const ClientFile *) files; // In the order of `paths`.
} View;

// Adds the document that the answer is about, whose lines are already indexed.
const ClientFile *view_add_document(View *view, const Snapshot *snapshot, const LineIndex *lines);

const ClientFile *view_file(View *view, Str path, Str text);

// In the spelling that the client knows: that of its open document, or else through the same links
// as its workspace.
Str view_uri(const View *view, Str path);

// Adds, as json_add does, a place in the analysed file or in one that it depends on.
void view_add_location(View *view, cJSON *parent, const char *key, const Analysis *analysis,
                       Location location);

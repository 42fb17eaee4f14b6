// The other files, for a request about a document that reaches beyond it. A worker calls these,
// and the results live in the request's arena.
#pragma once
#include "server/lsp/request.h"

// How much of the disk a Workspace lists. The list is made anew, so that it misses no script that
// no event told of.
typedef enum {
    REACH_NONE,
    REACH_WORKSPACE, // What `check` finds in its folders, and the open documents.
    REACH_PROJECT,   // Also what is excluded, ignored or around it: all that an edit could break.
} Reach;

Workspace request_workspace(Request *request, Reach reach);

// For a request with no document: the same around the file or folder at `path`.
Workspace request_workspace_around(Request *request, Reach reach, Str path);

// Whether the file at `identity` lies in the workspace. With no folder open, that is the folder of
// the file at `anchor`.
bool request_reaches(const Request *request, Str anchor, Str identity);

// Guesses where the scripts lie that may use a given one, whichever files a command names.
#pragma once
#include "server/project/walk.h"

// Gives false if the walk was cut short by its `max_entries`.
typedef bool ProjectSearch(void *context, Walk walk);

// Calls `search` with a walk of the repository around `path`. Where there is none, or it is too
// large, it calls it with walks of the folders near `path`. Each walk has one folder, and lacks its
// `configs`. `workspace` is a folder that the user works in, or is empty.
void project_search(Arena *arena, Str path, Str workspace, ProjectSearch *search, void *context);

// Finds the scripts under some paths. Folders are read in parallel; what Git ignores or `exclude`
// names is left out; links to folders are not followed, and pipes and devices are passed over.
#pragma once
#include <stdatomic.h>

#include "server/config/config.h"
#include "server/files/identity.h"

typedef struct {
    StrList paths;      // Files and folders. A file that is named here may have any extension.
    Str working_folder; // Absolute; may be empty if all the paths are.
    ConfigCache *configs;
    uint32_t jobs;                      // 0 for one on each processor.
    bool force_exclude;                 // Apply `exclude` even to what `paths` names.
    const atomic_bool *cancelled;       // May be NULL.
    bool takes_excluded, takes_ignored; // What `exclude` names, and what Git ignores.
    bool is_flat;                       // No subfolder is entered.
    uint32_t max_entries; // No deeper level is read once this many were seen; 0 for no limit.
    bool *is_partial;     // May be NULL. Set if `max_entries` cut the walk short.
} Walk;

typedef struct {
    Str path; // Starts as the user wrote it, and ends in a NUL.
    FileName name;
    const Config *config;
    bool is_named;   // By the user, rather than found in a folder.
    bool leads_away; // A link in its path leads out of the project. Needs a working folder.
    Str problem;     // Why this path, perhaps a folder, cannot be read; usually empty.
} FoundFile;

typedef VEC(FoundFile) FoundFiles;

// Blocks until done. Each file comes once, whichever paths lead to it, in order of `path`. The
// result lives in `arena`.
FoundFiles walk_files(Arena *arena, const Walk *walk);

// Whether `exclude` keeps a walk from the file or folder, or from the link that it was named by.
bool walk_leaves_out(ConfigCache *configs, FileName name, bool is_folder);

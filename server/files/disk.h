// Blocking calls to the file system, through libuv. Any thread may make them.
// An `int` result is 0 or a libuv error; every path that is passed in must end in a NUL.
#pragma once
#include "core/base/path.h"
#include "core/base/vec.h"
#include "server/system/platform.h"

enum { DISK_CURRENT_OFFSET = -1 };

int disk_status(const char *path, uv_stat_t *status); // Follows links.
bool disk_has(const char *path);
uv_file disk_open(const char *path, int flags, int mode); // Negative for an error.
int disk_close(uv_file file);
int disk_write_all(uv_file file, Str bytes, int64_t offset);
int disk_real_path(Arena *arena, const char *path, Str *real_path);

uv_dirent_type_t disk_type_of(const char *path); // Does not follow a link.

typedef VEC(uv_dirent_t) DiskEntries;

// Adds a folder's entries, in no order. Some file systems leave their types unknown.
int disk_list(Arena *arena, const char *path, DiskEntries *entries);

Str disk_working_folder(Arena *arena); // Empty if it has been removed.

// The nearest folder, from `folder` up, that holds a Git repository; empty if there is none.
Str disk_repository_of(Arena *arena, Str folder);

// Whether the folder holds the files of unrelated projects: a home folder or one above it, the
// folder for temporary files, or the root.
bool disk_is_common_ground(Arena *arena, Str folder);

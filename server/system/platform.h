// What differs between systems and is not already hidden by libuv. The build takes either
// platform_posix.c or platform_windows*.c. How paths are spelt is in core/base/path.h.
//
// Include this header instead of <uv.h>. Any thread may call a function unless it says otherwise.
#pragma once
#include <uv.h>

#include "core/base/arena.h"

enum { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };

enum { MAX_PATH_BYTES = 4096 }; // Linux's limit. No longer path is opened on any system.

#ifdef _WIN32
// These macros of Windows are names of ours. The first would silently become another severity.
#undef SEVERITY_ERROR
#undef FILE_UNKNOWN
#undef near
#undef far
enum { SHELL_EXPANDS_WILDCARDS = false, PATH_ROOM_BYTES = MAX_PATH_BYTES };
#else
enum { SHELL_EXPANDS_WILDCARDS = true, PATH_ROOM_BYTES = 1 };
#endif

// Linux keeps the caller's case in a real path, even on a disk that ignores case.
#if defined(_WIN32) || defined(__APPLE__)
enum { REAL_PATH_CORRECTS_CASE = true };
#else
enum { REAL_PATH_CORRECTS_CASE = false };
#endif

// The process

// Call first. The arguments are then in UTF-8, and a closed pipe or a limit on the size of files
// makes a write fail instead of ending the process.
void platform_start(int *argc, char ***argv);

// Gives each closed standard descriptor the null device, so that no other file takes its number.
void platform_reserve_descriptors(void);

// The mode of a descriptor, which libuv changes also for the processes that share the file.
int platform_save_mode(uv_file file);
void platform_restore_mode(uv_file file, int mode);

// Writes UTF-8 with colour codes to a console that does not take plain bytes. False if `file` is
// no such console. For the main thread only.
bool platform_write_console(uv_file file, Str text);

// An environment variable in UTF-8, ended by a NUL. Its data is NULL if it is not set.
Str platform_variable(Arena *arena, const char *name);

Str platform_home(Arena *arena); // Where Git looks for the user's settings; empty if nowhere.

// Call before libuv's pool starts. Gives whether its threads get the usual stack of about 8 MB.
bool platform_size_pool(int thread_count);

// Files

typedef struct {
    char bytes[PATH_ROOM_BYTES];
} PathRoom;

// The name to give libuv for `path`. It may lie in `room`. For a path that has a refusal, it is a
// name that no file has.
const char *platform_path(const char *path, PathRoom *room);

// Why `path` is not opened, or NULL. Windows sends the user's credentials to any server that a path
// names, so a stranger's script may not choose one: only the user does, by platform_allow_server.
const char *platform_path_refusal(const char *path);

// Says that the user named `path`. The arguments and the working folder count already.
void platform_allow_server(Str path);

// Sets `*real_path` to the normalised, absolute path with no link in it, ended by a NUL. `found` is
// what uv_fs_realpath gave for `path`, or NULL if it failed. False if there is no such path.
bool platform_real_path(Arena *arena, const char *path, const char *found, Str *real_path);

// The type that uv_fs_readdir gave, or UV_DIRENT_UNKNOWN where that cannot be trusted.
uv_dirent_type_t platform_entry_type(uv_dirent_type_t type);

// Gives `copy` what `original` has beyond a mode and an owner. UV_EPERM means that it cannot.
int platform_copy_access(const char *original, const char *copy);

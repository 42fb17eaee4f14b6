// Windows: paths and files.
#include "server/system/platform.h"

#include <ctype.h>
#include <stdio.h>

#include "core/base/buffer.h"
#include "core/base/path.h"
#include "core/base/vec.h"

// From here on a path needs the prefix `\\?\`. Listing a folder adds a few characters to it.
enum { LONG_PATH_LENGTH = MAX_PATH - 16 };

typedef struct {
    wchar_t units[MAX_PATH_BYTES];
} WidePath;

static bool widen(const char *path, WidePath *wide) {
    return MultiByteToWideChar(CP_UTF8, 0, path, -1, wide->units, COUNT_OF(wide->units)) > 0;
}

static bool narrow(const wchar_t *path, PathRoom *room) {
    return WideCharToMultiByte(CP_UTF8, 0, path, -1, room->bytes, sizeof *room, NULL, NULL) > 0;
}

static SRWLOCK servers_lock = SRWLOCK_INIT; // Guards the next two, which are never freed.
static Arena servers_arena;
static StrList allowed_servers;

static bool is_allowed(Str server) {
    bool is_listed = false;
    AcquireSRWLockShared(&servers_lock);
    for (uint32_t i = 0; i < allowed_servers.count; i++) {
        is_listed |= str_equal_ignoring_case(allowed_servers.items[i], server);
    }
    ReleaseSRWLockShared(&servers_lock);
    return is_listed;
}

// Windows turns names such as `NUL` and `lib/COM1` into paths on the server ".".
static bool holds_devices(Str server) { return str_is(server, ".") || str_is(server, "?"); }

void platform_allow_server(Str path) {
    if (!path_server(path).length) return;
    RunningAttempt *attempt = heap_pause_attempt();
    Arena scratch = {0};
    Str server = path_server(path_with_slashes(&scratch, path));
    if (server.length && !holds_devices(server) && !is_allowed(server)) {
        AcquireSRWLockExclusive(&servers_lock);
        server = arena_str(&servers_arena, server);
        VEC_PUSH(&servers_arena, &allowed_servers, server);
        ReleaseSRWLockExclusive(&servers_lock);
    }
    arena_free(&scratch);
    heap_resume_attempt(attempt);
}

// The absolute path as Windows reads it, with backslashes. Asks no disk.
static bool find_full_path(const char *path, PathRoom *full) {
    WidePath given, wide;
    if (!widen(path, &given)) return false;
    DWORD length = GetFullPathNameW(given.units, COUNT_OF(wide.units), wide.units, NULL);
    return length > 0 && length < COUNT_OF(wide.units) && narrow(wide.units, full);
}

static const char *refusal_of(const PathRoom *full) {
    Str server = path_server(str_from(full->bytes));
    if (holds_devices(server)) return "a pipe or a device, not a regular file";
    if (!server.length || is_allowed(server)) return NULL;
    return "it is on a server that you have not opened; map its share to a drive letter";
}

const char *platform_path_refusal(const char *path) {
    PathRoom full;
    return find_full_path(path, &full) ? refusal_of(&full) : NULL;
}

const char *platform_path(const char *path, PathRoom *room) {
    static const char no_file[] = "|";
    PathRoom full;
    if (!find_full_path(path, &full) || refusal_of(&full)) return no_file;
    const char *prefix = "";
    const char *rest = full.bytes;
    if (strlen(rest) >= LONG_PATH_LENGTH) {
        bool is_on_share = path_server(str_from(rest)).length > 0;
        prefix = is_on_share ? "\\\\?\\UNC" : "\\\\?\\";
        rest += is_on_share;
    }
    int length = snprintf(room->bytes, sizeof *room, "%s%s", prefix, rest);
    return (size_t)length < sizeof *room ? room->bytes : no_file;
}

static bool exists_and_is_no_link(const char *path) {
    PathRoom room;
    WidePath wide;
    if (!widen(platform_path(path, &room), &wide)) return false;
    DWORD attributes = GetFileAttributesW(wide.units);
    return attributes != INVALID_FILE_ATTRIBUTES && !(attributes & FILE_ATTRIBUTE_REPARSE_POINT);
}

bool platform_real_path(Arena *arena, const char *path, const char *found, Str *real_path) {
    PathRoom full;
    // Some drivers, such as those of RAM disks, cannot tell a file's real path.
    if (!found && exists_and_is_no_link(path) && find_full_path(path, &full)) found = full.bytes;
    if (!found) return false;
    Str real = *real_path = path_resolve(arena, STR(""), str_from(found));
    // Windows reports a server's name as it was asked for.
    Str server = path_server(real);
    for (size_t i = 0; i < server.length; i++) {
        ((char *)server.data)[i] = (char)tolower((unsigned char)server.data[i]);
    }
    platform_allow_server(real); // A drive letter may stand for a share.
    return true;
}

// libuv lists a junction as a folder, and a file that OneDrive keeps as a link.
uv_dirent_type_t platform_entry_type(uv_dirent_type_t type) {
    return type == UV_DIRENT_FILE ? type : UV_DIRENT_UNKNOWN;
}

static bool copy_access_list(const WidePath *original, const WidePath *copy) {
    DWORD size = 0;
    GetFileSecurityW(original->units, DACL_SECURITY_INFORMATION, NULL, 0, &size);
    if (!size) return GetLastError() != ERROR_ACCESS_DENIED; // Some disks keep no lists.
    void *list = heap_alloc(size);
    bool is_copied =
        GetFileSecurityW(original->units, DACL_SECURITY_INFORMATION, list, size, &size) &&
        SetFileSecurityW(copy->units, DACL_SECURITY_INFORMATION, list);
    heap_free(list);
    return is_copied;
}

static bool copy_attributes(const WidePath *original, const WidePath *copy) {
    DWORD kept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED;
    DWORD attributes = GetFileAttributesW(original->units);
    return attributes != INVALID_FILE_ATTRIBUTES &&
           SetFileAttributesW(copy->units, (attributes & kept) | FILE_ATTRIBUTE_ARCHIVE);
}

int platform_copy_access(const char *original, const char *copy) {
    PathRoom room;
    WidePath from, to;
    bool is_copied = widen(platform_path(original, &room), &from) &&
                     widen(platform_path(copy, &room), &to) && copy_attributes(&from, &to) &&
                     copy_access_list(&from, &to);
    return is_copied ? 0 : UV_EPERM;
}

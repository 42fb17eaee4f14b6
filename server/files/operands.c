#include "server/files/operands.h"

#include "core/base/buffer.h"
#include "core/base/path.h"
#include "core/text/glob.h"
#include "server/files/disk.h"
#include "server/files/identity.h"

Str operand_path(Arena *arena, const char *operand) {
    Str path = path_with_slashes(arena, str_from(operand));
    // Only Windows knows where `D:a` starts: each drive has a working folder of its own.
    return path_root(path).length && !path_is_absolute(path) ? file_identity(arena, path) : path;
}

static bool has_wildcard(Str text) {
    return memchr(text.data, '*', text.length) || memchr(text.data, '?', text.length);
}

// A bracket is an ordinary character of a name.
static Glob glob_of(Arena *arena, Str part) {
    Buffer pattern = {.arena = arena};
    for (size_t i = 0; i < part.length; i++) {
        if (part.data[i] == '[') buffer_add_char(&pattern, '\\');
        buffer_add_char(&pattern, part.data[i]);
    }
    return (Glob){arena_lower_case(arena, buffer_str(&pattern))};
}

static void add_matches(Arena *arena, StrList *matches, Str folder, Str part) {
    Glob glob = glob_of(arena, part);
    DiskEntries entries = {0};
    disk_list(arena, folder.length ? folder.data : ".", &entries);
    for (uint32_t i = 0; i < entries.count; i++) {
        Str name = str_from(entries.items[i].name);
        if (name.data[0] == '.' && part.data[0] != '.') continue;
        Str lower = arena_lower_case(arena, name);
        if (globs_judge(&(GlobList){&glob, 1, 1}, lower, false) == GLOB_IGNORED)
            VEC_PUSH(arena, matches, path_join(arena, folder, name));
    }
}

static StrList expand(Arena *arena, Str pattern) {
    StrList matches = {0};
    if (!has_wildcard(pattern)) {
        VEC_PUSH(arena, &matches, arena_str(arena, pattern));
        return matches;
    }
    StrList folders = expand(arena, path_folder(pattern));
    Str part = path_name(pattern);
    for (uint32_t i = 0; i < folders.count; i++) {
        Str plain = path_join(arena, folders.items[i], part);
        if (has_wildcard(part)) {
            add_matches(arena, &matches, folders.items[i], part);
        } else if (disk_has(plain.data)) {
            VEC_PUSH(arena, &matches, plain);
        }
    }
    return matches;
}

StrList operand_paths(Arena *arena, const char *operand) {
    Str path = operand_path(arena, operand);
    StrList paths = {0};
    if (!SHELL_EXPANDS_WILDCARDS && path.length < MAX_PATH_BYTES) paths = expand(arena, path);
    if (!paths.count) VEC_PUSH(arena, &paths, path);
    return paths;
}

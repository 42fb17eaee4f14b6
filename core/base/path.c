#include "core/base/path.h"

#include <ctype.h>

#include "core/base/buffer.h"

static bool has_separator_at(Str path, size_t at) {
    return at < path.length && path_is_separator(path.data[at]);
}

static size_t end_of_part(Str path, size_t at) {
    while (at < path.length && !path_is_separator(path.data[at])) at++;
    return at;
}

static bool has_drive(Str path) {
    if (!HAS_WINDOWS_PATHS) return false;
    return path.length >= 2 && path.data[1] == ':' && isalpha((unsigned char)path.data[0]);
}

Str path_server(Str path) {
    if (!HAS_WINDOWS_PATHS) return STR("");
    if (!has_separator_at(path, 0) || !has_separator_at(path, 1)) return STR("");
    return str_slice(path, 2, end_of_part(path, 2));
}

Str path_root(Str path) {
    size_t end = has_drive(path) ? 2 : 0;
    Str server = path_server(path);
    if (server.length) {
        end = 2 + server.length;
        if (end < path.length) end = end_of_part(path, end + 1);
    }
    return str_slice(path, 0, end + has_separator_at(path, end));
}

// `C:a` is not: it starts at the working folder of that drive.
bool path_is_absolute(Str path) { return has_separator_at(path, has_drive(path) ? 2 : 0); }

Str path_name(Str path) {
    size_t root = path_root(path).length;
    size_t start = path.length;
    while (start > root && !path_is_separator(path.data[start - 1])) start--;
    return str_slice(path, start, path.length);
}

Str path_extension(Str path) {
    Str name = path_name(path);
    for (size_t end = name.length; end > 0; end--) {
        if (name.data[end - 1] == '.') return str_slice(name, end - 1, name.length);
    }
    return STR("");
}

Str path_folder(Str path) {
    size_t root = path_root(path).length;
    if (path.length == root) return STR("");
    size_t end = path.length - path_name(path).length;
    return str_slice(path, 0, end > root ? end - 1 : end);
}

static void add_part(Buffer *result, Str part) {
    if (part.length == 0 || str_is(part, ".")) return;
    Str so_far = buffer_str(result);
    bool at_root = str_ends_with(so_far, STR("/"));
    if (str_is(part, "..")) {
        if (at_root) return;
        if (so_far.length && !str_is(path_name(so_far), "..")) {
            buffer_truncate(result, path_folder(so_far).length);
            return;
        }
    }
    if (so_far.length && !at_root) buffer_add_char(result, '/');
    buffer_add(result, part);
}

// On Windows, `/a` stays on the current drive or share, and `C:a` in the current folder if that is
// on C.
static void go_to_root(Buffer *result, Str root) {
    Str current = path_root(buffer_str(result));
    if (root.length == 1 && current.length) {
        buffer_truncate(result, current.length);
        return;
    }
    if (!path_is_absolute(root) && has_drive(current) && current.data[0] == toupper(root.data[0]))
        return;
    buffer_truncate(result, 0);
    for (size_t i = 0; i < root.length; i++) {
        buffer_add_char(result, (char)(path_is_separator(root.data[i]) ? '/' : root.data[i]));
    }
    if (has_drive(root)) result->data[0] = (char)toupper(root.data[0]);
    if (!has_separator_at(root, root.length - 1)) buffer_add_char(result, '/');
}

static void add_parts(Buffer *result, Str path) {
    if (HAS_WINDOWS_PATHS) path = path_with_slashes(result->arena, path);
    Str root = path_root(path);
    if (root.length) go_to_root(result, root);
    for (size_t start = root.length; start < path.length;) {
        size_t end = end_of_part(path, start);
        add_part(result, str_slice(path, start, end));
        start = end + 1;
    }
}

Str path_resolve(Arena *arena, Str folder, Str path) {
    Buffer result = {.arena = arena};
    add_parts(&result, folder);
    add_parts(&result, path);
    return result.length ? buffer_str(&result) : STR(".");
}

Str path_with_slashes(Arena *arena, Str path) {
    char *copy = (char *)arena_str(arena, path).data;
    for (size_t i = 0; i < path.length; i++) {
        if (path_is_separator(copy[i])) copy[i] = '/';
    }
    path.data = copy;
    if (!str_is(path_server(path), "?") || path.length < STR("//?/").length) return path;
    Str rest = str_slice(path, STR("//?/").length, path.length);
    if (!str_starts_with(rest, STR("UNC/"))) return has_drive(rest) ? rest : path;
    return arena_format(arena, "/%s", rest.data + STR("UNC").length);
}

Str path_join(Arena *arena, Str folder, Str name) {
    size_t start = folder.length + (folder.length && !str_ends_with(folder, STR("/")));
    char *path = arena_alloc(arena, start + name.length + 1);
    if (start) {
        memcpy(path, folder.data, folder.length);
        path[start - 1] = '/';
    }
    memcpy(path + start, name.data, name.length);
    path[start + name.length] = '\0';
    return (Str){path, start + name.length};
}

bool path_below(Str folder, Str path, Str *relative) {
    size_t start = folder.length + !str_ends_with(folder, STR("/"));
    if (!folder.length || path.length <= start || path.data[start - 1] != '/') return false;
    if (!str_starts_with(path, folder)) return false;
    *relative = str_slice(path, start, path.length);
    return true;
}

bool path_holds(Str folder, Str path) {
    Str relative;
    return str_equal(folder, path) || path_below(folder, path, &relative);
}

Str path_relative(Arena *arena, Str folder, Str path) {
    if (!str_equal(path_root(folder), path_root(path))) return arena_str(arena, path);
    Buffer way = {.arena = arena};
    Str down = path;
    for (; folder.length && !path_below(folder, path, &down); folder = path_folder(folder)) {
        buffer_add_text(&way, "../");
    }
    buffer_add(&way, down);
    return buffer_str(&way);
}

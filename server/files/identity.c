#include "server/files/identity.h"

#include <ctype.h>

#include "core/base/path.h"
#include "server/files/disk.h"

static Str name_as_listed(Arena *arena, Str folder, Str name) {
    DiskEntries entries = {0};
    disk_list(arena, folder.data, &entries);
    Str similar = name;
    for (uint32_t i = 0; i < entries.count; i++) {
        Str listed = str_from(entries.items[i].name);
        if (str_equal(listed, name)) return name;
        if (str_equal_ignoring_case(listed, name)) similar = listed;
    }
    return similar;
}

Str file_path_as_listed(Arena *arena, Str path) {
    StrList names = {0};
    for (; path_folder(path).length; path = path_folder(path)) {
        VEC_PUSH(arena, &names, path_name(path));
    }
    path = arena_str(arena, path);
    while (names.count) path = path_join(arena, path, name_as_listed(arena, path, VEC_POP(&names)));
    return path;
}

// Whether the file is still found when its last letter is in the other case.
static bool ignores_case(Arena *arena, Str path) {
    char *other = arena_copy(arena, path.data, path.length + 1);
    size_t end = path.length;
    while (end > 0 && !isalpha((unsigned char)other[end - 1])) end--;
    if (end == 0) return false;
    other[end - 1] ^= 'a' ^ 'A';
    return disk_has(other);
}

Str file_identity(Arena *arena, Str path) {
    if (!path.length || memchr(path.data, '\0', path.length)) return arena_str(arena, path);
    Str existing = path;
    Str real;
    while (disk_real_path(arena, existing.length ? arena_str(arena, existing).data : ".", &real)) {
        // No folder of a longer path can be opened, and asking for each would take long.
        bool is_too_long = path.length > MAX_PATH_BYTES;
        if (is_too_long || existing.length == path_root(path).length)
            return path_resolve(arena, STR(""), path);
        existing = path_folder(existing);
    }
    if (!REAL_PATH_CORRECTS_CASE && ignores_case(arena, real))
        real = file_path_as_listed(arena, real);
    Str missing = str_slice(path, existing.length, path.length);
    if (!missing.length) return real;
    return path_resolve(arena, STR(""), path_join(arena, real, missing));
}

Str file_path_within(FileName file, Str folder) {
    Str relative;
    bool is_linked_in =
        !path_below(folder, file.identity, &relative) && path_below(folder, file.spelt, &relative);
    return is_linked_in ? file.spelt : file.identity;
}

Str file_spelt_like(Arena *arena, Str identity, FileName model) {
    if (!file_is_roundabout(model)) return STR("");
    Str way = path_relative(arena, model.identity, identity);
    Str spelt =
        str_equal(identity, model.identity) ? model.spelt : path_resolve(arena, model.spelt, way);
    return str_equal(file_identity(arena, spelt), identity) ? spelt : STR("");
}

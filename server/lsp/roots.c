#include "server/lsp/roots.h"

#include "core/base/buffer.h"
#include "server/files/disk.h"

static Str on_heap(Str text) {
    Buffer copy = {0};
    buffer_add(&copy, text);
    return buffer_str(&copy);
}

static void free_root(FileName root) {
    heap_free((void *)root.spelt.data);
    heap_free((void *)root.identity.data);
}

void roots_add(Roots *roots, Str path) {
    if (!path.length) return;
    platform_allow_server(path);
    roots_remove(roots, path);
    Arena scratch = {0};
    VEC_PUSH(NULL, roots, (FileName){on_heap(path), on_heap(file_identity(&scratch, path))});
    arena_free(&scratch);
}

void roots_remove(Roots *roots, Str path) {
    for (uint32_t i = 0; i < roots->count; i++) {
        if (!str_equal(roots->items[i].spelt, path)) continue;
        free_root(roots->items[i]);
        FileName last = VEC_POP(roots);
        roots->items[i] = last;
        return;
    }
}

Str roots_holder(Roots roots, Str identity) {
    Str holder = STR("");
    for (uint32_t i = 0; i < roots.count; i++) {
        Str root = roots.items[i].identity;
        Str relative;
        if (path_below(root, holder.length ? holder : identity, &relative)) holder = root;
    }
    return holder;
}

Str roots_identify(Roots roots, Arena *arena, Str path) {
    for (uint32_t i = 0; i < roots.count; i++) {
        Str relative;
        if (path_below(roots.items[i].spelt, path, &relative))
            return path_join(arena, roots.items[i].identity, relative);
    }
    return path;
}

StrList roots_identities(Arena *arena, Roots roots) {
    StrList identities = {0};
    for (uint32_t i = 0; i < roots.count; i++) {
        VEC_PUSH(arena, &identities, arena_str(arena, roots.items[i].identity));
    }
    return identities;
}

Roots roots_copy(Arena *arena, Roots roots) {
    Roots copy = {0};
    for (uint32_t i = 0; i < roots.count; i++) {
        FileName root = roots.items[i];
        VEC_PUSH(arena, &copy,
                 (FileName){arena_str(arena, root.spelt), arena_str(arena, root.identity)});
    }
    return copy;
}

void roots_free(Roots *roots) {
    while (roots->count) free_root(VEC_POP(roots));
    VEC_FREE(roots);
}

#include "server/files/gitignore.h"

#include "core/base/path.h"
#include "core/text/glob.h"
#include "server/files/disk.h"
#include "server/files/git_checkout.h"
#include "server/files/read.h"

struct Gitignore {
    const Gitignore *outer;
    Str folder;
    GlobList globs;
    bool ignores_case; // Then the patterns are in lower case.
};

static const Gitignore *add_file(Arena *arena, const Gitignore *outer, Str folder, Str path) {
    Gitignore link = {outer, folder, .ignores_case = outer && outer->ignores_case};
    Str lines = read_text_file(arena, path).text;
    globs_add(arena, &link.globs, link.ignores_case ? arena_lower_case(arena, lines) : lines);
    return link.globs.count ? arena_copy(arena, &link, sizeof link) : outer;
}

const Gitignore *gitignore_of_repository(Arena *arena, Str folder) {
    GitCheckout checkout = git_checkout_read(arena, folder);
    Gitignore start = {.folder = folder, .ignores_case = checkout.ignores_case};
    const Gitignore *chain = arena_copy(arena, &start, sizeof start);
    chain = add_file(arena, chain, folder, checkout.user_excludes);
    return add_file(arena, chain, folder, checkout.local_excludes);
}

const Gitignore *gitignore_enter(Arena *arena, const Gitignore *outer, Str folder) {
    return add_file(arena, outer, folder, path_join(arena, folder, STR(".gitignore")));
}

const Gitignore *gitignore_above(Arena *arena, Str folder, Str working_folder) {
    if (disk_has(path_join(arena, folder, STR(".git")).data)) return NULL;
    Str repository = git_checkout_top(arena, folder);
    Str top = repository.length ? repository : working_folder;
    StrList above = {0};
    for (Str way; path_below(top, folder, &way);) {
        folder = path_folder(folder);
        VEC_PUSH(arena, &above, folder);
    }
    const Gitignore *chain = repository.length ? gitignore_of_repository(arena, top) : NULL;
    while (above.count) chain = gitignore_enter(arena, chain, VEC_POP(&above));
    return chain;
}

bool gitignore_ignores(Arena *scratch, const Gitignore *chain, Str path, bool is_folder) {
    Str judged = chain && chain->ignores_case ? arena_lower_case(scratch, path) : path;
    for (Str relative; chain && path_below(chain->folder, path, &relative); chain = chain->outer) {
        relative = str_slice(judged, path.length - relative.length, path.length);
        GlobVerdict verdict = globs_judge(&chain->globs, relative, is_folder);
        if (verdict != GLOB_UNMATCHED) return verdict == GLOB_IGNORED;
    }
    return false;
}

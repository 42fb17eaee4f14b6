#include "server/project/project.h"

#include "core/base/path.h"
#include "server/files/disk.h"

enum {
    MAX_ENTRIES = 100000, // Of one walk: the folder above a stray script may hold anything.
    LEVELS_ABOVE = 2,     // Reaches bin/main.lna from lib/util/part.lna.
};

static Walk walk_of(Str *folder, bool is_flat) {
    return (Walk){
        {folder, 1, 1}, .takes_excluded = true, .is_flat = is_flat, .max_entries = MAX_ENTRIES};
}

static Str configured_folder_around(Arena *arena, Str folder) {
    while (folder.length && !disk_has(path_join(arena, folder, STR(CONFIG_FILE_NAME)).data)) {
        folder = path_folder(folder);
    }
    return folder;
}

void project_search(Arena *arena, Str path, Str workspace, ProjectSearch *search, void *context) {
    Str folder = path_folder(path);
    Str repository = disk_repository_of(arena, folder);
    bool has_repository = repository.length && !disk_is_common_ground(arena, repository);
    if (has_repository && search(context, walk_of(&repository, false))) return;

    Str configured = configured_folder_around(arena, folder);
    Str near = STR("");
    Str marked = STR("");
    for (uint32_t level = 0; folder.length; folder = path_folder(folder), level++) {
        bool is_common = disk_is_common_ground(arena, folder);
        search(context, walk_of(&folder, true));
        if (is_common) break;
        if (level <= LEVELS_ABOVE) near = folder;
        if (str_equal(folder, configured) || str_equal(folder, workspace)) marked = folder;
    }
    bool is_wider = marked.length && marked.length < near.length;
    if (is_wider && !str_equal(marked, repository) && search(context, walk_of(&marked, false)))
        return;
    if (near.length && !search(context, walk_of(&near, false))) {
        Str own = path_folder(path);
        search(context, walk_of(&own, false));
    }
}

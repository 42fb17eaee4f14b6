#include "server/lsp/surroundings.h"

#include "core/base/path.h"
#include "core/registry/languages.h"
#include "server/files/disk.h"
#include "server/lsp/exports.h"
#include "server/project/project.h"

typedef struct {
    Request *request;
    ConfigCache *configs;
    Interner paths;
    bool has_exports;
    ExportList exports;
} Surroundings;

static const Settings *settings_for(void *context, Str path) {
    const Surroundings *surroundings = context;
    return &config_for_folder(surroundings->configs, path_folder(path))->settings;
}

static StrList list_folder(void *context, Str folder) {
    Arena *arena = &((const Surroundings *)context)->request->arena;
    DiskEntries entries = {0};
    disk_list(arena, arena_str(arena, folder).data, &entries);
    StrList paths = {0};
    for (uint32_t i = 0; i < entries.count; i++) {
        uv_dirent_t entry = entries.items[i];
        if (entry.name[0] == '.') continue;
        Str path = path_resolve(arena, folder, str_from(entry.name));
        uv_stat_t status;
        if (entry.type != UV_DIRENT_FILE && disk_status(path.data, &status) == 0 &&
            S_ISDIR(status.st_mode)) {
            VEC_PUSH(arena, &paths, arena_format(arena, "%s/", path.data));
        } else if (language_by_path(path)) {
            VEC_PUSH(arena, &paths, path);
        }
    }
    VEC_SORT(&paths, str_compare_items);
    return paths;
}

static ExportList list_exports(void *context) {
    Surroundings *surroundings = context;
    if (!surroundings->has_exports) surroundings->exports = request_exports(surroundings->request);
    surroundings->has_exports = true;
    return surroundings->exports;
}

static bool add_scripts(void *context, Walk walk) {
    Surroundings *surroundings = context;
    bool is_partial = false;
    walk.configs = surroundings->configs;
    walk.cancelled = &surroundings->request->cancelled;
    walk.is_partial = &is_partial;
    list_scripts(&surroundings->paths, walk, surroundings->request->open_files);
    return !is_partial;
}

static void list_paths(Surroundings *surroundings, Reach reach, Str path) {
    Request *request = surroundings->request;
    Roots roots = request->open_files->roots;
    bool takes_all = reach == REACH_PROJECT;
    add_scripts(surroundings, (Walk){roots_identities(&request->arena, roots),
                                     .takes_excluded = takes_all, .takes_ignored = takes_all});
    if (!path.length) return;
    Str holder = roots_holder(roots, path);
    // The folder of a stray file may be the user's whole home, so only its own scripts count.
    Str folder = path_folder(path);
    if (!holder.length) {
        add_scripts(surroundings, (Walk){{&folder, 1, 1},
                                         .takes_excluded = true,
                                         .takes_ignored = true,
                                         .is_flat = true});
    }
    if (takes_all) project_search(&request->arena, path, holder, add_scripts, surroundings);
}

Workspace request_workspace_around(Request *request, Reach reach, Str path) {
    Arena *arena = &request->arena;
    Host host = open_files_host(request->open_files);
    Surroundings *surroundings = ARENA_NEW(arena, Surroundings);
    *surroundings = (Surroundings){request, config_cache_new(arena), {arena}};
    if (reach != REACH_NONE) list_paths(surroundings, reach, path);
    return (Workspace){.paths = surroundings->paths.texts,
                       .host = arena_copy(arena, &host, sizeof host),
                       .settings_for = settings_for,
                       .list_folder = list_folder,
                       .context = surroundings,
                       .cancelled = &request->cancelled,
                       .language_of = language_by_path,
                       .list_exports = list_exports,
                       .root = roots_holder(request->open_files->roots, path)};
}

Workspace request_workspace(Request *request, Reach reach) {
    return request_workspace_around(request, reach, request->revision->content.name.identity);
}

bool request_reaches(const Request *request, Str anchor, Str identity) {
    Roots roots = request->open_files->roots;
    if (roots.count) return roots_holder(roots, identity).length > 0;
    return path_holds(path_folder(anchor), identity);
}

// The walk goes level by level: the folders of one level are read in parallel, each into lists of
// its own, so it needs no queue and its result does not depend on the threads.
#include "server/project/walk.h"

#include "core/base/path.h"
#include "core/registry/file_kind.h"
#include "core/registry/languages.h"
#include "server/files/disk.h"
#include "server/files/gitignore.h"
#include "server/files/parallel.h"
#include "server/files/read.h"

typedef struct Folder Folder;
typedef VEC(Folder) FolderList;

struct Folder {
    Str path; // Empty for the working folder.
    FileName name;
    const Gitignore *gitignore; // Those of the folders above, until it is read.
    FoundFiles files;
    FolderList children;
    uint32_t entry_count;
};

typedef struct {
    const Walk *walk;
    FolderList level;
    VEC(FileName) roots; // The folders that were named.
    uint64_t entry_count;
} Walker;

enum { EXECUTABLE_BITS = 0111 };

static bool is_tool_folder(Str name) {
    static const char *const names[] = {".git", ".hg", ".jj", ".svn", "node_modules"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (str_is(name, names[i])) return true;
    }
    return false;
}

// Emacs's locks and macOS's resource forks take the extension of the file beside them, and an
// editor's backups take its `#!` line.
static bool may_be_script(Str name) {
    if (str_starts_with(name, STR(".#")) || str_starts_with(name, STR("._"))) return false;
    if (language_by_path(name)) return true;
    static const char *const endings[] = {"~", "#", ".bak", ".orig", ".rej", ".sample", ".swp"};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        if (str_ends_with(name, str_from(endings[i]))) return false;
    }
    return file_may_have_shebang(name);
}

// Under an extension of its own, such as `.in`, a script may be a template or a copy.
static bool has_our_shebang(Arena *scratch, Str path) {
    uv_stat_t status;
    if (disk_status(path.data, &status) || !S_ISREG(status.st_mode)) return false;
    if (path_extension(path).length && !(status.st_mode & EXECUTABLE_BITS)) return false;
    Str start = read_first_bytes(scratch, path.data, MAX_SHEBANG_BYTES);
    return file_type_of(path, path, start).kind == FILE_SCRIPT;
}

// Keeps a link to a file, and one to nothing, which is a problem. A cycle holds no script.
static bool follow_link(Arena *arena, const Walk *walk, FoundFile *file) {
    uv_stat_t status;
    int error = disk_status(file->path.data, &status);
    if (error == UV_ENOENT) file->problem = STR("a link to a file that does not exist");
    if (error || !S_ISREG(status.st_mode)) return error && error != UV_ELOOP;
    Str target = file->name.identity = file_identity(arena, file->path);
    if (!walk->takes_excluded && config_leaves_out(walk->configs, target, false)) return false;
    file->config = config_for_folder(walk->configs, path_folder(target));
    return true;
}

static void visit_entry(Worker worker, const Walk *walk, Folder *folder, const Config *config,
                        uv_dirent_t entry) {
    Str name = str_from(entry.name);
    if (entry.type == UV_DIRENT_UNKNOWN) {
        entry.type = disk_type_of(path_join(worker.scratch, folder->path, name).data);
    }
    bool is_folder = entry.type == UV_DIRENT_DIR;
    if (is_folder ? walk->is_flat || is_tool_folder(name) : !may_be_script(name)) return;

    Str absolute = path_join(worker.scratch, folder->name.identity, name);
    if (!walk->takes_excluded && config_excludes_entry(config, absolute, is_folder)) return;
    if (!walk->takes_ignored &&
        gitignore_ignores(worker.scratch, folder->gitignore, absolute, is_folder)) {
        return;
    }
    if (!is_folder && !language_by_path(name) && !has_our_shebang(worker.scratch, absolute)) return;

    // The walk starts at an identity and enters no link, so joining gives an identity too.
    absolute = arena_str(worker.results, absolute);
    Str spelt = file_is_roundabout(folder->name)
                    ? path_join(worker.results, folder->name.spelt, name)
                    : absolute;
    FoundFile file = {path_join(worker.results, folder->path, name), {spelt, absolute}, config};
    if (is_folder) {
        VEC_PUSH(worker.results, &folder->children,
                 (Folder){file.path, file.name, folder->gitignore});
    } else if (entry.type == UV_DIRENT_FILE ||
               (entry.type == UV_DIRENT_LINK && follow_link(worker.results, walk, &file))) {
        VEC_PUSH(worker.results, &folder->files, file);
    }
}

static bool has_entry(const DiskEntries *entries, const char *name) {
    for (uint32_t i = 0; i < entries->count; i++) {
        if (strcmp(entries->items[i].name, name) == 0) return true;
    }
    return false;
}

static void visit_folder(void *context, uint32_t index, Worker worker) {
    const Walker *walker = context;
    if (walker->walk->cancelled && atomic_load(walker->walk->cancelled)) return;
    Folder *folder = &walker->level.items[index];
    const Config *config = config_for_folder(walker->walk->configs, folder->name.identity);

    DiskEntries entries = {0};
    Str path = folder->path.length ? folder->path : STR(".");
    int error = disk_list(worker.scratch, path.data, &entries);
    if (error && error != UV_ENOENT) {
        FoundFile unreadable = {path, folder->name, config};
        unreadable.problem = str_from(uv_strerror(error));
        VEC_PUSH(worker.results, &folder->files, unreadable);
    }
    if (has_entry(&entries, ".git")) {
        folder->gitignore = gitignore_of_repository(worker.results, folder->name.identity);
    }
    if (has_entry(&entries, ".gitignore")) {
        folder->gitignore =
            gitignore_enter(worker.results, folder->gitignore, folder->name.identity);
    }
    for (uint32_t i = 0; i < entries.count; i++) {
        visit_entry(worker, walker->walk, folder, config, entries.items[i]);
    }
    folder->entry_count = entries.count;
}

// "./a/" gives "a", and "." gives "".
static Str without_padding(Str path) {
    while (path.length > 1 && str_ends_with(path, STR("/"))) path.length--;
    while (str_starts_with(path, STR("./")) && !str_starts_with(path, STR(".//"))) {
        path = str_slice(path, 2, path.length);
    }
    return str_is(path, ".") ? STR("") : path;
}

bool walk_leaves_out(ConfigCache *configs, FileName name, bool is_folder) {
    return config_leaves_out(configs, name.identity, is_folder) ||
           (file_is_roundabout(name) && config_leaves_out(configs, name.spelt, is_folder));
}

static void add_root(Arena *arena, Walker *walker, FoundFiles *files, Str given) {
    const Walk *walk = walker->walk;
    uv_stat_t status;
    int error = disk_status(arena_str(arena, given).data, &status);
    FileName name = {path_resolve(arena, walk->working_folder, given), file_identity(arena, given)};
    Str path = arena_str(arena, error ? given : without_padding(given));
    bool is_folder = S_ISDIR(status.st_mode);
    if (walk->force_exclude && walk_leaves_out(walk->configs, name, is_folder)) return;

    if (is_folder) {
        const Gitignore *above = gitignore_above(arena, name.identity, walk->working_folder);
        VEC_PUSH(arena, &walker->level, (Folder){path, name, above});
        VEC_PUSH(arena, &walker->roots, name);
    } else {
        const Config *config = config_for_folder(walk->configs, path_folder(name.identity));
        FoundFile file = {path, name, config, .is_named = true};
        if (error) file.problem = str_from(uv_strerror(error));
        VEC_PUSH(arena, files, file);
    }
}

static void visit_level(Arena *arena, Walker *walker, FoundFiles *files) {
    FolderList level = walker->level;
    if (level.count == 1) { // Not worth a thread.
        Arena scratch = {0};
        visit_folder(walker, 0, (Worker){&scratch, arena});
        arena_free(&scratch);
    } else {
        ParallelWork work = {level.count, walker->walk->jobs, visit_folder, .context = walker};
        parallel_run(arena, &work);
    }
    walker->level = (FolderList){0};
    for (uint32_t i = 0; i < level.count; i++) {
        const Folder *folder = &level.items[i];
        walker->entry_count += folder->entry_count;
        for (uint32_t j = 0; j < folder->files.count; j++) {
            VEC_PUSH(arena, files, folder->files.items[j]);
        }
        for (uint32_t j = 0; j < folder->children.count; j++) {
            VEC_PUSH(arena, &walker->level, folder->children.items[j]);
        }
    }
}

static int compare_paths(const void *a, const void *b) {
    return str_compare(((const FoundFile *)a)->path, ((const FoundFile *)b)->path);
}

// Of several paths to one file, the first in this order is kept.
static int compare_names(const void *left, const void *right) {
    const FoundFile *a = left;
    const FoundFile *b = right;
    int order = str_compare(a->name.identity, b->name.identity);
    if (!order) order = file_is_roundabout(a->name) - file_is_roundabout(b->name);
    if (!order) order = b->is_named - a->is_named;
    if (!order) order = (a->path.length > b->path.length) - (a->path.length < b->path.length);
    return order ? order : compare_paths(a, b);
}

static void drop_repeats(FoundFiles *files) {
    VEC_SORT(files, compare_names);
    uint32_t kept = 0;
    for (uint32_t i = 0; i < files->count; i++) {
        FoundFile file = files->items[i];
        if (!kept || !str_equal(file.name.identity, files->items[kept - 1].name.identity))
            files->items[kept++] = file;
    }
    files->count = kept;
}

// The repository around a folder or, outside one, the folder itself.
static Str project_around(Arena *arena, Str folder) {
    Str repository = disk_repository_of(arena, folder);
    return repository.length ? repository : folder;
}

// `project` is the one around the working folder. A path that starts outside it names another.
static bool leads_away(Arena *arena, const Walker *walker, Str project, const FoundFile *file) {
    Str target = file->name.identity;
    if (!file_is_roundabout(file->name) || path_holds(project, target)) return false;
    if (path_holds(project, file->name.spelt)) return true;
    for (uint32_t i = 0; i < walker->roots.count; i++) {
        if (path_holds(walker->roots.items[i].identity, target)) return false;
    }
    Str folder = file_identity(arena, path_folder(file->name.spelt));
    return !path_holds(project_around(arena, folder), target);
}

static void visit_levels(Arena *arena, Walker *walker, FoundFiles *files) {
    const Walk *walk = walker->walk;
    while (walker->level.count && (!walk->max_entries || walker->entry_count < walk->max_entries)) {
        visit_level(arena, walker, files);
    }
    if (walker->level.count && walk->is_partial) *walk->is_partial = true;
}

FoundFiles walk_files(Arena *arena, const Walk *walk) {
    RunningAttempt *attempt = heap_pause_attempt(); // A jump would leave a folder open.
    Walker walker = {walk};
    FoundFiles files = {0};
    for (uint32_t i = 0; i < walk->paths.count; i++) {
        add_root(arena, &walker, &files, walk->paths.items[i]);
    }
    visit_levels(arena, &walker, &files);
    drop_repeats(&files);
    Str project = project_around(arena, walk->working_folder);
    for (uint32_t i = 0; project.length && i < files.count; i++) {
        files.items[i].leads_away = leads_away(arena, &walker, project, &files.items[i]);
    }
    VEC_SORT(&files, compare_paths);
    heap_resume_attempt(attempt);
    return files;
}

#include "server/files/git_checkout.h"

#include "core/base/path.h"
#include "core/text/glob.h"
#include "server/files/disk.h"
#include "server/files/git_config.h"
#include "server/files/identity.h"
#include "server/files/read.h"

enum { MAX_CONFIG_FILES = 64 }; // Ends a cycle of includes.

typedef struct {
    Arena *arena;
    Str top, git_folder;
    uint32_t file_count;
    GitCheckout checkout;
} Search;

static Str first_line_of(Arena *arena, Str folder, Str name) {
    Str text = read_text_file(arena, path_join(arena, folder, name)).text;
    size_t end = str_find(text, STR("\n"), 0);
    return str_trim(end == STR_NOT_FOUND ? text : str_slice(text, 0, end));
}

static bool strip_prefix(Str *text, Str prefix) {
    if (!str_starts_with(*text, prefix)) return false;
    *text = str_slice(*text, prefix.length, text->length);
    return true;
}

// As Git reads a path in a setting. Empty for an empty one, or if it needs a home and there is
// none.
static Str expand_path(Arena *arena, Str folder, Str path) {
    if (strip_prefix(&path, STR("~/"))) folder = platform_home(arena);
    if (!path.length || !folder.length) return STR("");
    return path_is_absolute(path) ? path : path_join(arena, folder, path);
}

static bool matches(Arena *arena, Str pattern, Str path, bool ignores_case) {
    if (str_ends_with(pattern, STR("/"))) pattern = path_join(arena, pattern, STR("**"));
    strip_prefix(&pattern, STR("/"));
    strip_prefix(&path, STR("/"));
    Glob glob = {pattern, .is_anchored = true};
    return globs_judge(&(GlobList){&glob, 1, 1}, path, false) == GLOB_IGNORED ||
           (ignores_case &&
            matches(arena, arena_lower_case(arena, pattern), arena_lower_case(arena, path), false));
}

// The condition of an `includeIf` in a file that lies in `folder`.
static bool holds(const Search *search, Str condition, Str folder) {
    Arena *arena = search->arena;
    if (strip_prefix(&condition, STR("onbranch:"))) {
        Str head = first_line_of(arena, search->git_folder, STR("HEAD"));
        return strip_prefix(&head, STR("ref: refs/heads/")) &&
               matches(arena, condition, head, false);
    }
    bool ignores_case = strip_prefix(&condition, STR("gitdir/i:"));
    if (!ignores_case && !strip_prefix(&condition, STR("gitdir:"))) return false;
    if (str_starts_with(condition, STR("~/")) || str_starts_with(condition, STR("./"))) {
        Str start = file_identity(arena, condition.data[0] == '~' ? platform_home(arena) : folder);
        condition = path_join(arena, start, str_slice(condition, 2, condition.length));
    } else if (!path_is_absolute(condition)) {
        condition = path_join(arena, STR("**"), condition);
    }
    return matches(arena, condition, search->git_folder, ignores_case);
}

static bool is_setting(const GitSetting *setting, const char *section, const char *key) {
    return str_equal_ignoring_case(setting->section, str_from(section)) &&
           str_equal_ignoring_case(setting->key, str_from(key));
}

static void read_config(Search *search, Str path);

static void apply(Search *search, const GitSetting *setting, Str folder) {
    if (setting->subsection.length) {
        if (is_setting(setting, "includeIf", "path") && holds(search, setting->subsection, folder))
            read_config(search, expand_path(search->arena, folder, setting->value));
    } else if (is_setting(setting, "include", "path")) {
        read_config(search, expand_path(search->arena, folder, setting->value));
    } else if (is_setting(setting, "core", "excludesFile")) {
        search->checkout.user_excludes = expand_path(search->arena, search->top, setting->value);
    } else if (is_setting(setting, "core", "ignoreCase")) {
        search->checkout.ignores_case = git_config_is_true(setting->value);
    }
}

static void read_config(Search *search, Str path) {
    if (!path.length || ++search->file_count > MAX_CONFIG_FILES) return;
    GitSettings settings =
        git_config_parse(search->arena, read_text_file(search->arena, path).text);
    for (uint32_t i = 0; i < settings.count; i++) {
        apply(search, &settings.items[i], path_folder(path));
    }
}

static Str in_user_folder(Arena *arena, Str name) {
    Str folder = platform_variable(arena, "XDG_CONFIG_HOME");
    if (!folder.length) folder = expand_path(arena, STR(""), STR("~/.config"));
    return expand_path(arena, folder, name);
}

static void read_shared_configs(Search *search) {
    if (!git_config_is_true(platform_variable(search->arena, "GIT_CONFIG_NOSYSTEM"))) {
        Str system = platform_variable(search->arena, "GIT_CONFIG_SYSTEM");
        read_config(search, system.data ? system : STR("/etc/gitconfig"));
    }
    Str global = platform_variable(search->arena, "GIT_CONFIG_GLOBAL");
    if (!global.data) read_config(search, in_user_folder(search->arena, STR("git/config")));
    read_config(search,
                global.data ? global : expand_path(search->arena, STR(""), STR("~/.gitconfig")));
}

// CI systems pass settings as GIT_CONFIG_KEY_0 and GIT_CONFIG_VALUE_0.
static void read_environment(Search *search) {
    Arena *arena = search->arena;
    Str limit = platform_variable(arena, "GIT_CONFIG_COUNT");
    for (long i = 0; limit.data && i < strtol(limit.data, NULL, 10); i++) {
        Str name = platform_variable(arena, arena_format(arena, "GIT_CONFIG_KEY_%ld", i).data);
        size_t dot = str_find(name, STR("."), 0);
        if (dot == STR_NOT_FOUND) return;
        GitSetting setting = {str_slice(name, 0, dot),
                              .key = str_slice(name, dot + 1, name.length)};
        setting.value =
            platform_variable(arena, arena_format(arena, "GIT_CONFIG_VALUE_%ld", i).data);
        apply(search, &setting, STR(""));
    }
}

Str git_checkout_top(Arena *arena, Str folder) {
    Str top = disk_repository_of(arena, folder);
    if (top.length || !platform_variable(arena, "GIT_DIR").length) return top;
    Str work_tree = platform_variable(arena, "GIT_WORK_TREE");
    top = file_identity(arena, work_tree.length ? work_tree : STR("."));
    return path_holds(top, folder) ? top : STR("");
}

// In a linked worktree or a submodule, `.git` is a file that names the folder.
static Str git_folder_of(Arena *arena, Str top) {
    Str folder = path_join(arena, top, STR(".git"));
    if (!disk_has(folder.data)) return file_identity(arena, platform_variable(arena, "GIT_DIR"));
    Str line = first_line_of(arena, top, STR(".git"));
    if (strip_prefix(&line, STR("gitdir: "))) folder = expand_path(arena, top, line);
    return file_identity(arena, folder);
}

GitCheckout git_checkout_read(Arena *arena, Str top) {
    Search search = {arena, top, git_folder_of(arena, top)};
    Str common = first_line_of(arena, search.git_folder, STR("commondir"));
    common = common.length ? expand_path(arena, search.git_folder, common) : search.git_folder;
    search.checkout.user_excludes = in_user_folder(arena, STR("git/ignore"));
    search.checkout.local_excludes = path_join(arena, common, STR("info/exclude"));
    read_shared_configs(&search);
    read_config(&search, path_join(arena, common, STR("config")));
    read_config(&search, path_join(arena, search.git_folder, STR("config.worktree")));
    read_environment(&search);
    return search.checkout;
}

#include "server/config/config.h"

#include "core/base/interner.h"
#include "core/base/path.h"
#include "core/text/line_index.h"
#include "server/files/disk.h"
#include "server/files/read.h"

typedef struct {
    const Config *config;
    bool governs; // It applies to some file, so its mistakes are reported.
} Entry;

struct ConfigCache {
    uv_mutex_t lock; // Guards all the rest.
    Arena arena;
    Interner folders;
    // Item N - 1 applies to the folder whose interned name is N; NULL for the defaults.
    VEC(Entry *) by_folder;
    VEC(const Config *) governing;
};

static void free_cache(void *data) {
    ConfigCache *cache = data;
    uv_mutex_destroy(&cache->lock);
    arena_free(&cache->arena);
}

ConfigCache *config_cache_new(Arena *arena) {
    ConfigCache *cache = ARENA_NEW(arena, ConfigCache);
    uv_mutex_init(&cache->lock);
    cache->folders.arena = &cache->arena;
    arena_defer(arena, free_cache, cache);
    return cache;
}

// NULL if the folder has none, or may not be looked into.
static Entry *read_config(ConfigCache *cache, Str folder) {
    Arena *arena = &cache->arena;
    Str path = path_join(arena, folder, STR(CONFIG_FILE_NAME));
    if (!disk_has(path.data)) return NULL;
    TextFile file = read_text_file(arena, path);
    Config *config = config_parse(arena, path, file.status == READ_OK ? file.text : STR("{}"));
    if (file.status != READ_OK) {
        VEC_PUSH(arena, &config->mistakes, (ConfigMistake){.message = file.reason});
    }
    return arena_copy(arena, &(Entry){config}, sizeof(Entry));
}

// `governs` says that the caller will apply its settings, so that its mistakes matter.
static const Config *find_config(ConfigCache *cache, Str folder, bool governs) {
    static const Config defaults = {0};
    RunningAttempt *attempt = heap_pause_attempt();
    uv_mutex_lock(&cache->lock);
    Entry *entry = NULL;
    bool is_known = false;
    for (; folder.length && !entry && !is_known; folder = path_folder(folder)) {
        Name name = interner_add_copy(&cache->folders, folder);
        is_known = name <= cache->by_folder.count;
        entry = is_known ? cache->by_folder.items[name - 1] : read_config(cache, folder);
    }
    // The answer is the same for every new folder on the way up.
    while (cache->by_folder.count + 1 < interner_limit(&cache->folders)) {
        VEC_PUSH(&cache->arena, &cache->by_folder, entry);
    }
    if (entry && governs && !entry->governs) {
        entry->governs = true;
        VEC_PUSH(&cache->arena, &cache->governing, entry->config);
    }
    uv_mutex_unlock(&cache->lock);
    heap_resume_attempt(attempt);
    return entry ? entry->config : &defaults;
}

const Config *config_for_folder(ConfigCache *cache, Str folder) {
    return find_config(cache, folder, true);
}

const Config *config_cache_at(ConfigCache *cache, uint32_t index) {
    uv_mutex_lock(&cache->lock);
    const Config *config = index < cache->governing.count ? cache->governing.items[index] : NULL;
    uv_mutex_unlock(&cache->lock);
    return config;
}

bool config_excludes_entry(const Config *config, Str path, bool is_folder) {
    Str relative;
    return config->exclude.count && path_below(path_folder(config->path), path, &relative) &&
           globs_judge(&config->exclude, relative, is_folder) == GLOB_IGNORED;
}

bool config_excludes(const Config *config, Str path, bool is_folder) {
    for (; path.length; path = path_folder(path), is_folder = true) {
        if (config_excludes_entry(config, path, is_folder)) return true;
    }
    return false;
}

bool config_leaves_out(ConfigCache *cache, Str path, bool is_folder) {
    for (;; is_folder = true) {
        const Config *config = find_config(cache, path_folder(path), false);
        if (!config->path.length) return false;
        if (config_excludes(config, path, is_folder)) return true;
        path = path_folder(config->path);
    }
}

const Config *config_that_excludes(ConfigCache *cache, Str path) {
    for (Str inner = path;;) {
        const Config *config = find_config(cache, path_folder(inner), false);
        if (!config->path.length) return NULL;
        if (config_excludes(config, path, false)) return config;
        inner = path_folder(config->path);
    }
}

Str config_describe(Arena *arena, const Config *config, Str shown_path, ConfigMistake mistake) {
    const LineIndex *lines = line_index_new(arena, config->text);
    Position place = line_index_position(lines, mistake.span.start, UNIT_UTF32);
    return arena_format(arena, "%.*s:%u:%u: %.*s", STR_ARGS(shown_path), place.line + 1,
                        place.column + 1, STR_ARGS(mistake.message));
}

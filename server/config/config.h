// Finds and reads .logic-ls.json. Only the nearest one applies, searching from a file's folder up.
#pragma once
#include "core/source/settings.h"
#include "core/text/glob.h"

#define CONFIG_FILE_NAME ".logic-ls.json"

typedef struct {
    Span span; // In the configuration's text.
    Str message;
} ConfigMistake;

// Immutable. The valid settings of a file apply even when it also has mistakes.
typedef struct {
    Str path; // Absolute; empty for the defaults.
    Str text;
    Settings settings;
    GlobList exclude;
    VEC(ConfigMistake) mistakes; // In order of position.
} Config;

// Reads each file at most once and never notices a change: make a new cache after one.
// Any number of threads may share it.
typedef struct ConfigCache ConfigCache;

// The cache and every Config from it live as long as `arena`, which it does not allocate from.
ConfigCache *config_cache_new(Arena *arena);

// `folder` is absolute and normalised, or empty for the defaults. Never NULL.
const Config *config_for_folder(ConfigCache *cache, Str folder);

// Every file that config_for_folder has given, one for each index from 0, and then NULL.
const Config *config_cache_at(ConfigCache *cache, uint32_t index);

// Reads `text` as the file at `path`, and borrows both. The result lives in `arena`.
Config *config_parse(Arena *arena, Str path, Str text);

// Whether `exclude` names the absolute `path` or a folder above it.
bool config_excludes(const Config *config, Str path, bool is_folder);

// The same for a walk, which has already asked about the folders above.
bool config_excludes_entry(const Config *config, Str path, bool is_folder);

// Whether a walk from far above would pass over `path`: its own configuration excludes it, or an
// outer one excludes the folder of that configuration.
bool config_leaves_out(ConfigCache *cache, Str path, bool is_folder);

// A configuration in any folder above the file that excludes it, or NULL. For what rewrites files,
// an inner configuration does not overrule an outer one.
const Config *config_that_excludes(ConfigCache *cache, Str path);

// "PATH:LINE:COLUMN: MESSAGE", with the file's path as `shown_path`.
Str config_describe(Arena *arena, const Config *config, Str shown_path, ConfigMistake mistake);

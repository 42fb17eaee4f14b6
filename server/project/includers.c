#include "server/project/includers.h"

#include "core/base/interner.h"
#include "core/base/path.h"
#include "core/registry/file_kind.h"
#include "core/registry/languages.h"
#include "server/files/disk.h"
#include "server/files/parallel.h"
#include "server/files/read.h"
#include "server/project/project.h"

enum {
    MAX_SCRIPT_BYTES = 4 << 20, // A larger one is data, or is generated.
    REUSE_FACTOR = 100,         // A scan is reused for this many times as long as it took.
};

// One place where a script names a file to run.
typedef struct {
    Str includer;
    Str name;   // The last part of the path; empty if it is computed.
    Str beside; // The identity of what the path leads to from the includer's folder, if anything.
} Inclusion;

typedef VEC(Inclusion) Inclusions;

// The inclusions in the scripts of one folder, or of all below it.
typedef struct {
    Arena arena;
    Inclusions inclusions;
    bool is_made, is_partial;
    uint64_t good_until; // In uv_hrtime's nanoseconds.
    unsigned expiries;
} Scan;

struct IncluderIndex {
    uint32_t jobs;
    bool follows_disk;
    atomic_uint expiries;
    uv_mutex_t lock; // Guards the rest.
    Arena arena;
    Interner keys;     // A folder, followed by `/**` if its subfolders count.
    VEC(Scan *) scans; // Item N - 1 is that of the key of name N.
};

static void free_index(void *data) {
    IncluderIndex *index = data;
    for (uint32_t i = 0; i < index->scans.count; i++) arena_free(&index->scans.items[i]->arena);
    uv_mutex_destroy(&index->lock);
    arena_free(&index->arena);
}

IncluderIndex *includer_index_new(Arena *arena, uint32_t jobs, bool follows_disk) {
    IncluderIndex *index = ARENA_NEW(arena, IncluderIndex);
    index->jobs = jobs;
    index->follows_disk = follows_disk;
    index->keys.arena = &index->arena;
    uv_mutex_init(&index->lock);
    arena_defer(arena, free_index, index);
    return index;
}

void includer_index_expire(IncluderIndex *index) { index->expiries++; }

static Inclusions inclusions_in(Worker memory, const Language *language, Str own_path, Str text) {
    Inclusions inclusions = {0};
    if (!language->included_paths) return inclusions;
    StrList paths = language->included_paths(memory.scratch, text);
    if (paths.count) own_path = arena_str(memory.results, own_path);
    for (uint32_t i = 0; i < paths.count; i++) {
        Inclusion inclusion = {own_path, arena_str(memory.results, path_name(paths.items[i]))};
        Str beside = path_resolve(memory.scratch, path_folder(own_path), paths.items[i]);
        if (inclusion.name.length && disk_has(beside.data))
            inclusion.beside = file_identity(memory.results, beside);
        VEC_PUSH(memory.results, &inclusions, inclusion);
    }
    return inclusions;
}

// A computed path is taken to lead no higher than the includer's own folder.
static bool may_lead_to(const Inclusion *inclusion, Str path) {
    Str relative;
    if (str_equal(inclusion->includer, path)) return false;
    if (inclusion->beside.length) return str_equal(inclusion->beside, path);
    if (inclusion->name.length) return str_equal(inclusion->name, path_name(path));
    return path_below(path_folder(inclusion->includer), path, &relative);
}

bool text_may_include(Arena *arena, const Language *language, Str own_path, Str text, Str path) {
    Inclusions inclusions = inclusions_in((Worker){arena, arena}, language, own_path, text);
    for (uint32_t i = 0; i < inclusions.count; i++) {
        if (may_lead_to(&inclusions.items[i], path)) return true;
    }
    return false;
}

typedef struct {
    FoundFiles files;
    Inclusions *by_file;
} Reading;

static void read_script(void *context, uint32_t index, Worker worker) {
    const Reading *reading = context;
    FileName name = reading->files.items[index].name;
    const Language *language = language_by_path(name.identity);
    if (language && !language->included_paths) return;
    Str text = read_text_file_up_to(worker.scratch, name.identity, MAX_SCRIPT_BYTES).text;
    language = file_type_of(name.identity, name.spelt, text).language;
    reading->by_file[index] = inclusions_in(worker, language, name.identity, text);
}

static void make_scan(Scan *scan, const IncluderIndex *index, Walk walk) {
    uint64_t start = uv_hrtime();
    arena_free(&scan->arena);
    *scan = (Scan){.is_made = true, .expiries = index->expiries};
    Arena scratch = {0};
    walk.configs = config_cache_new(&scratch);
    walk.jobs = index->jobs;
    walk.is_partial = &scan->is_partial;
    Reading reading = {walk_files(&scratch, &walk)};
    reading.by_file = ARENA_ARRAY(&scratch, Inclusions, reading.files.count);
    parallel_run(&scan->arena, &(ParallelWork){reading.files.count, index->jobs, read_script,
                                               .context = &reading});
    for (uint32_t i = 0; i < reading.files.count; i++) {
        for (uint32_t j = 0; j < reading.by_file[i].count; j++) {
            VEC_PUSH(&scan->arena, &scan->inclusions, reading.by_file[i].items[j]);
        }
    }
    arena_free(&scratch);
    uint64_t end = uv_hrtime();
    scan->good_until = index->follows_disk ? end + (end - start) * REUSE_FACTOR : UINT64_MAX;
}

typedef struct {
    IncluderIndex *index;
    Arena *arena;
    Str path;
    Interner found;
    SearchExtent extent;
} Search;

static bool search_folder(void *context, Walk walk) {
    Search *search = context;
    IncluderIndex *index = search->index;
    if (search->extent == SEARCH_ABOVE && !walk.is_flat) return false;
    Str folder = walk.paths.items[0];
    Name key = interner_add_copy(
        &index->keys, walk.is_flat ? folder : path_join(search->arena, folder, STR("**")));
    if (key > index->scans.count) {
        Scan *empty = ARENA_NEW(&index->arena, Scan);
        VEC_PUSH(&index->arena, &index->scans, empty);
    }
    Scan *scan = index->scans.items[key - 1];
    if (!scan->is_made || scan->expiries != index->expiries || uv_hrtime() > scan->good_until)
        make_scan(scan, index, walk);
    for (uint32_t i = 0; i < scan->inclusions.count; i++) {
        const Inclusion *inclusion = &scan->inclusions.items[i];
        if (may_lead_to(inclusion, search->path))
            interner_add_copy(&search->found, inclusion->includer);
    }
    return !scan->is_partial;
}

typedef struct {
    Str path;
    size_t shared_length; // Of its start, with the path that was asked about.
} Candidate;

static int compare_nearness(const void *left, const void *right) {
    const Candidate *a = left;
    const Candidate *b = right;
    if (a->shared_length != b->shared_length) return a->shared_length > b->shared_length ? -1 : 1;
    return str_compare(a->path, b->path);
}

static StrList nearest_first(Arena *arena, StrList paths, Str target) {
    VEC(Candidate) candidates = {0};
    for (uint32_t i = 0; i < paths.count; i++) {
        Str shared = paths.items[i];
        for (Str relative; shared.length && !path_below(shared, target, &relative);) {
            shared = path_folder(shared);
        }
        VEC_PUSH(arena, &candidates, (Candidate){paths.items[i], shared.length});
    }
    VEC_SORT(&candidates, compare_nearness);
    for (uint32_t i = 0; i < paths.count; i++) paths.items[i] = candidates.items[i].path;
    return paths;
}

StrList includers_of(IncluderIndex *index, Arena *arena, Str path, SearchExtent extent,
                     Str workspace) {
    Search search = {index, arena, path, {arena}, extent};
    RunningAttempt *attempt = heap_pause_attempt();
    uv_mutex_lock(&index->lock);
    project_search(arena, path, workspace, search_folder, &search);
    uv_mutex_unlock(&index->lock);
    heap_resume_attempt(attempt);
    return nearest_first(arena, search.found.texts, path);
}

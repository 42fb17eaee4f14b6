#include "server/lsp/sweep.h"

#include "core/base/path.h"
#include "server/files/disk.h"
#include "server/lsp/handlers/handlers.h"
#include "server/system/memory.h"

enum {
    BATCH_FILES = 100,         // Results reach the editor early, and at the pace that it reads.
    MAX_SWEPT_BYTES = 4 << 20, // A larger file is checked once it is opened.
};

void sweep_init(Sweep *sweep) { sweep->paths.arena = &sweep->arena; }

void sweep_free(Sweep *sweep) {
    for (uint32_t i = 0; i < sweep->known.count; i++) {
        VEC_FREE(&sweep->known.items[i].inputs);
        VEC_FREE(&sweep->known.items[i].includers);
    }
    VEC_FREE(&sweep->known);
    VEC_FREE(&sweep->results);
    arena_free(&sweep->arena);
}

// It may move the items of `known`.
static Name name_of(Sweep *sweep, Str path) {
    Name name = interner_add_copy(&sweep->paths, path);
    if (name > sweep->known.count) VEC_PUSH(NULL, &sweep->known, (SweptPath){0});
    return name;
}

static SweptPath *known_of(const Sweep *sweep, Name name) { return &sweep->known.items[name - 1]; }

static Stamp stamp_in_round(const Sweep *sweep, Name name) {
    SweptPath *known = known_of(sweep, name);
    if (known->stamped_in != sweep->round)
        known->stamp = stamp_of_file(interner_text(&sweep->paths, name).data);
    known->stamped_in = sweep->round;
    return known->stamp;
}

static void start_round(Sweep *sweep) {
    sweep->round++;
    sweep->next = 0;
    sweep->is_in_round = true;
    sweep->has_seen_change = false;
    sweep->looking_ns = 0;
    Arena scratch = {0};
    Walk walk = {.configs = config_cache_new(&scratch), .cancelled = &sweep->revision.cancelled};
    StrList roots = roots_identities(&scratch, sweep->disk->roots);
    for (uint32_t i = 0; i < roots.count && !sweep->checks_nothing; i++) {
        // A home folder is no project.
        if (!disk_is_common_ground(&scratch, roots.items[i]))
            VEC_PUSH(&scratch, &walk.paths, roots.items[i]);
    }
    Interner scripts = {&scratch};
    list_scripts(&scripts, walk, sweep->disk);
    for (uint32_t i = 0; i < scripts.texts.count; i++) {
        Name name = name_of(sweep, scripts.texts.items[i]);
        known_of(sweep, name)->listed_in = sweep->round;
    }
    arena_free(&scratch);
}

static bool has_other_includers(const Sweep *sweep, Name name) {
    const SweptPath *known = known_of(sweep, name);
    if (known->includer_extent == SEARCH_NOWHERE) return false;
    Arena scratch = {0};
    StrList found = open_files_includers(sweep->disk, interner_text(&sweep->paths, name),
                                         known->includer_extent, &scratch);
    bool differs = found.count != known->includers.count;
    for (uint32_t i = 0; i < found.count && !differs; i++)
        differs = interner_find(&sweep->paths, found.items[i]) != known->includers.items[i];
    arena_free(&scratch);
    return differs;
}

static bool is_stale(const Sweep *sweep, Name name) {
    const SweptPath *known = known_of(sweep, name);
    for (uint32_t i = 0; i < known->inputs.count; i++) {
        SweptInput input = known->inputs.items[i];
        if (!stamps_match(input.stamp, stamp_in_round(sweep, input.path))) return true;
    }
    return !known->inputs.count || has_other_includers(sweep, name);
}

// Other tools use .hml for markup and .muse for prose. An editor leaves such a file to them when it
// opens, so it must not be flagged while it is closed.
static bool belongs_to_other_tool(Str path, Str text) {
    static const char *const prose[] = {"<",       ";",     "* ",    "** ",       "#title",
                                        "#author", "#date", "#desc", "#subtitle", "#lang"};
    Str extension = path_extension(path);
    size_t count = str_equal_ignoring_case(extension, STR(".muse"))
                       ? COUNT_OF(prose)
                       : str_equal_ignoring_case(extension, STR(".hml"));
    for (size_t i = 0; i < count; i++) {
        if (str_starts_with(str_trim(text), str_from(prose[i]))) return true;
    }
    return false;
}

static Str uri_of(const Sweep *sweep, Arena *arena, Str path) {
    return view_uri(&(View){arena, sweep->client, sweep->disk}, path);
}

static void report(Sweep *sweep, Name name, Buffer publication) {
    SweptPath *known = known_of(sweep, name);
    sweep->has_seen_change = true;
    if (!publication.length && !known->has_findings) return;
    known->has_findings = publication.length > 0;
    Str path = interner_text(&sweep->paths, name);
    Arena scratch = {0};
    // Interned, it outlives the batch, and takes its room only once.
    Str uri = interner_text(&sweep->paths, name_of(sweep, uri_of(sweep, &scratch, path)));
    arena_free(&scratch);
    VEC_PUSH(NULL, &sweep->results, (SweepResult){path, uri, publication});
}

static void remember_inputs(Sweep *sweep, Name name, Stamp own, const Revision *revision) {
    SweptPath record = *known_of(sweep, name);
    record.inputs.count = record.includers.count = 0;
    VEC_PUSH(NULL, &record.inputs, (SweptInput){name, own});
    for (uint32_t i = 0; revision && i < revision->inputs.count; i++) {
        const Input *input = &revision->inputs.items[i];
        VEC_PUSH(NULL, &record.inputs, (SweptInput){name_of(sweep, input->path), input->stamp});
    }
    record.includer_extent = revision ? revision->includer_extent : SEARCH_NOWHERE;
    for (uint32_t i = 0; record.includer_extent != SEARCH_NOWHERE && i < revision->includers.count;
         i++)
        VEC_PUSH(NULL, &record.includers, name_of(sweep, revision->includers.items[i]));
    *known_of(sweep, name) = record;
}

static void check_file(Sweep *sweep, Name name) {
    Str path = interner_text(&sweep->paths, name);
    Stamp own = stamp_of_file(path.data);
    uv_stat_t status;
    if (disk_status(path.data, &status) != 0 || status.st_size > MAX_SWEPT_BYTES) {
        remember_inputs(sweep, name, own, NULL);
        report(sweep, name, (Buffer){0});
        return;
    }
    Arena scratch = {0};
    Snapshot snapshot = {
        .uri = uri_of(sweep, &scratch, path), .name.spelt = path, .is_closed = true};
    Revision *revision = &sweep->revision;
    revision->snapshot = &snapshot;
    revision->open_files = sweep->disk;
    revision->is_for_findings = true;
    revision_analyze(revision);
    if (!revision->cancelled) {
        Buffer publication = {0};
        if (revision->findings.count && !belongs_to_other_tool(path, revision->content.text))
            write_publication(&publication, revision, sweep->client);
        remember_inputs(sweep, name, own, revision);
        report(sweep, name, publication);
    }
    revision->snapshot = NULL;
    arena_free(&revision->arena);
    arena_free(&scratch);
}

void sweep_run_batch(Sweep *sweep) {
    uint64_t start = uv_hrtime(), analysing_ns = 0;
    if (!sweep->is_in_round) start_round(sweep);
    for (uint32_t checked = 0;
         checked < BATCH_FILES && sweep->next < sweep->known.count && !sweep->revision.cancelled;) {
        Name name = ++sweep->next;
        SweptPath *known = known_of(sweep, name);
        if (known->listed_in != sweep->round) {
            if (!known->inputs.count) continue;
            VEC_FREE(&known->inputs); // It is gone, or is no longer the workspace's.
            report(sweep, name, (Buffer){0});
        } else if (is_stale(sweep, name)) {
            uint64_t before = uv_hrtime();
            check_file(sweep, name);
            analysing_ns += uv_hrtime() - before;
            checked++;
        }
    }
    sweep->is_in_round = sweep->next < sweep->known.count && !sweep->revision.cancelled;
    if (!sweep->is_in_round && sweep->has_seen_change) memory_give_back();
    sweep->looking_ns += uv_hrtime() - start - analysing_ns;
}

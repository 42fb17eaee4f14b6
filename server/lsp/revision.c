#include "server/lsp/revision.h"

#include "core/base/path.h"
#include "core/registry/finding_limit.h"
#include "core/registry/run.h"
#include "server/files/disk.h"
#include "server/project/walk.h"
#include "server/system/attempt.h"
#include "server/system/memory.h"

Revision *revision_new(uint64_t serial, Snapshot *snapshot, OpenFiles *open_files) {
    Revision *revision = HEAP_NEW(Revision);
    revision->serial = serial;
    revision->snapshot = snapshot_retain(snapshot);
    revision->open_files = open_files_retain(open_files);
    return revision_retain(revision);
}

Revision *revision_retain(Revision *revision) {
    revision->references++;
    return revision;
}

void revision_release(Revision *revision) {
    if (!revision) return;
    if (--revision->references == 1 && revision->state == REVISION_RUNNING) {
        revision->cancelled = true;
    }
    if (revision->references > 0) return;
    arena_free(&revision->arena);
    open_files_release(revision->open_files);
    snapshot_release(revision->snapshot);
    heap_free(revision);
}

bool revision_depends_on(const Revision *revision, Str path) {
    if (revision->state != REVISION_DONE) return true;
    for (uint32_t i = 0; i < revision->inputs.count; i++) {
        const Input *input = &revision->inputs.items[i];
        if (path_holds(path, input->path) || path_holds(path, input->identity)) return true;
    }
    return false;
}

static bool has_other_includers(const Revision *revision, OpenFiles *now) {
    Arena scratch = {0};
    StrList found = open_files_includers(now, revision->content.name.identity,
                                         revision->includer_extent, &scratch);
    bool differs = found.count != revision->includers.count;
    for (uint32_t i = 0; i < found.count && !differs; i++) {
        differs = !str_equal(found.items[i], revision->includers.items[i]);
    }
    arena_free(&scratch);
    return differs;
}

bool revision_is_stale(const Revision *revision, OpenFiles *now) {
    for (uint32_t i = 0; i < revision->inputs.count; i++) {
        const Input *input = &revision->inputs.items[i];
        if (!input->is_open && !stamps_match(input->stamp, stamp_of_file(input->path.data))) {
            return true;
        }
    }
    return revision->includer_extent != SEARCH_NOWHERE && has_other_includers(revision, now);
}

static Input *add_input(Revision *revision, Str path) {
    path = arena_str(&revision->arena, path);
    VEC_PUSH(&revision->arena, &revision->inputs,
             (Input){path, path, .stamp = stamp_of_file(path.data)});
    return &VEC_LAST(&revision->inputs);
}

static ReadResult read_input(void *context, Str path, Arena *arena) {
    Revision *revision = context;
    Input *input = add_input(revision, path);
    ReadResult result = open_files_read(revision->open_files, path, arena);
    input->identity = arena_str(&revision->arena, result.identity);
    input->is_open = open_files_find(revision->open_files, result.identity) != NULL;
    return result;
}

static StrList find_includers(void *context, Str path, SearchExtent extent, Arena *arena) {
    Revision *revision = context;
    if (!str_equal(path, revision->content.name.identity))
        return open_files_includers(revision->open_files, path, extent, arena);
    revision->includer_extent = extent;
    return revision->includers =
               open_files_includers(revision->open_files, path, extent, &revision->arena);
}

// Reading it anew for each revision costs microseconds, and leaves no cache to go stale.
static void load_config(Revision *revision) {
    Str folder = path_folder(revision->content.name.identity);
    for (Str above = folder; above.length; above = path_folder(above)) {
        add_input(revision, path_join(&revision->arena, above, STR(CONFIG_FILE_NAME)));
    }
    revision->configs = config_cache_new(&revision->arena);
    revision->config = config_for_folder(revision->configs, folder);
}

static void load_closed_file(Revision *revision) {
    Snapshot *content = &revision->content;
    ReadResult file = {.identity = file_identity(&revision->arena, content->name.spelt)};
    if (!revision->refusal.length)
        file = open_files_read(revision->open_files, content->name.spelt, &revision->arena);
    content->name.identity = file.identity;
    content->text = file.text.data ? file.text : STR("");
    content->type = file_type_of(file.identity, content->name.spelt, file.text);
    if (file.status == READ_OK) return;
    revision->is_missing = file.status == READ_MISSING;
    revision->refusal =
        arena_format(&revision->arena, "%.1000s is not open, and cannot be read: %.*s",
                     content->uri.data, STR_ARGS(file.reason));
}

// With a refusal it analyses an empty text, so that the rest of the revision is there to be read.
static void analyze(Revision *revision, Str refusal) {
    const Snapshot *snapshot = revision->snapshot;
    Snapshot *content = &revision->content;
    *content = (Snapshot){.uri = snapshot->uri,
                          .name = snapshot->name,
                          .type = snapshot->type,
                          .version = snapshot->version,
                          .text = refusal.length ? STR("") : snapshot->text,
                          .has_mark = snapshot->has_mark,
                          .is_closed = snapshot->is_closed};
    revision->refusal = refusal;
    revision->inputs = (InputList){0};
    revision->includer_extent = SEARCH_NOWHERE;
    if (content->is_closed) load_closed_file(revision);
    load_config(revision);
    bool is_left_out = content->type.kind == FILE_FOREIGN ||
                       walk_leaves_out(revision->configs, content->name, false);
    Host host = {read_input, revision, is_left_out ? NULL : find_includers};
    Source source = {.language = content->type.language,
                     .path = content->name.identity,
                     .text = content->text,
                     .encoding = {.has_mark = content->has_mark},
                     .settings = &revision->config->settings,
                     .host = &host,
                     .cancelled = &revision->cancelled,
                     .for_editor = !revision->is_for_findings};
    revision->analysis = analysis_run(&revision->arena, &source);
    if (revision->cancelled) return;
    revision->lines = line_index_new(&revision->arena, content->text);
    FindingList findings = is_left_out ? (FindingList){0} : revision->analysis->findings;
    revision->findings = findings_within_limit(&revision->arena, findings, MAX_EDITOR_FINDINGS);
}

static void try_analysis(void *data) {
    Revision *revision = data;
    analyze(revision, revision->snapshot->is_too_large ? STR(TOO_LARGE_REASON) : STR(""));
}

void revision_analyze(Revision *revision) {
    if (attempt_run(&revision->arena, try_analysis, revision)) return;
    analyze(revision, STR("the document is not checked: " NO_MEMORY_REASON));
    memory_give_back();
}

#include "server/lsp/open_files.h"

#include "server/files/read.h"

OpenFiles *open_files_new(Roots roots, IncluderIndex *includers) {
    OpenFiles *files = HEAP_NEW(OpenFiles);
    files->roots = roots_copy(&files->arena, roots);
    files->includers = includers;
    return open_files_retain(files);
}

OpenFiles *open_files_retain(OpenFiles *files) {
    files->references++;
    return files;
}

void open_files_release(OpenFiles *files) {
    if (!files || --files->references > 0) return;
    while (files->snapshots.count) snapshot_release(VEC_POP(&files->snapshots));
    VEC_FREE(&files->snapshots);
    arena_free(&files->arena);
    heap_free(files);
}

const Snapshot *open_files_find(const OpenFiles *files, Str identity) {
    const Snapshot *found = NULL;
    for (uint32_t i = 0; identity.length && i < files->snapshots.count; i++) {
        const Snapshot *snapshot = files->snapshots.items[i];
        if (str_equal(snapshot->name.identity, identity) &&
            (!found || snapshot->serial > found->serial)) {
            found = snapshot;
        }
    }
    return found;
}

ReadResult open_files_read(void *files, Str path, Arena *arena) {
    Str identity = file_identity(arena, path);
    const Snapshot *snapshot = open_files_find(files, identity);
    if (!snapshot) {
        TextFile file = read_text_file(arena, path);
        return (ReadResult){file.status, file.text, file.reason, identity};
    }
    if (snapshot->is_too_large)
        return (ReadResult){READ_REFUSED, .reason = STR(TOO_LARGE_REASON), .identity = identity};
    // A copy, so that an analysis does not keep every open document's text alive.
    return (ReadResult){READ_OK, arena_str(arena, snapshot->text), .identity = identity};
}

static bool is_among(StrList paths, Str path) {
    for (uint32_t i = 0; i < paths.count; i++) {
        if (str_equal(paths.items[i], path)) return true;
    }
    return false;
}

StrList open_files_includers(void *context, Str path, SearchExtent extent, Arena *arena) {
    const OpenFiles *files = context;
    StrList found =
        includers_of(files->includers, arena, path, extent, roots_holder(files->roots, path));
    for (uint32_t i = 0; i < files->snapshots.count; i++) {
        const Snapshot *open = files->snapshots.items[i];
        Str identity = open->name.identity;
        if (identity.length && !is_among(found, identity) &&
            text_may_include(arena, open->type.language, identity, open->text, path)) {
            VEC_PUSH(arena, &found, arena_str(arena, identity));
        }
    }
    return found;
}

#include "server/lsp/exports.h"

#include "core/base/path.h"
#include "core/registry/languages.h"
#include "server/files/read.h"

// Completion waits for this, so it is far less than the index takes.
enum { MAX_SEARCHED_ENTRIES = 1000, MAX_SEARCHED_FILES = 500, MAX_SEARCHED_BYTES = 1 << 20 };

static void add_names(Request *request, ExportList *exports, Str path, StrList names, bool copies) {
    for (uint32_t i = 0; i < names.count; i++) {
        Str name = copies ? arena_str(&request->arena, names.items[i]) : names.items[i];
        VEC_PUSH(&request->arena, exports, (Export){path, name});
    }
}

static void add_from_disk(Request *request, ExportList *exports, Str folder, bool is_flat) {
    Walk walk = {{&folder, 1, 1},    .configs = request->revision->configs,
                 .jobs = 1,          .cancelled = &request->cancelled,
                 .is_flat = is_flat, .max_entries = MAX_SEARCHED_ENTRIES};
    FoundFiles found = walk_files(&request->arena, &walk);
    Arena scratch = {0};
    for (uint32_t i = 0; i < found.count && i < MAX_SEARCHED_FILES && !request->cancelled; i++) {
        Str path = found.items[i].name.identity;
        if (found.items[i].problem.length || language_by_path(path) != request->language ||
            open_files_find(request->open_files, path)) {
            continue;
        }
        arena_reset(&scratch);
        TextFile file = read_text_file_up_to(&scratch, path, MAX_SEARCHED_BYTES);
        if (file.status == READ_OK)
            add_names(request, exports, path,
                      request->language->exported_names(&scratch, file.text), true);
    }
    arena_free(&scratch);
}

ExportList request_exports(Request *request) {
    ExportList exports = {0};
    const OpenFiles *open = request->open_files;
    Str own = request->revision->content.name.identity;
    Arena scratch = {0};
    for (uint32_t i = 0; i < open->snapshots.count; i++) {
        const Snapshot *snapshot = open->snapshots.items[i];
        Str path = snapshot->name.identity;
        if (snapshot->type.language != request->language || !path.length || str_equal(path, own))
            continue;
        arena_reset(&scratch);
        add_names(request, &exports, path,
                  request->language->exported_names(&scratch, snapshot->text), true);
    }
    arena_free(&scratch);

    const Index *index = request->index;
    Str root = roots_holder(open->roots, own);
    if (!root.length || !index->scan_number || !request->preferences.indexes_workspace) {
        // The folder of a stray file may be the user's whole home, so only its own scripts count.
        add_from_disk(request, &exports, root.length ? root : path_folder(own), !root.length);
        return exports;
    }
    for (uint32_t i = 0; i < index->files.count; i++) {
        Str path = index->paths.texts.items[i];
        StrList names = index->files.items[i].exports;
        if (names.count && !open_files_find(open, path))
            add_names(request, &exports, path, names, false);
    }
    return exports;
}

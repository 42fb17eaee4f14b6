#include "server/lsp/view.h"

#include "core/base/path.h"
#include "protocol/uri.h"

Str view_uri(const View *view, Str path) {
    const Snapshot *snapshot = open_files_find(view->open_files, path);
    if (snapshot) return snapshot->uri;
    Roots roots = view->open_files->roots;
    Str holder = roots_holder(roots, path);
    FileName model = {path_folder(view->document.spelt), path_folder(view->document.identity)};
    for (uint32_t i = 0; i < roots.count; i++) {
        if (str_equal(roots.items[i].identity, holder)) model = roots.items[i];
    }
    Str spelt = file_spelt_like(view->arena, path, model);
    return uri_from_path(view->arena, spelt.length ? spelt : path);
}

// `snapshot` is NULL for a file that is not open.
static const ClientFile *add_file(View *view, Str path, const Snapshot *snapshot,
                                  const LineIndex *lines) {
    ClientFile *file = ARENA_NEW(view->arena, ClientFile);
    file->uri = snapshot ? snapshot->uri : view_uri(view, path);
    file->lines = lines;
    file->unit = view->client->unit;
    if (snapshot) {
        file->is_open = !snapshot->is_closed;
        file->version = snapshot->version;
        file->has_mark = snapshot->has_mark;
    }
    view->paths.arena = view->arena;
    interner_add(&view->paths, path);
    VEC_PUSH(view->arena, &view->files, file);
    return file;
}

const ClientFile *view_add_document(View *view, const Snapshot *snapshot, const LineIndex *lines) {
    view->document = snapshot->name;
    return add_file(view, snapshot->name.identity, snapshot, lines);
}

const ClientFile *view_file(View *view, Str path, Str text) {
    Name name = interner_find(&view->paths, path);
    if (name != NO_NAME) return view->files.items[name - 1];
    const Snapshot *snapshot = open_files_find(view->open_files, path);
    return add_file(view, path, snapshot, line_index_new(view->arena, text));
}

void view_add_location(View *view, cJSON *parent, const char *key, const Analysis *analysis,
                       Location location) {
    Str text = analysis_text_of(analysis, location.path);
    const ClientFile *file = view_file(view, location.path, text);
    lsp_add_location(parent, key, file->uri, client_range(file, location.span));
}

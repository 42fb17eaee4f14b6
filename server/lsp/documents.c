#include "server/lsp/documents.h"

#include "protocol/uri.h"
#include "server/system/platform.h"

static Document *find_by(const Documents *documents, Str uri, Str path) {
    for (uint32_t i = 0; i < documents->open.count; i++) {
        Document *document = documents->open.items[i];
        if (path.length ? str_equal(buffer_str(&document->path), path)
                        : str_equal(buffer_str(&document->uri), uri)) {
            return document;
        }
    }
    return NULL;
}

Document *documents_find(const Documents *documents, Str uri) {
    Arena arena = {0};
    Document *document = find_by(documents, uri, uri_to_path(&arena, uri));
    arena_free(&arena);
    return document;
}

Document *documents_add(Documents *documents, Str uri, FileName name, FileType type) {
    Document *document = HEAP_NEW(Document);
    buffer_add(&document->uri, uri);
    buffer_add(&document->path, name.spelt);
    buffer_add(&document->identity, name.identity);
    document->type = type;
    VEC_PUSH(NULL, &documents->open, document);
    return document;
}

static void drop_revision(Document *document) {
    revision_release(document->revision);
    document->revision = NULL;
}

static void drop_dependents(Documents *documents, Str path) {
    for (uint32_t i = 0; path.length && i < documents->open.count; i++) {
        Document *document = documents->open.items[i];
        if (document->revision && revision_depends_on(document->revision, path)) {
            drop_revision(document);
            documents->changed_unseen = true;
        }
    }
}

void documents_note_new_roots(Documents *documents) {
    open_files_release(documents->open_files);
    documents->open_files = NULL;
}

void documents_note_edit(Documents *documents, Document *document) {
    drop_revision(document);
    snapshot_release(document->snapshot);
    document->snapshot = NULL;
    open_files_release(documents->open_files);
    documents->open_files = NULL;
    drop_dependents(documents, buffer_str(&document->identity));
}

void documents_note_disk_change(Documents *documents, Str path) {
    includer_index_expire(documents->includers);
    if (!path.length || find_by(documents, STR(""), path)) return;
    Arena scratch = {0};
    drop_dependents(documents, roots_identify(documents->roots, &scratch, path));
    arena_free(&scratch);
}

void documents_note_stale(Documents *documents, const Revision *revision) {
    Document *document = documents_owner(documents, revision);
    if (!document) return;
    drop_revision(document);
    documents->changed_unseen = true;
}

void documents_remove(Documents *documents, Document *document) {
    documents_note_edit(documents, document);
    uint32_t index = documents->open.count - 1;
    while (documents->open.items[index] != document) index--;
    Document *last = VEC_POP(&documents->open);
    documents->open.items[index] = last;
    buffer_free(&document->uri);
    buffer_free(&document->path);
    buffer_free(&document->identity);
    buffer_free(&document->published);
    draft_free(&document->draft);
    heap_free(document);
}

void documents_clear(Documents *documents) {
    while (documents->open.count) documents_remove(documents, VEC_LAST(&documents->open));
    VEC_FREE(&documents->open);
    open_files_release(documents->open_files);
    documents->open_files = NULL;
    documents->changed_unseen = false;
}

static Snapshot *snapshot_of(Documents *documents, Document *document) {
    if (!document->snapshot) {
        document->snapshot = snapshot_new(
            (Snapshot){.serial = ++documents->last_serial,
                       .uri = buffer_str(&document->uri),
                       .name = {buffer_str(&document->path), buffer_str(&document->identity)},
                       .type = document->type,
                       .version = document->version,
                       .text = buffer_str(&document->draft.text)});
    }
    return document->snapshot;
}

OpenFiles *documents_open_files(Documents *documents) {
    if (documents->open_files) return documents->open_files;
    OpenFiles *files = documents->open_files =
        open_files_new(documents->roots, documents->includers);
    for (uint32_t i = 0; i < documents->open.count; i++) {
        Snapshot *snapshot = snapshot_of(documents, documents->open.items[i]);
        VEC_PUSH(NULL, &files->snapshots, snapshot_retain(snapshot));
    }
    return files;
}

Revision *documents_revision(Documents *documents, Document *document) {
    if (!document->revision) {
        OpenFiles *files = documents_open_files(documents);
        document->revision = revision_new(++documents->last_serial, document->snapshot, files);
    }
    return document->revision;
}

Revision *documents_closed_revision(Documents *documents, Str uri, Str path) {
    platform_allow_server(path);
    Snapshot *snapshot =
        snapshot_new((Snapshot){.uri = uri, .name.spelt = path, .is_closed = true});
    Revision *revision =
        revision_new(++documents->last_serial, snapshot, documents_open_files(documents));
    snapshot_release(snapshot);
    return revision;
}

Document *documents_owner(const Documents *documents, const Revision *revision) {
    for (uint32_t i = 0; i < documents->open.count; i++) {
        if (documents->open.items[i]->revision == revision) return documents->open.items[i];
    }
    return NULL;
}

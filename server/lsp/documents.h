// The open documents. Only the loop's thread uses them.
#pragma once
#include "server/lsp/draft.h"
#include "server/lsp/revision.h"

typedef struct {
    Buffer uri;  // As the client spelt it when it opened the document.
    Buffer path; // Of the URI; empty for a document with no file.
    Buffer identity;
    FileType type;
    int32_t version;
    Draft draft;
    Snapshot *snapshot; // Of the draft, or NULL until one is needed.
    Revision *revision; // Always current; NULL until one is needed.
    Buffer published;   // The diagnostics that were last pushed.
} Document;

// Set `includers`; the rest starts zeroed.
typedef struct {
    IncluderIndex *includers;
    Roots roots;
    VEC(Document *) open;
    OpenFiles *open_files; // Current, or NULL until needed.
    uint64_t last_serial;
    bool changed_unseen; // Some document's answers may have changed without an edit to it.
} Documents;

// However the URI is encoded. Through another link, the same file is another document: an editor
// keeps a text for each, and wants diagnostics for each.
Document *documents_find(const Documents *documents, Str uri); // Or NULL.

// Adds an empty document, which must not be open yet. Fill it in and call documents_note_edit.
Document *documents_add(Documents *documents, Str uri, FileName name, FileType type);
void documents_remove(Documents *documents, Document *document);
void documents_clear(Documents *documents);

// Each drops the revisions that the change makes stale.
void documents_note_edit(Documents *documents, Document *document);
void documents_note_disk_change(Documents *documents, Str path); // A file or a folder, as spelt.
void documents_note_new_roots(Documents *documents);
void documents_note_stale(Documents *documents, const Revision *revision);

// Both are borrowed, and valid until the next change.
OpenFiles *documents_open_files(Documents *documents);
Revision *documents_revision(Documents *documents, Document *document);

// A new revision, which the caller holds, of a file that is not open.
Revision *documents_closed_revision(Documents *documents, Str uri, Str path);

// The document whose current revision this is, or NULL.
Document *documents_owner(const Documents *documents, const Revision *revision);

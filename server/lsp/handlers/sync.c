// Follows the client's copies of the open documents.
#include "core/base/path.h"
#include "core/registry/languages.h"
#include "protocol/uri.h"
#include "server/lsp/handlers/handlers.h"

static Str text_at(Message *message, const char *path) {
    return json_text(message->arena, json_at(message->params, path));
}

Document *find_open_document(Server *server, Arena *arena, Str uri, RpcError *error) {
    Document *document = uri.data ? documents_find(&server->documents, uri) : NULL;
    if (!document) {
        Str why = uri.data ? arena_format(arena, "%.1000s is not open", uri.data)
                           : STR("expected textDocument.uri");
        *error = (RpcError){RPC_INVALID_PARAMS, why};
    }
    return document;
}

static Document *named_document(Message *message) {
    return find_open_document(message->server, message->arena, text_at(message, "textDocument.uri"),
                              &message->error);
}

// Versions are only echoed: clients skip numbers, and some send none.
static void finish_edit(Message *message, Document *document) {
    int64_t version = 0;
    if (json_integer(json_at(message->params, "textDocument.version"), &version) &&
        version >= INT32_MIN && version <= INT32_MAX) {
        document->version = (int32_t)version;
    }
    documents_note_edit(&message->server->documents, document);
}

// The client's languageId is the user's choice, so it counts as `--language` does.
static FileType choose_type(Str id, Str uri, FileName name, Str text) {
    const Language *language = language_by_id(id);
    if (language) return (FileType){FILE_SCRIPT, language};
    if (name.identity.length) return file_type_of(name.identity, name.spelt, text);
    FileType type = file_type_of(uri, uri, text);
    if (type.kind == FILE_UNMARKED) type.kind = FILE_SCRIPT; // A new buffer has no name yet.
    return type;
}

void on_did_open(Message *message) {
    Documents *documents = &message->server->documents;
    Str uri = text_at(message, "textDocument.uri");
    Str text = text_at(message, "textDocument.text");
    if (!uri.length || !text.data) {
        message_refuse(message, STR("expected textDocument.uri and textDocument.text"));
        return;
    }
    Str path = uri_to_path(message->arena, uri);
    if (str_is(path_name(path), CONFIG_FILE_NAME)) return; // It is no script.
    Document *document = documents_find(documents, uri);
    if (document) {
        if (!str_equal(buffer_str(&document->uri), uri))
            clear_diagnostics(message->server, document);
        documents_remove(documents, document);
    }
    platform_allow_server(path);
    FileName name = {path, file_identity(message->arena, path)};
    FileType type = choose_type(text_at(message, "textDocument.languageId"), uri, name, text);
    document = documents_add(documents, uri, name, type);
    draft_set(&document->draft, text);
    finish_edit(message, document);
    problems_note_open(message->server, document);
}

typedef struct {
    bool has_range;
    Range range;
    Str text;
} Change;

static bool read_change(Arena *arena, const cJSON *item, Change *change) {
    const cJSON *range = json_get(item, "range");
    bool is_negative = false; // Clamped: to drop an edit would be worse.
    change->has_range = range && !cJSON_IsNull(range);
    change->text = json_text(arena, json_get(item, "text"));
    return change->text.data &&
           (!change->has_range || lsp_read_range(range, &change->range, &is_negative));
}

void on_did_change(Message *message) {
    Document *document = named_document(message);
    if (!document) return;
    const cJSON *items = json_get(message->params, "contentChanges");
    VEC(Change) changes = {0};
    bool is_valid = cJSON_IsArray(items);
    for (const cJSON *item = is_valid ? items->child : NULL; item && is_valid; item = item->next) {
        Change change = {0};
        is_valid = read_change(message->arena, item, &change);
        VEC_PUSH(message->arena, &changes, change);
    }
    if (!is_valid) {
        message_refuse(message, STR("expected contentChanges, each with a text and a valid range"));
        return;
    }
    for (uint32_t i = 0; i < changes.count; i++) {
        Change change = changes.items[i];
        if (change.has_range) {
            draft_replace(&document->draft, change.range, message->server->client.unit,
                          change.text);
        } else {
            draft_set(&document->draft, change.text);
        }
    }
    finish_edit(message, document);
}

// What was saved may be a configuration, which a client with no watcher has no other way to tell
// of.
void on_did_save(Message *message) {
    Str path = uri_to_path(message->arena, text_at(message, "textDocument.uri"));
    documents_note_disk_change(&message->server->documents, path);
    problems_note_disk_change(message->server);
}

void on_did_close(Message *message) {
    Document *document = named_document(message);
    if (!document) return;
    clear_diagnostics(message->server, document);
    Str identity = arena_str(message->arena, buffer_str(&document->identity));
    documents_remove(&message->server->documents, document);
    problems_note_closed(message->server, identity);
    message->server->indexer.is_due = true; // The index passes over open documents.
}

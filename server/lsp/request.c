#include "server/lsp/request.h"

#include "core/base/path.h"
#include "protocol/uri.h"
#include "server/lsp/handlers/handlers.h"
#include "server/project/protection.h"
#include "server/system/attempt.h"

static bool read_place(Subject subject, const cJSON *params, Range *range) {
    bool is_negative = false;
    bool is_read = true;
    if (subject == ABOUT_RANGE) {
        is_read = lsp_read_range(json_get(params, "range"), range, &is_negative);
    } else if (subject == ABOUT_POSITION || subject == ABOUT_ITEM) {
        const char *path = subject == ABOUT_ITEM ? "item.selectionRange.start" : "position";
        is_read = lsp_read_position(json_at(params, path), &range->start, &is_negative);
        range->end = range->start;
    }
    return is_read && !is_negative;
}

Request *request_new(Server *server, const Method *method, const RpcMessage *message, Arena *arena,
                     RpcError *error) {
    bool is_item = method->subject == ABOUT_ITEM;
    bool has_document = method->subject != ABOUT_WORKSPACE && method->subject != ABOUT_FILES;
    Str uri = json_text(arena, json_at(message->params, is_item ? "item.uri" : "textDocument.uri"));
    Str path = uri_to_path(arena, uri);
    Document *document = NULL;
    if (is_item && !uri.data) {
        *error = (RpcError){RPC_INVALID_PARAMS, STR("expected item.uri")};
        return NULL;
    }
    if (has_document) {
        // A file that is not open is read from the disk.
        document = path.length ? documents_find(&server->documents, uri)
                               : find_open_document(server, arena, uri, error);
        if (!document && !path.length) return NULL;
    }
    Range range = {0};
    if (!read_place(method->subject, message->params, &range)) {
        bool is_range = method->subject == ABOUT_RANGE;
        Str why = is_range ? STR("expected a valid range") : STR("expected a valid position");
        *error = (RpcError){RPC_INVALID_PARAMS, why};
        return NULL;
    }
    Request *request = HEAP_NEW(Request);
    request->server = server;
    request->message_arena = *arena;
    *arena = (Arena){0};
    request->method = method;
    request->id = message->id;
    request->params = message->params;
    request->range = range;
    request->preferences = server->preferences;
    request->open_files = open_files_retain(documents_open_files(&server->documents));
    if (method->subject == ABOUT_WORKSPACE) request->scan_number = indexer_demand(server);
    if (!has_document) return request;
    request->revision = document ? revision_retain(documents_revision(&server->documents, document))
                                 : documents_closed_revision(&server->documents, uri, path);
    request->revision->request_count++;
    return request;
}

void request_free(Request *request) {
    if (request->revision) request->revision->request_count--;
    revision_release(request->revision);
    open_files_release(request->open_files);
    index_release(request->index);
    buffer_free(&request->edit);
    buffer_free(&request->reply);
    arena_free(&request->arena);
    arena_free(&request->message_arena);
    heap_free(request);
}

static void prepare_query(Request *request) {
    const Revision *revision = request->revision;
    request->file = view_add_document(&request->view, &revision->content, revision->lines);
    request->language = revision->content.type.language;
    Span span = request->method->subject == ABOUT_DOCUMENT
                    ? (Span){0, (uint32_t)revision->content.text.length}
                    : client_span(request->file, request->range);
    request->query =
        (Query){revision->analysis, &request->arena, span, request->view.client->hover_markup,
                .takes_snippets = request->view.client->takes_snippets};
}

static cJSON *result_of(Request *request) {
    const Revision *revision = request->revision;
    if (!revision) return request->method->answer(request);
    if (revision->is_missing) return request_fail(request, RPC_INVALID_PARAMS, revision->refusal);
    if (revision->refusal.length && !request->method->takes_any_size)
        return request_fail(request, RPC_REQUEST_FAILED, revision->refusal);
    prepare_query(request);
    return request->method->answer(request);
}

static void clear_answer(Request *request) {
    request->view = (View){&request->arena, &request->server->client, request->open_files};
    request->error = (RpcError){0};
    request->remark = request->notice = STR("");
    request->edit = request->reply = (Buffer){0};
}

static void write_answer(void *data) {
    Request *request = data;
    clear_answer(request);
    cJSON *result = result_of(request);
    // A search that was cut short has only part of the answer.
    if (request->cancelled) request->error = RPC_CANCELLATION;
    if (request->error.code) {
        cJSON_Delete(result);
        rpc_write_error(&request->reply, request->id, request->error);
    } else {
        rpc_write_result(&request->reply, request->id, result);
    }
}

void request_answer(Request *request) {
    if (attempt_run(&request->arena, write_answer, request)) return;
    clear_answer(request);
    rpc_write_error(&request->reply, request->id,
                    (RpcError){RPC_REQUEST_FAILED, STR("there is not enough memory to answer")});
}

cJSON *request_fail(Request *request, RpcCode code, Str message) {
    request->error = (RpcError){code, message};
    return NULL;
}

// VS Code turns `[label](command:…)` into a link that runs the command, and has no escape for it.
// A zero-width space breaks the pattern.
void request_tell(Request *request, MessageType type, Str message) {
    Buffer safe = {.arena = &request->arena};
    for (size_t i = 0; i < message.length; i++) {
        if (i > 0 && message.data[i - 1] == ']' && message.data[i] == '(')
            buffer_add_text(&safe, "\u200B");
        buffer_add_char(&safe, message.data[i]);
    }
    request->notice = buffer_str(&safe);
    request->notice_type = type;
}

static Str protection_reason(Request *request, FileName name, FileKind kind, Str text) {
    const Revision *revision = request->revision;
    ConfigCache *configs = revision ? revision->configs : config_cache_new(&request->arena);
    Host host = open_files_host(request->open_files);
    Source source = {.language = revision ? request->language
                                          : file_type_of(name.identity, name.spelt, text).language,
                     .path = name.identity,
                     .text = text,
                     .settings = &config_for_folder(configs, path_folder(name.identity))->settings,
                     .host = &host};
    return protection_of(&request->arena, configs, name, kind, &source).reason;
}

Str request_protection(Request *request) {
    const Snapshot *content = &request->revision->content;
    return protection_reason(request, content->name, content->type.kind, content->text);
}

// A script imports or sources it, so it is a script whatever its name.
Str request_protection_of(Request *request, Str identity, Str text) {
    return protection_reason(request, (FileName){identity, identity}, FILE_SCRIPT, text);
}

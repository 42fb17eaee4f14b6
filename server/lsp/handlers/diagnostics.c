// Findings as diagnostics. A client that can pull them is pushed only those of closed files.
#include <inttypes.h>

#include "server/lsp/handlers/handlers.h"

#define PUBLISH_METHOD "textDocument/publishDiagnostics"

enum { TAG_UNNECESSARY = 1 };

static cJSON *new_diagnostic(Range range, Severity severity, Str message) {
    static const int numbers[] = {
        [SEVERITY_ERROR] = 1, [SEVERITY_WARNING] = 2, [SEVERITY_HINT] = 4};
    cJSON *diagnostic = cJSON_CreateObject();
    lsp_add_range(diagnostic, "range", range);
    json_add_integer(diagnostic, "severity", numbers[severity]);
    json_add_text(diagnostic, "source", "logic-ls");
    json_add_str(diagnostic, "message", message);
    return diagnostic;
}

cJSON *diagnostic_of(View *view, const Revision *revision, const Finding *finding) {
    const Snapshot *content = &revision->content;
    Range range =
        client_range(view_file(view, content->name.identity, content->text), finding->span);
    cJSON *diagnostic = new_diagnostic(range, finding->severity, finding->message);
    json_add_text(diagnostic, "code", finding->rule->name);
    if (finding->rule->fades && view->client->diagnostic_tags) {
        json_add_integer(json_add_array(diagnostic, "tags"), NULL, TAG_UNNECESSARY);
    }
    if (finding->notes.count && view->client->related_information) {
        cJSON *related = json_add_array(diagnostic, "relatedInformation");
        for (uint32_t i = 0; i < finding->notes.count; i++) {
            const Note *note = &finding->notes.items[i];
            cJSON *item = json_add_object(related, NULL);
            view_add_location(view, item, "location", revision->analysis, note->location);
            json_add_str(item, "message", note->message);
        }
    }
    return diagnostic;
}

static void print_element(Buffer *array, cJSON *element) {
    if (array->length > 1) buffer_add_char(array, ',');
    json_print(element, array);
    cJSON_Delete(element);
}

// Each is printed at once, since a tree of them all would be many times the size of their text.
static void add_diagnostics(cJSON *parent, const char *key, View *view, const Revision *revision) {
    Buffer array = {0};
    buffer_add_char(&array, '[');
    if (revision->refusal.length) {
        print_element(&array, new_diagnostic((Range){0}, SEVERITY_ERROR, revision->refusal));
    }
    for (uint32_t i = 0; i < revision->findings.count; i++) {
        print_element(&array, diagnostic_of(view, revision, &revision->findings.items[i]));
    }
    buffer_add_char(&array, ']');
    json_add_printed(parent, key, &array);
}

void write_publication(Buffer *out, const Revision *revision, const Capabilities *client) {
    Arena arena = {0};
    View view = {&arena, client, revision->open_files};
    const ClientFile *file = view_add_document(&view, &revision->content, revision->lines);
    cJSON *params = cJSON_CreateObject();
    json_add_str(params, "uri", file->uri);
    if (file->is_open) json_add_integer(params, "version", file->version);
    add_diagnostics(params, "diagnostics", &view, revision);
    rpc_write_notification(out, PUBLISH_METHOD, params);
    arena_free(&arena);
}

void push_diagnostics(Server *server, Document *document, Buffer *publication) {
    if (str_equal(buffer_str(publication), buffer_str(&document->published))) return;
    buffer_free(&document->published);
    buffer_add(&document->published, buffer_str(publication));
    channel_send(&server->peer.channel, publication);
}

void publish_nothing(Server *server, Str uri) {
    cJSON *params = cJSON_CreateObject();
    json_add_str(params, "uri", uri);
    json_add_array(params, "diagnostics");
    peer_notify(&server->peer, PUBLISH_METHOD, params);
}

void clear_diagnostics(Server *server, const Document *document) {
    if (!server->client.pulls_diagnostics) publish_nothing(server, buffer_str(&document->uri));
}

cJSON *answer_diagnostic(Request *request) {
    const Revision *revision = request->revision;
    Str id = arena_format(&request->arena, "%" PRId32 ".%" PRIu64, revision->snapshot->version,
                          revision->serial);
    Str previous = json_text(&request->arena, json_get(request->params, "previousResultId"));
    bool is_unchanged = str_equal(id, previous);
    cJSON *report = cJSON_CreateObject();
    json_add_text(report, "kind", is_unchanged ? "unchanged" : "full");
    json_add_str(report, "resultId", id);
    if (!is_unchanged) add_diagnostics(report, "items", &request->view, revision);
    return report;
}

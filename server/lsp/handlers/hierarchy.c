// The call hierarchy. An item is found again by the place of its name, so it needs no other data.
#include "server/lsp/handlers/handlers.h"
#include "server/lsp/surroundings.h"

static const ClientFile *add_item(Request *request, cJSON *parent, const char *key,
                                  const Callable *callable) {
    const ClientFile *file = view_file(&request->view, callable->path, callable->text);
    const OutlineEntry *entry = &callable->entry;
    cJSON *item = json_add_object(parent, key);
    json_add_str(item, "name", entry->name);
    json_add_integer(item, "kind", lsp_symbol_kind(entry->kind));
    if (entry->detail.length) json_add_str(item, "detail", entry->detail);
    json_add_str(item, "uri", file->uri);
    lsp_add_span(item, "range", file, span_join(entry->span, entry->name_span));
    lsp_add_span(item, "selectionRange", file, entry->name_span);
    return file;
}

cJSON *answer_prepare_hierarchy(Request *request) {
    if (!request->language->callables) return NULL;
    Callables callables = request->language->callables(&request->query);
    if (!callables.count) return NULL;
    cJSON *items = cJSON_CreateArray();
    for (uint32_t i = 0; i < callables.count; i++)
        add_item(request, items, NULL, &callables.items[i]);
    return items;
}

static bool is_about_top_level(const Request *request) {
    int64_t kind = 0;
    return json_integer(json_at(request->params, "item.kind"), &kind) &&
           kind == lsp_symbol_kind(ITEM_FILE);
}

static cJSON *calls_of(Request *request, CallEdges edges, bool is_incoming) {
    cJSON *calls = cJSON_CreateArray();
    for (uint32_t i = 0; i < edges.count; i++) {
        const CallEdge *edge = &edges.items[i];
        cJSON *call = json_add_object(calls, NULL);
        const ClientFile *other =
            add_item(request, call, is_incoming ? "from" : "to", &edge->other);
        cJSON *ranges = json_add_array(call, "fromRanges");
        for (uint32_t k = 0; k < edge->sites.count; k++)
            lsp_add_span(ranges, NULL, is_incoming ? other : request->file, edge->sites.items[k]);
    }
    return calls;
}

cJSON *answer_incoming_calls(Request *request) {
    if (!request->language->callers || is_about_top_level(request)) return cJSON_CreateArray();
    Workspace workspace = request_workspace(request, REACH_WORKSPACE);
    return calls_of(request, request->language->callers(&request->query, &workspace), true);
}

cJSON *answer_outgoing_calls(Request *request) {
    if (!request->language->callees) return cJSON_CreateArray();
    return calls_of(
        request, request->language->callees(&request->query, is_about_top_level(request)), false);
}

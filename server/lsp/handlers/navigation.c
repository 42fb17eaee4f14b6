// From a name to its definition and its uses, and from an import to its file.
#include "server/lsp/handlers/handlers.h"
#include "server/lsp/surroundings.h"

enum { HIGHLIGHT_READ = 2, HIGHLIGHT_WRITE = 3 };

cJSON *answer_definition(Request *request) {
    if (!request->language->definition) return NULL;
    LocationList locations = request->language->definition(&request->query);
    if (!locations.count) return NULL;
    cJSON *result = cJSON_CreateArray();
    for (uint32_t i = 0; i < locations.count; i++) {
        view_add_location(&request->view, result, NULL, request->query.analysis,
                          locations.items[i]);
    }
    return result;
}

cJSON *answer_references(Request *request) {
    if (!request->language->references) return NULL;
    bool with_definitions = !cJSON_IsFalse(json_at(request->params, "context.includeDeclaration"));
    Workspace workspace = request_workspace(request, REACH_WORKSPACE);
    References references = request->language->references(&request->query, &workspace);
    cJSON *result = cJSON_CreateArray();
    for (uint32_t i = 0; i < references.count; i++) {
        const FileOccurrences *found = &references.items[i];
        const ClientFile *file = view_file(&request->view, found->path, found->text);
        for (uint32_t j = 0; j < found->occurrences.count; j++) {
            Occurrence occurrence = found->occurrences.items[j];
            if (occurrence.role == ROLE_DEFINITION && !with_definitions) continue;
            lsp_add_location(result, NULL, file->uri, client_range(file, occurrence.span));
        }
    }
    return result;
}

cJSON *answer_highlights(Request *request) {
    if (!request->language->highlights) return NULL;
    OccurrenceList occurrences = request->language->highlights(&request->query);
    cJSON *result = cJSON_CreateArray();
    for (uint32_t i = 0; i < occurrences.count; i++) {
        cJSON *highlight = json_add_object(result, NULL);
        lsp_add_span(highlight, "range", request->file, occurrences.items[i].span);
        bool is_read = occurrences.items[i].role == ROLE_READ;
        json_add_integer(highlight, "kind", is_read ? HIGHLIGHT_READ : HIGHLIGHT_WRITE);
    }
    return result;
}

cJSON *answer_links(Request *request) {
    if (!request->language->links) return NULL;
    Links links = request->language->links(&request->query);
    cJSON *result = cJSON_CreateArray();
    for (uint32_t i = 0; i < links.count; i++) {
        cJSON *link = json_add_object(result, NULL);
        lsp_add_span(link, "range", request->file, links.items[i].span);
        json_add_str(link, "target", view_uri(&request->view, links.items[i].path));
    }
    return result;
}

// Help while reading and typing: hover, completion, signatures and inlay hints.
#include "server/lsp/handlers/handlers.h"
#include "server/lsp/surroundings.h"

enum { FORMAT_SNIPPET = 2, HINT_PARAMETER = 2 };

cJSON *answer_hover(Request *request) {
    if (!request->language->hover) return NULL;
    Hover hover = request->language->hover(&request->query);
    if (!hover.text.length) return NULL;
    cJSON *result = cJSON_CreateObject();
    cJSON *contents = json_add_object(result, "contents");
    bool is_markdown = request->query.markup == MARKUP_MARKDOWN;
    json_add_text(contents, "kind", is_markdown ? "markdown" : "plaintext");
    json_add_str(contents, "value", hover.text);
    lsp_add_span(result, "range", request->file, hover.span);
    return result;
}

static void add_unless_empty(cJSON *object, const char *key, Str text) {
    if (text.length) json_add_str(object, key, text);
}

static void add_completion_edits(Request *request, cJSON *item, const Completion *completion,
                                 Span replaced) {
    Str text = completion->insertion.length ? completion->insertion : completion->label;
    Edit import = completion->import;
    if (import.text.length && import.span.end == replaced.start) { // The two edits may not touch.
        text = arena_format(&request->arena, "%.*s%.*s", STR_ARGS(import.text), STR_ARGS(text));
    } else if (import.text.length) {
        lsp_add_edit(json_add_array(item, "additionalTextEdits"), NULL, request->file, import);
    }
    // Some clients would match what is typed against the new text.
    bool differs = !str_equal(text, completion->label);
    add_unless_empty(item, "filterText",
                     completion->filter.length || !differs ? completion->filter
                                                           : completion->label);
    if (completion->kind == ITEM_SNIPPET)
        json_add_integer(item, "insertTextFormat", FORMAT_SNIPPET);
    lsp_add_edit(item, "textEdit", request->file, (Edit){replaced, text});
}

cJSON *answer_completion(Request *request) {
    if (!request->language->complete) return NULL;
    Workspace workspace = request_workspace(request, REACH_NONE);
    Completions completions = request->language->complete(&request->query, &workspace);
    cJSON *list = cJSON_CreateObject();
    json_add_bool(list, "isIncomplete", completions.is_incomplete);
    cJSON *items = json_add_array(list, "items");
    for (uint32_t i = 0; i < completions.items.count; i++) {
        const Completion *completion = &completions.items.items[i];
        cJSON *item = json_add_object(items, NULL);
        json_add_str(item, "label", completion->label);
        json_add_integer(item, "kind", lsp_completion_kind(completion->kind, request->view.client));
        add_unless_empty(item, "detail", completion->detail);
        add_unless_empty(item, "documentation", completion->documentation);
        json_add_str(item, "sortText", arena_format(&request->arena, "%05u", i));
        add_completion_edits(request, item, completion, completions.replaced);
    }
    return list;
}

// Clients count offsets within a label in UTF-16 units, whatever the position encoding.
static void add_parameters(Request *request, cJSON *parent, const Signature *signature) {
    Buffer one_line = {.arena = &request->arena};
    buffer_add(&one_line, signature->label);
    for (size_t i = 0; i < one_line.length; i++) {
        if (one_line.data[i] == '\n' || one_line.data[i] == '\r') one_line.data[i] = ' ';
    }
    json_add_str(parent, "label", buffer_str(&one_line));
    ClientFile label = {.lines = line_index_new(&request->arena, buffer_str(&one_line)),
                        .unit = UNIT_UTF16};
    cJSON *parameters = json_add_array(parent, "parameters");
    // An active parameter past the last would mean the first, so "none" is an empty one at the end.
    uint32_t count = signature->parameters.count;
    Span none = {(uint32_t)one_line.length, (uint32_t)one_line.length};
    for (uint32_t i = 0; i < count + (count && signature->active == count); i++) {
        Span span = i < count ? signature->parameters.items[i] : none;
        cJSON *parameter = json_add_object(parameters, NULL);
        if (request->view.client->parameter_offsets) {
            Range range = client_range(&label, span);
            const uint32_t offsets[] = {range.start.column, range.end.column};
            json_add_integers(parameter, "label", offsets, COUNT_OF(offsets));
        } else {
            json_add_str(parameter, "label", str_at(buffer_str(&one_line), span));
        }
    }
}

cJSON *answer_signature_help(Request *request) {
    if (!request->language->signature) return NULL;
    Signature signature = request->language->signature(&request->query);
    if (!signature.label.length) return NULL;
    cJSON *help = cJSON_CreateObject();
    cJSON *items = json_add_array(help, "signatures");
    for (const Signature *each = &signature; each; each = each->next) {
        cJSON *item = json_add_object(items, NULL);
        add_parameters(request, item, each);
        add_unless_empty(item, "documentation", each->documentation);
        if (signature.next && each->parameters.count)
            json_add_integer(item, "activeParameter", each->active);
    }
    json_add_integer(help, "activeSignature", 0);
    if (signature.parameters.count) json_add_integer(help, "activeParameter", signature.active);
    return help;
}

cJSON *answer_inlay_hints(Request *request) {
    cJSON *result = cJSON_CreateArray();
    if (!request->language->inlay_hints || !request->preferences.shows_hints) return result;
    InlayHints hints = request->language->inlay_hints(&request->query);
    for (uint32_t i = 0; i < hints.count; i++) {
        bool is_parameter = hints.items[i].is_parameter;
        if (is_parameter && !request->preferences.shows_parameter_hints) continue;
        cJSON *hint = json_add_object(result, NULL);
        lsp_add_position(hint, "position", client_position(request->file, hints.items[i].offset));
        json_add_str(hint, "label", hints.items[i].label);
        if (is_parameter) json_add_integer(hint, "kind", HINT_PARAMETER);
        json_add_bool(hint, is_parameter ? "paddingRight" : "paddingLeft", true);
    }
    return result;
}

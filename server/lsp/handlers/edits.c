// Requests whose answer is an edit: rename and formatting.
#include "server/config/editorconfig.h"
#include "server/files/disk.h"
#include "server/lsp/handlers/handlers.h"
#include "server/lsp/surroundings.h"

static cJSON *refuse_rename(Request *request) {
    Str why = arena_format(&request->arena, "rename is not available in %s", request->language->id);
    return request_fail(request, RPC_REQUEST_FAILED, why);
}

static bool is_in_workspace(const Request *request, Str identity) {
    return request_reaches(request, request->revision->content.name.identity, identity);
}

static Str refusal_for(Request *request, Str path, Str reason) {
    if (!reason.length) return reason;
    return arena_format(&request->arena, "The rename would change %.*s, but %.*s.",
                        STR_ARGS(path.length ? path : STR("this document")), STR_ARGS(reason));
}

// A rename is made in every file or in none.
static Str why_not_rename(Request *request, const Rename *rename) {
    if (rename->refusal.length) return rename->refusal;
    if (rename->module.length && !is_in_workspace(request, rename->module)) {
        return arena_format(
            &request->arena,
            "The name belongs to %.*s, which is outside the workspace, so not all of "
            "its importers can be found.",
            STR_ARGS(rename->module));
    }
    Str own = request->revision->content.name.identity;
    Str refusal = refusal_for(request, own, request_protection(request));
    for (uint32_t i = 0; i < rename->files.count && !refusal.length; i++) {
        const FileEdits *file = &rename->files.items[i];
        if (str_equal(file->path, own)) continue;
        refusal = refusal_for(request, file->path,
                              is_in_workspace(request, file->path)
                                  ? request_protection_of(request, file->path, file->text)
                                  : STR("it is outside the workspace"));
    }
    return refusal;
}

cJSON *answer_prepare_rename(Request *request) {
    if (!request->language->prepare_rename) return refuse_rename(request);
    Rename rename = request->language->prepare_rename(&request->query);
    Str refusal = why_not_rename(request, &rename);
    if (refusal.length) return request_fail(request, RPC_REQUEST_FAILED, refusal);
    cJSON *result = cJSON_CreateObject();
    lsp_add_span(result, "range", request->file, rename.span);
    json_add_str(result, "placeholder", str_at(request->query.analysis->source.text, rename.span));
    return result;
}

cJSON *answer_rename(Request *request) {
    Str name = json_text(&request->arena, json_get(request->params, "newName"));
    if (!name.data) return request_fail(request, RPC_INVALID_PARAMS, STR("expected a newName"));
    if (!request->language->rename) return refuse_rename(request);
    Workspace workspace = request_workspace(request, REACH_PROJECT);
    Rename rename = request->language->rename(&request->query, &workspace, name);
    Str refusal = why_not_rename(request, &rename);
    if (refusal.length) return request_fail(request, RPC_REQUEST_FAILED, refusal);
    cJSON *edit = cJSON_CreateObject();
    for (uint32_t i = 0; i < rename.files.count; i++) {
        const FileEdits *changed = &rename.files.items[i];
        const ClientFile *file = view_file(&request->view, changed->path, changed->text);
        lsp_add_file_edits(edit, request->view.client, file, &changed->edits);
    }
    return edit;
}

// The client's options are not read: the editor must give what `logic-ls format` gives. A refusal
// is no error, or every save of a half-typed file would raise one.
cJSON *answer_formatting(Request *request) {
    if (!request->language->format) return NULL;
    Str path = request->revision->content.name.identity;
    if (path.length) request->query.indent = editorconfig_indent(&request->arena, path);
    Formatting formatting = {.refusal = request_protection(request)};
    if (!formatting.refusal.length) formatting = request->language->format(&request->query);
    if (!formatting.refusal.length) return lsp_edits(request->file, &formatting.edits);
    request->remark = arena_format(&request->arena, "%.*s was not formatted: %.*s",
                                   STR_ARGS(request->file->uri), STR_ARGS(formatting.refusal));
    return NULL;
}

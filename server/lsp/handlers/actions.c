// Code actions: the fixes of findings, comments that silence them, rewrites, refactorings,
// "fix all", and the commands that run code.
#include "core/ide/selection.h"
#include "core/registry/fixer.h"
#include "core/registry/suppression.h"
#include "core/text/utf8.h"
#include "server/lsp/handlers/handlers.h"
#include "server/lsp/surroundings.h"

enum {
    TRIGGER_AUTOMATIC = 2,
    MAX_FINDINGS = 100,   // A selection may hold the whole file; a menu cannot.
    MAX_SUPPRESSIONS = 4, // Each is proved by an analysis of the edited text.
};

typedef VEC(const Finding *) Findings;

// The client's `only` names kinds and their families: "source" takes in "source.fixAll".
static bool is_named(const Request *request, const char *kind) {
    const cJSON *only = json_at(request->params, "context.only");
    const cJSON *item;
    cJSON_ArrayForEach(item, only) {
        Str family = str_from(cJSON_GetStringValue(item));
        if (!str_starts_with(str_from(kind), family)) continue;
        if (kind[family.length] == '\0' || kind[family.length] == '.') return true;
    }
    return false;
}

static bool is_wanted(const Request *request, const char *kind) {
    return cJSON_GetArraySize(json_at(request->params, "context.only")) == 0 ||
           is_named(request, kind);
}

// The client asks each time the cursor stops, to decide whether to show a light bulb.
static bool is_automatic(const Request *request) {
    int64_t trigger = 0;
    json_integer(json_at(request->params, "context.triggerKind"), &trigger);
    return trigger == TRIGGER_AUTOMATIC;
}

// Gives the action; or NULL for a client that takes only commands, which have no more to them.
static cJSON *add_action(Request *request, cJSON *actions, const char *kind, const Fix *fix) {
    const Capabilities *client = request->view.client;
    cJSON *edit = cJSON_CreateObject();
    lsp_add_file_edits(edit, client, request->file, &fix->edits);
    cJSON *action = json_add_object(actions, NULL);
    json_add_str(action, "title", fix->title);
    if (!client->action_literals) {
        json_add_text(action, "command", APPLY_EDIT_COMMAND);
        json_add(json_add_array(action, "arguments"), NULL, edit);
        return NULL;
    }
    json_add_text(action, "kind", kind);
    json_add(action, "edit", edit);
    return action;
}

static void add_quick_fix(Request *request, cJSON *actions, const Finding *finding, const Fix *fix,
                          bool is_preferred) {
    cJSON *action = add_action(request, actions, QUICK_FIX_KIND, fix);
    if (!action) return;
    json_add(json_add_array(action, "diagnostics"), NULL,
             diagnostic_of(&request->view, request->revision, finding));
    if (is_preferred && request->view.client->preferred_actions) {
        json_add_bool(action, "isPreferred", true);
    }
}

static Findings findings_touching(Request *request, Span span) {
    const FindingList *all = &request->revision->findings;
    Findings found = {0};
    for (uint32_t i = 0; i < all->count && found.count < MAX_FINDINGS; i++) {
        const Finding *finding = &all->items[i];
        if (finding->span.start <= span.end && span.start <= finding->span.end) {
            VEC_PUSH(&request->arena, &found, finding);
        }
    }
    return found;
}

// The diagnostics that a client echoes are not to be trusted: one sends byte columns in them. They
// only tell that it means the cursor's whole line, as Neovim does.
static Findings findings_meant(Request *request) {
    Span span = request->query.span;
    Findings found = findings_touching(request, span);
    if (found.count || !cJSON_GetArraySize(json_at(request->params, "context.diagnostics"))) {
        return found;
    }
    const LineIndex *lines = request->file->lines;
    return findings_touching(request, line_index_span(lines, line_index_line(lines, span.start)));
}

static bool repeats_earlier(const Request *request, const Findings *findings, uint32_t index) {
    const LineIndex *lines = request->file->lines;
    const Finding *finding = findings->items[index];
    for (uint32_t i = 0; i < index; i++) {
        const Finding *earlier = findings->items[i];
        if (earlier->rule == finding->rule && line_index_line(lines, earlier->span.start) ==
                                                  line_index_line(lines, finding->span.start)) {
            return true;
        }
    }
    return false;
}

static void add_quick_fixes(Request *request, cJSON *actions, const Findings *findings) {
    Workspace workspace = request_workspace(request, REACH_NONE);
    for (uint32_t i = 0; i < findings->count && !request->cancelled; i++) {
        const Finding *finding = findings->items[i];
        // A name that a file exports is likelier to be meant than a name that is spelt like it.
        FixList imports = {0};
        if (request->language->import_fixes)
            imports = request->language->import_fixes(&request->query, &workspace, finding);
        for (uint32_t j = 0; j < imports.count; j++) {
            add_quick_fix(request, actions, finding, &imports.items[j], imports.count == 1);
        }
        for (uint32_t j = 0; j < finding->fixes.count; j++) {
            add_quick_fix(request, actions, finding, &finding->fixes.items[j],
                          j == 0 && !imports.count);
        }
    }
    uint32_t room = MAX_SUPPRESSIONS;
    for (uint32_t i = 0; i < findings->count && room && !request->cancelled; i++) {
        if (repeats_earlier(request, findings, i)) continue;
        room--;
        Arena scratch = {0};
        Fix fix = suppression_fix(&scratch, request->query.analysis, findings->items[i]);
        if (fix.edits.count) add_quick_fix(request, actions, findings->items[i], &fix, false);
        arena_free(&scratch);
    }
}

static bool is_line_start(Str text, size_t offset) {
    return offset == 0 || text.data[offset - 1] == '\n';
}

// One edit of whole lines, so that it splits no character and no CRLF.
static Edit edit_between(Str before, Str after) {
    size_t shorter = before.length < after.length ? before.length : after.length;
    size_t head = 0;
    while (head < shorter && before.data[head] == after.data[head]) head++;
    while (!is_line_start(before, head)) head--;
    size_t tail = 0;
    while (tail < shorter - head &&
           before.data[before.length - tail - 1] == after.data[after.length - tail - 1]) {
        tail++;
    }
    while (tail > 0 && !is_line_start(before, before.length - tail)) tail--;
    return (Edit){{(uint32_t)head, (uint32_t)(before.length - tail)},
                  str_slice(after, head, after.length - tail)};
}

static void add_fix_all(Request *request, cJSON *actions) {
    Host host = open_files_host(request->open_files);
    Source source = request->query.analysis->source;
    source.host = &host;
    source.cancelled = &request->cancelled;
    source.for_editor = false;
    Fixed fixed = fixer_run(&request->arena, &source);
    request->remark = fixed.refusal;
    if (fixed.fix_count == 0) return;
    Fix fix = {.title = STR("Apply all safe fixes")};
    VEC_PUSH(&request->arena, &fix.edits, edit_between(source.text, fixed.text));
    add_action(request, actions, FIX_ALL_KIND, &fix);
}

// It costs several analyses, so it is not worked out each time the cursor stops.
static bool wants_fix_all(const Request *request, const Findings *findings) {
    if (is_named(request, FIX_ALL_KIND)) return request->revision->findings.count > 0;
    if (!is_wanted(request, FIX_ALL_KIND) || is_automatic(request)) return false;
    for (uint32_t i = 0; i < findings->count; i++) {
        if (finding_safe_fix(findings->items[i])) return true;
    }
    return false;
}

// Helix has no empty selection: its cursor selects one character.
static Span selection_of(const Request *request) {
    Span span = request->query.span;
    size_t next = span.start;
    if (span.start < span.end) utf8_next(request->query.analysis->source.text, &next);
    return next == span.end ? (Span){span.start, span.start} : span;
}

// Each is proved by an analysis of the edited text, so a mere cursor stop gets none.
static void add_refactorings(Request *request, cJSON *actions) {
    static const char *const kinds[] = {
        [REFACTOR_EXTRACT] = EXTRACT_KIND, [REFACTOR_INLINE] = INLINE_KIND};
    Span span = selection_of(request);
    if (!request->language->refactorings || (is_automatic(request) && span.start == span.end) ||
        !(is_wanted(request, EXTRACT_KIND) || is_wanted(request, INLINE_KIND))) {
        return;
    }
    Workspace workspace = request_workspace(request, REACH_NONE);
    Query query = request->query;
    query.span = span;
    Refactorings found = request->language->refactorings(&query, &workspace);
    for (uint32_t i = 0; i < found.count; i++) {
        const char *kind = kinds[found.items[i].kind];
        if (is_wanted(request, kind)) add_action(request, actions, kind, &found.items[i].fix);
    }
}

static void add_command(Request *request, cJSON *actions, const char *title, const char *name) {
    cJSON *command = json_add_object(actions, NULL);
    json_add_text(command, "title", title);
    if (request->view.client->action_literals) {
        command = json_add_object(command, "command");
        json_add_text(command, "title", title);
    }
    json_add_text(command, "command", name);
    cJSON *argument = json_add_object(json_add_array(command, "arguments"), NULL);
    json_add_str(json_add_object(argument, "textDocument"), "uri", request->file->uri);
    lsp_add_span(argument, "range", request->file, selection_of(request));
}

// They have no kind, so that no setting can make a client run code on a save.
static void add_evaluations(Request *request, cJSON *actions) {
    if (is_automatic(request) || cJSON_GetArraySize(json_at(request->params, "context.only")))
        return;
    Span span = selection_of(request);
    Span code = selection_code(request->query.analysis->source.text, span);
    if (code.start != code.end) {
        add_command(request, actions,
                    span.start == span.end ? "Evaluate this line" : "Evaluate the selection",
                    EVALUATE_RANGE_COMMAND);
        if (request->view.client->applies_edits)
            add_command(request, actions, "Write the result as a comment", WRITE_RESULT_COMMAND);
    }
    add_command(request, actions, "Run the file", EVALUATE_FILE_COMMAND);
}

static void add_edits(Request *request, cJSON *actions) {
    Findings findings = findings_meant(request);
    if (is_wanted(request, QUICK_FIX_KIND)) add_quick_fixes(request, actions, &findings);
    if (is_wanted(request, REWRITE_KIND) && request->language->actions) {
        FixList rewrites = request->language->actions(&request->query);
        for (uint32_t i = 0; i < rewrites.count; i++) {
            add_action(request, actions, REWRITE_KIND, &rewrites.items[i]);
        }
    }
    add_refactorings(request, actions);
    if (wants_fix_all(request, &findings)) add_fix_all(request, actions);
}

cJSON *answer_code_actions(Request *request) {
    cJSON *actions = cJSON_CreateArray();
    if (request_protection(request).length) return actions;
    add_edits(request, actions);
    add_evaluations(request, actions);
    return actions;
}

void on_execute_command(Message *message) {
    Server *server = message->server;
    Str command = json_text(message->arena, json_get(message->params, "command"));
    const cJSON *edit = cJSON_GetArrayItem(json_get(message->params, "arguments"), 0);
    if (!str_is(command, APPLY_EDIT_COMMAND) || !cJSON_IsObject(edit)) {
        message_refuse(message,
                       STR("expected one of the server's commands, such as " APPLY_EDIT_COMMAND
                           " and an edit"));
    } else if (!server->client.applies_edits) {
        message->error = (RpcError){RPC_REQUEST_FAILED, STR("this client cannot apply edits")};
    } else {
        cJSON *params = cJSON_CreateObject();
        json_add(params, "edit", cJSON_Duplicate(edit, true));
        peer_request(&server->peer, "workspace/applyEdit", params, NULL);
        peer_reply(&server->peer, message->id, NULL);
    }
}

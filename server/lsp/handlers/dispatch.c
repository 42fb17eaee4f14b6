// Routes each message to its handler, if the phase of the session allows it.
#include "server/lsp/handlers/handlers.h"

typedef struct {
    const char *name;
    void (*handle)(Message *message);
} Handler;

static const Handler notifications[] = {
    {"initialized", on_initialized},
    {"exit", on_exit_notice},
    {"$/cancelRequest", on_cancel},
    {"textDocument/didOpen", on_did_open},
    {"textDocument/didChange", on_did_change},
    {"textDocument/didSave", on_did_save},
    {"textDocument/didClose", on_did_close},
    {"workspace/didChangeConfiguration", on_did_change_configuration},
    {"workspace/didChangeWorkspaceFolders", on_did_change_folders},
    {"workspace/didChangeWatchedFiles", on_did_change_files},
};

static const Handler loop_requests[] = {
    {"initialize", on_initialize},
    {"shutdown", on_shutdown},
    {"workspace/executeCommand", on_execute_command},
};

static const Method worker_requests[] = {
    {"callHierarchy/incomingCalls", answer_incoming_calls, ABOUT_ITEM, LANE_SEARCH},
    {"callHierarchy/outgoingCalls", answer_outgoing_calls, ABOUT_ITEM},
    {"textDocument/codeAction", answer_code_actions, ABOUT_RANGE},
    {"textDocument/completion", answer_completion, ABOUT_POSITION},
    {"textDocument/definition", answer_definition, ABOUT_POSITION},
    {"textDocument/diagnostic", answer_diagnostic, ABOUT_DOCUMENT, .takes_any_size = true},
    {"textDocument/documentHighlight", answer_highlights, ABOUT_POSITION},
    {"textDocument/documentLink", answer_links, ABOUT_DOCUMENT},
    {"textDocument/documentSymbol", answer_document_symbols, ABOUT_DOCUMENT},
    {"textDocument/foldingRange", answer_folding_ranges, ABOUT_DOCUMENT},
    {"textDocument/formatting", answer_formatting, ABOUT_DOCUMENT},
    {"textDocument/hover", answer_hover, ABOUT_POSITION},
    {"textDocument/inlayHint", answer_inlay_hints, ABOUT_RANGE},
    {"textDocument/prepareCallHierarchy", answer_prepare_hierarchy, ABOUT_POSITION},
    {"textDocument/prepareRename", answer_prepare_rename, ABOUT_POSITION},
    {"textDocument/rangeFormatting", answer_formatting, ABOUT_RANGE},
    {"textDocument/references", answer_references, ABOUT_POSITION, LANE_SEARCH},
    {"textDocument/rename", answer_rename, ABOUT_POSITION, LANE_SEARCH},
    {"textDocument/selectionRange", answer_selection_ranges, ABOUT_DOCUMENT},
    {"textDocument/semanticTokens/full", answer_semantic_tokens, ABOUT_DOCUMENT},
    {"textDocument/semanticTokens/range", answer_semantic_tokens, ABOUT_RANGE},
    {"textDocument/signatureHelp", answer_signature_help, ABOUT_POSITION},
    {"workspace/symbol", answer_workspace_symbols, ABOUT_WORKSPACE, LANE_SEARCH},
    {"workspace/willRenameFiles", answer_will_rename_files, ABOUT_FILES, LANE_SEARCH},
};

// For these, the one argument of the command takes the place of a request's parameters.
static const Method worker_commands[] = {
    {EVALUATE_FILE_COMMAND, answer_evaluate_file, ABOUT_DOCUMENT, LANE_SCRIPT},
    {EVALUATE_RANGE_COMMAND, answer_evaluate_range, ABOUT_RANGE, LANE_SCRIPT},
    {WRITE_RESULT_COMMAND, answer_write_result, ABOUT_RANGE, LANE_SCRIPT},
};

void message_refuse(Message *message, Str expectation) {
    message->error = (RpcError){RPC_INVALID_PARAMS, expectation};
}

static const Handler *find_handler(const Handler *handlers, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(handlers[i].name, name) == 0) return &handlers[i];
    }
    return NULL;
}

static RpcError phase_error(Phase phase, const char *method) {
    bool is_initialize = strcmp(method, "initialize") == 0;
    if (phase == PHASE_SHUT_DOWN) return (RpcError){RPC_INVALID_REQUEST, STR("already shut down")};
    if (phase == PHASE_NEW && !is_initialize) {
        return (RpcError){RPC_NOT_INITIALIZED, STR("send \"initialize\" first")};
    }
    if (phase == PHASE_SERVING && is_initialize) {
        return (RpcError){RPC_INVALID_REQUEST, STR("already initialized")};
    }
    return (RpcError){0};
}

// False if none of the methods has that name.
static bool give_to_worker(Message *message, const RpcMessage *call, const Method *methods,
                           size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(methods[i].name, call->method) != 0) continue;
        Request *request =
            request_new(message->server, &methods[i], call, message->arena, &message->error);
        if (request) scheduler_add(message->server, request);
        return true;
    }
    return false;
}

static bool route_command(Message *message, RpcMessage call) {
    if (strcmp(call.method, "workspace/executeCommand") != 0) return false;
    call.method = cJSON_GetStringValue(json_get(call.params, "command"));
    call.params = cJSON_GetArrayItem(json_get(call.params, "arguments"), 0);
    return call.method &&
           give_to_worker(message, &call, worker_commands, COUNT_OF(worker_commands));
}

static void route_request(Message *message, const RpcMessage *call) {
    if (route_command(message, *call)) return;
    const Handler *handler = find_handler(loop_requests, COUNT_OF(loop_requests), call->method);
    if (handler) {
        handler->handle(message);
        return;
    }
    if (give_to_worker(message, call, worker_requests, COUNT_OF(worker_requests))) return;
    Str why = arena_format(message->arena, "unknown method \"%.200s\"", call->method);
    message->error = (RpcError){RPC_METHOD_NOT_FOUND, why};
}

static void route_notification(Message *message, const char *method) {
    const Handler *handler = find_handler(notifications, COUNT_OF(notifications), method);
    if (!handler) return;
    bool is_serving = message->server->phase == PHASE_SERVING;
    if (is_serving || handler->handle == on_exit_notice || handler->handle == on_cancel) {
        handler->handle(message);
    }
    if (message->error.code) {
        Str line = arena_format(message->arena, "ignored %s: %.*s", method,
                                STR_ARGS(message->error.message));
        peer_log(&message->server->peer, MESSAGE_WARNING, line);
    }
}

void dispatch(Server *server, Frame frame) {
    if (frame.status == FRAME_REFUSED) {
        peer_refuse(&server->peer, RPC_NO_ID, (RpcError){RPC_PARSE_ERROR, frame.text});
        return;
    }
    Arena arena = {0};
    RpcMessage call = rpc_read(&arena, frame.text);
    Message message = {server, &arena, call.id, call.params, call.error};
    if (call.kind == RPC_NOTIFICATION) {
        route_notification(&message, call.method);
    } else if (call.kind == RPC_RESPONSE) {
        ResponseHandler handler = peer_take_handler(&server->peer, call.id);
        if (handler && server->phase == PHASE_SERVING) handler(server, call.result);
    } else {
        if (call.kind == RPC_REQUEST) message.error = phase_error(server->phase, call.method);
        if (!message.error.code) route_request(&message, &call);
        if (message.error.code) peer_refuse(&server->peer, call.id, message.error);
    }
    arena_free(&arena);
}

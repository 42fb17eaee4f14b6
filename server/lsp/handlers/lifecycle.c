// The start and end of a session, and cancellation.
#include "server/lsp/handlers/handlers.h"

void on_initialize(Message *message) {
    Server *server = message->server;
    if (!cJSON_IsObject(message->params)) {
        message_refuse(message, STR("expected the client's capabilities"));
        return;
    }
    server->client = capabilities_read(json_get(message->params, "capabilities"));
    int64_t editor = 0;
    if (json_integer(json_get(message->params, "processId"), &editor)) {
        watcher_follow_editor(server, editor);
    }
    read_initial_workspace(message);
    server->phase = PHASE_SERVING;
    peer_reply(&server->peer, message->id, capabilities_initialize_result(&server->client));
}

void on_initialized(Message *message) { start_following_workspace(message->server); }

void on_cancel(Message *message) {
    scheduler_cancel(message->server, rpc_id(message->arena, json_get(message->params, "id")));
}

void on_shutdown(Message *message) {
    Server *server = message->server;
    server->phase = PHASE_SHUT_DOWN;
    server->shutdown_id = arena_str(&server->arena, message->id);
    documents_clear(&server->documents);
    scheduler_cancel_scripts(server);
    problems_cancel(server);
    answer_shutdown_when_idle(server);
}

// A client may kill us once it has this reply, so it comes after every other.
void answer_shutdown_when_idle(Server *server) {
    if (!server->shutdown_id.length || server->scheduler.requests.count) return;
    indexer_cancel(server);
    peer_reply(&server->peer, server->shutdown_id, NULL);
    server->shutdown_id = STR("");
}

void on_exit_notice(Message *message) {
    documents_clear(&message->server->documents);
    server_leave(message->server);
}

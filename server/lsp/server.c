#include "server/lsp/server.h"

#include <signal.h>

#include "server/lsp/handlers/handlers.h"
#include "server/system/memory.h"
#include "server/system/status.h"

enum {
    MAX_UNSENT_BYTES = 1 << 20, // Beyond this, no work is done until the client reads.
    // How long a server that is stopping waits:
    ANSWER_TIMEOUT_MS = 550,       // For an answer, when the client has left.
    CANCEL_TIMEOUT_MS = 100,       // For cancelled jobs to stop.
    SLOW_CLIENT_TIMEOUT_MS = 2000, // For a client that reads slowly, or for input from a file.
    DEADLINE_TICK_MS = 50,
    BACKGROUND_JOBS = 3, // The index, the probes, and the check of closed files.
    MAX_JOBS_AT_ONCE =
        MAX_ANALYSES + MAX_QUICK_REQUESTS + MAX_SEARCHES + MAX_SCRIPTS + BACKGROUND_JOBS,
};

static_assert(
    ANSWER_TIMEOUT_MS + DEADLINE_TICK_MS + CANCEL_TIMEOUT_MS <= 750,
    "the server is gone within a second of its client, and freeing its memory takes time");

static int exit_status(const Server *server) { return server->phase == PHASE_SHUT_DOWN ? 0 : 1; }

bool server_works_ahead(const Server *server) {
    return server->phase == PHASE_SERVING && !server->peer.channel.input_ended &&
           !server->stopping.ignores_input;
}

static void on_deadline(uv_timer_t *timer) {
    Server *server = timer->data;
    Stopping *stopping = &server->stopping;
    if (stopping->has_given_up) {
        channel_restore(&server->peer.channel);
        _Exit(exit_status(server)); // exit() would wait for the job that does not stop.
    }
    const Channel *channel = &server->peer.channel;
    uint64_t now = uv_now(&server->loop);
    if (channel_sent_bytes(channel) != stopping->sent_bytes) stopping->progressed_at = now;
    stopping->sent_bytes = channel_sent_bytes(channel);
    bool is_awaited = channel_unsent_bytes(channel) || channel->input.is_file;
    if (now - stopping->progressed_at >= (is_awaited ? SLOW_CLIENT_TIMEOUT_MS : ANSWER_TIMEOUT_MS))
        server_abandon_client(server);
    server_advance(server);
}

static void start_deadline(Server *server) {
    Stopping *stopping = &server->stopping;
    if (uv_is_active((uv_handle_t *)&stopping->deadline)) return;
    uv_update_time(&server->loop);
    stopping->sent_bytes = channel_sent_bytes(&server->peer.channel);
    stopping->progressed_at = uv_now(&server->loop);
    uv_timer_start(&stopping->deadline, on_deadline, DEADLINE_TICK_MS, DEADLINE_TICK_MS);
}

void server_leave(Server *server) {
    server->stopping.ignores_input = true;
    start_deadline(server);
}

void server_abandon_client(Server *server) {
    Stopping *stopping = &server->stopping;
    if (stopping->has_given_up) return;
    stopping->ignores_input = stopping->has_given_up = true;
    scheduler_cancel_all(server);
    documents_clear(&server->documents);
    uv_timer_start(&stopping->deadline, on_deadline, CANCEL_TIMEOUT_MS, 0);
}

static void close_handles(Server *server) {
    Stopping *stopping = &server->stopping;
    stopping->is_closed = true;
    channel_close(&server->peer.channel);
    indexer_close(server);
    problems_close(server);
    watcher_close(server);
    uv_close((uv_handle_t *)&stopping->deadline, NULL);
    for (size_t i = 0; i < STOP_SIGNAL_COUNT; i++) {
        uv_close((uv_handle_t *)&stopping->signals[i], NULL);
    }
}

static bool is_output_clogged(const Server *server) {
    return channel_unsent_bytes(&server->peer.channel) > MAX_UNSENT_BYTES;
}

static void take_messages(Server *server) {
    Channel *channel = &server->peer.channel;
    while (!server->stopping.ignores_input && !channel->output_failed &&
           !is_output_clogged(server) && !scheduler_is_full(&server->scheduler)) {
        Frame frame = channel_next(channel);
        if (frame.status == FRAME_INCOMPLETE) {
            if (channel->input_ended) server_leave(server);
            return;
        }
        server->watcher.heard_lately = true;
        dispatch(server, frame);
    }
}

void server_advance(Server *server) {
    Channel *channel = &server->peer.channel;
    if (server->stopping.is_closed) return;
    take_messages(server);
    if (channel->input_ended) start_deadline(server);
    if (!is_output_clogged(server) && !channel->output_failed) {
        request_refreshes(server);
        scheduler_start_jobs(server);
        indexer_start_awaited_scan(server);
        problems_continue(server);
    }
    answer_shutdown_when_idle(server);
    if (channel->output_failed) server_abandon_client(server);
    if (!server->stopping.ignores_input || server->scheduler.requests.count) return;
    indexer_cancel(server);
    problems_cancel(server);
    if (server->jobs.count == 0 && channel_unsent_bytes(channel) == 0) close_handles(server);
}

static void on_channel_activity(void *server) { server_advance(server); }

static void on_stop_signal(uv_signal_t *handle, int number) {
    Server *server = handle->data;
    channel_restore(&server->peer.channel);
    uv_signal_stop(handle);
    raise(number);
}

static void prepare_stopping(Server *server) {
    static const int numbers[STOP_SIGNAL_COUNT] = {SIGHUP, SIGINT, SIGTERM};
    Stopping *stopping = &server->stopping;
    uv_timer_init(&server->loop, &stopping->deadline);
    stopping->deadline.data = server;
    for (size_t i = 0; i < STOP_SIGNAL_COUNT; i++) {
        uv_signal_init(&server->loop, &stopping->signals[i]);
        stopping->signals[i].data = server;
        uv_signal_start(&stopping->signals[i], on_stop_signal, numbers[i]);
    }
}

static void free_server(Server *server) {
    documents_clear(&server->documents);
    VEC_FREE(&server->scheduler.requests);
    roots_free(&server->documents.roots);
    while (server->told_configs.count) buffer_free(&VEC_POP(&server->told_configs));
    peer_free(&server->peer);
    arena_free(&server->arena);
    heap_free(server);
}

int server_run(int64_t editor) {
    platform_reserve_descriptors();
    memory_prepare();
    Server *server = HEAP_NEW(Server);
    int error = uv_loop_init(&server->loop);
    if (error) {
        fprintf(stderr, "logic-ls: cannot start the server: %s\n", uv_strerror(error));
        free_server(server);
        return STATUS_TROUBLE;
    }
    server->preferences = (Preferences){.shows_hints = true,
                                        .shows_parameter_hints = true,
                                        .indexes_workspace = true,
                                        .checks_workspace = true};
    server->config_paths.arena = &server->arena;
    server->documents.includers = includer_index_new(&server->arena, 1, true);
    jobs_open(&server->jobs, MAX_JOBS_AT_ONCE);
    prepare_stopping(server);
    indexer_open(server);
    problems_open(server);
    watcher_open(server);
    watcher_follow_editor(server, editor);
    channel_open(&server->peer.channel, &server->loop, on_channel_activity, server);

    uv_run(&server->loop, UV_RUN_DEFAULT);
    error = uv_loop_close(&server->loop);
    assert(error == 0);
    (void)error;
    int status = exit_status(server);
    free_server(server);
    return status;
}

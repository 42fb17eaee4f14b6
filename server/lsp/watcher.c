#include "server/lsp/watcher.h"

#include "server/lsp/server.h"
#include "server/system/memory.h"

enum {
    FIRST_TICK_MS = 300,
    TICK_MS = 1000, // Soon enough for a person, and rare enough to leave an idle server idle.
};

static bool is_alive(uv_pid_t process) { return uv_kill(process, 0) != UV_ESRCH; }

void watcher_follow_editor(Server *server, int64_t process_id) {
    if (process_id > 0 && process_id <= INT32_MAX && is_alive((uv_pid_t)process_id)) {
        server->watcher.editor = (uv_pid_t)process_id;
    }
}

static void run_probes(void *data) {
    Server *server = data;
    for (uint32_t i = 0; i < server->watcher.probes.count; i++) {
        Probe *probe = &server->watcher.probes.items[i];
        probe->has_changed = revision_is_stale(probe->revision, server->watcher.open_files);
    }
}

static void finish_probes(void *data) {
    Server *server = data;
    while (server->watcher.probes.count) {
        Probe probe = VEC_POP(&server->watcher.probes);
        if (probe.has_changed) documents_note_stale(&server->documents, probe.revision);
        revision_release(probe.revision);
    }
    open_files_release(server->watcher.open_files);
}

static void start_probes(Server *server) {
    Watcher *watcher = &server->watcher;
    if (watcher->probes.count) return;
    for (uint32_t i = 0; i < server->documents.open.count; i++) {
        Revision *revision = server->documents.open.items[i]->revision;
        if (revision && revision->state == REVISION_DONE && revision->inputs.count) {
            VEC_PUSH(NULL, &watcher->probes, (Probe){revision_retain(revision)});
        }
    }
    if (watcher->probes.count) {
        watcher->open_files = open_files_retain(documents_open_files(&server->documents));
        job_start(server, run_probes, finish_probes, server);
    }
}

static void tick(uv_timer_t *timer) {
    Server *server = timer->data;
    Watcher *watcher = &server->watcher;
    if (watcher->editor && !is_alive(watcher->editor)) server_abandon_client(server);
    if (watcher->heard_lately) {
        watcher->heard_lately = false;
        watcher->may_hold_memory = true;
    } else if (watcher->may_hold_memory && server->jobs.count == 0) {
        watcher->may_hold_memory = false;
        memory_give_back();
    }
    if (server_works_ahead(server)) {
        start_probes(server);
        indexer_start_due_scan(server);
        problems_start_due_round(server);
    }
    server_advance(server);
}

void watcher_open(Server *server) {
    uv_timer_init(&server->loop, &server->watcher.timer);
    server->watcher.timer.data = server;
    uv_timer_start(&server->watcher.timer, tick, FIRST_TICK_MS, TICK_MS);
}

void watcher_close(Server *server) {
    uv_close((uv_handle_t *)&server->watcher.timer, NULL);
    VEC_FREE(&server->watcher.probes);
}

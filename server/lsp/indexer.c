#include "server/lsp/indexer.h"

#include "server/lsp/server.h"
#include "server/system/memory.h"

typedef struct ScanJob {
    Server *server;
    Arena arena;
    Scan scan;
    Index *previous, *next;
    OpenFiles *open_files;
    atomic_bool cancelled;
} ScanJob;

// The parameters of a `$/progress` of the given kind, or without one, those that create its token.
static cJSON *progress_params(const Indexer *indexer, const char *kind, cJSON **value) {
    cJSON *params = cJSON_CreateObject();
    Buffer token = {0};
    buffer_add_text(&token, "logic-ls/index/");
    buffer_add_number(&token, indexer->progress_scan);
    json_add_str(params, "token", buffer_str(&token));
    buffer_free(&token);
    if (kind) {
        *value = json_add_object(params, "value");
        json_add_text(*value, "kind", kind);
    }
    return params;
}

static void update_progress(Server *server) {
    Indexer *indexer = &server->indexer;
    if (indexer->progress != PROGRESS_SHOWN) return;
    bool is_over = indexer->index->scan_number >= indexer->progress_scan;
    uint32_t percentage = indexer->percentage;
    if (!is_over && percentage <= indexer->shown_percentage) return;
    cJSON *value;
    cJSON *params = progress_params(indexer, is_over ? "end" : "report", &value);
    if (is_over) {
        indexer->progress = PROGRESS_NONE;
    } else {
        json_add_integer(value, "percentage", indexer->shown_percentage = percentage);
    }
    peer_notify(&server->peer, "$/progress", params);
}

static void on_progress_created(Server *server, const cJSON *result) {
    Indexer *indexer = &server->indexer;
    indexer->progress = result ? PROGRESS_SHOWN : PROGRESS_NONE;
    if (!result) return;
    cJSON *value;
    cJSON *params = progress_params(indexer, "begin", &value);
    json_add_text(value, "title", "Indexing scripts");
    json_add_integer(value, "percentage", indexer->shown_percentage = 0);
    peer_notify(&server->peer, "$/progress", params);
    update_progress(server);
}

// Signals coalesce, so one only says that `percentage` is worth reading.
static void on_progress_signal(uv_async_t *signal) { update_progress(signal->data); }

static void signal_progress(void *context, uint32_t percentage) {
    Indexer *indexer = context;
    if (atomic_exchange(&indexer->percentage, percentage) != percentage) {
        uv_async_send(&indexer->progress_signal);
    }
}

void indexer_open(Server *server) {
    server->indexer.index = index_new(0);
    uv_async_init(&server->loop, &server->indexer.progress_signal, on_progress_signal);
    server->indexer.progress_signal.data = server;
}

void indexer_cancel(Server *server) {
    server->indexer.progress = PROGRESS_NONE;
    server->indexer.is_due = server->indexer.is_awaited = false;
    if (server->indexer.job) server->indexer.job->cancelled = true;
}

void indexer_close(Server *server) {
    uv_close((uv_handle_t *)&server->indexer.progress_signal, NULL);
    index_release(server->indexer.index);
}

static Roots indexed_roots(const Server *server) {
    return server->preferences.indexes_workspace ? server->documents.roots : (Roots){0};
}

void indexer_restart(Server *server) {
    Indexer *indexer = &server->indexer;
    indexer->is_due = true;
    if (indexer->job) {
        indexer->job->cancelled = true;
        indexer->is_awaited |= indexer->job->scan.outlines_open_files;
    }
    if (server->client.shows_progress && indexer->progress == PROGRESS_NONE &&
        indexed_roots(server).count) {
        indexer->progress = PROGRESS_REQUESTED;
        indexer->progress_scan = indexer->scans_started + 1;
        peer_request(&server->peer, "window/workDoneProgress/create",
                     progress_params(indexer, NULL, NULL), on_progress_created);
    }
}

uint64_t indexer_demand(Server *server) {
    server->indexer.is_awaited = true;
    return server->indexer.scans_started + 1;
}

static void run_scan(void *data) {
    ScanJob *job = data;
    index_fill(job->next, &job->scan);
    memory_give_back();
}

static void finish_scan(void *data) {
    ScanJob *job = data;
    Server *server = job->server;
    Indexer *indexer = &server->indexer;
    if (!job->cancelled) {
        index_release(indexer->index);
        indexer->index = index_retain(job->next);
    }
    index_release(job->previous);
    index_release(job->next);
    open_files_release(job->open_files);
    arena_free(&job->arena);
    heap_free(job);
    indexer->job = NULL;
    indexer->percentage = 0;
    update_progress(server);
}

static void start_scan(Server *server) {
    Indexer *indexer = &server->indexer;
    if (indexer->job) return;
    ScanJob *job = indexer->job = HEAP_NEW(ScanJob);
    job->server = server;
    job->previous = index_retain(indexer->index);
    job->next = index_new(++indexer->scans_started);
    job->open_files = open_files_retain(documents_open_files(&server->documents));
    job->scan = (Scan){.roots = roots_identities(&job->arena, indexed_roots(server)),
                       .open_files = job->open_files,
                       .outlines_open_files = indexer->is_awaited,
                       .previous = job->previous,
                       .unit = server->client.unit,
                       .cancelled = &job->cancelled,
                       .on_progress = signal_progress,
                       .context = indexer};
    indexer->is_due = indexer->is_awaited = false;
    job_start(server, run_scan, finish_scan, job);
}

void indexer_start_awaited_scan(Server *server) {
    if (server->indexer.is_awaited) start_scan(server);
}

void indexer_start_due_scan(Server *server) {
    if (server->indexer.is_due) start_scan(server);
}

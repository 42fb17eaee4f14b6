#include "server/lsp/scheduler.h"

#include "server/lsp/handlers/handlers.h"

// A request's weight estimates the memory that it keeps alive. The first request on a version of a
// document keeps that text alive, so it weighs as much as the text. The bounds leave room for a
// thousand requests on one version, or for eight versions of any size.
enum { MAX_TOTAL_WEIGHT = 8 << 20, MIN_WEIGHT = 8 << 10, MAX_WEIGHT = 1 << 20 };

static size_t weigh(const Request *request) {
    const Revision *revision = request->revision;
    if (revision && revision->snapshot->is_closed) return MAX_WEIGHT; // Its size is not known yet.
    size_t weight = revision && revision->request_count == 1 ? revision->snapshot->text.length : 0;
    if (weight < MIN_WEIGHT) return MIN_WEIGHT;
    return weight < MAX_WEIGHT ? weight : MAX_WEIGHT;
}

bool scheduler_is_full(const Scheduler *scheduler) { return scheduler->weight >= MAX_TOTAL_WEIGHT; }

void scheduler_add(Server *server, Request *request) {
    request->weight = weigh(request);
    server->scheduler.weight += request->weight;
    VEC_PUSH(NULL, &server->scheduler.requests, request);
}

static void remove_request(Scheduler *scheduler, Request *request) {
    Request **items = scheduler->requests.items;
    uint32_t index = 0;
    while (items[index] != request) index++;
    scheduler->requests.count--;
    memmove(items + index, items + index + 1, (scheduler->requests.count - index) * sizeof *items);
    scheduler->weight -= request->weight;
    request_free(request);
}

static void cancel(Server *server, Request *request) {
    request->cancelled = true;
    if (request->is_running) return;
    peer_refuse(&server->peer, request->id, RPC_CANCELLATION);
    remove_request(&server->scheduler, request);
}

void scheduler_cancel(Server *server, Str id) {
    for (uint32_t i = 0; i < server->scheduler.requests.count; i++) {
        Request *request = server->scheduler.requests.items[i];
        if (!str_equal(request->id, id)) continue;
        cancel(server, request);
        return;
    }
}

void scheduler_cancel_all(Server *server) {
    for (uint32_t i = server->scheduler.requests.count; i > 0; i--) {
        cancel(server, server->scheduler.requests.items[i - 1]);
    }
}

void scheduler_cancel_scripts(Server *server) {
    for (uint32_t i = server->scheduler.requests.count; i > 0; i--) {
        Request *request = server->scheduler.requests.items[i - 1];
        if (request->method->lane == LANE_SCRIPT) cancel(server, request);
    }
}

static void run_analysis(void *data) {
    AnalysisJob *job = data;
    const Capabilities *client = &job->server->client;
    revision_analyze(job->revision);
    if (!job->revision->cancelled && !client->pulls_diagnostics &&
        !job->revision->content.is_closed) {
        write_publication(&job->publication, job->revision, client);
    }
}

static void finish_analysis(void *data) {
    AnalysisJob *job = data;
    Revision *revision = job->revision;
    revision->state = REVISION_DONE;
    open_files_release(revision->open_files);
    revision->open_files = NULL;
    Document *document = documents_owner(&job->server->documents, revision);
    if (document) {
        report_config_mistakes(job->server, revision->config);
        if (job->publication.length) push_diagnostics(job->server, document, &job->publication);
    }
    buffer_free(&job->publication);
    revision_release(revision);
    job->revision = NULL;
}

// A document has one analysis at a time, so that fast typing takes no more memory than slow.
static AnalysisJob *free_slot(Scheduler *scheduler, Str uri) {
    AnalysisJob *slot = NULL;
    for (size_t i = 0; i < MAX_ANALYSES; i++) {
        AnalysisJob *job = &scheduler->analyses[i];
        if (!job->revision) {
            slot = job;
        } else if (str_equal(job->revision->snapshot->uri, uri)) {
            return NULL;
        }
    }
    return slot;
}

static void start_analysis(Server *server, AnalysisJob *job, Revision *revision) {
    job->server = server;
    job->revision = revision_retain(revision);
    revision->state = REVISION_RUNNING;
    job_start(server, run_analysis, finish_analysis, job);
}

static void run_request(void *data) { request_answer(data); }

// Not every client checks the version of an edit.
static void send_edit(Server *server, Request *request) {
    const Snapshot *asked = request->revision->snapshot;
    const Document *document = documents_find(&server->documents, asked->uri);
    if (document ? document->snapshot != asked : !asked->is_closed) {
        peer_show(&server->peer, MESSAGE_WARNING,
                  STR("The document has changed meanwhile, so nothing was written."));
        return;
    }
    cJSON *params = cJSON_CreateObject();
    json_add_printed(params, "edit", &request->edit);
    peer_request(&server->peer, "workspace/applyEdit", params, NULL);
}

static void finish_request(void *data) {
    Request *request = data;
    Server *server = request->server;
    if (request->remark.length) peer_log(&server->peer, MESSAGE_INFO, request->remark);
    if (request->notice.length && !request->cancelled)
        peer_show(&server->peer, request->notice_type, request->notice);
    if (request->edit.length && !request->cancelled) send_edit(server, request);
    channel_send(&server->peer.channel, &request->reply);
    server->scheduler.running[request->method->lane]--;
    remove_request(&server->scheduler, request);
}

static void start_request(Server *server, Request *request) {
    static const uint32_t limits[] = {[LANE_QUICK] = MAX_QUICK_REQUESTS,
                                      [LANE_SEARCH] = MAX_SEARCHES,
                                      [LANE_SCRIPT] = MAX_SCRIPTS};
    Lane lane = request->method->lane;
    if (server->scheduler.running[lane] == limits[lane]) return;
    server->scheduler.running[lane]++;
    request->is_running = true;
    request->index = index_retain(server->indexer.index);
    job_start(server, run_request, finish_request, request);
}

static void advance_request(Server *server, Request *request) {
    Revision *revision = request->revision;
    if (revision && revision->state == REVISION_NEW) {
        AnalysisJob *slot = free_slot(&server->scheduler, revision->snapshot->uri);
        if (slot) start_analysis(server, slot, revision);
    } else if (revision ? revision->state == REVISION_DONE
                        : server->indexer.index->scan_number >= request->scan_number) {
        start_request(server, request);
    }
}

void scheduler_start_jobs(Server *server) {
    Scheduler *scheduler = &server->scheduler;
    for (uint32_t i = 0; i < scheduler->requests.count; i++) {
        Request *request = scheduler->requests.items[i];
        if (!request->is_running) advance_request(server, request);
    }
    for (uint32_t i = 0; i < server->documents.open.count; i++) {
        Document *document = server->documents.open.items[i];
        if (document->revision && document->revision->state != REVISION_NEW) continue;
        AnalysisJob *slot = free_slot(scheduler, buffer_str(&document->uri));
        if (slot) start_analysis(server, slot, documents_revision(&server->documents, document));
    }
}

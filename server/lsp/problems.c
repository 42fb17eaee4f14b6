#include "server/lsp/problems.h"

#include "server/lsp/handlers/handlers.h"

// Some clients watch no files, and none tells of a folder that goes. So the disk is also looked at
// unasked, after a rest of this many times what the last look took.
enum { REST_FACTOR = 200, MIN_REST_MS = 1500, NS_PER_MS = 1000 * 1000 };

void problems_open(Server *server) {
    Problems *problems = &server->problems;
    problems->identities.arena = &server->arena;
    problems->sweep.client = &server->client;
    sweep_init(&problems->sweep);
}

void problems_cancel(Server *server) { server->problems.sweep.revision.cancelled = true; }

void problems_close(Server *server) {
    Problems *problems = &server->problems;
    for (uint32_t i = 0; i < problems->files.count; i++) {
        buffer_free(&problems->files.items[i].uri);
        buffer_free(&problems->files.items[i].publication);
    }
    VEC_FREE(&problems->files);
    open_files_release(problems->sweep.disk);
    sweep_free(&problems->sweep);
}

void problems_restart(Server *server) {
    problems_cancel(server);
    server->problems.is_due = true;
}

void problems_note_disk_change(Server *server) { server->problems.is_due = true; }

static FileProblems *find_file(const Problems *problems, Str identity) {
    Name name = interner_find(&problems->identities, identity);
    return name == NO_NAME ? NULL : &problems->files.items[name - 1];
}

static bool is_open(const Server *server, Str identity) {
    for (uint32_t i = 0; i < server->documents.open.count; i++) {
        if (str_equal(buffer_str(&server->documents.open.items[i]->identity), identity))
            return true;
    }
    return false;
}

static void show(Server *server, FileProblems *file, Str identity) {
    if (is_open(server, identity)) return;
    if (file->publication.length) {
        Buffer message = {0};
        buffer_add(&message, buffer_str(&file->publication));
        channel_send(&server->peer.channel, &message);
    } else if (file->is_shown) {
        publish_nothing(server, buffer_str(&file->uri));
    }
    file->is_shown = file->publication.length > 0;
}

void problems_note_open(Server *server, const Document *document) {
    FileProblems *file = find_file(&server->problems, buffer_str(&document->identity));
    if (!file || !file->is_shown) return;
    file->is_shown = false;
    // What is pushed for the document replaces them, with no flicker in between.
    bool is_replaced = !server->client.pulls_diagnostics &&
                       documents_find(&server->documents, buffer_str(&file->uri)) == document;
    if (!is_replaced) publish_nothing(server, buffer_str(&file->uri));
}

void problems_note_closed(Server *server, Str identity) {
    FileProblems *file = find_file(&server->problems, identity);
    if (file) show(server, file, identity);
}

static void take_result(Server *server, SweepResult result) {
    Problems *problems = &server->problems;
    if (interner_add_copy(&problems->identities, result.identity) > problems->files.count)
        VEC_PUSH(NULL, &problems->files, (FileProblems){0});
    FileProblems *file = find_file(problems, result.identity);
    bool is_new = !str_equal(buffer_str(&file->publication), buffer_str(&result.publication));
    buffer_free(&file->publication);
    file->publication = result.publication;
    if (!is_new || server->phase != PHASE_SERVING) return;
    if (!str_equal(buffer_str(&file->uri), result.uri)) {
        // The workspace is reached through other links now.
        if (file->is_shown) publish_nothing(server, buffer_str(&file->uri));
        file->is_shown = false;
        buffer_truncate(&file->uri, 0);
        buffer_add(&file->uri, result.uri);
    }
    show(server, file, result.identity);
}

static void run_batch(void *data) { sweep_run_batch(&((Server *)data)->problems.sweep); }

static void finish_batch(void *data) {
    Server *server = data;
    Problems *problems = &server->problems;
    Sweep *sweep = &problems->sweep;
    problems->is_running = false;
    for (uint32_t i = 0; i < sweep->results.count; i++)
        take_result(server, sweep->results.items[i]);
    sweep->results.count = 0;
    if (sweep->is_in_round) return;
    uint64_t rest = sweep->looking_ns / NS_PER_MS * REST_FACTOR;
    problems->next_look = uv_now(&server->loop) + (rest > MIN_REST_MS ? rest : MIN_REST_MS);
    if (sweep->has_seen_change && sweep->round > 1) server->indexer.is_due = true;
}

static void start_batch(Server *server) {
    server->problems.is_running = true;
    job_start(server, run_batch, finish_batch, server);
}

void problems_continue(Server *server) {
    const Problems *problems = &server->problems;
    if (!problems->is_running && problems->sweep.is_in_round && server_works_ahead(server))
        start_batch(server);
}

void problems_start_due_round(Server *server) {
    Problems *problems = &server->problems;
    Sweep *sweep = &problems->sweep;
    if (problems->is_running || sweep->is_in_round) return;
    bool checks = server->preferences.checks_workspace && server->documents.roots.count;
    bool is_rested = sweep->round && uv_now(&server->loop) >= problems->next_look;
    // When nothing is to be checked, one last round withdraws what was found.
    if (checks ? !problems->is_due && !is_rested
               : !sweep->round || (sweep->checks_nothing && !sweep->revision.cancelled))
        return;
    problems->is_due = false;
    open_files_release(sweep->disk);
    sweep->disk = open_files_new(server->documents.roots, server->documents.includers);
    sweep->checks_nothing = !checks;
    sweep->revision.cancelled = false;
    start_batch(server);
}

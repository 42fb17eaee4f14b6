// The language server.
//
// Threads. One thread runs the libuv loop and owns everything in Server. It reads messages, edits
// the documents and writes replies. It never waits for analysis, and asks the disk only for the
// identity of a document or a folder that is being opened. All else is a job on libuv's pool, which
// is given immutable snapshots and hands its result back to the loop, so the loop takes no lock.
// Reference counts change on the loop's thread alone.
//
// There is no debounce. An edit drops the document's revision, which cancels its analysis unless a
// request waits for it; the next analysis starts as soon as that one has stopped, and so takes in
// every edit made meanwhile. Only a document's current revision is ever published.
//
// Every event ends in server_advance, which looks at the whole state and does what is due.
#pragma once
#include "server/lsp/documents.h"
#include "server/lsp/indexer.h"
#include "server/lsp/jobs.h"
#include "server/lsp/peer.h"
#include "server/lsp/problems.h"
#include "server/lsp/scheduler.h"
#include "server/lsp/watcher.h"

typedef enum { PHASE_NEW, PHASE_SERVING, PHASE_SHUT_DOWN } Phase;

enum { STOP_SIGNAL_COUNT = 3 };

// The state of a server that is stopping. It answers what was asked, as long as that makes
// progress.
typedef struct {
    bool ignores_input; // No more messages are taken.
    bool has_given_up;
    bool is_closed;
    uv_timer_t deadline;
    uint64_t sent_bytes;    // At the last look…
    uint64_t progressed_at; // …and when that last grew, by the loop's clock.
    uv_signal_t signals[STOP_SIGNAL_COUNT];
} Stopping;

struct Server {
    uv_loop_t loop;
    Arena arena;
    Phase phase;
    Capabilities client; // Fixed by `initialize`, so workers may read it.
    Preferences preferences;
    Str shutdown_id; // While that request waits for the earlier ones.
    Interner config_paths;
    VEC(Buffer) told_configs; // For each of those, the faulty text that the user was last told of.

    Jobs jobs;
    Peer peer;
    Documents documents;
    Scheduler scheduler;
    Indexer indexer;
    Problems problems;
    Watcher watcher;
    Stopping stopping;
};

// Serves on standard input and output until the client leaves, and gives the exit status.
// `editor` is the id of a process to die with, or 0.
int server_run(int64_t editor);

void server_advance(Server *server);

// Whether work that no request waits for is still worth starting.
bool server_works_ahead(const Server *server);

// Takes no more messages, and stops once those that were taken are answered.
void server_leave(Server *server);

// Stops without waiting for answers that nobody will read.
void server_abandon_client(Server *server);

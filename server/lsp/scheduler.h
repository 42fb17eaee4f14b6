// Decides what the workers do next: analyses that requests wait for, then the requests, oldest
// first, then analyses for diagnostics. Only the loop's thread calls these.
#pragma once
#include "server/lsp/request.h"

enum { MAX_ANALYSES = 2, MAX_QUICK_REQUESTS = 2, MAX_SEARCHES = 1, MAX_SCRIPTS = 1 };

typedef struct {
    Server *server;
    Revision *revision; // NULL while the slot is free.
    Buffer publication; // The message that pushes its diagnostics.
} AnalysisJob;

typedef struct {
    VEC(Request *) requests; // The unanswered ones, oldest first.
    size_t weight;           // Of those.
    uint32_t running[LANE_COUNT];
    AnalysisJob analyses[MAX_ANALYSES];
} Scheduler;

void scheduler_add(Server *server, Request *request);
void scheduler_start_jobs(Server *server);

// A request that has not started is answered at once, and a running one as soon as it stops.
void scheduler_cancel(Server *server, Str id);
void scheduler_cancel_all(Server *server);
void scheduler_cancel_scripts(Server *server);

// Whether the unanswered requests keep so much alive that no more messages should be taken.
bool scheduler_is_full(const Scheduler *scheduler);

// Keeps the index fresh by scanning in the background, and shows the user how far it is.
// Only the loop's thread calls these.
#pragma once
#include "server/lsp/index.h"
#include "server/system/platform.h"

typedef struct Server Server;

typedef enum { PROGRESS_NONE, PROGRESS_REQUESTED, PROGRESS_SHOWN } ProgressState;

typedef struct {
    Index *index; // The latest; empty before the first scan ends.
    struct ScanJob *job;
    uint64_t scans_started;
    bool is_due;
    bool is_awaited; // A request waits for the next scan.

    ProgressState progress;
    uint64_t progress_scan; // The scan whose end ends the progress, and also its token.
    uv_async_t progress_signal;
    atomic_uint percentage; // Written by the scanning thread.
    uint32_t shown_percentage;
} Indexer;

void indexer_open(Server *server);
void indexer_cancel(Server *server);
void indexer_close(Server *server); // Once no job runs.

// For a new set of folders: drops the scan under way, and asks for one that the user can follow.
void indexer_restart(Server *server);

// Asks for a scan that starts after this call, and gives its number.
uint64_t indexer_demand(Server *server);

void indexer_start_awaited_scan(Server *server);

// Called now and then rather than at once, so that a burst of file events costs one scan, and the
// documents that an editor opens as it starts are checked first.
void indexer_start_due_scan(Server *server);

// Notices, once a second, what no message tells: that the editor has died, or that a file which an
// open document depends on has changed. It also tidies up in a pause. Only the loop's thread calls
// these.
#pragma once
#include "server/lsp/revision.h"
#include "server/system/platform.h"

typedef struct Server Server;

typedef struct {
    Revision *revision;
    bool has_changed;
} Probe;

typedef struct {
    uv_timer_t timer;
    uv_pid_t editor;       // 0 for none.
    bool heard_lately;     // From the client, since the last tick.
    bool may_hold_memory;  // Work was done since freed memory was last given back.
    VEC(Probe) probes;     // The worker's, while there are any…
    OpenFiles *open_files; // …and what was open when they started.
} Watcher;

void watcher_open(Server *server);
void watcher_close(Server *server); // Once no job runs.

// Ignores a process that cannot be seen now, such as one outside our container.
void watcher_follow_editor(Server *server, int64_t process_id);

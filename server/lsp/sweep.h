// Checks the workspace's scripts as they are on disk, as `check` would. A round goes over them all,
// a batch at a time, and analyses only those of which some input has changed. One worker at a time
// uses a sweep.
#pragma once
#include "server/lsp/revision.h"

// New findings for one file.
typedef struct {
    Str identity, uri;
    Buffer publication; // The message that pushes them; empty if there are none.
} SweepResult;

typedef struct {
    Name path;
    Stamp stamp;
} SweptInput;

// What is known of a path: a script, an input of one, or both.
typedef struct {
    uint64_t listed_in;  // The last round that found a script here.
    uint64_t stamped_in; // The round that took `stamp`: many scripts share their inputs.
    Stamp stamp;
    VEC(SweptInput) inputs; // Of its last check, on the heap; none before the first.
    SearchExtent includer_extent;
    VEC(Name) includers;
    bool has_findings;
} SweptPath;

// Set `client`, and call sweep_init.
typedef struct {
    const Capabilities *client;

    // The loop sets these between batches.
    OpenFiles *disk;     // With the workspace's folders, and no open document.
    bool checks_nothing; // So the round withdraws every finding.
    Revision revision; // Of the file in hand. Its `cancelled` ends the batch, and spoils the round.

    // A batch leaves these.
    VEC(SweepResult) results; // On the heap. The loop takes them.
    bool is_in_round;         // Another batch is needed.
    bool has_seen_change;     // In this round.
    uint64_t looking_ns;      // What this round has spent on other things than analysis.

    Arena arena;
    Interner paths;
    VEC(SweptPath) known; // In the order of `paths`.
    uint64_t round;
    uint32_t next; // The index of `known` at which the round goes on.
} Sweep;

void sweep_init(Sweep *sweep);
void sweep_free(Sweep *sweep);

void sweep_run_batch(Sweep *sweep); // Starts a round, unless one is under way.

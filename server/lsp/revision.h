// The analysis of one snapshot, with the other files as they were at that moment.
#pragma once
#include "server/config/config.h"
#include "server/lsp/stamp.h"
#include "server/lsp/view.h"

typedef enum { REVISION_NEW, REVISION_RUNNING, REVISION_DONE } RevisionState;

// A file whose change would make a revision stale: an import, or a place for a configuration.
typedef struct {
    Str path;
    Str identity; // The same, unless a link leads to it.
    bool is_open; // Its text came from the client, so the disk does not matter.
    Stamp stamp;
} Input;

typedef VEC(Input) InputList;

typedef struct {
    // Only the loop's thread uses these.
    uint32_t references;
    RevisionState state;
    uint32_t request_count; // Of those that have not been answered.

    // Fixed from the start.
    uint64_t serial;
    Snapshot *snapshot;
    OpenFiles *open_files; // Released once it is done.
    bool is_for_findings;  // Nothing else will be asked of it, which saves time.
    atomic_bool cancelled;

    // Written by revision_analyze; immutable once it is done.
    Arena arena;
    Snapshot content; // What was analysed: the snapshot, or the file that it stands for.
    Str refusal;      // Why there is no text to answer about; usually empty.
    bool is_missing;  // The reason is that the file is neither open nor on the disk.
    const Analysis *analysis;
    const LineIndex *lines;
    ConfigCache *configs;
    const Config *config;
    FindingList findings; // As many as an editor is sent; none for an excluded or foreign file.
    InputList inputs;
    SearchExtent includer_extent; // How far the analysis looked for files that include this one…
    StrList includers;            // …and what it found.
} Revision;

// The loop's thread calls these.

Revision *revision_new(uint64_t serial, Snapshot *snapshot, OpenFiles *open_files); // Retains both.
Revision *revision_retain(Revision *revision);

// Takes NULL. An analysis that only its own job still holds is cancelled: nobody would read it.
void revision_release(Revision *revision);

// Whether a change to `path`, a file or a folder, may make it stale. Always so until it is done.
bool revision_depends_on(const Revision *revision, Str path);

// A worker calls these.

void revision_analyze(Revision *revision);

// For one that is done. `now` is what is open at present.
bool revision_is_stale(const Revision *revision, OpenFiles *now);

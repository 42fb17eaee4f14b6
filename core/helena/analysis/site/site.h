// Where the walk stands. Every part of the analysis may read a Site, and only walk/ makes one.
// Nested code gets a changed copy, so nothing is ever put back.
//
// Times are readings of one clock, scopes_tick, which also gives things their identities.
#pragma once
#include "core/helena/facts/facts.h"

typedef struct Activation Activation;
typedef struct Scope Scope;

typedef struct {
    const FileFact *file; // Of the code.
    Scope *scope;
    Activation *activation;
    const Node *statement; // The innermost sentence.
    const Node *sentence;  // The innermost recorded sentence, where a failure is reported.

    uint32_t branch;        // When the innermost stretch of code that may not run began.
    uint32_t loop_at;       // When the innermost loop began, or 0.
    uint32_t outer_loop_at; // When the outermost one did.
    uint8_t branch_depth;   // How many such stretches lie around it in its activation.
    uint8_t inline_depth;   // How many inlined calls are under way.

    // Facts and failures are kept. That is so for the analysed file's own code, and not for an
    // imported file or for the body of an inlined call.
    bool is_recorded;
    bool is_indirect;     // The code was reached through a call or a variable.
    bool may_run_unseen;  // Unknown code may run it too, with other values than these.
    bool is_dead;         // It never runs.
    bool follows_jump;    // Earlier code of this body may have jumped past it.
    bool may_be_intended; // A failure may be the point: in a `catch`, or under `if false`.
    bool is_silent;       // Its failures are consequences of another, and are not reported.
    bool is_uncertain;    // Its failures are only possible errors.
} Site;

// Of a node of the site's file.
static inline const Node *site_children(const Site *site, const Node *node) {
    return site->file->nodes + node->first;
}

static inline bool site_is_in_main_file(const Site *site) { return site->file->index == 0; }

// Whether the innermost sentence stands first in `[...]`, so that its result is used.
static inline bool sentence_is_in_brackets(const Site *site) {
    uint32_t start = site->statement->span.start;
    return file_holds(site->file, site->statement) && start &&
           site->file->tree->text.data[start - 1] == '[';
}

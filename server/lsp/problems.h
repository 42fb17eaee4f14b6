// Pushes the findings of the files that are not open, so that an editor lists the whole project's.
// They follow the disk and not the open documents, so typing neither costs work here nor floods the
// list. Only the loop's thread calls these.
#pragma once
#include "server/lsp/documents.h"
#include "server/lsp/sweep.h"

typedef struct Server Server;

typedef struct {
    Buffer uri;
    Buffer publication; // Empty for a file with no findings.
    bool is_shown;      // The client has it. An open document shows its own findings instead.
} FileProblems;

typedef struct {
    Sweep sweep; // The worker's, while a batch runs.
    bool is_running;
    bool is_due;
    uint64_t next_look; // By the loop's clock: when to look for changes that no message told of.
    Interner identities;
    VEC(FileProblems) files; // In the order of `identities`.
} Problems;

void problems_open(Server *server);
void problems_cancel(Server *server);
void problems_close(Server *server); // Once no job runs.

void problems_restart(Server *server); // For other folders, or another setting.
void problems_note_disk_change(Server *server);
void problems_note_open(Server *server, const Document *document);
void problems_note_closed(Server *server, Str identity);

// Called now and then rather than at once, so that a burst of file events costs one round.
void problems_start_due_round(Server *server);

// Starts the next batch of a round that is under way.
void problems_continue(Server *server);

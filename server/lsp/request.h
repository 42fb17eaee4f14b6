// A request that a worker answers. It holds the documents as they were when it arrived, so later
// edits never change its answer.
#pragma once
#include "protocol/rpc.h"
#include "server/lsp/index.h"
#include "server/lsp/peer.h"
#include "server/lsp/revision.h"

typedef struct Server Server;
typedef struct Request Request;

// What a request's parameters must name.
typedef enum {
    ABOUT_WORKSPACE, // Nothing: it waits for a fresh index.
    ABOUT_FILES,     // Nothing: the method reads its own paths.
    ABOUT_DOCUMENT,
    ABOUT_POSITION,
    ABOUT_RANGE,
    ABOUT_ITEM, // The name of an item of a call hierarchy.
} Subject;

// Searches and scripts may take long, so each kind has a thread of its own and never holds up a
// hover.
typedef enum { LANE_QUICK, LANE_SEARCH, LANE_SCRIPT, LANE_COUNT } Lane;

typedef struct {
    const char *name;
    cJSON *(*answer)(Request *request); // NULL stands for null, or follows request_fail.
    Subject subject;
    Lane lane;
    bool takes_any_size; // It is answered even for a document that could not be analysed.
} Method;

// What the user has set in the editor.
typedef struct {
    bool shows_hints;
    bool shows_parameter_hints;
    bool indexes_workspace;
    bool checks_workspace;
} Preferences;

struct Request {
    // Only the loop's thread uses these.
    Server *server;
    bool is_running;
    size_t weight;        // Roughly the memory that it keeps alive.
    uint64_t scan_number; // The scan that it waits for, if it is about the workspace.

    // Fixed before it runs.
    Arena message_arena;
    const Method *method;
    Str id;
    const cJSON *params;
    Range range;
    Preferences preferences;
    OpenFiles *open_files;
    Revision *revision; // NULL unless it is about a document.
    Index *index;       // The latest.
    atomic_bool cancelled;

    // For the method's `answer`. The last three are set only for a document.
    Arena arena;
    View view;
    const ClientFile *file;
    const Language *language;
    Query query; // Its span is the position, the range, or else the whole text.

    // What `answer` leaves for the loop.
    RpcError error;
    Str remark; // For the client's log.
    Str notice; // For the user…
    MessageType notice_type;
    Buffer edit; // …and a WorkspaceEdit of the document, for the client to apply.
    Buffer reply;
};

// Takes over `arena`, in which the message lives. NULL, with `*error` set and the arena left
// alone, if the parameters are wrong.
Request *request_new(Server *server, const Method *method, const RpcMessage *message, Arena *arena,
                     RpcError *error);
void request_free(Request *request);

// On a worker, once the revision is done: fills in `reply`.
void request_answer(Request *request);

// For a method's `answer`.

cJSON *request_fail(Request *request, RpcCode code, Str message); // Gives NULL.

// Has the user shown a message when the request ends.
void request_tell(Request *request, MessageType type, Str message);

// Why the document, or another file with this identity and text, may not be edited; else empty.
Str request_protection(Request *request);
Str request_protection_of(Request *request, Str identity, Str text);

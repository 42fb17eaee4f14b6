// What the server does for each method. dispatch.c holds the table of them.
#pragma once
#include "server/lsp/server.h"

// A message that is handled on the loop's thread.
typedef struct {
    Server *server;
    Arena *arena; // Holds the message, and is freed after it.
    Str id;       // Of a request.
    const cJSON *params;
    RpcError error; // Set by the handler: the reply to a request, or a line of the client's log.
} Message;

// dispatch.c
void dispatch(Server *server, Frame frame);
void message_refuse(Message *message, Str expectation); // As invalid parameters.

// lifecycle.c. A handler of a request either replies or sets the error.
void on_initialize(Message *message);
void on_initialized(Message *message);
void on_cancel(Message *message);
void on_shutdown(Message *message);
void on_exit_notice(Message *message);
void answer_shutdown_when_idle(Server *server);

// sync.c
void on_did_open(Message *message);
void on_did_change(Message *message);
void on_did_save(Message *message);
void on_did_close(Message *message);
// NULL, with `*error` set, if it is not open or if `uri` is no string.
Document *find_open_document(Server *server, Arena *arena, Str uri, RpcError *error);

// workspace.c
void read_initial_workspace(Message *message); // The folders and preferences of `initialize`.
void start_following_workspace(Server *server);
void on_did_change_configuration(Message *message);
void on_did_change_folders(Message *message);
void on_did_change_files(Message *message);
void report_config_mistakes(Server *server, const Config *config); // Each is told once.
void request_refreshes(Server *server); // If answers have changed that the client cannot know of.

// diagnostics.c
void push_diagnostics(Server *server, Document *document, Buffer *publication); // Unless unchanged.
void clear_diagnostics(Server *server, const Document *document);
void publish_nothing(Server *server, Str uri);

// actions.c
void on_execute_command(Message *message);

// The rest run on workers.

// diagnostics.c
cJSON *diagnostic_of(View *view, const Revision *revision, const Finding *finding);
void write_publication(Buffer *out, const Revision *revision, const Capabilities *client);
cJSON *answer_diagnostic(Request *request);

// assist.c
cJSON *answer_hover(Request *request);
cJSON *answer_completion(Request *request);
cJSON *answer_signature_help(Request *request);
cJSON *answer_inlay_hints(Request *request);

// navigation.c
cJSON *answer_definition(Request *request);
cJSON *answer_references(Request *request);
cJSON *answer_highlights(Request *request);
cJSON *answer_links(Request *request);

// symbols.c
cJSON *answer_document_symbols(Request *request);
cJSON *answer_workspace_symbols(Request *request);

// structure.c
cJSON *answer_semantic_tokens(Request *request);
cJSON *answer_folding_ranges(Request *request);
cJSON *answer_selection_ranges(Request *request);

// hierarchy.c
cJSON *answer_prepare_hierarchy(Request *request);
cJSON *answer_incoming_calls(Request *request);
cJSON *answer_outgoing_calls(Request *request);

// evaluation.c
cJSON *answer_evaluate_range(Request *request);
cJSON *answer_evaluate_file(Request *request);
cJSON *answer_write_result(Request *request);

// moves.c
cJSON *answer_will_rename_files(Request *request);

// edits.c
cJSON *answer_prepare_rename(Request *request);
cJSON *answer_rename(Request *request);
cJSON *answer_formatting(Request *request);

// actions.c
cJSON *answer_code_actions(Request *request);

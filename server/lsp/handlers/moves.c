// Updates the paths in scripts before files move. The move cannot be refused, so the user is told
// of each path that is left to break.
#include "core/base/path.h"
#include "protocol/uri.h"
#include "server/lsp/handlers/handlers.h"
#include "server/lsp/surroundings.h"

enum { MAX_NAMED_PLACES = 5 };

typedef struct {
    Request *request;
    MoveList moves;
    Interner seen;
    cJSON *edit;
    StrList left; // The places that were not updated, each with its reason.
} Update;

// A link that is moved is moved itself, so only its folder is resolved.
static Str place_of(Arena *arena, const cJSON *uri) {
    Str path = uri_to_path(arena, json_text(arena, uri));
    if (!path_name(path).length) return STR("");
    return path_join(arena, file_identity(arena, path_folder(path)), path_name(path));
}

static bool read_moves(Request *request, MoveList *moves) {
    const cJSON *files = json_get(request->params, "files");
    const cJSON *file;
    cJSON_ArrayForEach(file, files) {
        const cJSON *from = json_get(file, "oldUri"), *to = json_get(file, "newUri");
        if (!cJSON_IsString(from) || !cJSON_IsString(to)) return false;
        Move move = {place_of(&request->arena, from), place_of(&request->arena, to)};
        if (move.from.length && move.to.length) VEC_PUSH(&request->arena, moves, move);
    }
    return cJSON_IsArray(files);
}

static void leave(Update *update, Str path, const LineIndex *lines, Span span, Str reason) {
    Arena *arena = &update->request->arena;
    VEC_PUSH(arena, &update->left,
             arena_format(arena, "%.*s:%u (%.*s)", STR_ARGS(path),
                          line_index_line(lines, span.start) + 1, STR_ARGS(reason)));
}

static void update_file(Update *update, const Workspace *workspace, Str anchor, Str path,
                        Arena *scratch) {
    Request *request = update->request;
    ReadResult file = host_read(workspace->host, path, scratch);
    const Snapshot *open = open_files_find(request->open_files, path);
    const Language *language = (open ? open->type : file_type_of(path, path, file.text)).language;
    if (file.status != READ_OK || !language->update_paths) return;
    Source source = {language,
                     path,
                     file.text,
                     .settings = workspace->settings_for(workspace->context, path),
                     .host = workspace->host,
                     .cancelled = workspace->cancelled};
    PathUpdate paths = language->update_paths(scratch, &source, &update->moves);
    if (!paths.edits.count && !paths.unmended.count) return;

    const ClientFile *shown =
        view_file(&request->view, path, arena_str(&request->arena, file.text));
    for (uint32_t i = 0; i < paths.unmended.count; i++)
        leave(update, path, shown->lines, paths.unmended.items[i], STR("the path is computed"));
    if (!paths.edits.count) return;
    Str refusal = request_reaches(request, anchor, path)
                      ? request_protection_of(request, path, file.text)
                      : STR("it is outside the workspace");
    if (refusal.length) {
        leave(update, path, shown->lines, paths.edits.items[0].span, refusal);
    } else {
        lsp_add_file_edits(update->edit, request->view.client, shown, &paths.edits);
    }
}

static void update_around(Update *update, Str anchor) {
    Workspace workspace = request_workspace_around(update->request, REACH_PROJECT, anchor);
    Arena scratch = {0};
    for (uint32_t i = 0; i < workspace.paths.count && !update->request->cancelled; i++) {
        Str path = workspace.paths.items[i];
        if (interner_find(&update->seen, path) != NO_NAME) continue;
        interner_add(&update->seen, path);
        arena_reset(&scratch);
        update_file(update, &workspace, anchor, path, &scratch);
    }
    arena_free(&scratch);
}

static void tell_what_is_left(const Update *update) {
    Buffer message = {.arena = &update->request->arena};
    buffer_add_text(&message, "The move breaks paths that were not updated: ");
    for (uint32_t i = 0; i < update->left.count && i < MAX_NAMED_PLACES; i++)
        buffer_format(&message, "%s%.*s", i ? ", " : "", STR_ARGS(update->left.items[i]));
    if (update->left.count > MAX_NAMED_PLACES)
        buffer_format(&message, " and %u more", update->left.count - MAX_NAMED_PLACES);
    buffer_add_char(&message, '.');
    request_tell(update->request, MESSAGE_WARNING, buffer_str(&message));
}

cJSON *answer_will_rename_files(Request *request) {
    Update update = {request, .seen = {&request->arena}};
    if (!read_moves(request, &update.moves))
        return request_fail(request, RPC_INVALID_PARAMS,
                            STR("expected files, each with an oldUri and a newUri"));
    update.edit = cJSON_CreateObject();
    // The files of one workspace folder have the same scripts around them.
    Interner searched = {&request->arena};
    for (uint32_t i = 0; i < update.moves.count; i++) {
        Str from = update.moves.items[i].from;
        Str holder = roots_holder(request->open_files->roots, from);
        if (!holder.length) holder = path_folder(from);
        if (interner_find(&searched, holder) == NO_NAME) update_around(&update, from);
        interner_add(&searched, holder);
    }
    if (update.left.count) tell_what_is_left(&update);
    if (update.edit->child) return update.edit;
    cJSON_Delete(update.edit);
    return NULL;
}

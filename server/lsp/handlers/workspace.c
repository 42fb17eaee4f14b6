// Follows the workspace: its folders and files, its configurations and the user's preferences.
#include "core/base/path.h"
#include "core/registry/languages.h"
#include "protocol/uri.h"
#include "server/lsp/handlers/handlers.h"

#define SECTION "logic-ls"

static Str path_of(Message *message, const cJSON *uri) {
    return uri_to_path(message->arena, json_text(message->arena, uri));
}

static void change_roots(Message *message, const cJSON *folders, void (*change)(Roots *, Str)) {
    const cJSON *folder;
    cJSON_ArrayForEach(folder, folders) {
        change(&message->server->documents.roots, path_of(message, json_get(folder, "uri")));
    }
}

static void read_flag(const cJSON *section, const char *name, bool *flag) {
    const cJSON *item = json_get(section, name);
    if (cJSON_IsBool(item)) *flag = cJSON_IsTrue(item);
}

// Those that `section` does not set keep their values.
static void read_preferences(Preferences *preferences, const cJSON *section) {
    read_flag(section, "inlayHints", &preferences->shows_hints);
    read_flag(section, "parameterHints", &preferences->shows_parameter_hints);
    read_flag(section, "indexWorkspace", &preferences->indexes_workspace);
    read_flag(section, "checkWorkspace", &preferences->checks_workspace);
}

void read_initial_workspace(Message *message) {
    Roots *roots = &message->server->documents.roots;
    change_roots(message, json_get(message->params, "workspaceFolders"), roots_add);
    if (!roots->count) roots_add(roots, path_of(message, json_get(message->params, "rootUri")));
    Str old_style = json_text(message->arena, json_get(message->params, "rootPath"));
    if (!roots->count && path_is_absolute(old_style)) {
        roots_add(roots, path_resolve(message->arena, STR(""), old_style));
    }
    read_preferences(&message->server->preferences,
                     json_get(message->params, "initializationOptions"));
}

static void change_preferences(Server *server, const cJSON *section) {
    Preferences old = server->preferences;
    read_preferences(&server->preferences, section);
    if (old.indexes_workspace != server->preferences.indexes_workspace) indexer_restart(server);
    if (old.checks_workspace != server->preferences.checks_workspace) problems_restart(server);
    bool hints_differ = old.shows_hints != server->preferences.shows_hints ||
                        old.shows_parameter_hints != server->preferences.shows_parameter_hints;
    if (hints_differ && server->client.refreshes_hints) {
        peer_request(&server->peer, "workspace/inlayHint/refresh", NULL, NULL);
    }
}

static void on_preferences(Server *server, const cJSON *sections) {
    if (cJSON_IsArray(sections)) change_preferences(server, sections->child);
}

static void ask_for_preferences(Server *server) {
    if (!server->client.answers_configuration) return;
    cJSON *params = cJSON_CreateObject();
    json_add_text(json_add_object(json_add_array(params, "items"), NULL), "section", SECTION);
    peer_request(&server->peer, "workspace/configuration", params, on_preferences);
}

void on_did_change_configuration(Message *message) {
    const cJSON *section = json_at(message->params, "settings." SECTION);
    if (section) {
        change_preferences(message->server, section);
    } else {
        ask_for_preferences(message->server);
    }
}

static void add_watcher(cJSON *watchers, const char *pattern, const char *ending) {
    Buffer glob = {0};
    buffer_format(&glob, "%s%s", pattern, ending);
    json_add_str(json_add_object(watchers, NULL), "globPattern", buffer_str(&glob));
    buffer_free(&glob);
}

static void register_watchers(Server *server) {
    cJSON *params = cJSON_CreateObject();
    cJSON *registration = json_add_object(json_add_array(params, "registrations"), NULL);
    json_add_text(registration, "id", "logic-ls/files");
    json_add_text(registration, "method", "workspace/didChangeWatchedFiles");
    cJSON *watchers = json_add_array(json_add_object(registration, "registerOptions"), "watchers");
    add_watcher(watchers, "**/", CONFIG_FILE_NAME);
    add_watcher(watchers, "**/", ".gitignore");
    const Language *language;
    for (size_t i = 0; (language = language_at(i)); i++) {
        for (const char *const *extension = language->extensions; *extension; extension++) {
            add_watcher(watchers, "**/*", *extension);
        }
    }
    peer_request(&server->peer, "client/registerCapability", params, NULL);
}

void start_following_workspace(Server *server) {
    ask_for_preferences(server);
    if (server->client.watches_files) register_watchers(server);
    indexer_restart(server);
    problems_restart(server);
}

void on_did_change_folders(Message *message) {
    change_roots(message, json_at(message->params, "event.removed"), roots_remove);
    change_roots(message, json_at(message->params, "event.added"), roots_add);
    documents_note_new_roots(&message->server->documents);
    indexer_restart(message->server);
    problems_restart(message->server);
}

// The kind of each change does not matter, since the disk is asked again.
void on_did_change_files(Message *message) {
    const cJSON *changes = json_get(message->params, "changes");
    const cJSON *change;
    cJSON_ArrayForEach(change, changes) {
        Str path = path_of(message, json_get(change, "uri"));
        documents_note_disk_change(&message->server->documents, path);
    }
    message->server->indexer.is_due = true;
    problems_note_disk_change(message->server);
}

void report_config_mistakes(Server *server, const Config *config) {
    if (!config->path.length) return;
    Name name = interner_add_copy(&server->config_paths, config->path);
    if (name > server->told_configs.count)
        VEC_PUSH(&server->arena, &server->told_configs, (Buffer){0});
    Buffer *told = &server->told_configs.items[name - 1];
    if (config->mistakes.count && str_equal(buffer_str(told), config->text)) return;
    buffer_free(told);
    if (!config->mistakes.count) return;
    buffer_add(told, config->text);
    Arena arena = {0};
    Buffer summary = {.arena = &arena};
    for (uint32_t i = 0; i < config->mistakes.count; i++) {
        Str line = config_describe(&arena, config, config->path, config->mistakes.items[i]);
        peer_log(&server->peer, MESSAGE_ERROR, line);
        if (i == 0) buffer_add(&summary, line);
    }
    if (config->mistakes.count > 1) {
        buffer_format(&summary, " (and %u more: see the log)", config->mistakes.count - 1);
    }
    peer_show(&server->peer, MESSAGE_ERROR, buffer_str(&summary));
    arena_free(&arena);
}

void request_refreshes(Server *server) {
    if (!server->documents.changed_unseen || !server_works_ahead(server)) return;
    server->documents.changed_unseen = false;
    const Capabilities *client = &server->client;
    if (client->pulls_diagnostics && client->refreshes_diagnostics) {
        peer_request(&server->peer, "workspace/diagnostic/refresh", NULL, NULL);
    }
    if (client->refreshes_tokens) {
        peer_request(&server->peer, "workspace/semanticTokens/refresh", NULL, NULL);
    }
    if (client->refreshes_hints) {
        peer_request(&server->peer, "workspace/inlayHint/refresh", NULL, NULL);
    }
}

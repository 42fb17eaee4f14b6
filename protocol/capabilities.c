#include "protocol/capabilities.h"

#include "protocol/semantic_tokens.h"

enum { SYNC_INCREMENTAL = 2 };

static const char *const encoding_names[] = {
    [UNIT_UTF8] = "utf-8", [UNIT_UTF16] = "utf-16", [UNIT_UTF32] = "utf-32"};

// The client lists encodings in its order of preference.
static ColumnUnit choose_unit(const cJSON *offered) {
    const cJSON *name;
    cJSON_ArrayForEach(name, offered) {
        for (size_t unit = 0; unit < COUNT_OF(encoding_names); unit++) {
            if (str_is(str_from(cJSON_GetStringValue(name)), encoding_names[unit])) {
                return (ColumnUnit)unit;
            }
        }
    }
    return UNIT_UTF16;
}

// Likewise for the kinds of markup.
static MarkupKind choose_markup(const cJSON *offered) {
    const cJSON *item;
    cJSON_ArrayForEach(item, offered) {
        Str name = str_from(cJSON_GetStringValue(item));
        if (str_is(name, "markdown")) return MARKUP_MARKDOWN;
        if (str_is(name, "plaintext")) break;
    }
    return MARKUP_PLAIN;
}

static bool flag(const cJSON *object, const char *path) {
    return cJSON_IsTrue(json_at(object, path));
}

static bool section(const cJSON *object, const char *path) {
    return cJSON_IsObject(json_at(object, path));
}

static uint32_t limit(const cJSON *item) {
    int64_t value = 0;
    return json_integer(item, &value) && value > 0 && value < UINT32_MAX ? (uint32_t)value
                                                                         : UINT32_MAX;
}

Capabilities capabilities_read(const cJSON *capabilities) {
    const cJSON *text = json_get(capabilities, "textDocument");
    const cJSON *workspace = json_get(capabilities, "workspace");
    // A client that cannot be told to pull again would keep the findings of an old import.
    bool refreshes_diagnostics = flag(workspace, "diagnostics.refreshSupport");
    return (Capabilities){
        .unit = choose_unit(json_at(capabilities, "general.positionEncodings")),
        .hover_markup = choose_markup(json_at(text, "hover.contentFormat")),
        .max_folds = limit(json_at(text, "foldingRange.rangeLimit")),
        .pulls_diagnostics = section(text, "diagnostic") && refreshes_diagnostics,
        .related_information = flag(text, "publishDiagnostics.relatedInformation") ||
                               flag(text, "diagnostic.relatedInformation"),
        .diagnostic_tags = section(text, "publishDiagnostics.tagSupport") ||
                           section(text, "diagnostic.tagSupport"),
        .action_literals = section(text, "codeAction.codeActionLiteralSupport"),
        .preferred_actions = flag(text, "codeAction.isPreferredSupport"),
        .applies_edits = flag(workspace, "applyEdit"),
        .versioned_edits = flag(workspace, "workspaceEdit.documentChanges"),
        .prepares_rename = flag(text, "rename.prepareSupport"),
        .all_completion_kinds = section(text, "completion.completionItemKind"),
        .takes_snippets = flag(text, "completion.completionItem.snippetSupport"),
        .parameter_offsets = flag(
            text, "signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport"),
        .nested_symbols = flag(text, "documentSymbol.hierarchicalDocumentSymbolSupport"),
        .watches_files = flag(workspace, "didChangeWatchedFiles.dynamicRegistration"),
        .answers_configuration = flag(workspace, "configuration"),
        .shows_progress = flag(capabilities, "window.workDoneProgress"),
        .refreshes_diagnostics = refreshes_diagnostics,
        .refreshes_tokens = flag(workspace, "semanticTokens.refreshSupport"),
        .refreshes_hints = flag(workspace, "inlayHint.refreshSupport"),
    };
}

// Adds the provider `name`, whose one option is a list of strings.
static void add_provider(cJSON *offer, const char *name, const char *option,
                         const char *const *strings, int count) {
    json_add(json_add_object(offer, name), option, cJSON_CreateStringArray(strings, count));
}

static void offer_synchronization(cJSON *offer) {
    cJSON *sync = json_add_object(offer, "textDocumentSync");
    json_add_bool(sync, "openClose", true);
    json_add_integer(sync, "change", SYNC_INCREMENTAL);
    json_add_object(sync, "save");
    cJSON *workspace = json_add_object(offer, "workspace");
    cJSON *folders = json_add_object(workspace, "workspaceFolders");
    json_add_bool(folders, "supported", true);
    json_add_bool(folders, "changeNotifications", true);
    // A script may import a file of any name, in any folder.
    cJSON *rename = json_add_object(json_add_object(workspace, "fileOperations"), "willRename");
    cJSON *filter = json_add_object(json_add_array(rename, "filters"), NULL);
    json_add_text(filter, "scheme", "file");
    json_add_text(json_add_object(filter, "pattern"), "glob", "**/*");
}

static void offer_to_all(cJSON *offer) {
    static const char *const plain[] = {"hoverProvider",
                                        "definitionProvider",
                                        "referencesProvider",
                                        "documentHighlightProvider",
                                        "documentSymbolProvider",
                                        "workspaceSymbolProvider",
                                        "documentFormattingProvider",
                                        "documentRangeFormattingProvider",
                                        "foldingRangeProvider",
                                        "selectionRangeProvider",
                                        "callHierarchyProvider",
                                        "inlayHintProvider"};
    for (size_t i = 0; i < COUNT_OF(plain); i++) json_add_bool(offer, plain[i], true);
    json_add_object(offer, "documentLinkProvider");

    static const char *const completion[] = {"$", "/"};
    static const char *const signature[] = {" "};
    add_provider(offer, "completionProvider", "triggerCharacters", completion,
                 COUNT_OF(completion));
    add_provider(offer, "signatureHelpProvider", "triggerCharacters", signature,
                 COUNT_OF(signature));

    cJSON *tokens = json_add_object(offer, "semanticTokensProvider");
    json_add(tokens, "legend", semantic_tokens_legend());
    json_add_bool(tokens, "full", true);
    json_add_bool(tokens, "range", true);
}

static void offer_by_capability(cJSON *offer, const Capabilities *client) {
    static const char *const kinds[] = {QUICK_FIX_KIND, REWRITE_KIND, EXTRACT_KIND, INLINE_KIND,
                                        FIX_ALL_KIND};
    static const char *const commands[] = {EVALUATE_RANGE_COMMAND, EVALUATE_FILE_COMMAND,
                                           WRITE_RESULT_COMMAND, APPLY_EDIT_COMMAND};
    // Only a client without literals needs the last.
    add_provider(offer, "executeCommandProvider", "commands", commands,
                 (int)COUNT_OF(commands) - client->action_literals);
    if (client->action_literals) {
        add_provider(offer, "codeActionProvider", "codeActionKinds", kinds, COUNT_OF(kinds));
    } else {
        json_add_bool(offer, "codeActionProvider", true);
    }
    if (client->prepares_rename) {
        json_add_bool(json_add_object(offer, "renameProvider"), "prepareProvider", true);
    } else {
        json_add_bool(offer, "renameProvider", true);
    }
    if (client->pulls_diagnostics) {
        cJSON *diagnostics = json_add_object(offer, "diagnosticProvider");
        json_add_text(diagnostics, "identifier", "logic-ls");
        json_add_bool(diagnostics, "interFileDependencies", true);
        json_add_bool(diagnostics, "workspaceDiagnostics", false);
    }
}

cJSON *capabilities_initialize_result(const Capabilities *client) {
    cJSON *result = cJSON_CreateObject();
    cJSON *offer = json_add_object(result, "capabilities");
    json_add_text(offer, "positionEncoding", encoding_names[client->unit]);
    offer_synchronization(offer);
    offer_to_all(offer);
    offer_by_capability(offer, client);
    cJSON *info = json_add_object(result, "serverInfo");
    json_add_text(info, "name", "logic-ls");
    json_add_text(info, "version", LOGIC_LS_VERSION);
    return result;
}

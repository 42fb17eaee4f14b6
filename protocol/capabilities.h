// What a client can take, which decides the shape of our answers, and what we offer it in turn.
#pragma once
#include "core/ide/features.h"
#include "core/text/line_index.h"
#include "protocol/json.h"

// Carries an edit to a client that takes commands but no code actions.
#define APPLY_EDIT_COMMAND "logic-ls.applyEdit"

// Each runs code of a document. docs/reference/server.md describes their one argument.
#define EVALUATE_RANGE_COMMAND "logic-ls.evaluateRange"
#define EVALUATE_FILE_COMMAND "logic-ls.evaluateFile"
#define WRITE_RESULT_COMMAND "logic-ls.writeResult"

#define QUICK_FIX_KIND "quickfix"
#define REWRITE_KIND "refactor.rewrite"
#define EXTRACT_KIND "refactor.extract"
#define INLINE_KIND "refactor.inline"
#define FIX_ALL_KIND "source.fixAll.logic-ls"

typedef struct {
    ColumnUnit unit;
    MarkupKind hover_markup;
    uint32_t max_folds;

    bool pulls_diagnostics;
    bool related_information;
    bool diagnostic_tags;

    bool action_literals;
    bool preferred_actions;
    bool applies_edits;
    bool versioned_edits;
    bool prepares_rename;

    bool all_completion_kinds; // Beyond those of the protocol's first version.
    bool takes_snippets;
    bool parameter_offsets;
    bool nested_symbols;

    bool watches_files;
    bool answers_configuration;
    bool shows_progress;
    bool refreshes_diagnostics, refreshes_tokens, refreshes_hints;
} Capabilities;

// Whatever is missing or malformed counts as unsupported.
Capabilities capabilities_read(const cJSON *capabilities);

cJSON *capabilities_initialize_result(const Capabilities *client);

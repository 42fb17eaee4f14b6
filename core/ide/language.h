// The one interface between a language and everything outside core.
#pragma once
#include "core/ide/evaluation.h"
#include "core/ide/features.h"

// Every function after `analyze` may be NULL, for a feature that the language lacks. They only
// read the analysis, so any number may run at once, on any threads.
struct Language {
    const char *id;                // As in LSP's languageId and in --language.
    const char *const *extensions; // With their dots, in lower case, ended by NULL.
    const char *short_command;     // Another name than `id` for its interpreter, or NULL.
    const char *line_comment;      // What starts a comment that runs to the end of the line.
    bool takes_pasted_spaces;      // Its lexer reads a no-break space as a blank.
    const void *dialect;           // For languages that share one implementation.
    const Evaluator *evaluator;

    // Its rules, one for each index from 0, and then NULL.
    const Rule *(*rule_at)(const Language *language, size_t index);

    // Fills in the findings, comments, `has_syntax_error` and facts.
    void (*analyze)(Analysis *analysis);

    // The paths of the files that `text` may run in its own scope, by a quick look that errs
    // towards more. An empty one stands for a path that is computed.
    StrList (*included_paths)(Arena *arena, Str text);

    // The names that `text` exports, without an analysis. They live in `arena`.
    StrList (*exported_names)(Arena *arena, Str text);

    // Before the moves are made. It is quick for a file that they cannot concern.
    PathUpdate (*update_paths)(Arena *arena, const Source *source, const MoveList *moves);

    // Whether `word` would be understood at the start of a sentence of the analysed file.
    bool (*starts_sentence)(const Analysis *analysis, Str word);

    Hover (*hover)(const Query *query);
    Completions (*complete)(const Query *query, const Workspace *workspace);
    Signature (*signature)(const Query *query);
    LocationList (*definition)(const Query *query); // See analysis_text_of.
    OccurrenceList (*highlights)(const Query *query);
    References (*references)(const Query *query, const Workspace *workspace);
    Rename (*prepare_rename)(const Query *query); // Only the refusal or the span.
    Rename (*rename)(const Query *query, const Workspace *workspace, Str new_name);
    FixList (*actions)(const Query *query); // Rewrites on request; findings hold the fixes.
    Refactorings (*refactorings)(const Query *query, const Workspace *workspace); // Slower.
    FixList (*import_fixes)(const Query *query, const Workspace *workspace, const Finding *finding);
    Callables (*callables)(const Query *query); // The definitions of the command at the cursor.
    CallEdges (*callers)(const Query *query, const Workspace *workspace);
    CallEdges (*callees)(const Query *query,
                         bool of_top_level); // Or else of the one defined there.
    InlayHints (*inlay_hints)(const Query *query);
    SpanList (*selection_ranges)(const Query *query); // Innermost first.

    // These answer for the whole text, whatever the query's span.
    Outline (*outline)(const Query *query);
    SemanticTokens (*semantic_tokens)(const Query *query);
    Folds (*folds)(const Query *query);
    Links (*links)(const Query *query);

    // Formats the lines that the query's span touches.
    Formatting (*format)(const Query *query);
};

// Whether `path` ends in one of the language's extensions, in any case.
bool language_has_extension(const Language *language, Str path);

// The language's own analysis of `source`, in `arena`. Its findings are not yet suppressed or
// sorted: whoever shows them calls analysis_run instead.
Analysis *language_analyze(Arena *arena, const Source *source);

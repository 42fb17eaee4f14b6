// The answers of editor features, as plain data in byte offsets.
#pragma once
#include "core/source/analysis.h"

typedef enum { MARKUP_PLAIN, MARKUP_MARKDOWN } MarkupKind;

typedef enum { INDENT_UNSET, INDENT_SPACES, INDENT_TABS } IndentStyle;

// The indentation that a project asks for. What is zero is left to the formatter.
typedef struct {
    IndentStyle style;
    uint32_t size;      // The columns of one level.
    uint32_t tab_width; // The columns of one tab.
} Indent;

// A question about a place. The answer lives in `arena`, and may borrow from the analysis.
typedef struct {
    const Analysis *analysis; // Made with `for_editor`.
    Arena *arena;
    Span span;           // The cursor (empty), the selection or the visible range.
    MarkupKind markup;   // For a hover's text.
    Indent indent;       // For formatting.
    bool takes_snippets; // For completion.
} Query;

// A name that other files may import.
typedef struct {
    Str path, name;
} Export;

typedef VEC(Export) ExportList;

// The other files, for questions that reach beyond a file and its imports.
typedef struct {
    StrList paths;    // Every script in the workspace, and every open one.
    const Host *host; // Answers from open documents first.
    const Settings *(*settings_for)(void *context, Str path); // May be NULL, and may give NULL.
    // May be NULL, and then `paths` serves. A folder's scripts, and its folders with a final `/`.
    StrList (*list_folder)(void *context, Str folder);
    void *context;
    const atomic_bool *cancelled; // May be NULL.
    // The language that a path's extension names, or NULL. Without this function, a search also
    // reads the scripts of other languages.
    const Language *(*language_of)(Str path);
    // May be NULL, and then `paths` is searched. What the scripts of the query's language export.
    ExportList (*list_exports)(void *context);
    Str root; // The workspace's folder that holds the query's file. May be empty.
} Workspace;

typedef struct {
    Span span;
    Str text; // Empty when there is nothing to say.
} Hover;

typedef enum {
    ITEM_BUILTIN,
    ITEM_FUNCTION,
    ITEM_MACRO,
    ITEM_SUBCOMMAND,
    ITEM_OPERATOR,
    ITEM_KEYWORD,
    ITEM_NAMESPACE,
    ITEM_MODULE,
    ITEM_VARIABLE,
    ITEM_CONSTANT,
    ITEM_PARAMETER,
    ITEM_OPTION,
    ITEM_FILE,
    ITEM_FOLDER,
    ITEM_VALUE,
    ITEM_SNIPPET, // Its insertion has tab stops, as LSP spells them.
} ItemKind;

typedef struct {
    Str label;
    Str insertion; // Empty when it is the label.
    ItemKind kind;
    Str detail;        // A usage, for a command.
    Str documentation; // Plain text.
    Str filter;        // What typing is matched against. Empty when it is the label.
    Edit import;       // Another edit that the item needs, before the replaced text. May be empty.
} Completion;

typedef struct {
    Span replaced;         // On the cursor's line, and touching the cursor.
    VEC(Completion) items; // The likeliest first.
    bool is_incomplete;    // Cut short: the client should ask again as the user types.
} Completions;

typedef struct Signature {
    Str label;                    // Empty when there is no call here.
    SpanList parameters;          // Within the label.
    uint32_t active;              // An index of `parameters`, or their count for none.
    Str documentation;            // Plain text.
    const struct Signature *next; // Of another command that the name may stand for, or NULL.
} Signature;

typedef enum { ROLE_READ, ROLE_WRITE, ROLE_DEFINITION } OccurrenceRole;

typedef struct {
    Span span;
    OccurrenceRole role;
} Occurrence;

typedef VEC(Occurrence) OccurrenceList;

typedef struct {
    Str path;
    Str text; // What the spans refer to.
    OccurrenceList occurrences;
} FileOccurrences;

typedef VEC(FileOccurrences) References;

typedef struct {
    Str path;
    Str text;       // What the edits refer to.
    EditList edits; // Sorted.
} FileEdits;

typedef struct {
    Str refusal; // Why not, for the user; empty when the rest is valid.
    Span span;   // The name under the cursor.
    Str module;  // The file that defines the name, if others may import it from there; else empty.
    VEC(FileEdits) files;
} Rename;

typedef struct {
    Str name; // Never blank.
    Str detail;
    ItemKind kind;
    Span span;       // The whole definition…
    Span name_span;  // …and its name.
    uint32_t parent; // One more than the index of the enclosing entry, or 0.
} OutlineEntry;

typedef VEC(OutlineEntry) Outline; // In order of position, so parents come first.

// A command in a hierarchy of calls, or with ITEM_FILE the top level of a file.
typedef struct {
    Str path;
    Str text; // What the spans refer to.
    OutlineEntry entry;
} Callable;

typedef VEC(Callable) Callables;

typedef struct {
    Callable other; // The caller or the callee.
    SpanList sites; // In the caller's text.
} CallEdge;

typedef VEC(CallEdge) CallEdges;

// A file or a folder that is about to be renamed or moved. Both are identities.
typedef struct {
    Str from, to;
} Move;

typedef VEC(Move) MoveList;

// What a file needs, so that its paths lead to the same files after some moves.
typedef struct {
    EditList edits;    // Sorted.
    SpanList unmended; // Paths that will break, and that no edit can mend.
} PathUpdate;

enum { MODIFIER_DEFINITION = 1 << 0, MODIFIER_WRITTEN = 1 << 1 };

typedef struct {
    Span span; // Within one line.
    ItemKind kind;
    uint32_t modifiers;
} SemanticToken;

typedef VEC(SemanticToken) SemanticTokens; // Sorted, with no overlap.

typedef struct {
    uint32_t offset;
    Str label;
    bool is_parameter; // It names the argument after it, rather than give the value before it.
} InlayHint;

typedef VEC(InlayHint) InlayHints;

typedef struct {
    Span span; // With its delimiters: the line of a closing one should stay visible.
    bool is_comment;
} Fold;

typedef VEC(Fold) Folds;

typedef struct {
    Span span;
    Str path;
} Link;

typedef VEC(Link) Links;

typedef enum { REFACTOR_EXTRACT, REFACTOR_INLINE } RefactoringKind;

typedef struct {
    RefactoringKind kind;
    Fix fix;
} Refactoring;

typedef VEC(Refactoring) Refactorings;

typedef struct {
    Str refusal;    // Why the text was left alone; empty when it was not.
    EditList edits; // Sorted; none for a text that is already formatted.
} Formatting;

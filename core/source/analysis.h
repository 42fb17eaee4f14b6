// The analysis of one text, in any language: what it reads, and what it reports.
#pragma once
#include <stdatomic.h>

#include "core/base/interner.h"
#include "core/source/finding.h"
#include "core/source/host.h"
#include "core/source/settings.h"
#include "core/text/decode.h"

typedef struct Language Language;

typedef struct {
    const Language *language;
    Str path;                     // The file's identity; empty for a text with no file.
    Str text;                     // At most MAX_FILE_BYTES. Must outlive the analysis.
    Encoding encoding;            // How the file was saved; zeroed for plain UTF-8.
    const Settings *settings;     // NULL for the defaults. Must outlive the analysis.
    const Host *host;             // May be NULL. Used only during analysis_run.
    const atomic_bool *cancelled; // May be NULL. Polled only during analysis_run.
    bool for_editor; // Keep the facts that only editor features read. Never changes a finding.
    bool skips_concrete_run; // For measuring what the analysis finds without running the file.
} Source;

// A file that the analysis asked for. A missing one counts: creating it changes the result. One
// that was reached through a link is listed under that path and under its identity.
typedef struct {
    Str path;
    ReadResult content;
} Dependency;

// A comment, for suppression.
typedef struct {
    Span body;  // Without its delimiters.
    Span whole; // With them.
    Span next;  // The sentence after it at the same level; empty if there is none.
} Comment;

// Immutable once analysis_run returns: any number of threads may read it.
typedef struct {
    Arena *arena;
    Source source;        // With `settings` never NULL.
    FindingList findings; // In order of position, after settings and suppressions.
    VEC(Dependency) dependencies;
    // The paths of `dependencies`, in the same order, for looking one up.
    Interner dependency_paths;
    VEC(Comment) comments;  // In order; a language may leave out those without "logic-ls:".
    bool has_syntax_error;  // Even if its finding is suppressed.
    Span pasted_space;      // The first no-break space or the like that is part of a word.
    Span crlf_continuation; // The first backslash before CRLF that was read as a continuation.
    const void *facts;      // The language's own.
} Analysis;

const Dependency *analysis_dependency(const Analysis *analysis, Str path); // NULL if it is none.

// The text of the analysed file or of a dependency, for turning a Location into lines.
Str analysis_text_of(const Analysis *analysis, Str path);

// For languages, while they analyse.

static inline bool analysis_cancelled(const Analysis *analysis) {
    const atomic_bool *flag = analysis->source.cancelled;
    return flag && atomic_load_explicit(flag, memory_order_relaxed);
}

// Reads through the host, once for each path, and records the dependency. Always gives an identity.
ReadResult analysis_read(Analysis *analysis, Str path);

// The result may be amended until the next report.
PRINTF_LIKE(4, 5)
Finding *analysis_report(Analysis *analysis, const Rule *rule, Span span, const char *format, ...);

// The same, but borrows `message`.
Finding *analysis_add_finding(Analysis *analysis, const Rule *rule, Span span, Str message);

// Adds a fix of one edit, to which more may be pushed. Borrows `title` and the edit's text.
Fix *analysis_add_fix(Analysis *analysis, Finding *finding, Str title, Edit edit,
                      bool keeps_behaviour);

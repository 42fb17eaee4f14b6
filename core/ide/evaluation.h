// Running scripts, in any language. An evaluator cannot write files or start processes, and is
// metered in steps and bytes, so that a result repeats exactly.
#pragma once
#include <stdatomic.h>

#include "core/base/vec.h"
#include "core/source/host.h"

// An endless loop ends in seconds, and an endless recursion before it troubles the machine.
enum { DEFAULT_MAX_STEPS = 1000 * 1000 * 1000, DEFAULT_MAX_MEMORY = 512 << 20 };

typedef struct {
    uint64_t max_steps;           // For each script.
    uint64_t max_memory;          // In bytes, for the whole session.
    const Host *host;             // May be NULL. Must outlive the session.
    Str folder;                   // Absolute: where relative paths start for a script with no file.
    StrList import_paths;         // Absolute folders, as in Settings. Must outlive the session.
    const atomic_bool *cancelled; // May be NULL. Once it is set, a script runs out of steps.
} EvalOptions;

// A place in the call stack of an error.
typedef struct {
    Str path; // Empty for a script with no file.
    Str text; // What the span refers to.
    Span span;
} EvalFrame;

typedef struct {
    const char *code;     // ok, return, yield, break, continue, pass or error.
    const char *type;     // Unless it is an error.
    Str value;            // As the language displays it, unless it is an error.
    Str message;          // Of an error.
    Str output;           // What the script printed.
    VEC(EvalFrame) stack; // Of an error, innermost first.
    bool exited;          // The script asked its host to stop.
} EvalResult;

// What an editor asks to have run.
typedef struct {
    Str path, text; // Of the whole document. The path may be empty.
    Span span;      // The selection. An empty one stands for its line.
    bool is_whole_file;
} Selection;

// How a selection ran where it stands. The frames of its result lie in the whole document.
typedef struct {
    EvalResult result; // Of the first time that it ran. Its `code` is NULL if no code is selected.
    Span span;         // The code that ran.
    uint32_t runs;     // More than one in a loop, or in a body that is called again.
    bool varies;       // Another time, it ended otherwise.
    bool is_unreached; // The file never runs it, so it ran at the top level, after the file.
    bool is_sentence;  // It is whole sentences, so a comment can follow it.
    // The first failure in the code around it, which was passed over. The message may be empty.
    Str context_failure;
    uint32_t context_offset;
} SelectionResult;

typedef struct Language Language;

// A session is one scope, in which scripts run in turn. One thread uses it at a time.
typedef struct {
    void *(*open)(const Language *language, const EvalOptions *options);
    // Copies what it keeps of `path` and `text`. The result lives in `arena` and in the session.
    EvalResult (*run)(void *session, Str path, Str text, Arena *arena);
    void (*close)(void *session);
    // May be NULL: see selection_run. The result lives in `arena`.
    SelectionResult (*run_selection)(const EvalOptions *options, Selection selection, Arena *arena);
} Evaluator;

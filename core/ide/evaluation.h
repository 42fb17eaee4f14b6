// Running scripts, in any language. An evaluator cannot write files or start processes, and is
// metered in steps and bytes, so that a result repeats exactly.
#pragma once
#include "core/base/vec.h"
#include "core/source/host.h"

typedef struct {
    uint64_t max_steps;   // For each script.
    uint64_t max_memory;  // In bytes, for the whole session.
    const Host *host;     // May be NULL. Must outlive the session.
    Str folder;           // Absolute: where relative paths start for a script with no file.
    StrList import_paths; // Absolute folders, as in Settings. Must outlive the session.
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

typedef struct Language Language;

// A session is one scope, in which scripts run in turn. One thread uses it at a time.
typedef struct {
    void *(*open)(const Language *language, const EvalOptions *options);
    // Copies what it keeps of `path` and `text`. The result lives in `arena` and in the session.
    EvalResult (*run)(void *session, Str path, Str text, Arena *arena);
    void (*close)(void *session);
} Evaluator;

// What `check` and `format` share: finding the files, running over them in parallel, writing them
// back, and speaking of them in an order that does not depend on the threads.
#pragma once
#include "core/base/buffer.h"
#include "core/ide/language.h"
#include "server/commands/options.h"
#include "server/files/parallel.h"
#include "server/files/read.h"
#include "server/project/includers.h"
#include "server/project/protection.h"
#include "server/project/walk.h"

// A command's table of options starts with BATCH_OPTIONS, and batch_take_argument reads those.
enum {
    OPTION_LANGUAGE,
    OPTION_STDIN_FILENAME,
    OPTION_FORCE_EXCLUDE,
    OPTION_JOBS,
    OPTION_QUIET,
    BATCH_OPTION_COUNT
};

// clang-format off
#define BATCH_OPTIONS                                                                              \
    {"language", 0, "LANGUAGE", "the language of the files named here"},                           \
    {"stdin-filename", 0, "PATH", "the name of standard input, the path \"-\""},                   \
    {"force-exclude", 0, NULL, "apply \"exclude\" even to paths named here"},                      \
    {"jobs", 'j', "N", "use N threads (default: one for each processor)"},                         \
    {"quiet", 'q', NULL, "print no summary and no progress"}
// clang-format on

// What became of one file.
typedef struct {
    Str output;    // For standard output.
    Str complaint; // For standard error, after the file's path.
    int status;    // The least exit status that it calls for.
    bool was_read;
    bool lacks_memory;        // No later pass tries it again.
    const TextFile *original; // Set by job_rewrite; NULL again if the file could not be written.
    Str rewritten;
} Outcome;

typedef struct {
    Arena *arena;
    StrList paths;
    Str input_name;
    const Language *language; // For files that the user names; NULL to go by the name.
    uint32_t jobs;
    bool reads_input, force_exclude, is_quiet;
    bool filters_input; // Standard output is for the text of standard input, changed or not.

    // From batch_open on:
    Str working_folder;
    ConfigCache *configs;
    IncluderIndex *includers;
    FoundFiles files;
    Outcome *outcomes;           // One for each file.
    const FoundFile *input_file; // Among `files`, or NULL.
    TextFile input;
} Batch;

// One file, read and ready for analysis.
typedef struct {
    Worker worker;
    uint32_t index;
    const FoundFile *found;
    TextFile file;
    Source source;
    Outcome *outcome; // What it points to must live in the worker's results.
    const Batch *batch;
    FileKind kind;
} Job;

// Reads an operand or one of BATCH_OPTIONS.
void batch_take_argument(Batch *batch, Arguments *arguments);

// Call after the last argument. `rewrites` says that the command changes its files.
void batch_end_arguments(Batch *batch, Arguments *arguments, bool rewrites);

// Finds the files. False, after a complaint, if a configuration has a mistake.
bool batch_open(Batch *batch);

// Calls `process` for each script that can be read, on several threads. When memory runs out it is
// cut off, and may be called again: see attempt.h. `activity`, such as "Checking", names the
// progress line.
void batch_run(Batch *batch, const char *activity, void (*process)(void *context, Job *job),
               void *context);

// Writes the files that job_rewrite was called for.
void batch_write(Batch *batch);

// Prints the complaints, or that there was no file, and gives the gravest status.
int batch_close(Batch *batch);

void batch_print_outputs(const Batch *batch);
uint32_t batch_read_count(const Batch *batch);

PRINTF_LIKE(3, 4) void job_complain(Job *job, int status, const char *format, ...);
Protection job_protection(const Job *job); // Ask before either of the next two.
void job_rewrite(Job *job, Str text);
void job_show_diff(Job *job, Str text); // As its output, with the status of a finding.

// "1 file" or "2 files".
void add_counted(Buffer *out, uint32_t count, const char *singular, const char *plural);

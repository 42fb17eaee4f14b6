// Finds and parses the files that a pass imports or sources, each once.
#pragma once
#include "core/helena/analysis/walk/frame.h"

typedef struct {
    const FileFact *fact;
    Callee *module;  // Once it has been imported.
    Str problem;     // Why importing it fails, if it does.
    bool is_loading; // Its top level is being walked.
    bool was_sourced;
    bool is_data;    // It was sourced, and only gives a value.
    bool has_export; // It spells an `export`, so it is a module.
} File;

// A `source` that the walk has met.
typedef struct {
    Str path; // The file's identity if it was found. Else as it is written, or empty if computed.
    bool was_found;
    const Scope *scope; // Where the file runs.
} SourceCall;

typedef struct {
    VEC(File *) all; // By FileFact.index.
    Map by_path;     // By the Name of the path: one more than the index.
    VEC(SourceCall) source_calls;
} Files;

// Starts with the analysed file.
void files_init(Files *files, Scopes *scopes);

static inline File *files_main(const Files *files) { return files->all.items[0]; }

// The file of the code that the frame walks.
File *frame_file(const Frame *frame);

typedef struct {
    Str path;
    ReadResult content;
} Found;

// Looks for `wanted` as an import or a `source` in the frame's file would.
Found file_search(const Frame *frame, Str wanted);

// `found` must have been read.
File *file_obtain(const Frame *frame, const Found *found);

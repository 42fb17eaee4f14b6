// The workspace's scripts and the symbols that they define and export. An index is immutable: a
// scan makes a new one, and analyses only the files that have changed since the last.
#pragma once
#include "core/base/interner.h"
#include "protocol/values.h"
#include "server/lsp/open_files.h"
#include "server/lsp/stamp.h"
#include "server/project/walk.h"

typedef struct {
    Str name;
    Str container; // Empty at the top level.
    ItemKind kind;
    Range range; // Of the name.
} IndexedSymbol;

typedef struct {
    Stamp stamp;
    VEC(IndexedSymbol) symbols;
    StrList exports;
} IndexedFile;

typedef struct {
    uint32_t references; // Only the loop's thread changes the count.
    uint64_t scan_number;
    Arena arena;
    Interner paths;
    VEC(IndexedFile) files; // In the order of `paths`.
} Index;

typedef struct {
    StrList roots;
    const OpenFiles *open_files;
    // Otherwise an open document is listed with no symbols: the next keystroke would undo them.
    bool outlines_open_files;
    const Index *previous;
    ColumnUnit unit;
    const atomic_bool *cancelled;
    void (*on_progress)(void *context, uint32_t percentage); // Called on the scanning thread.
    void *context;
} Scan;

// The loop's thread calls these.
Index *index_new(uint64_t scan_number);
Index *index_retain(Index *index);
void index_release(Index *index); // Takes NULL.

// A worker calls these.

// Entry `i` of an outline, shown at `range`. Borrows its names.
IndexedSymbol symbol_of_entry(const Outline *outline, uint32_t i, Range range);

// Fills a new index. After a cancellation it is only fit to be dropped.
void index_fill(Index *index, const Scan *scan);

// Adds to `paths`, whose arena it uses, the identities of the scripts that `walk` finds on one
// thread, and then those of the open ones.
void list_scripts(Interner *paths, Walk walk, const OpenFiles *open_files);

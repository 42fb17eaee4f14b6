// A baseline on disk. The functions that can fail complain and give false.
#pragma once
#include "core/base/interner.h"
#include "protocol/reports/baseline.h"
#include "server/commands/batch.h"

// Immutable once read: any thread may ask it.
typedef struct {
    Str path;
    Str folder;                   // An identity. The entries' paths start here.
    Interner files;               // The identities of the files that have entries.
    VEC(BaselineEntries) by_file; // Item N - 1 has those of the file of name N.
} BaselineFile;

// What a run found in one file.
typedef struct {
    BaselineEntries entries;
    // The rules that ran over the whole file, so that their old entries can go.
    RuleSet complete;
} BaselineUpdate;

// A baseline that is about to be written may be missing or empty. Any other file that is no
// baseline is refused, so that it is not overwritten.
bool baseline_file_read(BaselineFile *file, const Batch *batch, Str path, bool is_for_writing);

const BaselineEntries *baseline_file_entries(const BaselineFile *file, Str identity); // Never NULL.

// `updates` has an item for each file of `batch`. An old entry stays unless its file is gone, or
// its rule was run over the whole of that file. Gives the number of entries in `*count`.
bool baseline_file_write(const BaselineFile *file, const Batch *batch,
                         const BaselineUpdate *updates, uint32_t *count);

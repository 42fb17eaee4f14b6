// A pass is optimistic, so that one is nearly always enough. It assumes that a command keeps the
// meaning that a body first saw, and that a loop changes only the variables that a `set` spells.
//
//     proc f {} {g}; f; proc g {} {...}      # `f` was walked before `g` was defined.
//
// A pass that meets the contrary notes a failed assumption and is void. The next does without it.
#pragma once
#include "core/helena/analysis/scopes/names.h"

typedef struct {
    Name name;
    uint32_t flag; // NAME_IS_LATE, NAME_IS_CONTESTED, NAME_IS_UNSTABLE or NAME_GAINS_DEFINITION.
} NameException;

// A zeroed one is ready for the first pass.
struct FailedAssumptions {
    VEC(NameException) names;
    bool has_unspelt_writes; // Code changes variables that no `set` spells.
    bool blocks_escape;      // A block that is inlined into a call is also run by unknown code.
    bool bodies_wait;        // No body may be walked before the end of the top level.
    bool is_pass_void;       // The current pass has added to the above.
};

// For the last pass, whose facts must hold whatever it meets.
void assumptions_give_up(FailedAssumptions *failed);

void assumptions_begin_pass(Scopes *scopes);

// Each voids the pass, unless it was known already.
void assumption_fails_for_name(Scopes *scopes, Name name, NameFlag flag);
void assumption_fails_for_writes(Scopes *scopes);
void assumption_fails_for_blocks(Scopes *scopes);

// The file spells a write to a computed name. That is seen before the walk, so it voids nothing.
static inline void assumption_drop_for_writes(Scopes *scopes) {
    scopes->failed->has_unspelt_writes = true;
}

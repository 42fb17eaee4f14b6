// The owner of scopes, of the bindings in them, and of what is known about names. It lives for one
// pass. The walk reads these structs freely, and changes them only through this folder.
#pragma once
#include "core/flow/budget.h"
#include "core/flow/store.h"
#include "core/helena/analysis/record/record.h"
#include "core/helena/analysis/site/outcome.h"

typedef struct Binding Binding;
typedef struct FailedAssumptions FailedAssumptions;

enum { MAX_OPEN_BRANCHES = 16 }; // Deeper than this, a use narrows no variable.

// One walk of a file's top level or of a body, with the calls that it inlines.
struct Activation {
    uint32_t started_at;                  // Also its identity.
    uint32_t defined_at;                  // When its body was defined; 0 for a top level.
    uint32_t invalidated_at;              // When other code last may have changed variables.
    uint32_t branches[MAX_OPEN_BRANCHES]; // Site.branch, by Site.branch_depth.
};

typedef struct {
    Values *values;
    Record *record;
    Arena *arena;
    FailedAssumptions *failed; // Those of all the passes so far.
    uint32_t clock;

    VEC(struct NameInfo) names; // By Name: see names.h.
    const Node **data_words;    // By Name, for name_as_data. NULL until it is needed.
    bool has_late_names;        // One has NAME_IS_LATE from an earlier pass.
    bool knows_data_names;      // NAME_APPEARS_AS_DATA has been worked out.
    bool knows_spellings;       // So have NAME_IS_IN_OTHER_FILE and NAME_IS_SPELT.
    bool is_module;             // The analysed file spells an `export`.
    bool has_numeric_commands;  // A script has named a command like a number.

    VEC(Binding *) bindings;
    Binding **buckets; // Chains of the bindings, by scope and name.
    uint32_t bucket_mask;
    Store store;                // The states of the variables.
    Scope *host;                // The commands from the settings and the inherited ones, or NULL.
    uint32_t member_written_at; // When a namespace, an ensemble or a `scope` last changed.

    uint32_t unknown_code_at; // When unknown code last ran, or 0.
    uint8_t unknowns;         // Unknowns: see unknown_code.h.
    bool is_any_exposed;      // Some scope has run unknown code even if values are ordinary.
    bool is_past_end;         // The top level is done, and the bodies that it did not call follow.
    VEC(Name) replaced_by_bodies; // Commands that are redefined by one of those bodies.

    VEC(struct UnresolvedName) unresolved;
    VEC(struct MacroLink) macro_links;
    VEC(struct EarlyUse) early_uses;
    VEC(struct OrdinaryUse) ordinary_uses;
    const struct ComputedName *computed_commands; // The first words of calls that are not known.
    const struct ComputedName *parse; // A `parse`, whose text may name anything; or NULL.
    Budget spelling_budget;           // Names that may still be compared with a misspelt one.
} Scopes;

// `failed` must outlive the pass.
void scopes_init(Scopes *scopes, Record *record, FailedAssumptions *failed);

// Orders events, and gives identities.
static inline uint32_t scopes_tick(Scopes *scopes) { return ++scopes->clock; }

static inline uint32_t latest(uint32_t a, uint32_t b) { return a > b ? a : b; }

static inline Activation activation_begin(Scopes *scopes, uint32_t defined_at) {
    uint32_t now = scopes_tick(scopes);
    return (Activation){now, defined_at, .branches = {now}};
}

// From here on, the code at the site may not run.
static inline void site_enter_branch(Scopes *scopes, Site *site) {
    site->branch = scopes_tick(scopes);
    if (site->branch_depth + 1 == MAX_OPEN_BRANCHES) return;
    site->activation->branches[++site->branch_depth] = site->branch;
}

// Whether the site lies in the stretch of code that began at `branch`, so that what has run there
// so far has run before it.
static inline bool site_is_within_branch(const Site *site, uint32_t branch) {
    uint32_t depth = site->branch_depth;
    while (depth && site->activation->branches[depth] > branch) depth--;
    return site->activation->branches[depth] == branch;
}

static inline void scopes_end_top_level(Scopes *scopes) { scopes->is_past_end = true; }

// In the body of a function, as opposed to a top level.
static inline bool site_is_in_body(const Site *site) { return site->activation->defined_at != 0; }

// In no branch and no loop of its body or top level.
static inline bool site_is_unconditional(const Site *site) {
    return site->branch == site->activation->started_at;
}

// The code may run again after the walk has gone past it.
static inline bool site_may_repeat(const Site *site) {
    return site_is_in_body(site) || site->loop_at;
}

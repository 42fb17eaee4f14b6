// A macro runs in the scope of its caller, but its body is walked once, in a SCOPE_CALLER that
// stands for all of them. Each call then ties that scope to the real one.
//
//     macro bump {} {set n [$n + 1]}    # This `n` is in SCOPE_CALLER.
//     set n 0; bump                     # The call links it to this `n`, which it may have changed.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

// What a macro took the name of a command to mean.
typedef struct {
    Name name;
    const Binding *command; // NULL for a built-in, or for nothing.
    const Node *sentence;   // Where, if that is recorded.
} Expectation;

typedef struct Macro {
    const FileFact *file; // Of its body.
    VEC(Expectation) expectations;
    bool is_contested;     // What one of its commands means depends on its caller.
    bool extends_ensemble; // It takes `[list]` or the like, which is that of its caller's file.
    bool has_unseen_callers, has_no_caller; // If values are ordinary. Set after the walk.
} Macro;

// A variable that a macro uses, and the same one as a caller has it.
typedef struct MacroLink {
    Binding *inner, *outer;
    bool is_late; // It was made after the walk, so no error may rest on it.
} MacroLink;

// The SCOPE_CALLER of a macro that was defined in `home`, and whose body the site is in.
Scope *macro_scope_new(Scopes *scopes, const Site *site, Scope *home);

// The macro at the site takes `name` to mean `command`, as its home does. False if an earlier pass
// has found that its callers disagree.
bool macro_expect(Scopes *scopes, const Site *site, Name name, const Binding *command);

static inline void macro_note_extension(const Site *site) {
    Macro *macro = site_context(site)->macro;
    if (macro) macro->extends_ensemble = true;
}

// The work of macro_link.
static inline uint32_t macro_link_count(const Scope *caller) {
    return caller->binding_count + caller->macro->expectations.count;
}

// Whether the macro may define commands, or variables that it does not spell.
static inline bool macro_defines_names(const Scope *caller) {
    return caller->has_commands || caller->macro->extends_ensemble ||
           caller->commands == NAMES_UNKNOWN || caller->variables == NAMES_UNKNOWN;
}

// For a call at the site: checks the macro's commands against this caller's, and links their
// variables. With `writes`, what the macro sets may have changed.
void macro_link(Scopes *scopes, const Site *site, Outcome *outcome, const Scope *caller,
                bool writes);

// For a call that is not inlined: the site's context is now as little known as the macro left it.
void macro_pass_on_unknowns(Scopes *scopes, const Site *site, Outcome *outcome,
                            const Scope *caller);

// After the walk.
static inline void macro_note_callers(const Scope *caller, bool has_unseen, bool has_any) {
    caller->macro->has_unseen_callers = has_unseen;
    caller->macro->has_no_caller = !has_any;
}

// After the walk: links the macro to a context in which it was called before its body was walked.
void macro_link_late(Scopes *scopes, Scope *context, const Scope *caller);

// After the walk: notes what the caller in `link` does for the macro's variable.
void macro_note_supply(const MacroLink *link, bool is_supplied, bool may_be_supplied);

// The same if values are ordinary. Tells whether that is news.
bool macro_note_ordinary_supply(const MacroLink *link, Supply supply);

// After the walk: makes a macro's variable one symbol with that of each of its callers.
void macros_unite_symbols(Scopes *scopes);

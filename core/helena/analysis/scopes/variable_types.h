// The inferred types of variables. Where the store no longer tells what a variable holds, because a
// loop or a call may have changed it, its type is that of all that can flow into it there:
//
//     set l [list ()]
//     loop x $items {set l [list $l append ($x)]}     # `$l` is the first list, or one of these.
//
// A use narrows the type for the code that it is sure to have run before.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

// When a call, a loop or unknown code may last have changed a variable whose value is not final.
static inline uint32_t last_invalidation(const Site *site, const Scope *scope) {
    return latest(latest(site->activation->invalidated_at, site->loop_at), scope->invalidated_at);
}

static inline bool variable_is_narrowed(const Site *site, const Binding *variable) {
    return variable->types.narrowed_state == variable_state(variable) &&
           site_is_within_branch(site, variable->types.branch);
}

// The value in the store, for a variable that is sure to hold it still.
static inline ValueFact variable_narrowed_value(const Site *site, const Binding *variable) {
    ValueFact value = variable_state(variable)->value;
    if (value.form == FORM_UNKNOWN && variable_is_narrowed(site, variable))
        value.inferred = variable->types.narrowed;
    return value;
}

// The type of one that may have changed since.
TypeVariable variable_stale_type(Scopes *scopes, const Site *site, Binding *variable);

// Its type at any time at all.
TypeVariable variable_outside_type(Scopes *scopes, Binding *variable);

void variable_note_write(Scopes *scopes, const Site *site, Binding *variable,
                         const ValueFact *value);

// The variable whose value `word` is, and that it has just read as `$name`. NULL for any other
// word.
Binding *variable_of_word(const Scopes *scopes, const Site *site, const ValueFact *word);

// `word` has read the variable, and has passed a use.
void variable_narrow(Scopes *scopes, const Site *site, Binding *variable, const ValueFact *word,
                     Demand demand);

// A macro reads its variable `inner` from `outer`, a caller's, which has that type at the call.
void variable_supply(Scopes *scopes, Binding *inner, Binding *outer, TypeVariable type);

// What is written to `from` may at any time be written to `to`.
void variable_share_writes(Scopes *scopes, Binding *from, Binding *to);

// Code out of sight may give it any value.
void variable_lose_type(Scopes *scopes, Binding *variable);

// The script asks for its type, and so expects others than it is seen to have.
void variable_doubt_type(Scopes *scopes, Binding *variable);

// Names that the walk did not find. A later definition, a macro's caller or unknown code may still
// supply one, so they are judged after the walk, in confirm/.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

typedef struct UnresolvedName {
    Failure failure;           // With no message yet.
    const char *complaint;     // The message, with one `%s` for the name.
    Scope *scope;              // Where the search began.
    Scope *context;            // Where the sentence runs.
    Binding *variable;         // NULL for a command.
    bool is_final;             // What is defined further on comes too late.
    bool is_uncertain;         // At most a possible error.
    bool is_of_uncertain_word; // The name is a value that a test may have ruled out.
    bool follows_fault; // An earlier sentence that fails may have meant to define the command.
    bool is_member;     // The search did not go on to the parents of `scope`.
} UnresolvedName;

// Those from `first` on that the site's sentence has caused are at most warnings, under
// `assumption`.
void unresolved_assume(Scopes *scopes, const Site *site, uint32_t first, Assumption assumption);

// Counts a failure in `outcome` if nothing can supply the variable.
void unresolved_add_variable(Scopes *scopes, const Site *site, Outcome *outcome,
                             const ValueFact *word, Binding *variable, const char *complaint);

// `members` is NULL for a command, and else the scope of which `word` is no member.
void unresolved_add_command(Scopes *scopes, const Site *site, const ValueFact *word, Name name,
                            Scope *members, const char *complaint);

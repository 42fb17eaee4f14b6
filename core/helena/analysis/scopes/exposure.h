// What unknown code can do to a scope if values are ordinary. For an error, `if $flag` may run a
// block that defines any name. For a warning or a rename it runs none, unless a block is seen to
// flow into `flag`. What is left is the scope's exposure: `eval $x`, `$command a b`, `set $name 1`.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

// A name that is only known at run time.
typedef struct ComputedName {
    const struct ComputedName *next;
    const Node *sentence; // Of the analysed file, or NULL.
    TypeVariable type;    // Of the name.
    Name part;            // A text that it is sure to contain, as `/` in `$a/$b`; or NO_NAME.
    bool is_written;
    bool is_of_callers; // It may come from a caller in another file, who names its own commands.
} ComputedName;

// A value that would be run if it were code.
typedef struct OrdinaryUse {
    Scope *scope;
    const Node *sentence;
    TypeVariable type;
    TypeVariable returned; // The result of the body that it lies in, or 0.
    bool is_body;          // It is run in any case, unless it is no script.
} OrdinaryUse;

// `sentence` is to blame, and may be NULL.
static inline void scope_expose(Scope *scope, Knowledge variables, Knowledge commands,
                                const Node *sentence) {
    Exposure *exposure = &scope->exposure;
    if (variables > exposure->variables) exposure->variables = variables;
    if (commands > exposure->commands) exposure->commands = commands;
    if (!exposure->sentence) exposure->sentence = sentence;
}

static inline bool scope_is_exposed(const Scope *scope) {
    return scope->exposure.variables != NAMES_KNOWN || scope->exposure.commands != NAMES_KNOWN;
}

// The code at the site reads or writes the variable of `scope` that the unknown `name` names.
void exposure_add_name(Scopes *scopes, const Site *site, Scope *scope, const ValueFact *name,
                       bool is_written);

// The code at the site calls the command that the unknown `name` names.
void exposure_add_command(Scopes *scopes, const Site *site, const ValueFact *name);

// It makes a script of a text, or sources a file that cannot be read.
void exposure_add_parse(Scopes *scopes, const Site *site);
void exposure_add_unread_file(Scopes *scopes, const Site *site);

void exposure_add_body(Scopes *scopes, const Site *site, TypeVariable type);
void exposure_add_use(Scopes *scopes, const Site *site, TypeVariable type, TypeVariable returned);

// After the walk: exposes the scopes in which a value that was taken for ordinary may be code.
// Tells whether that has shown a body to be a script after all.
bool exposure_weigh_uses(Scopes *scopes);

// After the walk: `context` has called, at `sentence`, the macro whose SCOPE_CALLER is `caller`.
// Tells whether that exposes it further.
bool exposure_pass_on(Scopes *scopes, Scope *context, const Scope *caller, const Node *sentence);

// After the walk: a name that is computed in the scope and that may be `name`, or NULL.
const ComputedName *exposure_find_name(Scopes *scopes, const Scope *scope, Name name,
                                       bool writes_only);

// After the walk: a computed call that may be one of `command`, or NULL.
const ComputedName *exposure_find_command(Scopes *scopes, const Binding *command);

// After the walk: whether the unknown code that has run in the scope could spell the variable.
bool exposure_reaches(Scopes *scopes, const Scope *scope, Name name, bool writes_only);

// How names find commands, and how scripts define them.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"
#include "core/helena/analysis/scopes/callees.h"

// What a name means as a command. All zero if it means nothing.
typedef struct {
    Binding *binding;   // Of a user's command, or NULL.
    Callee *callee;     // Of the binding, or a choice of its definitions. NULL if it is unknown.
    const Builtin *row; // If there is no binding.
    bool is_unknown;    // It may mean several things here.
} Meaning;

static inline bool meaning_is_missing(const Meaning *meaning) {
    return !meaning->binding && !meaning->row && !meaning->is_unknown;
}

// The defined command of that name in `scope` itself, or NULL.
Binding *member_find(const Scopes *scopes, const Scope *scope, Name name);

// The same in `scope` or its parents, or among the host's.
Binding *command_find(const Scopes *scopes, const Scope *scope, Name name);

// A body or a loop may run again after later definitions, and assumes the same answer then.
static inline void command_rely_on(Scopes *scopes, const Site *site, Name name,
                                   const Binding *found) {
    if (!site_may_repeat(site)) return;
    NameInfo *info = name_info(scopes, name);
    uint16_t depth = found ? found->scope->depth : 0;
    if (!info->relied_at || depth < info->relied_depth) info->relied_depth = depth;
    info->relied_at = scopes->clock;
}

// The short cut of command_meaning for a built-in that nothing competes with; else NULL.
static inline const Builtin *plain_builtin(Scopes *scopes, const Site *site, Name name) {
    const Scope *context = site_context(site);
    unsigned competing = NAME_IS_COMMAND | NAME_IS_LATE | NAME_IS_CONTESTED | NAME_IS_UNSTABLE;
    if ((name_info(scopes, name)->flags & competing) || context->extended || context->macro)
        return NULL;
    const Builtin *row = builtin_command(scopes, name);
    if (row) command_rely_on(scopes, site, name, NULL);
    return row;
}

// What a name means as the first word of the site's sentence.
Meaning command_meaning(Scopes *scopes, const Site *site, Name name);

// What it means as a subcommand. `members` may be NULL. Built-in rows are not looked at.
Meaning member_meaning(Scopes *scopes, const Site *site, const Scope *members, Name name);

// Whether `members` extends a built-in ensemble that has a subcommand of this name.
bool is_builtin_member(Scopes *scopes, const Scope *members, Name name);

// Gives `name`, which `word` holds, to `callee` in the site's context. `callee` may be NULL for one
// that is unknown.
Binding *command_define(Scopes *scopes, const Site *site, Outcome *outcome, const ValueFact *word,
                        Name name, Callee *callee, SymbolKind kind, UseKind use);

// The same for a name that may or may not be the one that is defined.
Binding *command_maybe_define(Scopes *scopes, const Site *site, Outcome *outcome, Name name,
                              Callee *callee, SymbolKind kind);

// Exports `name`, which `word` holds or may hold, from the site's file or module. NO_NAME may be
// any.
void command_export(Scopes *scopes, const Site *site, const ValueFact *word, Name name);

// After the walk: if unknown code has run, it may have called any of the bodies that the top level
// did not, so the commands that they redefine are unstable.
void commands_finish(Scopes *scopes);

// Finds the name that a misspelt one was meant to be, within Scopes.spelling_budget.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

// The failure's suggestion if it has one. Else the closest to its name among those of its scope and
// its family; empty if none is close.
Str spelling_suggest(Scopes *scopes, const Failure *failure);

// Whether `name` is no built-in subcommand, but is spelt nearly like one or like a user's command.
bool spelling_resembles_command(Scopes *scopes, Name name);

// As `emit` and `exit` do. Such a pair is more often two words than a slip.
bool spellings_differ_in_one_place(Str a, Str b);

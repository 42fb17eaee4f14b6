// What a half-typed sentence calls, read from the words before the cursor. The analysis cannot
// say: a sentence that lacks arguments fails before its subcommand is chosen.
#pragma once
#include "core/helena/facts/facts.h"
#include "core/helena/ide/cursor.h"

// Where the name of a subcommand is looked up.
typedef struct {
    Family family;            // FAMILY_COMMAND for no built-in ones.
    const ScopeFact *members; // NULL for no users' ones.
    bool only_exported;
    const Builtin *export; // Of a native module, which has no `members`.
} Subcommands;

typedef struct {
    // At most one of these is set: the last command or subcommand named before the cursor.
    const Builtin *row;
    const Symbol *symbol;
    Str prefix;       // Its usage up to and including its name: "bool value xor".
    uint32_t implied; // How many of the symbol's parameters the prefix stands for.

    const Node *const *arguments; // The words between its name and the cursor's word.
    uint32_t argument_count;
    bool has_expansion; // Among them, so that their number is not known.

    Subcommands expected;   // What the cursor's word may name.
    const Symbol *receiver; // The module or namespace of which `row` is a subcommand, or NULL.
} CallSite;

typedef VEC(CallSite) CallSites;

// One for each definition that the names in the sentence may have, and at least one. `place` lies
// after the first word of a sentence or tuple.
CallSites call_sites_at(Arena *arena, const Facts *facts, WordPlace place);

// For a word at `offset` that names a native method or a user's subcommand, in a sentence that
// runs: the sites just after it. They include any stand-in to which the word is only an argument.
// Empty for any other word.
CallSites call_sites_of_subcommand(Arena *arena, const Facts *facts, uint32_t offset);

// The first of call_sites_at.
CallSite call_site_at(Arena *arena, const Facts *facts, WordPlace place);

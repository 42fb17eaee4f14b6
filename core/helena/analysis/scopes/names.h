// What is known of a name in all scopes together, and the built-ins that it names.
#pragma once
#include "core/helena/analysis/scopes/scopes.h"

typedef enum {
    NAME_WAS_SEARCHED = 1 << 0, // NameInfo.builtin is valid.
    NAME_IS_COMMAND = 1 << 1,   // A script defines it as a command somewhere.
    NAME_IS_VARIABLE = 1 << 2,  // Likewise, as a variable.
    NAME_IS_SET_BY_MACRO = 1 << 3,
    // A sentence that fails spells it and may have meant to define it, as `st x 1` does with `x`.
    NAME_IS_IN_FAULT = 1 << 4,
    // It is called but is no command, so `count 0` may have been meant as `set count 0`.
    NAME_IS_MISCALLED = 1 << 5,
    NAME_APPEARS_AS_DATA = 1 << 6, // See name_appears_as_data.
    NAME_HAS_HIDDEN_USES = 1 << 7, // It has a use that no reference records.
    NAME_IS_LOADED = 1 << 8,       // A `load` that was walked registers a module under it.
    NAME_MAY_BE_LOADED = 1 << 9,   // A `load` spells it, whether that runs or not.

    // Failed assumptions: see assumptions.h.
    NAME_IS_LATE = 1 << 10,      // It is defined after a body or a loop has looked it up.
    NAME_IS_CONTESTED = 1 << 11, // It means different things to the callers of a macro.
    NAME_IS_UNSTABLE = 1 << 12,  // Something that unknown code may run redefines it.

    // These only matter to warnings and renames.
    NAME_IS_CALLED_UNSEEN = 1 << 13, // A call of it was not tied to its definition.
    NAME_GAINS_DEFINITION = 1 << 14, // After a call has taken those so far for all.
    NAME_IS_FREE_IN_MACRO = 1 << 15, // A macro that unknown code may call has it as a variable.
    NAME_IS_GIVEN_TO_HOST = 1 << 16, // It is an argument of a plug-in's or a host's command.
    NAME_IS_AN_ARGUMENT = 1 << 17,   // A macro is given it as the name of a variable.
    NAME_IS_IN_SOURCED_CODE = 1 << 18,
    NAME_IS_IN_OTHER_FILE = 1 << 19, // See name_is_in_other_file.
    NAME_IS_SPELT = 1 << 20,         // These two are for name_is_spelt_once.
    NAME_IS_SPELT_AGAIN = 1 << 21,
    NAME_IS_IN_DATA_FILE = 1 << 22,
} NameFlag;

typedef struct NameInfo {
    const Builtin *builtin; // The built-in command of this name.
    const Builtin *member;  // The built-in subcommand that it named last.
    const Node *body;       // Of its latest definition as a command, or NULL.
    uint32_t not_in;        // A bit for each Family that was searched for it in vain.
    uint32_t set_count;     // How many `set` and `unset` spell it, whether they run or not.
    uint32_t expected_by;   // The macro that last looked it up, by the id of its caller's scope.
    uint32_t relied_at;     // When a body or a loop last looked it up as a command.
    uint16_t relied_depth;  // The depth of the outermost scope that any such search came to.
    uint32_t flags;         // NameFlags.
} NameInfo;

static_assert(FAMILY_COUNT <= 32, "NameInfo.not_in has a bit for each family");

// Makes room for the names that have been interned since the last call.
void names_grow(Scopes *scopes);

// Valid until another name is interned.
static inline NameInfo *name_info(Scopes *scopes, Name name) {
    if (name >= scopes->names.count) names_grow(scopes);
    return &scopes->names.items[name];
}

// Whether it has any of the NameFlags.
static inline bool name_has(const Scopes *scopes, Name name, unsigned flags) {
    return name < scopes->names.count && (scopes->names.items[name].flags & flags) != 0;
}

static inline void name_mark(Scopes *scopes, Name name, unsigned flags) {
    name_info(scopes, name)->flags |= flags;
}

// NULL if there is none.
static inline const Builtin *builtin_command(Scopes *scopes, Name name) {
    NameInfo *info = name_info(scopes, name);
    if (!(info->flags & NAME_WAS_SEARCHED)) {
        info->flags |= NAME_WAS_SEARCHED;
        info->builtin = builtin_find(FAMILY_COMMAND, name_text(scopes->values, name));
    }
    return info->builtin;
}

// NULL if there is none.
const Builtin *builtin_subcommand(Scopes *scopes, Family family, Name name);

// The commands that scripts define, and how names find them.
#pragma once
#include "core/helena/analysis/regions.h"

typedef enum {
    CALLEE_MISSING, // From a module that was not read: it may be a macro, and do anything.
    CALLEE_NATIVE,  // Of a native module.
    CALLEE_HOST,
    CALLEE_FUNCTION,
    CALLEE_ALIAS,
    CALLEE_NAMESPACE,
    CALLEE_ENSEMBLE,
    CALLEE_SCOPE,
    CALLEE_MODULE,
    CALLEE_COROUTINE,
    CALLEE_META, // The metacommand of `subject`.
} CalleeKind;

typedef struct {
    const Argspec *argspec; // NULL if it is not known.
    const FactList *words;  // Those of the argspec.
} Parameters;

struct Callee {
    CalleeKind kind;
    const Node *source;   // Its body, if the definition is one that may run again.
    const Symbol *symbol; // Its first name, or NULL.
    Callee *meta;         // NULL until it is needed.
    Region *members;      // Of a container or a module; NULL for a module that was not read.
    Parameters parameters;
    union {
        Function *function; // Of a coroutine too.
        Callee *subject;
        struct {
            const ValueFact *target;
            Region *home;
        } alias;
        struct {
            uint32_t least, most;
        } host;
        CalleeKind export_kind; // Of a module with no `members`.
    };
};

typedef struct {
    Cell *cell;         // Of a user's command, or NULL.
    Callee *callee;     // Of the cell, unless it is unknown.
    const Builtin *row; // If there is no cell.
    bool is_unknown;    // It may mean several things here.
} Meaning;

Callee *callee_new(Walker *walker, CalleeKind kind);
ValueFact callee_meta(Walker *walker, Callee *callee);

// The namespace whose metacommand this is, or NULL.
static inline Region *namespace_of_meta(const Callee *callee) {
    bool is_one = callee->kind == CALLEE_META && callee->subject->kind == CALLEE_NAMESPACE;
    return is_one ? callee->subject->members : NULL;
}

// The defined command of that name in `region` itself, or NULL.
Cell *member_cell(Walker *walker, const Region *region, Name name);

// The same in `region` or its parents, or among the host's.
Cell *command_cell(Walker *walker, const Region *region, Name name);

static inline const Builtin *builtin_command(Walker *walker, Name name) {
    NameInfo *info = name_info(walker, name);
    if (!(info->flags & NAME_WAS_SEARCHED)) {
        info->flags |= NAME_WAS_SEARCHED;
        info->builtin = builtin_find(FAMILY_COMMAND, name_text(walker, name));
    }
    return info->builtin;
}

// A body or a loop may run again after later definitions, and expects the same answer then.
static inline void rely_on(Walker *walker, Name name, const Cell *found) {
    if (!walker->activation.function && !walker->site.loop_at) return;
    NameInfo *info = name_info(walker, name);
    uint16_t depth = found ? found->region->depth : 0;
    if (!info->relied_at || depth < info->relied_depth) info->relied_depth = depth;
    info->relied_at = walker->clock;
}

// The short cut of command_meaning for a built-in that nothing competes with; else NULL.
static inline const Builtin *plain_builtin(Walker *walker, Name name) {
    const Region *context = site_context(walker);
    unsigned competing = NAME_IS_COMMAND | NAME_IS_LATE | NAME_IS_CONTESTED | NAME_IS_UNSTABLE;
    if (name_has(walker, name, competing) || context->extended || context->macro) return NULL;
    const Builtin *row = builtin_command(walker, name);
    if (row) rely_on(walker, name, NULL);
    return row;
}

// What a name means as the first word of the current sentence. All zero if nothing.
Meaning command_meaning(Walker *walker, Name name);

// Whether `members` extends a built-in ensemble that has a subcommand of this name.
bool is_builtin_member(Walker *walker, const Region *members, Name name);

// What it means as a subcommand. `members` may be NULL; built-in rows are not looked at.
Meaning member_meaning(Walker *walker, const Region *members, Name name);

// Gives the name in `word` to `callee`, which may be NULL for an unknown one, in the current
// context. Gives its cell, or NULL if the name is not known.
Cell *command_define(Walker *walker, const ValueFact *word, Callee *callee, SymbolKind kind,
                     UseKind use);

// The same for a name that is known, but may or may not be the one that is defined.
Cell *command_maybe_define(Walker *walker, Name name, Callee *callee, SymbolKind kind);

// Defines the commands that the settings say a host provides.
void define_host_commands(Walker *walker);

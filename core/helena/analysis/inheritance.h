// What a file gets from the scripts that `source` it, and so run it in their own scope. Only the
// names are kept: each script may give them other meanings and values.
#pragma once
#include "core/helena/analysis/walker.h"

typedef enum {
    INHERITED_VARIABLE,
    INHERITED_PROC,    // A command that cannot set its caller's variables.
    INHERITED_COMMAND, // Any other.
    INHERITED_MODULE,  // Registered by `load`.
} InheritedKind;

typedef struct {
    Str name;
    InheritedKind kind;
    const Builtin *ensemble; // The built-in ensemble that it extends, or NULL.
} InheritedName;

typedef struct Inheritance {
    bool is_sourced;
    VEC(InheritedName) names; // Those that the file or its imports spell.
} Inheritance;

// How far it is worth looking for a script that sources the walked file: everywhere if a name is
// missing, and nearby for what such a script seldom changes.
SearchExtent inheritance_search_extent(const Walker *walker);

// `sourcer` has walked a script that may source `path`, which is `heir` or a file that sources it.
// Adds the names that are in sight there, in the arena of `heir`. False if it does not source it.
bool inheritance_gather(Inheritance *inheritance, const Walker *heir, const Walker *sourcer,
                        Str path);

// Call at the start of the top level.
void inheritance_apply(Walker *walker, const Inheritance *inheritance);

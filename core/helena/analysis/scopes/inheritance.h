// What a file gets from the scripts that `source` it, and so run it in their own scope. Only the
// names are kept: each script may give them other meanings and values.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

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

// It lives as long as the facts of the file that inherits.
typedef struct Inheritance {
    VEC(InheritedName) names; // Only those that the file or its imports spell.
} Inheritance;

// `heir` is of a pass over the file that inherits, and `sourcer` of one over a script that sources
// it. These add the names that are in sight in `scope`, and the modules that were loaded.
void inheritance_add_scope(Inheritance *inheritance, const Values *heir, const Scopes *sourcer,
                           const Scope *scope);
void inheritance_add_modules(Inheritance *inheritance, const Values *heir, const Scopes *sourcer);

// `site` is the start of the top level.
void inheritance_apply(Scopes *scopes, const Site *site, const Inheritance *inheritance);

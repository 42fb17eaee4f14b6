// What a command that is no built-in does when it is called. Whatever walks its definition makes
// it, and it does not change once it has a name.
#pragma once
#include "core/helena/analysis/values/values.h"

typedef struct Function Function;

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
    CALLEE_META, // The metacommand of `owner`, which `proc` or `[ns]` gives.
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
    Scope *members;       // Of a container or a module; NULL for a module that was not read.
    Parameters parameters;
    union {
        Function *function; // Of a coroutine too.
        Callee *owner;
        struct {
            const ValueFact *target;
            Scope *home;
        } alias;
        struct {
            uint32_t least, most; // Arguments.
        } host;
        CalleeKind export_kind; // Of a module with no `members`.
    };
};

Callee *callee_new(Arena *arena, CalleeKind kind);

// The metacommand, as a value.
ValueFact callee_meta(Arena *arena, Callee *callee);

// The namespace whose metacommand this is, or NULL.
static inline Scope *namespace_of_meta(const Callee *callee) {
    bool is_one = callee->kind == CALLEE_META && callee->owner->kind == CALLEE_NAMESPACE;
    return is_one ? callee->owner->members : NULL;
}

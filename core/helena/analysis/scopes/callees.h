// What a command that is no built-in does when it is called. Whatever walks its definition makes
// it, and it does not change once it has a name.
#pragma once
#include "core/helena/analysis/values/values.h"

typedef struct Function Function;

typedef enum {
    CALLEE_MISSING, // From a module that was not read: it may be a macro, and do anything.
    CALLEE_NATIVE,  // Of a native module or a plug-in.
    CALLEE_CHOICE,  // One of several.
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
    const Node *source;    // Its body, if the definition is one that may run again.
    const Node *body;      // Its body in any case, or NULL.
    const Builtin *native; // The row of a native module's command, or of the module itself.
    const Symbol *symbol;  // Its first name, or NULL.
    Callee *meta;          // NULL until it is needed.
    Scope *members;        // Of a container or a module; NULL for a module that was not read.
    Parameters parameters;
    union {
        Function *function; // Of a coroutine too.
        Callee *owner;
        struct LostValue *taken; // Of a built-in ensemble, or NULL.
        struct {
            const ValueFact *target;
            Scope *home;
        } alias;
        struct {
            uint32_t least, most; // Arguments.
        } host;
        struct {
            Callee **items; // None is a choice.
            uint32_t count;
            bool is_partial; // They only stand for the definitions, so no error may rest on them.
        } choice;
        CalleeKind export_kind; // Of a module with no `members`.
    };
};

Callee *callee_new(Arena *arena, CalleeKind kind);

// A choice of all that either may be. NULL if either is, or if they are too many.
Callee *callee_either(Arena *arena, Callee *a, Callee *b);

// The same command, which may yet get more definitions.
Callee *callee_partial(Arena *arena, Callee *callee);

// How many definitions it stands for. It is 0 for NULL.
static inline uint32_t callee_definition_count(const Callee *callee) {
    return !callee ? 0 : callee->kind == CALLEE_CHOICE ? callee->choice.count : 1;
}

// The metacommand, as a value.
ValueFact callee_meta(Arena *arena, Callee *callee);

// The namespace whose metacommand this is, or NULL.
static inline Scope *namespace_of_meta(const Callee *callee) {
    bool is_one = callee->kind == CALLEE_META && callee->owner->kind == CALLEE_NAMESPACE;
    return is_one ? callee->owner->members : NULL;
}

// Scopes as the walk sees them, and the bindings in them. One Scope stands for all the scopes that
// the same code makes at run time, and a Binding for one name in it.
#pragma once
#include "core/helena/analysis/scopes/names.h"

// How far the variables or the commands of a scope are known.
typedef enum {
    NAMES_KNOWN,
    NAMES_PARTLY_KNOWN, // Unknown code ran there, and may have defined any name that appears as
                        // data.
    NAMES_UNKNOWN,      // Any name at all may be defined.
} Knowledge;

// The unknown code that has run in a scope even if values are ordinary: see exposure.h.
typedef struct {
    uint8_t variables, commands;         // A Knowledge each.
    bool is_read_unseen;                 // Unknown code may read any variable.
    bool runs_any_text;                  // That of a file that cannot be read.
    bool gives_names_to_host;            // A command out of sight gets some as arguments.
    const struct ComputedName *computed; // The names that `set $name` and `get $name` use there.
    const Node *sentence;                // The first of the analysed file that ran such code.
} Exposure;

// A variable and a command may have the same name.
typedef enum { SPACE_VARIABLE, SPACE_COMMAND } Space;

// What only the scope of a file or of a module has.
typedef struct {
    Scope *extensions[FAMILY_ARGSPEC - FAMILY_BOOL + 1]; // Of the built-in ensembles, or NULL.
    bool has_exports, has_unknown_exports;
} TopLevel;

struct Scope {
    ScopeFact fact;
    Scope *context, *parent; // As in the fact.
    Scope *top;              // The file's or the module's.
    TopLevel *top_level;     // That of `top`.
    const Scope *extended;   // Itself or the parent that extends a built-in ensemble, or NULL.
    struct Macro *macro;     // For SCOPE_CALLER.
    Binding *bindings;       // All of them, newest first.
    const Node
        *body; // Of a proc or the top level in the analysed file: the only code that is its own.
    Symbol *last_symbol;
    uint64_t filter; // A bit for each name that has a binding, so that most searches end at once.
    uint32_t id, created_at;
    uint32_t binding_count;
    uint32_t activation;     // The one that made it, and so sees its variables change in order.
    uint32_t branch;         // Site.branch when it was made.
    uint32_t invalidated_at; // When any of its variables may last have changed.
    uint32_t assumed_at;     // When a loop last assumed that one of its variables does not change.
    uint32_t trusted_at;     // When a loop last assumed that no unknown code runs here.
    Exposure exposure;
    uint16_t depth;
    uint8_t variables, commands; // A Knowledge each.
    bool has_commands;
    bool has_unknown_parameters; // Any name may be one.
    bool has_fault;              // A sentence failed here that may have meant to define names.
    bool is_written_unseen;      // Other activations change its variables by computed names.
    bool is_read_unseen;         // Any of its variables may be read.
    bool is_listed;              // The names of its commands are used as data.
    bool is_surveyed;            // Its variables have their `own_sets`.
    bool has_sourced_code;       // A file that is more than data was sourced into it.
    bool is_handed_out;          // It is a container, and the script has taken it as a value.
    bool is_transient;           // It belongs to an inlined call, so it lists no variables.
    bool is_unique;              // It stands for only one scope at a time.
};

typedef enum { ABSENT, MAYBE_PRESENT, PRESENT } Presence;

// The state of a variable's slot in the store.
typedef struct {
    ValueFact value;
    uint32_t written_at; // When it was last certain.
    uint8_t presence;
    bool is_constant;
} VariableState;

// Whether a name that the walk did not find may exist if values are ordinary.
typedef enum {
    SUPPLY_NONE,
    SUPPLY_ANY_NAME, // Code out of sight may define any name, and nothing points to this one.
    SUPPLY_LIKELY,
} Supply;

// How a variable gets its inferred type: see variable_types.h. Each is zero until it is needed.
typedef struct {
    TypeVariable written;         // By any code.
    TypeVariable written_unseen;  // By code that leaves no trace in the store.
    TypeVariable written_in_loop; // In the outermost loop that began at `loop_at`.
    TypeVariable outside;         // What another activation finds in it.
    uint32_t loop_at;
    const struct ListedWrite *writes; // Those that have yet to flow into `written`.
    // What variable_stale_type gave last, and for which state, narrowing and loop.
    TypeVariable stale, stale_base;
    uint32_t stale_loop_at;
    const VariableState *stale_state;
    // A use in `branch` has shown more of the value that it has in `narrowed_state`.
    TypeVariable narrowed;
    uint32_t branch, narrowed_at;
    const VariableState *narrowed_state;
    const Node *last_read; // Its name in the last `$name`, unless it was written since.
    Term last_term;        // Of the value that was read there.
    uint8_t demand;        // The Demand of the use that narrowed it.
} VariableTypes;

struct Binding {
    Symbol symbol; // It has a file, or is SYMBOL_HOST, once it is defined.
    Scope *scope;
    Binding *next;      // In its scope.
    Binding *collision; // In its bucket.
    uint8_t space;
    bool is_defined;  // On some path, at some time.
    bool is_captured; // Another activation than its scope's writes it.
    union {
        struct { // A variable.
            Slot slot;
            VariableTypes types;
            uint32_t assumed_at; // As for a scope.
            // How many `set`s of this name have run and cannot run again. Once all have, no loop
            // or call can change it.
            uint32_t sets_done;
            uint32_t own_sets;         // See survey_own_sets.
            uint32_t reads, name_uses; // How often it is read, and so as to name a variable.
            uint32_t parameter_number; // From 1, in the walk that summarises its function; else 0.
            bool may_be_reassigned;    // Code that may run again writes it.
            bool is_fixed;             // A constant that its scope always defines.
            bool is_option; // A parameter that `-name` with no value after it leaves undefined.
            bool is_probed; // Something asks whether it exists.
            bool was_read;
            bool may_be_set_unseen; // By a macro that was linked late.
            // In SCOPE_CALLER: some caller was seen; one defines it; one may define it.
            bool is_linked, is_supplied, may_be_supplied;
            uint8_t supply;           // In SCOPE_CALLER: the best Supply of any caller.
            const Binding *last_link; // In SCOPE_CALLER: the last MacroLink.outer.
        };
        struct {                         // A command.
            Callee *callee;              // NULL if it may be several things.
            Callee *any_definition;      // One that stands for all so far. NULL if one is unknown.
            Definition *last_definition; // Of Symbol.definitions.
            // A call has taken the definitions so far for all: in this outermost loop, or in a
            // body.
            uint32_t called_in_loop;
            bool is_called_in_body;
            uint32_t unknown_code_at; // Scopes.unknown_code_at when it was defined.
            bool is_redefined, is_shadowing;
            bool may_be_undefined; // Its definition may not have run.
        };
    };
};

static inline const VariableState *variable_state(const Binding *variable) {
    return variable->slot.state;
}

// For SCOPE_LOCALS, `outer` gives the context. Else it is the parent, or NULL for a top level.
Scope *scope_new(Scopes *scopes, const Site *site, ScopeKind kind, Scope *outer);

// The scope that holds the extensions of a built-in ensemble; NULL if there is none yet.
static inline Scope *scope_extensions(const Scope *scope, Family family) {
    return scope->top_level->extensions[family - FAMILY_BOOL];
}

Scope *scope_obtain_extensions(Scopes *scopes, const Site *site, const Builtin *ensemble);

// Where `set` and `proc` define names: the site's scope, unless that only holds locals.
static inline Scope *site_context(const Site *site) { return site->scope->context; }

static inline bool scope_is_own(const Site *site, const Scope *scope) {
    return scope->activation == site->activation->started_at;
}

// Whether the site's activation has seen everything that happened to the scope.
static inline bool scope_is_tracked(const Site *site, const Scope *scope) {
    return scope_is_own(site, scope) && scope->fact.kind != SCOPE_CALLER;
}

// Whether the code at the site runs whenever `scope` is made, and only once.
static inline bool scope_always_reaches(const Scope *scope, const Site *site) {
    return scope->branch == site->branch;
}

// Whether code can reach it through a value: a namespace, an ensemble or a `scope`.
static inline bool scope_is_container(const Scope *scope) {
    return scope->fact.kind >= SCOPE_NAMESPACE && scope->fact.kind <= SCOPE_OBJECT;
}

// `body` is NULL once code that is written elsewhere may run in the scope, out of the walk's sight.
static inline void scope_set_body(Scope *scope, const Node *body) { scope->body = body; }

// The command whose body runs in the scope.
static inline void scope_set_owner(Scope *scope, const Symbol *owner) { scope->fact.owner = owner; }

// Adds the effects of a write to `scope`, for the sentence and for the body.
void scope_note_write(Scopes *scopes, const Site *site, Outcome *outcome, const Scope *scope);

static inline Binding **binding_bucket(const Scopes *scopes, const Scope *scope, Name name) {
    // Fibonacci hashing spreads the scopes; the names of one scope are mostly neighbours already.
    return &scopes->buckets[(((scope->id * 0x9E3779B1U) >> 8U) + name) & scopes->bucket_mask];
}

// NULL if the scope has no such binding.
static inline Binding *binding_find(const Scopes *scopes, const Scope *scope, Name name,
                                    Space space) {
    if (!(scope->filter >> (name % 64U) & 1U)) return NULL;
    Binding *binding = *binding_bucket(scopes, scope, name);
    while (binding &&
           (binding->scope != scope || binding->symbol.name != name || binding->space != space)) {
        binding = binding->collision;
    }
    return binding;
}

// A binding that is not defined yet.
Binding *binding_new(Scopes *scopes, Scope *scope, Name name, Space space);

static inline Binding *binding_obtain(Scopes *scopes, Scope *scope, Name name, Space space) {
    Binding *binding = binding_find(scopes, scope, name, space);
    return binding ? binding : binding_new(scopes, scope, name, space);
}

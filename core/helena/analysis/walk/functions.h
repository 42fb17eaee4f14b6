// Procs, macros, closures and coroutines: their definition, and the one walk of their body that
// summarises it.
#pragma once
#include "core/helena/analysis/walk/returns.h"
#include "core/helena/eval/argspec.h"

typedef enum {
    FUNCTION_PROC,
    FUNCTION_MACRO,
    FUNCTION_CLOSURE,
    FUNCTION_COROUTINE,
    FUNCTION_DETACHED, // Code that is walked away from its place, where any variable may exist.
} FunctionKind;

typedef enum { BODY_UNWALKED, BODY_IN_PROGRESS, BODY_SUMMARISED } BodyState;

// What any call does, whatever its arguments. Only `returns` is set before the walk is over.
typedef struct {
    ValueFact result;
    Outcome outcome;
    Returns returns; // Of a macro or a closure, whose `return` leaves its caller too.
    uint32_t sentences;
    bool has_jump; // As for its Body.
} Summary;

struct Function {
    Callee callee;
    FunctionKind kind;
    BodyState state;
    const Block *body;      // NULL if it is not known.
    const ValueFact *guard; // Of its result, or NULL.
    const Builtin **guards; // By parameter: the built-in that guards it, or NULL. May be NULL.
    Scope *home;            // The context of its definition.
    Scope *caller;          // Of a macro that was walked: its SCOPE_CALLER.
    uint32_t defined_at;
    // These three are as the Site of its definition had them.
    const Node *sentence;
    bool may_be_intended, may_run_unseen;
    bool is_copy;    // Its body may be that of many functions, so walking it draws on the budget.
    bool must_wait;  // It must not be walked before the end of the top level.
    bool is_inlined; // A call of it is being inlined.
    Term remainder;  // Of its remainder parameter, in the walk of its body.
    const struct Forwarding *forwarding; // The first that always runs, or NULL.
    Summary summary;

    // These are for inferred types: see call_types.h.
    TypeVariable first_parameter_type; // The others follow it.
    TypeVariable result_type;
    const Scope *last_context; // Of a macro: where it was last called with no summary.
    LostValue *bare_return;   // The `return` that is its only way out, if it has no value; or NULL.
    struct Need *needs;       // By parameter, or NULL: see needs.h.
    uint32_t name_parameters; // A bit for each that only names a variable: see name_arguments.h.
    bool is_called;           // By other code than its own.
    bool is_handed_out;       // The script has taken it as a value.
    bool has_unseen_arguments;
    bool tests_types; // It tries a value in a `catch`.
};

static inline TypeVariable function_result_type(Values *values, Function *function) {
    return type_variable_obtain(&values->types, &function->result_type);
}

// `body` is NULL if it is not known.
Function *function_new(const Frame *frame, FunctionKind kind, Block *body);

// Has a word or a script of the analysed file walked at the end of the pass.
void function_postpone(const Frame *frame, const Node *node);

// Walks the body with unknown arguments, unless that is done already or must wait. The code at
// `outer` learns nothing from that but the summary.
void function_summarise(const Frame *outer, Function *function, bool is_last_chance);

// Summarises a block of data as if it ran in the frame's scope. It records nothing.
const Summary *function_summarise_data(const Frame *frame, const Node *block);

// Binds the parameters and runs the body, in a frame that was made for this call. Without
// `bindings`, the arguments are unknown.
ValueFact function_run(Frame *frame, Function *function, const ValueFact *arguments,
                       const ArgumentBinding *bindings);

// Procs, macros, closures and coroutines: their definition, the
// one walk of their body, and their calls.
#pragma once
#include "core/helena/analysis/commands.h"
#include "core/helena/analysis/walk.h"
#include "core/helena/eval/argspec.h"

typedef enum {
    FUNCTION_PROC,
    FUNCTION_MACRO,
    FUNCTION_CLOSURE,
    FUNCTION_COROUTINE,
    FUNCTION_POSTPONED, // Code that was nested too deeply to be walked in its place.
} FunctionKind;

typedef enum { BODY_UNWALKED, BODY_IN_PROGRESS, BODY_SUMMED_UP } BodyState;

// What a macro took a command's name to mean.
typedef struct {
    Name name;
    const Cell *cell; // NULL for a built-in, or for nothing.
    const Node *sentence;
} Expectation;

// A call in a body that passes on the body's remainder parameter, as `f a $*rest` does.
typedef struct {
    Request request; // Its words lack the remainder, which goes at `placed`.
    const Callee *callee;
} Forwarding;

// What any call does, whatever its arguments.
typedef struct {
    ValueFact result;
    Returns returns; // Of a macro or a closure, whose `return` leaves its caller too.
    uint32_t sentences;
    uint8_t effects, jumps, ending;
    bool reads_outside, has_logic, has_loop, has_failure;
    bool is_contested; // A macro whose commands depend on its caller.
} Summary;

struct Function {
    Callee callee;
    FunctionKind kind;
    BodyState state;
    const Block *body;      // NULL if it is not known.
    const ValueFact *guard; // Of its result, or NULL.
    const Builtin **guards; // By parameter: the built-in that guards it, or NULL. May be NULL.
    Region *home;           // The context of its definition.
    Region *caller;         // Of a macro that was walked: its SCOPE_CALLER.
    uint32_t defined_at;
    const Node *sentence; // These three are as its definition's Site had them.
    bool may_be_intended, is_loose;
    bool is_copy;     // Its body may be that of many functions, so walking it takes fuel.
    bool is_late;     // It must not be walked before the end.
    bool is_followed; // A call of it is being followed.
    VEC(Expectation) expectations;
    Term remainder;               // Of its remainder parameter, in the walk of its body.
    const Forwarding *forwarding; // The first that always runs, or NULL.
    Summary summary;
};

// Reads an argspec. If it is invalid, that is reported, and it is not known.
Parameters parameters_read(Walker *walker, const ValueFact *word);

enum { PART_GUARD = -1, PART_NAME = 0, PART_DEFAULT = 1 };

// The word of a parameter's name, or the one beside it, which it must have.
ValueFact parameter_part(Walker *walker, const Parameters *parameters, const Parameter *parameter,
                         int offset);

// Calls a guard in the current region. `row` is as for invoke_words.
ValueFact apply_guard(Walker *walker, const ValueFact *guard, const ValueFact *value,
                      const Builtin **row);

Function *function_new(Walker *walker, FunctionKind kind, Block *body);

// Walks the body with unknown arguments, unless that is done already or must wait.
void function_sum_up(Walker *walker, Function *function, bool is_last_chance);

// Binds the parameters and walks the body, in the current activation. Without `bindings`, the
// arguments are unknown.
ValueFact function_run(Walker *walker, Function *function, const ValueFact *arguments,
                       const Binding *bindings);

// Has a word or a script walked at the end, in a scope of which nothing is known.
void postpone(Walker *walker, const Node *node);

void macro_expect(Walker *walker, Function *macro, Name name, const Cell *cell);

ValueFact call_function(Walker *walker, Request *request, Function *function);

// Whether the arguments can fit the parameters. Reports it if not. `*bindings` is set if it is
// known where each goes, and is NULL otherwise.
bool bind_arguments(Walker *walker, const Request *request, const Callee *callee,
                    Binding **bindings);

// Notes the request if it passes on the remainder of the body that is being walked.
void note_forwarding(Walker *walker, const Request *request, const Callee *callee);

// Has doubts about a call whose remainder does not fit the call that it is passed on to.
void check_forwarding(Walker *walker, const Request *request, const Function *function,
                      const Binding *bindings);

// The usage of a user's command, named as the request names it.
Str request_usage(Walker *walker, const Request *request, const Callee *callee);

// Whether calls here are followed to their values, as a hover or a `# =>` comment asks.
bool is_in_focus(const Walker *walker);

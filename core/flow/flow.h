// The flow analysis of one file, in any language: path conditions and values, across sentences.
//
// It comes after a language's own analysis, and runs each routine once with unknown arguments. That
// gives the facts in its tree and a summary, into which each call puts its own arguments.
// It takes values to be ordinary, so warnings, hints and hovers rest on it, and errors never do.
#pragma once
#include "core/base/map.h"
#include "core/flow/expr.h"
#include "core/flow/formulas.h"
#include "core/logic/form.h"

typedef struct Flow Flow;

typedef struct {
    uint32_t key;    // The language's own. Routines that use their caller's variables go by it.
    bool is_shared;  // Code out of sight may change it.
    bool is_free;    // It belongs to another body.
    bool is_fixed;   // Not even code that reaches every variable of the body can change it.
    bool is_setting; // It is only ever given a literal, which its author may change.
    bool is_written; // By this routine or by one that it calls.
} FlowVariable;

// Stands for the contents of all that can change in place. It is the first of every routine.
enum { HEAP_VARIABLE };

typedef struct {
    uint32_t variable;
    uint8_t sorts; // SORT_INTEGER or SORT_BOOLEAN if a guard converts it; else SORTS_ANY.
    bool is_required;
    const Symbolic *value; // Stands for it in the summary.
} FlowParameter;

// What any call does, in terms of the parameters and of what the free variables held at its start.
typedef struct {
    const Symbolic *result;
    const Symbolic *completes; // When the caller goes on after it.
    const Symbolic *start;     // The key of those first values: see state_initial.
    uint16_t does;             // Doings.
} FlowSummary;

typedef enum { ROUTINE_UNREAD, ROUTINE_READ, ROUTINE_RUNNING, ROUTINE_RUN } RoutineState;

// A top level, a function, or any other code that runs at a time of its own.
struct Routine {
    const void *node; // The language's own.
    Span span;
    Span name; // Empty if it has none.
    uint32_t number;
    uint8_t state; // A RoutineState.

    // The language sets these when it reads the routine.
    Expr *body;
    VEC(FlowParameter) parameters;
    bool takes_by_position; // Each argument goes to the parameter in its place.
    bool is_top_level;
    bool has_syntax_error;   // So its tree is a guess, and no rule speaks of it.
    bool has_free_variables; // A variable that it does not declare is another body's.
    bool uses_callers;       // Its free variables are those with the same keys in its caller.
    bool runs_in_caller;     // What it shares with unknown code is its caller's, as for a macro.
    bool lets_jumps_out;     // Its `return` and `break` are those of its caller.
    bool hides_result;       // A guard stands between its result and its caller.

    VEC(FlowVariable) variables;
    Map variable_numbers; // By key.
    VEC(Expr *) exprs;    // Each after its parts.
    bool has_tests;
    FlowSummary summary;
};

typedef struct {
    Semantics semantics;
    const Notation *notation;
    const char *nil_text;
    const char *quote;   // Around a text in a message; may be empty.
    const char *unequal; // Its infix operator for that; NULL if it has none.
    bool (*holds_comment)(const Flow *flow, Span span);
    // Whether a fix may drop this code, and write operators in its place.
    bool (*can_rewrite)(const Flow *flow, Span span);
    // Reads `routine->node` into `routine->body`, and asks flow_routine for the routines within it.
    void (*read)(Flow *flow, Routine *routine);
} FlowLanguage;

// Lives as long as its arena, and is for one thread.
struct Flow {
    Arena *arena;
    FlowLanguage language;
    void *reader; // The language's own state.
    Str text;
    Symbolics symbolics;
    Formulas formulas;
    Vocabulary vocabulary;   // Of the current question.
    VEC(Routine *) routines; // The top level comes first.
    Map routine_numbers;
    uint32_t call_depth;
};

Flow *flow_new(Arena *arena, FlowLanguage language, void *reader, Str text);

// Reads the routine unless that is done, which may add others to `routines`.
void flow_read(Flow *flow, Routine *routine);

// Finds its facts and its summary unless that is done or under way, and those of what it calls.
void flow_run(Flow *flow, Routine *routine);

// The innermost routine that holds `offset`, after it has been run.
Routine *flow_routine_at(Flow *flow, uint32_t offset);

// The innermost expression that was written with exactly this span, or NULL.
const Expr *routine_expr_at(const Routine *routine, Span span);

// For languages, while they read.

// The same routine each time for one `key`.
Routine *flow_routine(Flow *flow, uint32_t key, const void *node, Span span);

// The same variable each time for one `key`. A new one is as `routine` has its undeclared ones.
uint32_t routine_variable(Flow *flow, Routine *routine, uint32_t key);

// A variable that no key leads to, and that only this routine's own assignments change.
uint32_t routine_local(Flow *flow, Routine *routine);

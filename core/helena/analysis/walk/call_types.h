// Inferred types across calls: from the arguments of each call into the parameters, and from the
// body out to each call.
#pragma once
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/request.h"

// A call of a macro whose effects on its caller are worked out after the walk.
typedef struct MacroCall {
    const Function *macro;
    Scope *context;
    const Node *sentence;
    bool is_linked;  // Its body had been walked, so their variables are linked already.
    bool is_inlined; // The walk has seen what this call does.
} MacroCall;

// The function must have a known argspec.
TypeVariable call_types_of_parameter(Values *values, Function *function, uint32_t index);

// Without `bindings`, it is not known which argument is which.
void call_types_pass(const Frame *frame, const Request *request, Function *function,
                     const ArgumentBinding *bindings);

// Some call of the function is out of sight, so its parameters may be anything.
void call_types_lose(Values *values, Function *function);

void call_types_note_macro(const Frame *frame, Function *macro, bool is_inlined);

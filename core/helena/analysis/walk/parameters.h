// Reads argspecs that may be partly unknown, and gives their parameters values.
#pragma once
#include "core/helena/analysis/walk/functions.h"

// If the argspec is invalid, that is reported, and it is not known.
Parameters parameters_read(Frame *frame, const ValueFact *word);

// The words of `(guard name default)`, counted from the name.
typedef enum { PART_GUARD = -1, PART_NAME = 0, PART_DEFAULT = 1 } ParameterPart;

// The parameter must have that part.
ValueFact parameter_part(const Frame *frame, const Parameters *parameters,
                         const Parameter *parameter, ParameterPart part);

// Calls a guard in the frame's scope. `row` is as for call_words.
ValueFact apply_guard(Frame *frame, const ValueFact *guard, const ValueFact *value,
                      const Builtin **row);

// Defines the function's parameters in `scope`. Their guards and defaults run in the frame's own
// scope. Without `bindings`, the arguments are unknown.
void parameters_bind(Frame *frame, Function *function, Scope *scope, const ValueFact *arguments,
                     const ArgumentBinding *bindings);

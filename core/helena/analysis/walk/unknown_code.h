// Runs code that the walk cannot see, by assuming the worst of it.
#pragma once
#include "core/helena/analysis/scopes/unknown_code.h"
#include "core/helena/analysis/walk/frame.h"

// It runs in some other scope, so it can only change what is shared.
ValueFact run_unknown_elsewhere(Frame *frame);

// It runs here as a condition or a guard. It may jump, and define names that appear as data.
void run_unknown_condition(Frame *frame);

// It runs here, may change any variable, and leaves the scope's names known no better than this.
ValueFact run_unknown_code(Frame *frame, Knowledge names);

// The same for a value that is run as a script.
ValueFact run_unknown_body(Frame *frame, const ValueFact *body);

// The first two for code that only an error must allow for. It leaves the scope's exposure and the
// inferred types as they are.
void run_condition_in_theory(Frame *frame);
void run_code_in_theory(Frame *frame, Knowledge names);

// The value would be run here if it were code. That is only theory, unless code flows into it.
void presume_ordinary(const Frame *frame, const ValueFact *value);

// A variable is read whose name is the unknown `name`, or may be any if that is NULL.
void read_unknown_variable(Frame *frame, const ValueFact *name);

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

// A variable whose name is not known is read.
void read_unknown_variable(Frame *frame);

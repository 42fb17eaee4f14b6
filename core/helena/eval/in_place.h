// Runs a selection where it stands, so that it sees the commands and the variables around it.
//
// The file runs from its start, and an observer takes the result of the selected sentences. A
// selection at the top level ends the run. One in a body gets the values of the file's own calls.
// If the file never gets there, the selection runs after it, at the top level.
//
// A sentence of the file that fails is passed over, since real scripts call native code, which
// cannot run here, and a file that is being typed has syntax errors.
#pragma once
#include "core/ide/evaluation.h"

SelectionResult helena_run_in_place(const EvalOptions *options, Selection selection, Arena *arena);

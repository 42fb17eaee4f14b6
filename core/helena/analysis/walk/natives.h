// Calls of commands that are not written in Helena.
#pragma once
#include "core/helena/analysis/walk/request.h"

// One of a plug-in or of the host, of which nothing is known. For an error, it may set a variable
// whose name it is given, or run a block.
ValueFact call_foreign(Frame *frame, const Request *request);

// The command of a native module, whose methods are rows of the table.
ValueFact call_native(Frame *frame, Request *request, const Builtin *command);

// Warns if `word`, which is none of the command's methods, is nearly one. A newer interpreter may
// have any other. Tells whether it is.
bool native_check_spelling(const Frame *frame, const Builtin *command, const ValueFact *word);

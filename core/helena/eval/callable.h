// Calls of macros, closures and procs.
#pragma once
#include "core/helena/eval/machine_frames.h"

// Calls `command` on the words from `base` up, from `scope`.
Result callable_invoke(Machine *machine, Scope *scope, uint32_t base, Command *command);

// Runs a script or a tuple and returns its result, after dropping the frames that it makes idle.
Result callable_tailcall(Machine *machine, Scope *scope, Value body);

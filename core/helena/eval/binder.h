// Gives parameters their values, which may run defaults and guards.
// It works inside the top frame: in its scope, with its step, and in slots that it adds to it.
#pragma once
#include "core/helena/eval/argspec.h"
#include "core/helena/eval/machine_frames.h"

typedef enum {
    BIND_FRESH,     // Into the new scope of a call.
    BIND_VARIABLES, // As `set` would.
    BIND_NOWHERE,
} BindTarget;

// Adds one slot for each parameter, from the `count` arguments that lie on the stack from `first`.
// Fails only for the reference's errors about options.
Result binder_prepare(Machine *machine, const Argspec *argspec, uint32_t first, uint32_t count);

// Takes CODE_PENDING at first, and then each result that comes to the frame. Gives CODE_PENDING
// while there is more to do, and OK once the slots hold the values; they are VALUE_INTERNAL for
// parameters that have none.
Result binder_resume(Machine *machine, const Argspec *argspec, BindTarget target, Scope *scope,
                     Result result);

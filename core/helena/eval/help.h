// What `help` says of a command and some of its arguments.
#pragma once
#include "core/helena/eval/machine_frames.h"

// The usage for `words`, a sentence of at least one word, which this may reorder.
Result help_for(Machine *machine, const Scope *scope, Value *words, uint32_t count);

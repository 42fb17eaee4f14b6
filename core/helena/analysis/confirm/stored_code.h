// A block in a table is data, until unknown code takes it out and runs it. In a file that runs
// unknown scripts, such blocks get a second look.
#pragma once
#include "core/helena/analysis/walk/walk.h"

// A command that stored code or a computed definition may redefine is unstable, which voids the
// pass. It is only worth asking if the pass has found a failure.
void stored_code_find_definitions(Scopes *scopes);

// A stored block that reads like code, and like faulty code, is a possible error as a whole.
void stored_code_suspect(Pass *pass);

// What can only be settled once the whole file has been walked.
#pragma once
#include "core/helena/analysis/walk/walk.h"

// Completes the facts of the last pass. Without `judges`, which a hover does not need, unresolved
// names and possible errors are left out of the failures.
const Facts *confirm_facts(Pass *pass, bool judges);

// What can only be settled once the whole file has been walked.
#pragma once
#include "core/helena/analysis/walker.h"

// Completes the symbols and orders the references; with `judges`, also settles the failures.
void finish_facts(Walker *walker, bool judges);

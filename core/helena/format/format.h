// Helena's formatter.
// Invariants: it edits only white space, never joins or splits a line, and never reaches into a
// string or into a block that may be data. Formatting its result changes nothing.
#pragma once
#include "core/ide/language.h"

// Formats the lines that the query's span touches. What is zero in its `indent` is taken from the
// whole text; its sizes are at most 255. Refuses a text with a syntax error.
Formatting helena_format(const Query *query);

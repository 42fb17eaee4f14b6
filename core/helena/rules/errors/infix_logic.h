// Logic written as other languages write it. Depending on the first word, that fails in many ways.
#pragma once
#include "core/helena/rules/errors/report.h"

// Explains `a && b`, `a and b` and the like in the failing sentence. False if it holds none.
bool explain_infix(Report *report);

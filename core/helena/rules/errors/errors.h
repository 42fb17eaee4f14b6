// The rules for code that is certain to fail. The analysis finds the failures; a rule adds to the
// reference's message what the author may have meant.
#pragma once
#include "core/source/analysis.h"

extern const Rule *const helena_error_rules[];
extern const size_t helena_error_rule_count;

// Reports the tree's syntax errors and the analysis's failures.
void helena_report_errors(Analysis *analysis);

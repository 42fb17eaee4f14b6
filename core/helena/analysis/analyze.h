// Helena's analysis: evaluation with unknowns, which yields the Facts of a file.
// docs/contributing/analysis.md has its glossary and a worked example.
#pragma once
#include "core/helena/facts/facts.h"

// Parses and analyses the source, and sets `facts` and `has_syntax_error`.
void helena_analyze(Analysis *analysis);

// Facts for a hover at `offset`, in which the calls on known arguments near there were run to their
// values. They may be the analysis's own, or new ones in `arena` with a tree of their own. It reads
// no file.
const Facts *helena_facts_near(const Analysis *analysis, Arena *arena, uint32_t offset);

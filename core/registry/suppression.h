// The last step of an analysis: what comments and settings silence is dropped.
#pragma once
#include "core/source/analysis.h"

extern const Rule rule_unused_suppression;

// Runs the rules that hold in every language, then applies the comments and the settings.
void suppression_apply(Analysis *analysis);

// The edit that silences `finding` with a comment; it has no edits if no comment can. It analyses
// the edited text to be sure, so ask for a few findings at a time. The result lives in `arena`.
Fix suppression_fix(Arena *arena, const Analysis *analysis, const Finding *finding);

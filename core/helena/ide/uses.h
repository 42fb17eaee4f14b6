// Finds the uses of a symbol in every file that can reach it.
#pragma once
#include "core/helena/facts/facts.h"
#include "core/ide/features.h"

typedef VEC(const Analysis *) AnalysisList;

// In order of position, one for each span.
OccurrenceList occurrences_in(Arena *arena, const Facts *facts, const Symbol *symbol);

// The query's own analysis and then, in the query's arena, those of the other files that may use
// the symbol or look at its name: its own file, the files that reach that one, and their imports.
AnalysisList files_around(const Query *query, const Workspace *workspace, const Symbol *symbol);

// Analyses a file of the workspace, with its settings. NULL if it cannot be read.
const Analysis *workspace_analyze(Arena *arena, const Query *query, const Workspace *workspace,
                                  Str path);

// The editor features of the infix languages. All see one file at a time.
#pragma once
#include "core/ide/features.h"
#include "core/infix/analysis/facts.h"

Completions infix_complete(const Query *query, const Workspace *workspace);
LocationList infix_definition(const Query *query);
OccurrenceList infix_highlights(const Query *query);
References infix_references(const Query *query, const Workspace *workspace);
SpanList infix_selection_ranges(const Query *query);
Outline infix_outline(const Query *query);
Folds infix_folds(const Query *query);

// The outermost node whose operator, keyword or name is at the cursor; NULL if there is none.
const Node *infix_node_at(const Query *query);

// How a function is called, for each of its arms: `f(a, b)`.
Str infix_usage(Arena *arena, const Program *program, Str name, const Node *function);

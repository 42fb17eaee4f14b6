// Helena's editor features, as core/ide/language.h describes them. Each only reads the facts.
#pragma once
#include "core/ide/features.h"

Completions helena_complete(const Query *query, const Workspace *workspace);
Signature helena_signature(const Query *query);

LocationList helena_definition(const Query *query);
OccurrenceList helena_highlights(const Query *query);
References helena_references(const Query *query, const Workspace *workspace);

Rename helena_prepare_rename(const Query *query);
Rename helena_rename(const Query *query, const Workspace *workspace, Str new_name);

Callables helena_callables(const Query *query);
CallEdges helena_callers(const Query *query, const Workspace *workspace);
CallEdges helena_callees(const Query *query, bool of_top_level);

PathUpdate helena_update_paths(Arena *arena, const Source *source, const MoveList *moves);

Outline helena_outline(const Query *query);
SemanticTokens helena_semantic_tokens(const Query *query);

SpanList helena_selection_ranges(const Query *query);
Folds helena_folds(const Query *query);
Links helena_links(const Query *query);

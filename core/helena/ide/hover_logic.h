// The part of a hover that explains logic: why a result is certain, or else what it depends on.
#pragma once
#include "core/conditions/explain.h"
#include "core/helena/rules/expression.h"

Explainer helena_explainer(const Inspector *inspector, Markup *markup);

// Writes nothing for a call that has no logic in it.
void hover_logic(Inspector *inspector, Markup *markup, const CallFact *call, bool is_certain);

// For the word that is the test of an `if`, `elseif` or `while`.
void hover_test(Inspector *inspector, Markup *markup, const Node *word);

// Over a command: its sentence, its value if that is certain, its logic, and its documentation.
// Over a variable: its value, or what is known of its type.
#pragma once
#include "core/helena/facts/facts.h"
#include "core/ide/language.h"

// Gives facts that know as much as can be known at `offset`, as helena_facts_near does.
typedef const Facts *(*FactsNear)(const Analysis *analysis, Arena *arena, uint32_t offset);

Hover helena_hover(const Query *query, FactsNear facts_near);

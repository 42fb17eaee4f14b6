// Finds the condition that a hover is about, for core/conditions to explain.
#pragma once
#include "core/helena/rules/conditions.h"
#include "core/ide/markup.h"

// Writes nothing for a call that has no logic in it. `has_value` says that the hover shows one.
void hover_logic(Inspector *inspector, Markup *markup, const CallFact *call, bool has_value);

// For an `if`, `elseif` or `while`, whose test is the next word.
void hover_test(Inspector *inspector, Markup *markup, const Node *keyword);

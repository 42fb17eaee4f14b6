// Yields `if`, `when` and `?` as the ladders of core/conditions.
#pragma once
#include "core/conditions/ladder.h"
#include "core/helena/rules/inspector.h"

// The arm in whose test a word or a sentence lies.
Rung rung_tested_by(Inspector *inspector, const Node *node);

// The arm of an `if` or a `when` in which a sentence stands directly.
Rung rung_holding(Inspector *inspector, const Node *sentence);

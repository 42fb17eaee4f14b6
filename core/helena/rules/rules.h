// All the rules of Helena: its errors, the logic rules of every language, and its own.
#pragma once
#include "core/ide/language.h"

// Runs every rule over the facts.
void helena_lint(Analysis *analysis);

const Rule *helena_rule_at(const Language *language, size_t index);

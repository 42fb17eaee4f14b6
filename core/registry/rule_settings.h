// Applies what the settings say about rules.
#pragma once
#include "core/source/settings.h"

bool settings_enable(const Settings *settings, Str rule_name);

// Drops the findings of disabled rules, and gives the others their configured severity.
void settings_apply(const Settings *settings, FindingList *findings);

// Imports a command that another file of the workspace exports.
#pragma once
#include "core/helena/ide/offers.h"

StrList helena_exported_names(Arena *arena, Str text);

// For an unknown command: a fix for each of the nearest files that export it.
FixList helena_import_fixes(const Query *query, const Workspace *workspace, const Finding *finding);

// Offers the exports that start with what is typed, each with the edit that imports it. Call it
// after the commands in scope, which hide them.
void offer_imports(Offers *offers, const Workspace *workspace);

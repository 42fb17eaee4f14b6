// Gives a condition a name, or puts it back in the place of its name. An edit is offered only if it
// keeps the value, the effects, their order and the comments, wherever the original does not fail.
#pragma once
#include "core/ide/language.h"

Refactorings helena_refactorings(const Query *query, const Workspace *workspace);

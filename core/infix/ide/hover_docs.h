// The end of a hover: the usage, the summary of a built-in, and the comment above a definition.
#pragma once
#include "core/ide/markup.h"
#include "core/infix/tree.h"

void infix_hover_docs(Markup *markup, const Query *query, const Node *node);

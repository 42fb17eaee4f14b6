// What the spelling of a file tells, whether or not its code runs.
#pragma once
#include "core/helena/analysis/walker.h"

// Counts NameInfo.set_sites, and notices writes to computed names, `load` and `export`.
void survey_unit(Walker *walker, Unit *unit);

// After the walk: whether the name is spelt in data or as a plain argument.
// Code that the walk could not see can only define or use such names, unless it computes them.
bool name_is_loose(Walker *walker, Name name);

typedef bool (*LiteralVisitor)(Walker *walker, const Node *literal);

// Visits the literals at any depth of `node`, until the visitor gives true, which is the result.
// With `arguments_only`, the first words of sentences and the names after `$` are left out.
bool survey_literals(Walker *walker, const Tree *tree, const Node *node, bool arguments_only,
                     LiteralVisitor visit);

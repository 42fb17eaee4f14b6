// What the spelling of a file tells, whether or not its code runs.
#pragma once
#include "core/helena/analysis/scopes/bindings.h"

// Before a file is walked: counts NameInfo.set_count, and notices `load` and writes to computed
// names. Tells whether the file spells an `export`, and so is a module.
bool survey_file(Scopes *scopes, const FileFact *file);

// How many `set`s and `unset`s spell the variable in the body whose scope it is in, less the procs
// that this defines. The scope must have a `body`.
uint32_t survey_own_sets(Scopes *scopes, Binding *variable);

// Gives the flag to the names that a sourced file spells.
void survey_sourced_file(Scopes *scopes, const Tree *tree, NameFlag flag);

// After the walk: whether the name also appears as data or as a plain argument, as `x` does in
// `list (x y)`. Unknown code can only define or use such names, unless it computes them.
bool name_appears_as_data(Scopes *scopes, Name name);

// The first word that makes it so, or NULL. Quoted words come after bare ones. The key of a
// dictionary comes last, and only counts `with_keys`.
const Node *name_as_data(Scopes *scopes, Name name, bool with_keys);

// After the walk: whether a file that the analysed one imports or sources spells the name.
bool name_is_in_other_file(Scopes *scopes, Name name);

// After the walk: whether one word of all the files spells it, as is so for most slips.
bool name_is_spelt_once(Scopes *scopes, Name name);

typedef bool (*LiteralVisitor)(void *context, const Node *literal);

// Visits the literals at any depth of `node`, until the visitor gives true, which is the result.
// With `arguments_only`, the first words of sentences and the names after `$` are left out.
bool survey_literals(const Tree *tree, const Node *node, bool arguments_only, LiteralVisitor visit,
                     void *context);

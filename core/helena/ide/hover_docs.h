// The part of a hover that says what a name is.
#pragma once
#include "core/helena/facts/facts.h"
#include "core/ide/markup.h"

// The usage and the documentation of what word `word` of the call names.
void hover_call_docs(Markup *markup, Heap *heap, const Facts *facts, const CallFact *call,
                     uint32_t word);

// The same for a command that is named but not called there: a definition, a guard, an import.
void hover_name_docs(Markup *markup, Heap *heap, const Facts *facts, const Reference *reference);

// The same for each subcommand that the word at `offset` may name, going by the words before it.
// False if it names none.
bool hover_subcommand_docs(Markup *markup, Heap *heap, const Facts *facts, uint32_t offset);

// For an `import` of a native module, with `offset` on its path or its export: what it gives.
void hover_module_docs(Markup *markup, const Facts *facts, const Node *sentence, uint32_t offset);

// What kind of variable it is, what is known of its type, and its comment.
void hover_variable_docs(Markup *markup, const Facts *facts, const Reference *reference);

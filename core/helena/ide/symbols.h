// Symbols as an editor needs them: their kind, their comment, and their identity across files.
#pragma once
#include "core/helena/facts/facts.h"
#include "core/ide/features.h"

ItemKind symbol_item_kind(const Symbol *symbol);
ItemKind builtin_item_kind(const Builtin *row);

// With no parent. The symbol must have a file.
OutlineEntry symbol_outline_entry(Arena *arena, const Symbol *symbol);

// The sentence that defines a symbol of a file, in that file's tree; or NULL.
const Node *symbol_sentence(const Symbol *symbol);

// The comment just above the definition, without its delimiters. Follows imports. May be empty.
Str symbol_documentation(Arena *arena, const Symbol *symbol);

typedef VEC(const Symbol *) Definitions;

// Each definition that the name may have, through any imports. There is at least one, and there are
// never more than a list in an editor can show.
Definitions symbol_each_definition(Arena *arena, const Symbol *symbol);

// The usage of a native command or method, with `prefix` for the words that name it.
Str native_usage(Arena *arena, const Builtin *row, Str prefix);

// "import node:fs (fs)".
Str native_import_usage(Arena *arena, const NativeModule *module);

// The definition that gave the symbol its name: its origin, unless an import renamed it.
const Symbol *symbol_namesake(const Symbol *symbol);

// Whether both got their name from one definition. They may come from different analyses.
bool symbols_are_same(const Symbol *a, const Symbol *b);

// NULL if the scope itself has no such command, or is NULL.
const Symbol *scope_find_command(const ScopeFact *scope, Name name);

// The reference at the cursor, preferring one that names a symbol; NULL if there is none.
const Reference *reference_at_cursor(const Facts *facts, uint32_t offset);

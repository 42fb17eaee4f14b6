// The rules of all languages, as users know them: by name.
#pragma once
#include "core/ide/language.h"

typedef struct {
    const Rule *rule;
    const Language *language; // NULL for a rule that holds in every language.
} CatalogueEntry;

typedef VEC(CatalogueEntry) Catalogue;

// Every rule, the gravest first and then by name. The rules that share a name are neighbours, in
// the order of their languages.
Catalogue catalogue_list(Arena *arena);

// Whether entry `index` is the first of its name.
bool catalogue_starts_name(const Catalogue *catalogue, uint32_t index);

// The first rule of each name, in the same order.
RuleList catalogue_distinct_rules(Arena *arena);

// The set of just this rule; empty for an unknown name. Not meant to be stored.
RuleSet catalogue_bit(Str name);

// `unknown rule "NAME"`, and what may have been meant.
Str catalogue_describe_unknown(Arena *arena, Str name);

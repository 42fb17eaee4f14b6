// The languages that logic-ls reads. language_rows.h lists them.
#pragma once
#include "core/ide/language.h"

// The languages, one for each index from 0, and then NULL. The first is the default.
const Language *language_at(size_t index);

// Their names, for a sentence: "Helena, Xarpite and Atomo".
Str language_names(Arena *arena);

const Language *language_by_id(Str id);     // NULL if there is none.
const Language *language_by_path(Str path); // By extension, in any case; NULL if there is none.

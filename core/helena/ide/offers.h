// Collects completions: keeps those that match what is typed, once each, and spells them safely.
#pragma once
#include "core/helena/facts/facts.h"
#include "core/ide/language.h"

typedef struct {
    Arena *arena;
    const Language *language;
    const Facts *facts;
    uint32_t cursor;
    Str typed;           // The part of the name before the cursor.
    bool follows_dollar; // The name is a variable's, after `$`, `$*` or `${`.
    bool is_quoted;      // The name is within braces or quotes, so it may hold blanks.
    Interner labels;     // Of the items so far: an inner name hides an outer one.
    Completions result;
} Offers;

Offers offers_at(const Query *query);

// The new item, to be amended at once; NULL if the label does not match or is there already.
Completion *offer(Offers *offers, Str label, ItemKind kind);

// `implied` parameters are left out of a command's usage.
void offer_symbol(Offers *offers, const Symbol *symbol, uint32_t implied);
void offer_builtin(Offers *offers, const Builtin *row);

// Puts the items that start with what is typed first.
Completions offers_finish(Offers *offers);

// Whether a character ends a bare word or has a meaning of its own in one.
bool is_special_in_word(char c);

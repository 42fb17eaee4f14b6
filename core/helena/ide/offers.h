// Collects completions: keeps those that match what is typed, once each, spells them safely, and
// puts the likeliest first.
#pragma once
#include "core/helena/ide/ranking.h"
#include "core/ide/language.h"

typedef struct {
    Completion item;
    float weight;         // See ranking.h.
    uint8_t match;        // How well it fits what is typed, which counts before the weight.
    const Symbol *symbol; // If there is one, it is described once the item is sure to be listed.
    uint32_t implied;
} Offer;

typedef struct {
    const Query *query;
    Arena *arena;
    const Facts *facts;
    uint32_t cursor;
    WordPlaces places;
    Str typed;           // The part of the name before the cursor.
    bool follows_dollar; // The name is a variable's, after `$`, `$*` or `${`.
    bool is_quoted;      // The name is within braces or quotes, so it may hold blanks.
    Ranking ranking;
    Interner labels; // Of the items so far: an inner name hides an outer one.
    VEC(Offer) found;
    Completions result; // Without its items, until offers_finish.
} Offers;

Offers offers_at(const Query *query);

bool is_offered(const Offers *offers, Str label);

// The new offer, to be amended at once; NULL if the label does not match or is there already.
Offer *offer(Offers *offers, Str label, ItemKind kind, float weight);

// `implied` parameters are left out of a command's usage.
Offer *offer_symbol(Offers *offers, const Symbol *symbol, uint32_t implied);
Offer *offer_builtin(Offers *offers, const Builtin *row);

Completions offers_finish(Offers *offers);

// Whether a character ends a bare word or has a meaning of its own in one.
bool is_special_in_word(char c);

// How likely a name is to be wanted at the cursor. A weight is the sum of what is common in Helena
// at such a place and of the file's own uses of the name. A use counts for more the nearer it is,
// and for more again if it stands in the same kind of place.
#pragma once
#include "core/helena/facts/facts.h"
#include "core/helena/ide/cursor.h"

// Weights before any use is counted.
#define WEIGHT_REMOTE 0.01F // It is possible here, and no more.
#define WEIGHT_USUAL 0.1F
#define WEIGHT_OWN 0.9F // The file has defined or imported it, so it means to use it.
#define WEIGHT_APT 1.0F // The place asks for just this kind of word.

typedef struct {
    const Facts *facts;
    uint32_t cursor;
    bool is_in_brackets, is_in_body, is_condition; // For the first word of a sentence.
    float *words, *variables; // By Name: the weight of its uses as a bare word, and as a variable.
    bool *is_at_same_place;   // By Name: a like sentence has it as the same argument.
    bool *is_key;             // By Name: it is a key in some `$name(key)`.
} Ranking;

Ranking ranking_at(Arena *arena, const Facts *facts, const WordPlaces *places, uint32_t cursor);

float rank_word(const Ranking *ranking, Str word); // Only the file's own uses.
float rank_builtin(const Ranking *ranking, const Builtin *row);
float rank_symbol(const Ranking *ranking, const Symbol *symbol);

// Turns symbolic truths into formulas of core/logic, and says what is always true of their terms.
// Each is worked out once, when a question first needs it.
#pragma once
#include "core/flow/symbolic.h"
#include "core/logic/differences.h"

// What a question may take for granted. An answer that needs any of them is no proof.
typedef enum {
    GRANT_SETTINGS = 1 << 0,  // Each setting holds its literal.
    GRANT_NO_NAN = 1 << 1,    // No number is NaN.
    GRANT_PRECISION = 1 << 2, // No number is so large that adding to it changes nothing.
} Grant;

// `Formulas formulas = {symbolics, logic, differences}` is ready.
typedef struct {
    Symbolics *symbolics;
    Logic *logic;
    Differences *differences;
    VEC(struct TermNotes) notes; // By Term.
    uint32_t round;              // Of formulas_begin.
} Formulas;

Formula formula_of(Formulas *formulas, const Symbolic *truth);

typedef VEC(const Symbolic *) SymbolicList;

// The terms of one question: the values that its atoms speak of, and those that they derive from.
typedef struct {
    SymbolicList terms;
    SymbolicList constants; // The literals that any of them is compared with.
    uint64_t support;
    bool is_tangled; // A term comes twice, or something is known of one.
} Vocabulary;

// Empties `vocabulary`, which is zeroed or was used before. Only one is in use at a time.
void formulas_begin(Formulas *formulas, Vocabulary *vocabulary);
void formulas_add_terms(Formulas *formulas, Vocabulary *vocabulary, const Symbolic *value);

// Whether the value has a term of the vocabulary.
bool formulas_share_term(Formulas *formulas, const Vocabulary *vocabulary, const Symbolic *value);

// What is always true of those terms, and what the Grants add.
Formula formulas_axioms(Formulas *formulas, const Vocabulary *vocabulary, unsigned grants);

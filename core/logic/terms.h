// Terms: unknown values that are named by how they are computed, as `length(x)` is.
// Invariant: two terms are equal just when their operators and their operands are equal. A
// hash only finds the candidates.
#pragma once
#include "core/base/vec.h"
#include "core/logic/logic.h"

// Both fields mean what the language says. A constant is an operator with no operands.
typedef struct {
    uint32_t kind;
    uint64_t detail; // Which one of its kind: a built-in, a function, the bits of a number.
} TermOperator;

typedef struct {
    TermOperator applied;
    const Term *operands;
    uint32_t count;
    Term term; // The one that this defines.
} TermDefinition;

// `Terms terms = {arena, logic}` is ready, and lives as long as the arena. For one thread.
typedef struct {
    Arena *arena;
    Logic *logic;
    VEC(TermDefinition) definitions; // In ascending order of term.
    struct TermSlot *slots;          // Open addressing, at most half full.
    uint32_t slot_count;             // Zero or a power of two.
} Terms;

// The term for `applied` on these operands, in this order. Copies the operands.
Term terms_apply(Terms *terms, TermOperator applied, const Term *operands, uint32_t count);

static inline Term terms_constant(Terms *terms, TermOperator constant) {
    return terms_apply(terms, constant, NULL, 0);
}

// NULL for a term with no operator, such as a parameter. Valid until a term is added.
const TermDefinition *terms_definition(const Terms *terms, Term term);

// Terms: unknown values that are named by how they are computed, as `length(x)` is.
// Invariant: two terms are one subject just when their operators and their operands are equal. A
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
    const Subject *operands;
    uint32_t count;
    Subject subject; // The one that stands for its value.
} TermDefinition;

// `Terms terms = {arena, logic}` is ready, and lives as long as the arena. For one thread.
typedef struct {
    Arena *arena;
    Logic *logic;
    VEC(TermDefinition) definitions; // In ascending order of subject.
    struct TermSlot *slots;          // Open addressing, at most half full.
    uint32_t slot_count;             // Zero or a power of two.
} Terms;

// The subject for `applied` on these operands, in this order. Copies the operands.
Subject terms_apply(Terms *terms, TermOperator applied, const Subject *operands, uint32_t count);

static inline Subject terms_constant(Terms *terms, TermOperator constant) {
    return terms_apply(terms, constant, NULL, 0);
}

// NULL for a subject that is no term, such as a parameter. Valid until a term is added.
const TermDefinition *terms_definition(const Terms *terms, Subject subject);

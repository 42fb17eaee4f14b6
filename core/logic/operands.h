// What the operands of one "and" or "or" contribute to its result.
#pragma once
#include "core/base/vec.h"
#include "core/logic/logic.h"

typedef struct {
    Formula formula;
    bool is_risky; // It runs only if reached, and may then fail or have an effect.
} ChainOperand;

typedef struct {
    bool is_and;
    Formula path_condition;
    const ChainOperand *operands;
    uint32_t count;
} Chain;

// The first operand by which the result is always settled, so that no later one is tested; or
// `count` if the last may be passed.
uint32_t chain_decider(Logic *logic, const Chain *chain);

typedef enum {
    REDUNDANT_HERE,    // The path condition settles it, alone or with the other operands.
    REDUNDANT_EARLIER, // The operands before it do.
    REDUNDANT_LATER,   // Those after it make it needless, and it keeps none of them from failing.
} RedundancyCause;

typedef struct {
    uint32_t operand;
    RedundancyCause cause;
} Redundancy;

typedef VEC(Redundancy) RedundancyList;

// Operands that can all be dropped together with no change to the result, last first. Of two
// that repeat each other, the later is named. Empty for a chain that is constant or very long, and
// never an operand that is constant wherever it stands. Lives in the Logic's arena.
RedundancyList chain_redundancies(Logic *logic, const Chain *chain);

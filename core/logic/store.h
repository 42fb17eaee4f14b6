// How formulas are kept. Private to core/logic.
#pragma once
#include "core/base/map.h"
#include "core/base/vec.h"
#include "core/logic/logic.h"

typedef enum { GATE_TRUE, GATE_AND, GATE_HOLDS, GATE_COMPARE, GATE_IS_TEXT } GateKind;

// A Formula is twice the index of its gate, plus one if it is negated.
typedef struct {
    uint64_t support; // A bit for each term in it. Terms share bits, so it is only a filter.
    union {
        struct {
            Formula left, right;
        };
        double constant;
        const Str *text;
    };
    union {
        Term term;      // Of an atom.
        uint32_t atoms; // Of GATE_AND, with repeats; at most one more than MAX_LISTED_ATOMS.
    };
    uint8_t kind, domain, relation;
    bool is_tangled : 1;    // A term occurs twice in it, an atom is constant, or it is long.
    bool is_presumable : 1; // It is, or holds, an atom of logic_probably_holds.
} Gate;

struct Logic {
    Arena *arena;
    const Gate *inherited; // The first gates, which a fork shares with its base.
    uint32_t inherited_count;
    VEC(Gate) gates; // The rest.
    Term last_term;
    bool presumes;
    struct Diagrams *diagrams;       // NULL until a question needs them.
    struct Diagrams *other_diagrams; // Those for the other value of `presumes`.
};

static inline const Gate *gate_of(const Logic *logic, Formula formula) {
    uint32_t index = formula >> 1;
    return index < logic->inherited_count ? &logic->inherited[index]
                                          : &logic->gates.items[index - logic->inherited_count];
}

// If so, the two have no term in common. If not, they may still have none, so it can spare
// work but must not change an answer.
static inline bool are_surely_apart(const Logic *logic, Formula left, Formula right) {
    return (gate_of(logic, left)->support & gate_of(logic, right)->support) == 0;
}

static inline uint32_t gate_count(const Logic *logic) {
    return logic->inherited_count + logic->gates.count;
}

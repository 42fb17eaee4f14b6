// What the analysis learns of a script. Rules and editor features only read this.
#pragma once
#include "core/infix/dialect.h"
#include "core/logic/logic.h"

enum {
    TRAIT_BOOLEAN = 1 << 0,  // Its value is a boolean, known or not.
    TRAIT_EFFECT = 1 << 1,   // Evaluating it may do more than give a value.
    TRAIT_FALLIBLE = 1 << 2, // It may fail, so what stands before it may be there to prevent that.
    TRAIT_SETTING =
        1 << 3, // It reads a variable whose value is known: a setting, which may change.
    TRAIT_HAS_CONSTANT = 1 << 4, // Of logic: an operand is constant though it is no literal.
    TRAIT_CONDITION = 1 << 5,    // Only its truth matters.
    TRAIT_NESTED = 1 << 6,       // It is an operand of logic.
    TRAIT_CONTINUED = 1 << 7,    // It is part of a longer chain of the same operator.
    TRAIT_INVALIDATES = 1 << 8,  // Of an "if": its first branch runs unknown code.
};

typedef struct {
    Value value;            // Known if it is certain.
    Formula truth;          // When it is truthy; FORMULA_NONE if nothing asked.
    Formula path_condition; // What holds wherever it is evaluated.
    Term term;              // Shared by the expressions that are sure to have one value; may be 0.
    uint16_t traits;
    uint16_t weight; // The number of atoms in `truth`, as far as it fits.
} Fact;

// A place where the script is sure to fail if it is reached.
typedef struct {
    const Node *node;
    Span span; // The node, or the surplus arguments of a call.
    Fault fault;
    Str message;
    const Node *function; // The one that a call misuses, or NULL.
    bool may_be_intended; // It is in a `try`, so failing may be the point.
} Failure;

typedef struct Facts Facts;

struct Facts {
    const Dialect *dialect;
    const Program *program;
    const Script *script;
    Logic *logic;
    Fact *by_node;
    VEC(const Node *) nodes; // The tree, parents first.
    VEC(Failure) failures;
    Map read_streams;            // For editors: from a node's id to one more than an index of…
    VEC(Value) stream_items;     // …the packs of their items.
    const Facts *implementation; // The same for Dialect.implementation, where it was needed.
};

static inline Fact *fact_of(const Facts *facts, const Node *node) {
    return &facts->by_node[node->id];
}

static inline bool has_trait(const Facts *facts, const Node *node, uint16_t trait) {
    return fact_of(facts, node)->traits & trait;
}

static inline Str source_of(const Facts *facts, const Node *node) {
    return str_at(facts->script->text, node->span);
}

static inline bool is_chain(const Node *node) {
    return node->kind == NODE_AND || node->kind == NODE_OR;
}
static inline bool is_logic(const Node *node) {
    return node->kind >= NODE_AND && node->kind <= NODE_TEST;
}

// A literal, or a built-in name for one.
bool infix_is_literal(const Facts *facts, const Node *node);

// Boolean formulas, free of any language, and the questions asked of them.
//
// Building a formula appends a few bytes and decides nothing. A decision diagram is made only
// when a question meets the same term twice, and within a budget: past it, the answer is
// "unknown". Nothing here recurses, so formulas may be as deep as the input likes.
#pragma once
#include "core/base/map.h"

// A handle into one Logic. Zero is "no formula", and any formula built on it is "no formula" too.
// Only constants are folded, so a handle equals FORMULA_TRUE or FORMULA_FALSE just when literals
// decide it: `a or not a` is another handle, which logic_decide() finds to be true.
typedef uint32_t Formula;
enum { FORMULA_NONE = 0, FORMULA_TRUE = 2, FORMULA_FALSE = 3 };

// One unknown value that cannot change, such as a variable between two assignments. Never zero.
typedef uint32_t Term;

typedef enum { TRUTH_UNKNOWN, TRUTH_FALSE, TRUTH_TRUE } Truth;

typedef enum {
    RELATION_EQUAL,
    RELATION_NOT_EQUAL,
    RELATION_LESS,
    RELATION_LESS_EQUAL,
    RELATION_GREATER,
    RELATION_GREATER_EQUAL,
} Relation;

// What a compared term may be.
typedef enum {
    DOMAIN_INTEGER, // Nothing lies between 2 and 3.
    DOMAIN_REAL,    // Any number but NaN.
    DOMAIN_FLOAT,   // NaN too, for which only RELATION_NOT_EQUAL holds.
} Domain;

typedef struct Logic Logic; // For one thread at a time: questions write to it too.

// Lives as long as `arena`. Costs one small allocation.
Logic *logic_new(Arena *arena);

// A Logic that knows every formula of `base` and only reads it, so that many threads can each ask
// about one finished analysis. Takes constant time. `base` must not itself be a fork, nor grow.
Logic *logic_fork(Arena *arena, const Logic *base);

// Only counts: every unknown value can afford one.
Term logic_new_term(Logic *logic);

// The atoms. Those of one term and one kind imply each other, so there is no need to keep them:
// asking twice gives equivalent formulas. The three kinds know nothing of each other.
Formula logic_holds(Logic *logic, Term term); // The term is true, or truthy.
Formula logic_compare(Logic *logic, Term term, Domain domain, Relation relation, double constant);
Formula logic_is_text(Logic *logic, Term term, Str text); // Borrows `text`.

// For a term that is most likely a truth value, but may be code that is run each time it is
// tested. Each such atom is unrelated to any other, until logic_presume makes it logic_holds.
Formula logic_probably_holds(Logic *logic, Term term);

// An atom unrelated to any other, for an operand that is impure or not understood.
static inline Formula logic_unknown(Logic *logic) {
    return logic_holds(logic, logic_new_term(logic));
}

static inline Formula logic_constant(bool value) { return value ? FORMULA_TRUE : FORMULA_FALSE; }

static inline bool logic_is_literal(Formula formula) {
    return formula == FORMULA_TRUE || formula == FORMULA_FALSE;
}

static inline Formula logic_not(Formula formula) {
    return formula == FORMULA_NONE ? formula : formula ^ 1U;
}

Formula logic_and(Logic *logic, Formula left, Formula right);
Formula logic_or(Logic *logic, Formula left, Formula right);
Formula logic_xor(Logic *logic, Formula left, Formula right);
Formula logic_choose(Logic *logic, Formula test, Formula then, Formula otherwise);

// The relation that holds with the sides swapped: `2 < n` is `n > 2`.
Relation relation_mirrored(Relation relation);

// In the questions, `path_condition` is the path condition: what is known to hold where the formula
// stands. Grow it as logic_and(given, more). FORMULA_TRUE and FORMULA_NONE both assume nothing.

// The value that `formula` has whenever `path_condition` holds. Unknown if it can have both, or if
// the budget ends. A contradictory `path_condition` is ignored: dead code proves nothing.
Truth logic_decide(Logic *logic, Formula path_condition, Formula formula);

// Whether the two are proved to agree whenever `path_condition` holds.
bool logic_equivalent(Logic *logic, Formula path_condition, Formula left, Formula right);

// Whether later questions take the likely meaning of such atoms. If so, an answer is no proof.
void logic_presume(Logic *logic, bool presumes);
bool logic_is_presuming(const Logic *logic);

// Whether the formula has such an atom.
bool logic_is_presumable(const Logic *logic, Formula formula);

// The terms of any number of formulas, however long. `{.seen.arena = a, .members.arena = a}` is
// ready. Adding formulas takes time in proportion to the parts of them that are new to the set.
typedef struct {
    Map seen;    // The parts.
    Map members; // By Term: true.
} TermSet;

void logic_add_terms(const Logic *logic, Formula formula, TermSet *set);

// The last three look at the terms alone, and take a bounded time: a formula that has more atoms
// than this, counting repeats, is taken to share a term with any other, and with itself.
enum { MAX_LISTED_ATOMS = 256 };

typedef struct {
    Term items[MAX_LISTED_ATOMS];
    uint32_t count;
} TermList;

// Lists the term of each atom. False for a formula that has too many.
bool logic_list_terms(const Logic *logic, Formula formula, TermList *terms);

// Whether the two have a term in common.
bool logic_may_overlap(const Logic *logic, Formula left, Formula right);

// Whether no term occurs twice in `formula` or also in `path_condition`. No part of such a formula
// is constant or redundant, but for the literals that were folded away.
bool logic_is_plain(const Logic *logic, Formula path_condition, Formula formula);

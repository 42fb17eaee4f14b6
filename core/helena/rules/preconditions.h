// The table of which test protects which use: `exists x` keeps `$x` from failing, and
// `dict $d has k` does so for `$d(k)`. It goes by how the two are written.
#pragma once
#include "core/helena/rules/conditions.h"

typedef enum {
    PRECONDITION_EXISTS,  // That the variable exists.
    PRECONDITION_KEY,     // That the dictionary has the key.
    PRECONDITION_LENGTH,  // That the list, tuple or string is long enough.
    PRECONDITION_INDEX,   // That the index is within a bound.
    PRECONDITION_DIVISOR, // That the number is not zero. Helena would divide all the same.
} PreconditionKind;

typedef struct {
    PreconditionKind kind;
    const CallFact *test;
    Name variable;
    const Node *key; // For PRECONDITION_KEY.
    bool is_weak;    // Code that ignores it may well be fine.
} Precondition;

// Each later operand is searched for a use of each, so a limit keeps a long chain linear.
enum { MAX_PRECONDITIONS = 16 };

typedef struct {
    Precondition items[MAX_PRECONDITIONS];
    uint32_t count;
} Preconditions;

// Adds what is ensured wherever `test` has this outcome.
void preconditions_add(Preconditions *ensured, const Condition *test, bool outcome);

// One on which one of `nodes` relies, a weak one only if there is no other; or NULL.
const Precondition *precondition_needed_by(const Facts *facts, const Preconditions *ensured,
                                           const VisitedNodes *nodes);

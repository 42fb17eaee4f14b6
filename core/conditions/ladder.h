// Tests that are tried in turn until one holds, in any language: an `if` with its `elseif`s and its
// `else`, the cases of a `when`, or a run of `test ? value : …`.
#pragma once
#include "core/base/vec.h"
#include "core/logic/logic.h"

typedef struct {
    Span test; // The `outer_span` of the root of its Condition.
    Span body;
} Arm;

// What runs if no test holds.
typedef enum {
    DEFAULT_NONE,
    DEFAULT_PRECAUTION, // It is not meant to run: it raises an error, or only fills a place.
    DEFAULT_CASE,       // Code like that of any arm.
} DefaultKind;

typedef struct {
    VEC(Arm) arms; // None if they are not known, as when a command of the user's runs the tests.
    DefaultKind default_kind;
    bool lists_cases; // Its syntax is that of a table, even with one arm: `when`, but not `if`.
    const void *node; // The language's own.
} Ladder;

// One arm of a ladder.
typedef struct {
    const Ladder *ladder; // NULL if there is none.
    uint32_t arm;         // The number of arms stands for the default.
} Rung;

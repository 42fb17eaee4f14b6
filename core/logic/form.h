// The smallest way found to write a formula with "and", "or" and "not", and its text in a language.
#pragma once
#include "core/base/buffer.h"
#include "core/logic/table.h"

typedef enum { FORM_TRUE, FORM_LEAF, FORM_AND, FORM_OR } FormKind;

typedef struct Form {
    FormKind kind;
    bool negated;
    uint32_t leaf;          // The index of a leaf: its own, or the lowest among its parts.
    VEC(struct Form) parts; // Two or more for FORM_AND and FORM_OR, in the order of their leaves.
} Form;

// Text before, between and after the parts of something. NULL is nothing.
typedef struct {
    const char *before, *between, *after;
} Spelling;

// How a language writes logic.
typedef struct {
    Spelling conjunction;  // {"&& ", " "} or {NULL, " and "}
    Spelling disjunction;  // Likewise.
    Spelling negation;     // {"!"} or {.after = " not"}
    Spelling group;        // {"(", NULL, ")"}, around an operator inside another.
    bool groups_negations; // A negation inside an operator needs the group too.
    const char *true_text, *false_text;
} Notation;

// A form with the same truth wherever `path_condition` holds: the one with the fewest leaves, then
// the fewest negations, among the factored covers of both results. It ignores what the leaves do
// when they run. NULL when logic_cover would give up. Lives in the Logic's arena.
const Form *logic_smallest(Logic *logic, const TableInput *input);

uint32_t form_leaf_count(const Form *form); // Repeats count.
uint32_t form_negation_count(const Form *form);

void form_write(Buffer *out, const Form *form, const Leaf *leaves, const Notation *notation);

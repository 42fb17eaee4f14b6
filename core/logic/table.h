// Truth tables of a formula over the operands that a reader sees. Operands need not be atoms, nor
// independent: combinations that cannot occur are left out.
#pragma once
#include "core/base/vec.h"
#include "core/logic/logic.h"

enum { MAX_LEAVES = 64 }; // One bit each.

// An operand whose value is unknown.
typedef struct {
    Formula formula;
    Str text;    // As it stands alone: `n < 2`.
    Str operand; // As it stands inside an operator, `(n < 2)`; empty if that is `text`.
    Span span;
} Leaf;

typedef VEC(Leaf) LeafList;

// A formula, what is known where it stands, and the operands to explain it by.
typedef struct {
    Formula formula;
    Formula path_condition;
    LeafList leaves; // In the order of the source.
} TableInput;

// Bit N is for leaf N.
typedef struct {
    uint64_t tested; // The leaves that matter in this row; the others are "any".
    uint64_t values; // Those of them that are true.
    bool result;
} Row;

typedef VEC(Row) RowList;

// Adds a leaf, unless it is constant here, or is an earlier leaf or the negation of one.
void table_add_leaf(Logic *logic, TableInput *input, Leaf leaf);

// Both give no rows if there would be over `max_rows` or MAX_LEAVES, if the budget ends, or if the
// leaves do not determine the formula. The rows live in the Logic's arena.

// Rows that do not overlap and cover every case, splitting on the leaves in order.
RowList logic_table(Logic *logic, const TableInput *input, uint32_t max_rows);

// Rows that cover just the cases with this result. They may overlap; none can lose a leaf, and
// none can be left out.
RowList logic_cover(Logic *logic, const TableInput *input, bool result, uint32_t max_rows);

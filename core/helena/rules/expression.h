// A logic expression as it is written: `!`, `&&` and `||` within each other, over other operands.
#pragma once
#include "core/base/map.h"
#include "core/helena/rules/calls.h"
#include "core/logic/form.h"
#include "core/logic/operands.h"

// Reads one file's facts. Set the first three fields; the rest is worked out when first needed.
typedef struct {
    Arena *arena;
    const Facts *facts;
    Logic *logic; // One that this thread may ask.
    bool has_read_commands;
    bool redefines_logic;
    Map optional_names;
} Inspector;

// Whether the file defines a command with a name that a rewrite may write, such as `bool` or `!`.
bool redefines_logic(Inspector *inspector);

typedef struct {
    BuiltinId id;           // BUILTIN_NOT, BUILTIN_AND or BUILTIN_OR; BUILTIN_NONE for a leaf.
    const Node *word;       // NULL for a root that is a whole sentence.
    const CallFact *call;   // Of the word's only sentence, or NULL.
    const ValueFact *value; // Its formula and its effects as a condition.
    Span span;              // Without the brackets or braces around a single sentence.
    uint32_t parent;
    uint32_t end;     // The index after its last part: that of its next sibling, if it has one.
    bool is_deferred; // It is a block or lies in one, below the root.
    bool is_reported; // A finding covers it, so that no other rule need speak of it.
} Part;

typedef struct {
    VEC(Part) parts;        // Each operator before its operands. The first is the root.
    const TestFact *test;   // NULL unless it is the test of an `if`, `when` or `while`.
    Formula path_condition; // Where its result is used.
    bool has_failure;       // A part fails or has no formula.
    bool probes_variables;  // A leaf asks whether a variable exists.
} Expression;

// Both replace the parts of `expression`, and keep its storage.
void expression_read_call(const Inspector *inspector, const CallFact *call, Expression *expression);
void expression_read_word(const Inspector *inspector, const Node *word, const ValueFact *value,
                          Formula path_condition, Expression *expression);

static inline bool part_is_chain(const Part *part) {
    return part->id == BUILTIN_AND || part->id == BUILTIN_OR;
}

// The index of the part for operand `operand` of part `index`.
uint32_t part_operand(const Expression *expression, uint32_t index, uint32_t operand);

// Whether the part is made of literals and built-ins alone, as `true` and `[1 > 2]` are.
bool part_is_spelt_out(const Inspector *inspector, const Expression *expression, uint32_t index);

// Whether a leaf compares with a number or a text that a variable holds, such as a limit.
bool part_uses_setting(const Part *part);

// While the Logic presumes, so do these two: that a variable operand holds no script.

bool part_has_effects(const Inspector *inspector, const Expression *expression, uint32_t index);

// Whether the part could run where it now does not, or not where it does, and nobody would know.
bool part_is_harmless(Inspector *inspector, const Expression *expression, uint32_t index);

// An `&&` or `||`, for the questions of core/logic.
Chain part_chain(Inspector *inspector, const Expression *expression, uint32_t index);

// The part as a column of a truth table.
Leaf part_leaf(const Inspector *inspector, const Part *part);

// Groups in braces if the expression defers an operand, and otherwise in brackets.
const Notation *expression_notation(const Expression *expression);

// Symbolic values: what an expression gives, in terms of the inputs of its body.
//
//     if c then x = n + 1 else x = 0 end        x is now choice(c, n + 1, 0)
//     x > 5                                     is choice(c, n + 1 > 5, false), so c and n + 1 > 5
//
// Invariant: values that are built alike are one object, so `==` on pointers means "the same
// value". They are small: one that would outgrow its limit becomes an unknown, which bounds every
// recursion over them.
#pragma once
#include "core/base/interner.h"
#include "core/logic/terms.h"

// What a value may be. In Helena it is how the value reads: the text `5` is an integer.
typedef enum {
    SORT_INTEGER = 1 << 0,
    SORT_REAL = 1 << 1, // Any other number but NaN.
    SORT_NAN = 1 << 2,
    SORT_BOOLEAN = 1 << 3,
    SORT_TEXT = 1 << 4,
    SORT_NIL = 1 << 5,
    SORT_OTHER = 1 << 6,

    SORTS_ORDERED = SORT_INTEGER | SORT_REAL,
    SORTS_NUMBER = SORTS_ORDERED | SORT_NAN,
    SORTS_ANY = (1 << 7) - 1,
} Sort;

// Where the languages differ.
typedef struct {
    bool converts_operands; // A command reads a value as a number or as a text, whatever it is.
    bool has_truthiness;    // Any value may be tested, and nil is false.
    bool zero_is_falsy;     // So is an empty text or container, which a call may fill.
    bool has_one_number;    // 2.0 is an integer like any other.
    bool equality_is_typed; // 2 == 2.0 is false.
    bool booleans_are_numbers;
    bool adds_texts;          // "a" + 1 is "a1".
    bool integers_wrap;       // So `n + 1 < n` is a fair test for overflow.
    bool remainder_truncates; // It has the sign of the dividend, and not that of the divisor.
    bool converts_left, converts_right; // "and" and "or" give a boolean, and not that operand.
} Semantics;

// The comments give the operands. A `heap` stands for the contents of all that can change in place.
typedef enum {
    OPERATOR_OTHER, // Up to three. Its detail tells it from others.
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_REMAINDER,
    OPERATOR_TO_INTEGER,  // value
    OPERATOR_JOIN,        // text, text
    OPERATOR_TEXT_LENGTH, // text
    OPERATOR_LIST,        // items, and perhaps heap. Its detail is the length.
    OPERATOR_TO_LIST,     // list or dictionary, which keeps its contents
    OPERATOR_APPEND,      // list, list
    OPERATOR_LENGTH,      // list, and perhaps heap
    OPERATOR_ITEM,        // list, index
    OPERATOR_PUT,         // dictionary, key, value
    OPERATOR_REMOVE,      // dictionary, key
    OPERATOR_HAS,         // dictionary, key
    OPERATOR_SIZE,        // dictionary
    OPERATOR_FIELD,       // container, key, heap
    OPERATOR_EXISTS,      // what a variable holds
    OPERATOR_TRUTH,       // value, and perhaps heap
} Primitive;

// Helena says whether it compares numbers or texts. In the others, equality takes any values.
typedef enum { COMPARES_NUMBERS, COMPARES_TEXTS, COMPARES_VALUES } Comparison;

typedef enum {
    SYMBOLIC_CONSTANT,
    SYMBOLIC_UNKNOWN,
    SYMBOLIC_OPERATION,
    SYMBOLIC_COMPARISON, // Of two operands that are no choices, by `==`, `<` or `<=`.
    SYMBOLIC_NOT,
    SYMBOLIC_AND,
    SYMBOLIC_CHOICE, // test, value if true, value if false
} SymbolicKind;

enum { MAX_SYMBOLIC_OPERANDS = 3 };

typedef struct Symbolic Symbolic;

struct Symbolic {
    uint8_t kind;      // A SymbolicKind.
    uint8_t operation; // A Primitive or a Comparison.
    uint8_t sorts;     // Sorts.
    bool is_exact : 1; // An integer that is known to be far from the limit of precision.
    bool is_setting : 1;
    bool is_present : 1; // An unknown that is a value, and not a variable's lack of one.
    uint16_t weight;     // Its parts, with repeats.
    uint16_t cases;      // The values that its choices choose among; 1 if it is none.
    Term term;
    uint64_t detail;  // Of an operator; or a Relation.
    uint64_t support; // A bit for each unknown in it. They share bits, so it is only a filter.
    union {
        const Symbolic *operands[MAX_SYMBOLIC_OPERANDS]; // NULL past the last.
        struct {                                         // A constant.
            double number;
            Str text; // Its data is NULL if it has none, or if we cannot tell.
        };
        struct { // An unknown. Each may be NULL.
            const Symbolic *floor, *ceiling;
            const Symbolic *setting; // The literal that it holds, until its author changes it.
        };
    };
};

// The owner of the values. It lives as long as its arena, and is for one thread.
typedef struct {
    Arena *arena;
    Semantics semantics;
    Terms terms;
    VEC(Symbolic *) by_term;
    Interner texts;
    const Symbolic *truths[2]; // False and true.
} Symbolics;

void symbolics_init(Symbolics *symbolics, Arena *arena, Logic *logic, Semantics semantics);

// The one value with the kind, the operation, the detail and the operands of `shape`.
Symbolic *symbolic_intern(Symbolics *symbolics, Symbolic shape);

// Constants. `text` is borrowed.

const Symbolic *symbolic_literal(Symbolics *symbolics, Sort sort, double number, Str text);
const Symbolic *symbolic_number(Symbolics *symbolics, double number, bool is_integer);

static inline const Symbolic *symbolic_integer(Symbolics *symbolics, double number) {
    return symbolic_number(symbolics, number, true);
}

static inline const Symbolic *symbolic_boolean(const Symbolics *symbolics, bool truth) {
    return symbolics->truths[truth];
}

static inline bool symbolic_is_constant(const Symbolic *value) {
    return value->kind == SYMBOLIC_CONSTANT;
}

static inline bool symbolic_is_only(const Symbolic *value, unsigned sorts) {
    return !(value->sorts & ~sorts);
}

static inline bool symbolic_is_number(const Symbolic *value) {
    return symbolic_is_constant(value) && symbolic_is_only(value, SORTS_ORDERED);
}

static inline bool symbolic_applies(const Symbolic *value, Primitive applied) {
    return value->kind == SYMBOLIC_OPERATION && value->operation == applied;
}

// Unknowns.

Symbolic *symbolic_unknown(Symbolics *symbolics, unsigned sorts); // It is related to no other.

// The same unknown each time for one `detail` and `key`.
Symbolic *symbolic_unknown_for(Symbolics *symbolics, unsigned sorts, uint64_t detail,
                               const Symbolic *key);

// Each may be NULL. A bound that is too heavy is left out.
void symbolic_set_bounds(Symbolic *unknown, const Symbolic *floor, const Symbolic *ceiling);

// An unknown for a value that its author may change. `place` tells it from other settings.
const Symbolic *symbolic_setting(Symbolics *symbolics, const Symbolic *value, uint64_t place);

// Logic, on values that are booleans.

const Symbolic *symbolic_not(Symbolics *symbolics, const Symbolic *truth);
const Symbolic *symbolic_and(Symbolics *symbolics, const Symbolic *left, const Symbolic *right);
const Symbolic *symbolic_or(Symbolics *symbolics, const Symbolic *left, const Symbolic *right);
const Symbolic *symbolic_choice(Symbolics *symbolics, const Symbolic *test, const Symbolic *then,
                                const Symbolic *otherwise);

static inline const Symbolic *symbolic_as(Symbolics *symbolics, const Symbolic *truth,
                                          bool outcome) {
    return outcome ? truth : symbolic_not(symbolics, truth);
}

enum { MAX_CASES = 16 }; // A longer list of values is no help to a reader.

typedef struct {
    const Symbolic *items[MAX_CASES];
    uint32_t count;
} SymbolicCases;

// Adds the different values that its choices choose among. False if they do not fit.
bool symbolic_add_cases(const Symbolic *value, SymbolicCases *cases);

// Any one of them, which must be at least one.
const Symbolic *symbolic_any_case(Symbolics *symbolics, const SymbolicCases *cases);

// symbolic_operators.c

// `operands` has NULL past the last. `sorts` are those of a result that the operator does not tell.
const Symbolic *symbolic_operate(Symbolics *symbolics, Primitive applied, uint64_t detail,
                                 unsigned sorts, const Symbolic *const *operands);

static inline const Symbolic *symbolic_apply(Symbolics *symbolics, Primitive applied,
                                             const Symbolic *first, const Symbolic *second) {
    return symbolic_operate(symbolics, applied, 0, SORTS_ANY,
                            (const Symbolic *[MAX_SYMBOLIC_OPERANDS]){first, second});
}

// symbolic_tests.c

const Symbolic *symbolic_compare(Symbolics *symbolics, Comparison comparison, const Symbolic *left,
                                 Relation relation, const Symbolic *right);

static inline const Symbolic *symbolic_order(Symbolics *symbolics, const Symbolic *left,
                                             Relation relation, const Symbolic *right) {
    return symbolic_compare(symbolics, COMPARES_NUMBERS, left, relation, right);
}

// When a test of the value passes. `heap` may be NULL where no call can change that.
const Symbolic *symbolic_truth(Symbolics *symbolics, const Symbolic *value, const Symbolic *heap);

// When it is a number other than NaN.
static inline const Symbolic *symbolic_is_ordered(Symbolics *symbolics, const Symbolic *value) {
    const Symbolic *zero = symbolic_integer(symbolics, 0);
    return symbolic_or(symbolics, symbolic_order(symbolics, value, RELATION_LESS, zero),
                       symbolic_order(symbolics, zero, RELATION_LESS_EQUAL, value));
}

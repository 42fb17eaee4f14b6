// A body of code in any language, reduced to what matters to the flow of control and of values.
//
//     if n > 5 then return 1 end        LADDER ─┬─ COMPARE ─┬─ READ n
//                                               │           └─ CONSTANT 5
//                                               └─ JUMP ─── CONSTANT 1
//
// A language reads a body into this tree once its own analysis has resolved the names. What it does
// not understand becomes an EXPR_OPAQUE that says what it may do. Running the tree then writes
// down, in each node, what holds there on every run if values are ordinary.
#pragma once
#include "core/flow/symbolic.h"

// Deeper code is opaque, so that a recursion over the tree fits a small stack.
enum { MAX_EXPR_DEPTH = 96 };

// The comments give the parts.
typedef enum {
    EXPR_CONSTANT,
    EXPR_OPAQUE, // Any, which run in order. Its value is unknown.
    EXPR_READ,
    EXPR_ASSIGN,  // value
    EXPR_OPERATE, // operand…
    EXPR_CALL,    // argument…; the routine is known.
    EXPR_COMPARE, // left, right
    EXPR_TRUTH,   // operand; gives its truth as a boolean
    EXPR_NOT,     // operand
    EXPR_XOR,     // left, right
    EXPR_AND,     // operand…
    EXPR_OR,      // operand…
    EXPR_SEQUENCE,
    EXPR_LADDER, // A test and a body in turn, and perhaps a default.
    EXPR_LOOP,   // test, body
    EXPR_TRY,    // Any, of which each may stop anywhere, and all but the first may not run.
    EXPR_ASSERT, // test, and any others. It raises an error unless the test holds.
    EXPR_JUMP,   // Perhaps a value.
} ExprKind;

// What running some code may do besides giving a value. Zero means pure.
typedef enum {
    DOES_ASSIGN = 1 << 0,
    DOES_ACT = 1 << 1,    // It prints or the like, or gives another value each time.
    DOES_CHANGE = 1 << 2, // It runs code out of sight, which may change whatever is shared.
    DOES_SHARE = 1 << 3,  // It lets such code reach every variable of this body.
    DOES_BREAK = 1 << 4,
    DOES_CONTINUE = 1 << 5,
    DOES_RETURN = 1 << 6,
    DOES_RAISE = 1 << 7,
    DOES_ESCAPE = 1 << 8, // It may jump, and we cannot tell where.
    DOES_LOOP = 1 << 9,

    DOES_JUMP = DOES_BREAK | DOES_CONTINUE | DOES_RETURN | DOES_RAISE | DOES_ESCAPE,
    DOES_ANYTHING = DOES_ACT | DOES_CHANGE | DOES_SHARE | DOES_ESCAPE,
} Doing;

typedef enum {
    EXPR_IS_IMPLICIT = 1 << 0,  // Nobody wrote it, so no rule speaks of it.
    EXPR_IS_EAGER = 1 << 1,     // A part of a chain or a ladder that runs before the whole does.
    EXPR_LISTS_CASES = 1 << 2,  // A ladder whose syntax is that of a table, as that of `when` is.
    EXPR_TESTS_LAST = 1 << 3,   // A loop that runs its body before its first test.
    EXPR_READS_HEAP = 1 << 4,   // An operator on something that a call may change in place.
    EXPR_IS_DECLARED = 1 << 5,  // An assignment that makes a constant.
    EXPR_IS_ASSERTION = 1 << 6, // A call that is there to check its arguments.
} ExprFlag;

typedef struct Expr Expr;
typedef struct Routine Routine;

// One thing that must have been true for a run to come to a place. The path condition is a list of
// them, newest first, and NULL if there are none.
typedef struct Premise {
    const struct Premise *earlier;
    const Symbolic *truth;
    const Expr *origin; // The test, the call or the merged branches that it comes from.
    uint32_t depth;
    bool outcome; // Of a test.
} Premise;

// What a variable holds, and up to two of the assignments that may have put it there.
typedef struct {
    const Symbolic *value;
    const Expr *assignments[2];
} Holding;

// Of a loop. Each truth is NULL if it cannot be told.
typedef struct {
    const Symbolic *first_truth; // Of the test before the first lap…
    const Premise *first_path;
    const Symbolic *next_truth; // …and after a lap that came to its end.
    const Premise *next_path;
} Laps;

struct Expr {
    uint8_t kind;      // An ExprKind.
    uint8_t operation; // A Primitive or a Comparison.
    uint8_t sorts;     // Of an opaque value, or of a result that its operator does not tell.
    uint8_t flags;     // ExprFlags.
    uint16_t does;     // Doings. A language gives its own, and those of its parts are added.
    uint32_t count;
    uint32_t index; // Among the parts of its parent.
    Span span;      // Without the brackets around it…
    Span outer;     // …and with them.
    Span head;      // Its keyword or its first operator.
    Span opening;   // Of a body: the keyword or the case before it.
    Expr *parent;   // NULL for a body.
    Expr **parts;
    union {
        uint32_t variable; // An index of Routine.variables.
        uint64_t detail;   // Of an operator; or a Relation.
        Doing jump;
        Routine *callee;
        Laps *laps;
    };

    // What the run has found. `value` is NULL if it never comes here, unless this is a constant.
    const Symbolic *value;
    const Symbolic *truth; // NULL unless it is tested.
    const Premise *path;
    const Holding *holding; // Of a read.
    bool is_reached;
    bool completes;   // Some run comes out of it at its end.
    bool is_reported; // A finding says that its truth is settled.
};

static inline bool expr_is_chain(const Expr *expr) {
    return expr->kind == EXPR_AND || expr->kind == EXPR_OR;
}

static inline bool expr_is_logic(const Expr *expr) {
    return expr->kind >= EXPR_TRUTH && expr->kind <= EXPR_OR;
}

static inline bool expr_is_written(const Expr *expr) { return !(expr->flags & EXPR_IS_IMPLICIT); }

// Of an expression that was reached. NULL unless it is tested or gives a boolean.
static inline const Symbolic *expr_truth(const Expr *expr) {
    return expr->truth ? expr->truth : expr->value->sorts == SORT_BOOLEAN ? expr->value : NULL;
}

static inline uint32_t ladder_arm_count(const Expr *ladder) { return ladder->count / 2; }
static inline Expr *ladder_test(const Expr *ladder, size_t arm) { return ladder->parts[2 * arm]; }
static inline Expr *ladder_body(const Expr *ladder, size_t arm) {
    return ladder->parts[2 * arm + 1];
}

static inline Expr *ladder_default(const Expr *ladder) { // NULL if there is none.
    return ladder->count % 2 ? ladder->parts[ladder->count - 1] : NULL;
}

static inline const Expr *ladder_written_default(const Expr *ladder) {
    const Expr *otherwise = ladder_default(ladder);
    return otherwise && expr_is_written(otherwise) ? otherwise : NULL;
}

// Whether it is the test of a ladder or of a loop.
static inline bool expr_is_test(const Expr *expr) {
    const Expr *parent = expr->parent;
    return parent && (parent->kind == EXPR_LADDER || parent->kind == EXPR_LOOP) &&
           expr->index % 2 == 0 && expr->index + 1 < parent->count;
}

// The only statement of a body, through any number of sequences; else the body itself.
const Expr *expr_unwrapped(const Expr *expr);

// The statement with which a body ends.
const Expr *expr_last(const Expr *expr);

// The statement after this one in its sequence, or before it. NULL if there is none.
const Expr *expr_next(const Expr *expr);
const Expr *expr_previous(const Expr *expr);

// Whether it is made of nothing but constants and operators.
bool expr_is_literal(const Expr *expr);

// What becomes of a value.
typedef enum {
    PURPOSE_NONE,
    PURPOSE_TEST,
    PURPOSE_RESULT, // It ends a body, whose caller may or may not want it.
    PURPOSE_RETURNED,
    PURPOSE_STORED,
    PURPOSE_OPERAND, // Or an argument.
    PURPOSE_ASSERTED,
} Purpose;

Purpose expr_purpose(const Expr *expr);

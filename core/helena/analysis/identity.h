// When two values are the same. The result of a pure operation is
// a term, so `[list $l length]` is one value wherever `l` is, and no other operation gives it.
#pragma once
#include "core/helena/analysis/walker.h"

// The kinds of operator. Each comment says what the operator's detail is.
typedef enum {
    TERM_BUILTIN,    // A BuiltinId.
    TERM_CALL,       // The user's function, by Function.defined_at.
    TERM_NUMBER,     // The BuiltinId of `int` or `real`, which converts its operand.
    TERM_STRING,     // None. It joins its operands, as "a$b" does.
    TERM_TUPLE,      // None.
    TERM_KEY,        // `$base(key)`: when the variables of a namespace last changed, or 0.
    TERM_INDEX,      // `$base[index]`: likewise.
    TERM_DIFFERENCE, // The Family whose order compares the two operands.
    TERM_PRESENCE,   // None. Whether a variable exists; its operand is the variable's glimpse.
    TERM_CONSTANT,   // The fact's payload. The kind is this one plus the value's type and form.
} TermKind;

// The bits that tell apart values of one form and type.
uint64_t fact_payload(const ValueFact *fact);

// A term for any value, known or not. Values with the same one are the same.
Term fact_identity(Walker *walker, const ValueFact *fact);

// The result of an operator on `first`, unless that is NULL, and then on `count` more values.
Term identity_of_result(Walker *walker, TermOperator applied, const ValueFact *first,
                        const ValueFact *more, uint32_t count);

// The term of an unknown value as a number. `[int $x]` is the same number as `$x`, though it is
// not the same value: `x` may be the text `01`.
Term identity_as_number(const Walker *walker, const ValueFact *fact);

// When two values are the same. The result of a pure operation is a term, so `[list $l length]` is
// one value wherever `l` is, and no other operation gives it.
#pragma once
#include "core/helena/analysis/values/values.h"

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
    TERM_PRESENCE,   // None. Whether a variable exists; its operand is its symbolic value.
    TERM_CONSTANT,   // The bits of the value. The kind is this one plus its type and form.
} TermKind;

// A quick test: whether they are one constant, one list or one term.
bool facts_are_same(const ValueFact *a, const ValueFact *b);

// A term for any value, known or not. Values with the same one are the same.
Term term_of_fact(Values *values, const ValueFact *fact);

// The result of an operator on `first`, unless that is NULL, and then on `count` more values.
Term term_of_operation(Values *values, TermOperator applied, const ValueFact *first,
                       const ValueFact *more, uint32_t count);

// The same for operands that are terms already.
static inline Term term_of_terms(Values *values, TermOperator applied, const Term *operands,
                                 uint32_t count) {
    return terms_apply(&values->terms, applied, operands, count);
}

// The term of an unknown value as a number. `[int $x]` is the same number as `$x`, though it is
// not the same value: `x` may be the text `01`.
Term term_of_number(const Values *values, const ValueFact *fact);

// For a string that is joined from parts, the longest of those that are known. Else NO_NAME.
Name term_longest_text(const Values *values, Term term);

bool term_is_result_of(const Values *values, Term term, BuiltinId id);

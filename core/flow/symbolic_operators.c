// Arithmetic and containers on symbolic values. An operator on constants is folded, and one on a
// choice is applied to each of its cases.
#include <math.h>

#include "core/flow/symbolic.h"

#define MAX_WRAPPING_INTEGER 2147483647.0

static bool is_arithmetic(Primitive applied) {
    return applied >= OPERATOR_ADD && applied <= OPERATOR_REMAINDER;
}

static const Symbolic *operation(Symbolics *symbolics, Primitive applied, unsigned sorts,
                                 const Symbolic *first, const Symbolic *second) {
    return symbolic_intern(symbolics, (Symbolic){SYMBOLIC_OPERATION, applied, (uint8_t)sorts,
                                                 .operands = {first, second}});
}

// NULL where the languages disagree, or the result is not exact.
static const Symbolic *fold(Symbolics *symbolics, Primitive applied, const Symbolic *left,
                            const Symbolic *right) {
    double a = left->number;
    double b = right->number;
    bool is_integer = (left->sorts | right->sorts) == SORT_INTEGER;
    if (applied == OPERATOR_DIVIDE && (b == 0 || !symbolics->semantics.has_one_number)) return NULL;
    if (applied == OPERATOR_REMAINDER && (!is_integer || a < 0 || b <= 0)) return NULL;
    double result = applied == OPERATOR_ADD        ? a + b
                    : applied == OPERATOR_SUBTRACT ? a - b
                    : applied == OPERATOR_MULTIPLY ? a * b
                    : applied == OPERATOR_DIVIDE   ? a / b
                                                   : fmod(a, b);
    if (symbolics->semantics.integers_wrap && fabs(result) > MAX_WRAPPING_INTEGER) return NULL;
    return symbolic_number(symbolics, result, is_integer);
}

static unsigned sorts_of_result(const Semantics *semantics, Primitive applied, const Symbolic *left,
                                const Symbolic *right) {
    unsigned sorts = left->sorts | right->sorts;
    // A matrix, an object with operators of its own, or a text that is joined or repeated.
    if (!semantics->converts_operands && (sorts & ~SORTS_NUMBER)) return SORTS_ANY;
    bool divides = applied == OPERATOR_DIVIDE || applied == OPERATOR_REMAINDER;
    bool is_by_number = symbolic_is_number(right) && right->number != 0;
    if (divides && !is_by_number) return SORTS_NUMBER;
    if (sorts == SORT_INTEGER && applied != OPERATOR_DIVIDE) return SORT_INTEGER;
    bool stays_ordered = is_by_number && applied != OPERATOR_REMAINDER;
    return stays_ordered && !(sorts & ~SORTS_ORDERED) ? SORTS_ORDERED : SORTS_NUMBER;
}

// A constant goes to the right and `n - 1` is `n + -1`, so that one form stands for them all.
static const Symbolic *calculate(Symbolics *symbolics, Primitive applied, const Symbolic *left,
                                 const Symbolic *right) {
    if (symbolic_is_number(left) && symbolic_is_number(right)) {
        const Symbolic *folded = fold(symbolics, applied, left, right);
        if (folded) return folded;
    }
    if (applied == OPERATOR_SUBTRACT && symbolic_is_number(right)) {
        applied = OPERATOR_ADD;
        right = symbolic_number(symbolics, -right->number, right->sorts == SORT_INTEGER);
    }
    bool are_numbers = !((left->sorts | right->sorts) & ~SORTS_NUMBER);
    bool commutes = (applied == OPERATOR_ADD || applied == OPERATOR_MULTIPLY) &&
                    (are_numbers || !symbolics->semantics.adds_texts);
    bool is_out_of_order =
        symbolic_is_constant(left) || (!symbolic_is_constant(right) && left->term > right->term);
    if (commutes && is_out_of_order) {
        const Symbolic *first = right;
        right = left;
        left = first;
    }
    unsigned sorts = sorts_of_result(&symbolics->semantics, applied, left, right);
    bool shifts_again = sorts == SORT_INTEGER && applied == OPERATOR_ADD &&
                        symbolic_is_number(right) && symbolic_applies(left, OPERATOR_ADD) &&
                        symbolic_is_number(left->operands[1]);
    const Symbolic *sum = shifts_again ? fold(symbolics, applied, left->operands[1], right) : NULL;
    return operation(symbolics, applied, sorts, sum ? left->operands[0] : left, sum ? sum : right);
}

static const Symbolic *count_of(Symbolics *symbolics, Primitive applied, const Symbolic *value,
                                const Symbolic *heap) {
    Symbolic *count =
        symbolic_intern(symbolics, (Symbolic){SYMBOLIC_OPERATION, applied, SORT_INTEGER,
                                              .operands = {value, heap}});
    count->is_exact = true;
    return count;
}

static bool is_ascii(Str text) {
    for (size_t i = 0; i < text.length; i++) {
        if ((unsigned char)text.data[i] > INT8_MAX) return false;
    }
    return text.data != NULL;
}

static const Symbolic *sum_of_lengths(Symbolics *symbolics, Primitive applied,
                                      const Symbolic *joined) {
    return symbolic_apply(symbolics, OPERATOR_ADD,
                          symbolic_apply(symbolics, applied, joined->operands[0], NULL),
                          symbolic_apply(symbolics, applied, joined->operands[1], NULL));
}

static const Symbolic *text_length(Symbolics *symbolics, const Symbolic *text) {
    if (symbolic_is_constant(text) && is_ascii(text->text))
        return symbolic_integer(symbolics, (double)text->text.length);
    return symbolic_applies(text, OPERATOR_JOIN)
               ? sum_of_lengths(symbolics, OPERATOR_TEXT_LENGTH, text)
               : count_of(symbolics, OPERATOR_TEXT_LENGTH, text, NULL);
}

static const Symbolic *length_of(Symbolics *symbolics, const Symbolic *list, const Symbolic *heap) {
    if (symbolic_applies(list, OPERATOR_LIST) && list->operands[1] == heap)
        return symbolic_integer(symbolics, (double)list->detail);
    return symbolic_applies(list, OPERATOR_APPEND)
               ? sum_of_lengths(symbolics, OPERATOR_LENGTH, list)
               : count_of(symbolics, OPERATOR_LENGTH, list, heap);
}

static bool is_empty_list(const Symbolic *value) {
    return symbolic_applies(value, OPERATOR_LIST) && value->detail == 0;
}

static const Symbolic *has_key(Symbolics *symbolics, const Symbolic *dictionary,
                               const Symbolic *key) {
    if (is_empty_list(dictionary)) return symbolic_boolean(symbolics, false);
    bool is_put = symbolic_applies(dictionary, OPERATOR_PUT);
    if (!is_put && !symbolic_applies(dictionary, OPERATOR_REMOVE))
        return operation(symbolics, OPERATOR_HAS, SORT_BOOLEAN, dictionary, key);
    const Symbolic *is_same =
        symbolic_compare(symbolics, COMPARES_TEXTS, dictionary->operands[1], RELATION_EQUAL, key);
    return symbolic_choice(symbolics, is_same, symbolic_boolean(symbolics, is_put),
                           symbolic_apply(symbolics, OPERATOR_HAS, dictionary->operands[0], key));
}

// NULL unless the operator has rules of its own.
static const Symbolic *simplified(Symbolics *symbolics, Primitive applied, const Symbolic *first,
                                  const Symbolic *second) {
    if (is_arithmetic(applied)) return calculate(symbolics, applied, first, second);
    switch (applied) {
    case OPERATOR_TO_INTEGER:
        if (first->sorts != SORT_INTEGER) return count_of(symbolics, applied, first, NULL);
        return symbolic_is_constant(first) ? symbolic_integer(symbolics, first->number) : first;
    case OPERATOR_TEXT_LENGTH: return text_length(symbolics, first);
    case OPERATOR_LENGTH: return length_of(symbolics, first, second);
    case OPERATOR_SIZE:
        return is_empty_list(first) ? symbolic_integer(symbolics, 0)
                                    : count_of(symbolics, applied, first, NULL);
    case OPERATOR_HAS: return has_key(symbolics, first, second);
    case OPERATOR_FIELD:
        return symbolic_applies(first, OPERATOR_PUT) && first->operands[1] == second
                   ? first->operands[2]
                   : NULL;
    case OPERATOR_EXISTS:
        return first->kind == SYMBOLIC_UNKNOWN && !first->is_present
                   ? operation(symbolics, applied, SORT_BOOLEAN, first, NULL)
                   : symbolic_boolean(symbolics, true);
    case OPERATOR_TRUTH: return symbolic_truth(symbolics, first, second);
    default: return NULL;
    }
}

static bool reads_contents(Primitive applied) {
    return applied >= OPERATOR_APPEND && applied <= OPERATOR_FIELD;
}

static bool gains_by_cases(Primitive applied) {
    return is_arithmetic(applied) || applied == OPERATOR_TO_INTEGER ||
           applied == OPERATOR_TEXT_LENGTH || applied == OPERATOR_LENGTH ||
           applied == OPERATOR_HAS || applied == OPERATOR_SIZE || applied == OPERATOR_EXISTS;
}

static const Symbolic *by_cases(Symbolics *symbolics, Primitive applied, const Symbolic *first,
                                const Symbolic *second) {
    bool splits_first = !second || first->kind == SYMBOLIC_CHOICE;
    const Symbolic *const *choice = splits_first ? first->operands : second->operands;
    const Symbolic *results[2];
    for (uint32_t i = 0; i < COUNT_OF(results); i++) {
        results[i] = symbolic_apply(symbolics, applied, splits_first ? choice[i + 1] : first,
                                    splits_first ? second : choice[i + 1]);
    }
    return symbolic_choice(symbolics, choice[0], results[0], results[1]);
}

const Symbolic *symbolic_operate(Symbolics *symbolics, Primitive applied, uint64_t detail,
                                 unsigned sorts, const Symbolic *const *operands) {
    const Symbolic *first = operands[0];
    const Symbolic *second = operands[1];
    while (reads_contents(applied) && symbolic_applies(first, OPERATOR_TO_LIST))
        first = first->operands[0];
    if (gains_by_cases(applied)) {
        uint32_t cases = first->cases * (is_arithmetic(applied) ? second->cases : 1U);
        if (cases > 1 && cases <= 2 * MAX_CASES) return by_cases(symbolics, applied, first, second);
    }
    const Symbolic *result = simplified(symbolics, applied, first, second);
    if (result) return result;
    return symbolic_intern(symbolics,
                           (Symbolic){SYMBOLIC_OPERATION, applied, (uint8_t)sorts, .detail = detail,
                                      .operands = {first, second, operands[2]}});
}

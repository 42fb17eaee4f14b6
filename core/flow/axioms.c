#include "core/flow/axioms.h"

static const Symbolic *implies(Symbolics *symbolics, const Symbolic *premise,
                               const Symbolic *conclusion) {
    return symbolic_or(symbolics, symbolic_not(symbolics, premise), conclusion);
}

// Unlike `>=`, this holds of NaN too.
static const Symbolic *not_below(Symbolics *symbolics, const Symbolic *value,
                                 const Symbolic *bound) {
    return symbolic_not(symbolics, symbolic_order(symbolics, value, RELATION_LESS, bound));
}

static const Symbolic *bounded(Symbolics *symbolics, const Symbolic *value, Relation relation,
                               const Symbolic *bound) {
    if (!bound) return symbolic_boolean(symbolics, true);
    const Symbolic *holds = symbolic_order(symbolics, value, relation, bound);
    return symbolic_is_only(bound, SORTS_ORDERED)
               ? holds
               : implies(symbolics, symbolic_is_ordered(symbolics, bound), holds);
}

static const Symbolic *of_remainder(Symbolics *symbolics, const Symbolic *remainder) {
    const Symbolic *zero = symbolic_integer(symbolics, 0);
    const Symbolic *divisor = remainder->operands[1];
    const Symbolic *from_below = not_below(symbolics, remainder, zero);
    if (symbolics->semantics.remainder_truncates) {
        const Symbolic *least = symbolic_apply(symbolics, OPERATOR_SUBTRACT, zero, divisor);
        from_below = symbolic_and(
            symbolics,
            implies(symbolics, not_below(symbolics, remainder->operands[0], zero), from_below),
            symbolic_not(symbolics,
                         symbolic_order(symbolics, remainder, RELATION_LESS_EQUAL, least)));
    }
    const Symbolic *from_above =
        symbolic_not(symbolics, symbolic_order(symbolics, divisor, RELATION_LESS_EQUAL, remainder));
    return implies(symbolics, symbolic_order(symbolics, zero, RELATION_LESS, divisor),
                   symbolic_and(symbolics, from_below, from_above));
}

// Even where it is rounded, a difference has the sign of the comparison.
static const Symbolic *of_difference(Symbolics *symbolics, const Symbolic *difference) {
    const Symbolic *zero = symbolic_integer(symbolics, 0);
    const Symbolic *left = difference->operands[0];
    const Symbolic *right = difference->operands[1];
    const Symbolic *same_sign = symbolic_boolean(symbolics, true);
    for (Relation relation = RELATION_LESS; relation <= RELATION_LESS_EQUAL; relation++) {
        const Symbolic *holds = symbolic_order(symbolics, difference, relation, zero);
        same_sign = symbolic_and(symbolics, same_sign,
                                 symbolic_choice(symbolics,
                                                 symbolic_order(symbolics, left, relation, right),
                                                 holds, symbolic_not(symbolics, holds)));
    }
    return implies(symbolics, symbolic_is_ordered(symbolics, difference), same_sign);
}

static const Symbolic *of_size(Symbolics *symbolics, const Symbolic *size) {
    const Symbolic *dictionary = size->operands[0];
    bool has_entry = symbolic_applies(dictionary, OPERATOR_PUT);
    return not_below(symbolics, size, symbolic_integer(symbolics, has_entry));
}

static const Symbolic *of_text_length(Symbolics *symbolics, const Symbolic *length) {
    const Symbolic *is_empty =
        symbolic_compare(symbolics, COMPARES_TEXTS, length->operands[0], RELATION_EQUAL,
                         symbolic_literal(symbolics, SORT_TEXT, 0, STR("")));
    const Symbolic *zero = symbolic_integer(symbolics, 0);
    return symbolic_choice(symbolics, is_empty,
                           symbolic_order(symbolics, length, RELATION_EQUAL, zero),
                           symbolic_order(symbolics, zero, RELATION_LESS, length));
}

const Symbolic *axiom_of(Symbolics *symbolics, const Symbolic *term) {
    if (term->kind == SYMBOLIC_UNKNOWN && (term->floor || term->ceiling)) {
        return symbolic_and(symbolics,
                            bounded(symbolics, term, RELATION_GREATER_EQUAL, term->floor),
                            bounded(symbolics, term, RELATION_LESS_EQUAL, term->ceiling));
    }
    if (term->kind != SYMBOLIC_OPERATION) return NULL;
    const Symbolic *zero = symbolic_integer(symbolics, 0);
    switch (term->operation) {
    case OPERATOR_LENGTH: return not_below(symbolics, term, zero);
    case OPERATOR_TEXT_LENGTH: return of_text_length(symbolics, term);
    case OPERATOR_SIZE: return of_size(symbolics, term);
    case OPERATOR_REMAINDER: return of_remainder(symbolics, term);
    case OPERATOR_SUBTRACT: // Between integers, a comparison sees through it.
        return term->sorts == SORT_INTEGER ? NULL : of_difference(symbolics, term);
    case OPERATOR_MULTIPLY:
        return term->operands[0] == term->operands[1] && !symbolics->semantics.integers_wrap
                   ? not_below(symbolics, term, zero)
                   : NULL;
    case OPERATOR_HAS: {
        const Symbolic *size = symbolic_apply(symbolics, OPERATOR_SIZE, term->operands[0], NULL);
        return implies(symbolics, term, symbolic_order(symbolics, zero, RELATION_LESS, size));
    }
    default: return NULL;
    }
}

const Symbolic *axiom_of_setting(Symbolics *symbolics, const Symbolic *setting) {
    const Symbolic *literal = setting->setting;
    const Symbolic *holds =
        symbolic_compare(symbolics, COMPARES_VALUES, setting, RELATION_EQUAL, literal);
    const Symbolic *truth = symbolic_truth(symbolics, literal, NULL);
    if (!symbolic_is_constant(truth)) return holds;
    return symbolic_and(
        symbolics, holds,
        symbolic_as(symbolics, symbolic_truth(symbolics, setting, NULL), truth->number != 0));
}

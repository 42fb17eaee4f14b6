// Comparisons and truths of symbolic values. What the sorts or the constants decide is folded.
#include <inttypes.h>

#include "core/flow/symbolic.h"

enum { MAX_COMPARED_CASES = 256 }; // Pairs of cases, each of which is compared on its own.

static const Symbolic *comparison_of(Symbolics *symbolics, Comparison comparison,
                                     const Symbolic *left, Relation relation,
                                     const Symbolic *right) {
    bool is_out_of_order =
        symbolic_is_constant(left) || (!symbolic_is_constant(right) && left->term > right->term);
    bool swaps = relation == RELATION_EQUAL && is_out_of_order;
    return symbolic_intern(
        symbolics, (Symbolic){SYMBOLIC_COMPARISON, comparison, SORT_BOOLEAN, .detail = relation,
                              .operands = {swaps ? right : left, swaps ? left : right}});
}

static const Symbolic *compare_numbers(Symbolics *symbolics, const Symbolic *left,
                                       Relation relation, const Symbolic *right) {
    if (symbolic_is_number(left) && symbolic_is_number(right)) {
        double a = left->number;
        double b = right->number;
        return symbolic_boolean(symbolics, relation == RELATION_EQUAL  ? a == b
                                           : relation == RELATION_LESS ? a < b
                                                                       : a <= b);
    }
    if (left == right && (relation == RELATION_LESS || symbolic_is_only(left, SORTS_ORDERED)))
        return symbolic_boolean(symbolics, relation != RELATION_LESS);
    // Helena's two interpreters disagree on whether a NaN equals itself, and on when it is itself.
    if (left == right)
        return symbolic_or(symbolics, symbolic_is_ordered(symbolics, left),
                           symbolic_unknown(symbolics, SORT_BOOLEAN));
    return comparison_of(symbolics, COMPARES_NUMBERS, left, relation, right);
}

static const Symbolic *agree(Symbolics *symbolics, const Symbolic *left, const Symbolic *right) {
    return symbolic_choice(symbolics, left, right, symbolic_not(symbolics, right));
}

// A computed integer has one way to be written, and a literal keeps its own.
static const Symbolic *as_text(Symbolics *symbolics, const Symbolic *value) {
    if (!symbolic_is_constant(value) || value->text.data || value->sorts != SORT_INTEGER)
        return value;
    Str text = arena_format(symbolics->arena, "%" PRId64, (int64_t)value->number);
    return symbolic_literal(symbolics, SORT_INTEGER, value->number, text);
}

// Whether the value is sure not to be this constant text, as "a$b" is never `c`.
static bool cannot_spell(const Symbolic *value, const Symbolic *constant) {
    if (!symbolic_is_constant(constant) || !constant->text.data) return false;
    if (!symbolic_applies(value, OPERATOR_JOIN)) return false;
    for (uint32_t i = 0; i < 2; i++) {
        const Symbolic *part = value->operands[i];
        bool is_missing = symbolic_is_constant(part) && part->text.length &&
                          str_find(constant->text, part->text, 0) == STR_NOT_FOUND;
        if (is_missing || cannot_spell(part, constant)) return true;
    }
    return false;
}

static const Symbolic *compare_texts(Symbolics *symbolics, const Symbolic *left, Relation relation,
                                     const Symbolic *right) {
    left = as_text(symbolics, left);
    right = as_text(symbolics, right);
    if (left == right) return symbolic_boolean(symbolics, relation != RELATION_LESS);
    if (relation == RELATION_EQUAL) {
        if ((left->sorts | right->sorts) == SORT_BOOLEAN) return agree(symbolics, left, right);
        if (symbolic_is_constant(left) && symbolic_is_constant(right) && left->text.data &&
            right->text.data) {
            return symbolic_boolean(symbolics, str_equal(left->text, right->text));
        }
        if (cannot_spell(left, right) || cannot_spell(right, left))
            return symbolic_boolean(symbolics, false);
    }
    return comparison_of(symbolics, COMPARES_TEXTS, left, relation, right);
}

// The sorts of the values that may equal this one. An object may define its own equality.
static unsigned sorts_like(const Semantics *semantics, const Symbolic *value) {
    unsigned numbers = SORTS_NUMBER | (semantics->booleans_are_numbers ? SORT_BOOLEAN : 0);
    unsigned sorts = value->sorts & numbers ? value->sorts | numbers : value->sorts;
    return value->sorts & (SORT_OTHER | SORT_TEXT) ? sorts | SORT_OTHER | SORT_TEXT : sorts;
}

static const Symbolic *compare_values(Symbolics *symbolics, const Symbolic *left,
                                      const Symbolic *right) {
    const Semantics *semantics = &symbolics->semantics;
    unsigned sorts = left->sorts | right->sorts;
    if (!(sorts_like(semantics, left) & right->sorts)) return symbolic_boolean(symbolics, false);
    if (sorts == SORT_BOOLEAN) return agree(symbolics, left, right);
    bool are_constants = symbolic_is_constant(left) && symbolic_is_constant(right);
    if (are_constants && left->sorts == right->sorts && !(sorts & SORTS_NUMBER))
        return symbolic_boolean(symbolics, left == right);
    if (!(sorts & ~SORTS_NUMBER) && (!semantics->equality_is_typed || sorts == SORT_INTEGER))
        return compare_numbers(symbolics, left, RELATION_EQUAL, right);
    return comparison_of(symbolics, COMPARES_VALUES, left, RELATION_EQUAL, right);
}

const Symbolic *symbolic_compare(Symbolics *symbolics, Comparison comparison, const Symbolic *left,
                                 Relation relation, const Symbolic *right) {
    if (relation == RELATION_NOT_EQUAL) {
        return symbolic_not(symbolics,
                            symbolic_compare(symbolics, comparison, left, RELATION_EQUAL, right));
    }
    if (relation == RELATION_GREATER || relation == RELATION_GREATER_EQUAL)
        return symbolic_compare(symbolics, comparison, right, relation_mirrored(relation), left);
    uint32_t cases = (uint32_t)left->cases * right->cases;
    if (cases > 1 && cases <= MAX_COMPARED_CASES) {
        bool splits_left = left->kind == SYMBOLIC_CHOICE;
        const Symbolic *const *choice = splits_left ? left->operands : right->operands;
        const Symbolic *results[2];
        for (uint32_t i = 0; i < COUNT_OF(results); i++) {
            const Symbolic *each = choice[i + 1];
            results[i] = symbolic_compare(symbolics, comparison, splits_left ? each : left,
                                          relation, splits_left && left != right ? right : each);
        }
        return symbolic_choice(symbolics, choice[0], results[0], results[1]);
    }
    if (comparison == COMPARES_TEXTS) return compare_texts(symbolics, left, relation, right);
    return comparison == COMPARES_VALUES && relation == RELATION_EQUAL
               ? compare_values(symbolics, left, right)
               : compare_numbers(symbolics, left, relation, right);
}

static const Symbolic *differs(Symbolics *symbolics, const Symbolic *value,
                               const Symbolic *constant) {
    return symbolic_compare(symbolics, COMPARES_VALUES, value, RELATION_NOT_EQUAL, constant);
}

const Symbolic *symbolic_truth(Symbolics *symbolics, const Symbolic *value, const Symbolic *heap) {
    const Semantics *semantics = &symbolics->semantics;
    if (value->sorts == SORT_BOOLEAN) return value;
    if (value->kind == SYMBOLIC_CHOICE) {
        return symbolic_choice(symbolics, value->operands[0],
                               symbolic_truth(symbolics, value->operands[1], heap),
                               symbolic_truth(symbolics, value->operands[2], heap));
    }
    const Symbolic *truth = symbolic_boolean(symbolics, true);
    bool is_plain = symbolic_is_constant(value) || value->sorts == SORT_INTEGER;
    if (!semantics->has_truthiness || (semantics->zero_is_falsy && !is_plain)) {
        const Symbolic *contents =
            semantics->zero_is_falsy && value->sorts & SORT_OTHER ? heap : NULL;
        truth = symbolic_intern(symbolics, (Symbolic){SYMBOLIC_OPERATION, OPERATOR_TRUTH,
                                                      SORT_BOOLEAN, .operands = {value, contents}});
    }
    if (!semantics->has_truthiness) return truth;
    const Symbolic *falsy[] = {symbolic_literal(symbolics, SORT_NIL, 0, (Str){0}),
                               symbolic_boolean(symbolics, false), symbolic_integer(symbolics, 0),
                               symbolic_literal(symbolics, SORT_REAL, 0, (Str){0}),
                               symbolic_literal(symbolics, SORT_TEXT, 0, STR(""))};
    for (size_t i = 0; i < (semantics->zero_is_falsy ? COUNT_OF(falsy) : 2); i++) {
        if (value->sorts & falsy[i]->sorts)
            truth = symbolic_and(symbolics, truth, differs(symbolics, value, falsy[i]));
    }
    return truth;
}

#include "core/flow/arithmetic.h"

#include <math.h>

enum { MAX_SUMMANDS = 6 }; // Only a sum in which all but two cancel is of use.

int64_t double_rank(double number) {
    double size = fabs(number);
    int64_t bits;
    memcpy(&bits, &size, sizeof bits);
    return number < 0 ? -bits : bits;
}

double double_of_rank(int64_t rank) {
    int64_t bits = rank < 0 ? -rank : rank;
    double size;
    memcpy(&size, &bits, sizeof size);
    return rank < 0 ? -size : size;
}

static Number number_of(const Symbolic *value) {
    return (Number){value->term, value->sorts == SORT_INTEGER             ? DOMAIN_INTEGER
                                 : symbolic_is_only(value, SORTS_ORDERED) ? DOMAIN_REAL
                                                                          : DOMAIN_FLOAT};
}

static bool is_shift(const Symbolic *value) {
    return symbolic_applies(value, OPERATOR_ADD) && symbolic_is_number(value->operands[1]);
}

// Whether it never falls as its first operand grows.
static bool is_monotonic(const Symbolic *value) {
    bool scales =
        symbolic_applies(value, OPERATOR_MULTIPLY) || symbolic_applies(value, OPERATOR_DIVIDE);
    return is_shift(value) ||
           (scales && symbolic_is_number(value->operands[1]) && value->operands[1]->number > 0);
}

bool arithmetic_is_transparent(const Symbolic *value) {
    return is_monotonic(value) || symbolic_applies(value, OPERATOR_ADD) ||
           symbolic_applies(value, OPERATOR_SUBTRACT);
}

Formula arithmetic_is_nan(const Arithmetic *arithmetic, const Symbolic *value) {
    return number_is_nan(arithmetic->logic, number_of(value));
}

// Nothing else asks about the truth of an integer, so that atom is free to mean this.
Formula arithmetic_is_precise(const Arithmetic *arithmetic, const Symbolic *integer) {
    return integer->is_exact ? FORMULA_TRUE : logic_holds(arithmetic->logic, integer->term);
}

// Integers: sums of terms, each added or subtracted, and a constant.

typedef struct {
    struct {
        const Symbolic *value;
        int sign; // Zero once another has cancelled it.
    } summands[MAX_SUMMANDS];
    uint32_t count;
    double constant;
} Sum;

static bool add_to_sum(Sum *sum, const Symbolic *value, int sign, bool only_shifts) {
    if (symbolic_is_number(value)) {
        sum->constant += sign * value->number;
        return true;
    }
    bool subtracts = symbolic_applies(value, OPERATOR_SUBTRACT);
    if (only_shifts ? is_shift(value) : subtracts || symbolic_applies(value, OPERATOR_ADD)) {
        return add_to_sum(sum, value->operands[0], sign, only_shifts) &&
               add_to_sum(sum, value->operands[1], subtracts ? -sign : sign, only_shifts);
    }
    for (uint32_t i = 0; i < sum->count; i++) {
        if (sum->summands[i].value != value || sum->summands[i].sign != -sign) continue;
        sum->summands[i].sign = 0;
        return true;
    }
    if (sum->count == MAX_SUMMANDS) return false;
    sum->summands[sum->count].value = value;
    sum->summands[sum->count++].sign = sign;
    return true;
}

static bool relation_holds(double left, Relation relation, double right) {
    return relation == RELATION_EQUAL  ? left == right
           : relation == RELATION_LESS ? left < right
                                       : left <= right;
}

// `n + 1` against `n`. Where precision ends they are equal, and where integers wrap, anything.
static Formula compare_with_itself(const Arithmetic *arithmetic, const Sum *sum, Relation relation,
                                   Term atom) {
    Logic *logic = arithmetic->logic;
    Formula is_precise = FORMULA_TRUE;
    for (uint32_t i = 0; i < sum->count; i++) {
        is_precise =
            logic_and(logic, is_precise, arithmetic_is_precise(arithmetic, sum->summands[i].value));
    }
    bool holds = relation_holds(sum->constant, relation, 0);
    bool holds_anyway =
        holds == relation_holds(0, relation, 0) && !arithmetic->semantics->integers_wrap;
    if (holds_anyway || sum->constant == 0) return logic_constant(holds);
    return logic_choose(logic, is_precise, logic_constant(holds), logic_holds(logic, atom));
}

// `sum relation 0`. FORMULA_NONE unless it has at most one term of each sign.
static Formula compare_sum(const Arithmetic *arithmetic, const Sum *sum, Relation relation,
                           Term atom) {
    const Symbolic *sides[2] = {NULL, NULL}; // The one that is added, and the other.
    for (uint32_t i = 0; i < sum->count; i++) {
        assert(sum->summands[i].value);
        if (!sum->summands[i].sign) continue;
        if (sides[sum->summands[i].sign < 0]) return FORMULA_NONE;
        sides[sum->summands[i].sign < 0] = sum->summands[i].value;
    }
    if (fabs(sum->constant) > MAX_DIFFERENCE) return FORMULA_NONE;
    if (sides[0] && sides[1]) {
        if (sum->constant != floor(sum->constant)) return FORMULA_NONE;
        return differences_compare(arithmetic->differences, number_of(sides[0]), relation,
                                   number_of(sides[1]), -sum->constant);
    }
    Logic *logic = arithmetic->logic;
    if (sides[0])
        return logic_compare(logic, sides[0]->term, DOMAIN_INTEGER, relation, -sum->constant);
    if (!sides[1]) return compare_with_itself(arithmetic, sum, relation, atom);
    return logic_compare(logic, sides[1]->term, DOMAIN_INTEGER, relation_mirrored(relation),
                         sum->constant);
}

static Formula compare_integers(const Arithmetic *arithmetic, const Symbolic *left,
                                Relation relation, const Symbolic *right, Term atom) {
    Formula formula = FORMULA_NONE;
    for (int only_shifts = 0; only_shifts < 2 && formula == FORMULA_NONE; only_shifts++) {
        Sum sum = {.count = 0};
        if (add_to_sum(&sum, left, 1, only_shifts) && add_to_sum(&sum, right, -1, only_shifts))
            formula = compare_sum(arithmetic, &sum, relation, atom);
    }
    return formula == FORMULA_NONE ? logic_holds(arithmetic->logic, atom) : formula;
}

// Reals: a comparison with a constant is turned into one of the operand, with its rounding.

// The least operand for which the monotonic `value` is at least `bound`.
static double least_operand(const Symbolic *value, double bound) {
    double by = value->operands[1]->number;
    int64_t low = double_rank(-INFINITY);
    int64_t high = double_rank(INFINITY);
    while (low < high) {
        int64_t middle = low + (int64_t)(((uint64_t)high - (uint64_t)low) / 2);
        double operand = double_of_rank(middle);
        double result = value->operation == OPERATOR_ADD        ? operand + by
                        : value->operation == OPERATOR_MULTIPLY ? operand * by
                                                                : operand / by;
        if (result >= bound) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return double_of_rank(low);
}

// `value >= bound` if `is_from_below`, or else `value < bound`.
static Formula compare_with_bound(const Arithmetic *arithmetic, const Symbolic *value,
                                  bool is_from_below, double bound) {
    bool wraps = arithmetic->semantics->integers_wrap;
    while (is_monotonic(value) && !(wraps && !is_shift(value)) && isfinite(bound)) {
        bound = least_operand(value, bound);
        value = value->operands[0];
    }
    return logic_compare(arithmetic->logic, value->term, number_of(value).domain,
                         is_from_below ? RELATION_GREATER_EQUAL : RELATION_LESS, bound);
}

static Formula compare_with_constant(const Arithmetic *arithmetic, const Symbolic *value,
                                     Relation relation, double constant) {
    double next = nextafter(constant, INFINITY);
    switch (relation) {
    case RELATION_LESS: return compare_with_bound(arithmetic, value, false, constant);
    case RELATION_LESS_EQUAL: return compare_with_bound(arithmetic, value, false, next);
    case RELATION_GREATER: return compare_with_bound(arithmetic, value, true, next);
    case RELATION_GREATER_EQUAL: return compare_with_bound(arithmetic, value, true, constant);
    default:
        return logic_and(arithmetic->logic, compare_with_bound(arithmetic, value, true, constant),
                         compare_with_bound(arithmetic, value, false, next));
    }
}

static bool is_summed(const Symbolic *value) {
    return symbolic_is_number(value) || value->sorts == SORT_INTEGER;
}

Formula arithmetic_compare(const Arithmetic *arithmetic, const Symbolic *left, Relation relation,
                           const Symbolic *right, Term atom) {
    Logic *logic = arithmetic->logic;
    const Symbolic *other = symbolic_is_number(left) ? right : left;
    bool is_scaled = is_monotonic(other) && !is_shift(other);
    bool has_number = symbolic_is_number(left) || symbolic_is_number(right);
    if (is_summed(left) && is_summed(right) && !(is_scaled && has_number))
        return compare_integers(arithmetic, left, relation, right, atom);
    if (has_number && !symbolic_is_constant(other)) {
        return other == left ? compare_with_constant(arithmetic, left, relation, right->number)
                             : compare_with_constant(arithmetic, right, relation_mirrored(relation),
                                                     left->number);
    }
    if (symbolic_is_constant(left) || symbolic_is_constant(right)) return logic_holds(logic, atom);
    // Only NaN may differ from itself.
    if (left == right)
        return logic_or(logic, logic_not(arithmetic_is_nan(arithmetic, left)),
                        logic_holds(logic, atom));
    return differences_compare(arithmetic->differences, number_of(left), relation, number_of(right),
                               0);
}

// If `added` has a sign, the sum lies that way from `base`.
static Formula moves_with(const Arithmetic *arithmetic, const Symbolic *sum, const Symbolic *base,
                          const Symbolic *added, bool is_strict) {
    Logic *logic = arithmetic->logic;
    if (symbolic_is_constant(base)) return FORMULA_TRUE;
    Formula holds = FORMULA_TRUE;
    for (int is_up = 0; is_up < 2; is_up++) {
        Relation sign = is_up ? RELATION_GREATER_EQUAL : RELATION_LESS_EQUAL;
        Formula has_sign = symbolic_is_number(added)
                               ? logic_constant((added->number > 0) == is_up)
                               : compare_with_constant(arithmetic, added, sign, 0);
        Relation strictly = is_up ? RELATION_GREATER : RELATION_LESS;
        Formula moves = differences_compare(arithmetic->differences, number_of(sum),
                                            is_strict ? strictly : sign, number_of(base), 0);
        holds = logic_and(logic, holds, logic_or(logic, logic_not(has_sign), moves));
    }
    return holds;
}

Formula arithmetic_axiom(const Arithmetic *arithmetic, const Symbolic *sum, bool is_precise) {
    Logic *logic = arithmetic->logic;
    if (!symbolic_applies(sum, OPERATOR_ADD)) return FORMULA_TRUE;
    const Symbolic *left = sum->operands[0];
    const Symbolic *right = sum->operands[1];
    if (arithmetic->semantics->integers_wrap && !is_precise) return FORMULA_TRUE;
    if (symbolic_is_constant(left) || (symbolic_is_constant(right) && !is_shift(sum)))
        return FORMULA_TRUE;
    Formula is_nan = arithmetic_is_nan(arithmetic, sum);
    if (!is_shift(sum)) {
        return logic_or(logic, is_nan,
                        logic_and(logic, moves_with(arithmetic, sum, left, right, false),
                                  moves_with(arithmetic, sum, right, left, false)));
    }
    bool is_exact = sum->sorts == SORT_INTEGER && fabs(right->number) <= MAX_DIFFERENCE;
    if (is_exact || right->number == 0) {
        Formula equals = differences_compare(arithmetic->differences, number_of(sum),
                                             RELATION_EQUAL, number_of(left), right->number);
        return logic_choose(logic, arithmetic_is_nan(arithmetic, left), is_nan, equals);
    }
    return logic_choose(logic, arithmetic_is_nan(arithmetic, left), is_nan,
                        moves_with(arithmetic, sum, left, right, is_precise));
}

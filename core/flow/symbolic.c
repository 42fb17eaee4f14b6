#include "core/flow/symbolic.h"

#include <math.h>

// A choice stays well below the limit of the others, so that a test of it fits too.
enum { MAX_WEIGHT = 320, MAX_CHOICE_WEIGHT = 128, MAX_BOUND_WEIGHT = 64 };

// Below this, a double holds every integer and its neighbours.
#define MAX_EXACT_INTEGER 9007199254740991.0

// Sets the details of settings apart from those of the unknowns that other files name.
#define DETAIL_OF_SETTING (UINT64_C(1) << 62)

static uint64_t own_bit(const Symbolic *value) { return UINT64_C(1) << (value->term % 64); }

static Symbolic *keep(Symbolics *symbolics, Term term, Symbolic shape) {
    while (symbolics->by_term.count <= term) VEC_PUSH(symbolics->arena, &symbolics->by_term, NULL);
    Symbolic *value = arena_copy(symbolics->arena, &shape, sizeof shape);
    value->term = term;
    value->weight = value->cases = 1;
    return symbolics->by_term.items[term] = value;
}

static Symbolic *kept(const Symbolics *symbolics, Term term) {
    return term < symbolics->by_term.count ? symbolics->by_term.items[term] : NULL;
}

Symbolic *symbolic_intern(Symbolics *symbolics, Symbolic shape) {
    Term terms[MAX_SYMBOLIC_OPERANDS];
    uint32_t count = 0;
    uint32_t weight = 1;
    for (; count < MAX_SYMBOLIC_OPERANDS && shape.operands[count]; count++) {
        terms[count] = shape.operands[count]->term;
        weight += shape.operands[count]->weight;
        shape.support |= shape.operands[count]->support;
    }
    TermOperator applied = {(uint32_t)shape.kind << 8U | shape.operation, shape.detail};
    Term term = terms_apply(&symbolics->terms, applied, terms, count);
    if (kept(symbolics, term)) return kept(symbolics, term);
    bool is_unknown = shape.kind == SYMBOLIC_UNKNOWN || weight > MAX_WEIGHT;
    Symbolic *value = keep(symbolics, term,
                           is_unknown ? (Symbolic){SYMBOLIC_UNKNOWN, .sorts = shape.sorts} : shape);
    if (!is_unknown) value->weight = (uint16_t)weight;
    if (is_unknown || !value->support) value->support = own_bit(value);
    if (value->kind == SYMBOLIC_CHOICE)
        value->cases = shape.operands[1]->cases + shape.operands[2]->cases;
    return value;
}

const Symbolic *symbolic_literal(Symbolics *symbolics, Sort sort, double number, Str text) {
    // The text of a literal tells its number, so one of them is enough to know it by.
    TermOperator applied = {(uint32_t)sort << 16U | (text.data != NULL)};
    number += 0.0; // -0 becomes 0.
    if (text.data) {
        applied.detail = interner_add(&symbolics->texts, text);
    } else {
        memcpy(&applied.detail, &number, sizeof number);
    }
    Term term = terms_constant(&symbolics->terms, applied);
    if (kept(symbolics, term)) return kept(symbolics, term);
    return keep(symbolics, term,
                (Symbolic){.sorts = sort, .is_exact = true, .number = number, .text = text});
}

const Symbolic *symbolic_number(Symbolics *symbolics, double number, bool is_integer) {
    if (!(fabs(number) <= MAX_EXACT_INTEGER)) return symbolic_unknown(symbolics, SORTS_NUMBER);
    is_integer = (is_integer || symbolics->semantics.has_one_number) && number == floor(number);
    return symbolic_literal(symbolics, is_integer ? SORT_INTEGER : SORT_REAL, number, (Str){0});
}

void symbolics_init(Symbolics *symbolics, Arena *arena, Logic *logic, Semantics semantics) {
    *symbolics = (Symbolics){arena, semantics, {arena, logic}, .texts.arena = arena};
    symbolics->truths[false] = symbolic_literal(symbolics, SORT_BOOLEAN, 0, STR("false"));
    symbolics->truths[true] = symbolic_literal(symbolics, SORT_BOOLEAN, 1, STR("true"));
}

Symbolic *symbolic_unknown(Symbolics *symbolics, unsigned sorts) {
    Symbolic *value = keep(symbolics, logic_new_term(symbolics->terms.logic),
                           (Symbolic){SYMBOLIC_UNKNOWN, .sorts = (uint8_t)sorts});
    value->support = own_bit(value);
    return value;
}

Symbolic *symbolic_unknown_for(Symbolics *symbolics, unsigned sorts, uint64_t detail,
                               const Symbolic *key) {
    return symbolic_intern(symbolics, (Symbolic){SYMBOLIC_UNKNOWN, .sorts = (uint8_t)sorts,
                                                 .detail = detail, .operands = {key}});
}

static const Symbolic *as_bound(Symbolic *unknown, const Symbolic *bound) {
    if (!bound || bound->weight > MAX_BOUND_WEIGHT) return NULL;
    unknown->weight += bound->weight;
    unknown->support |= bound->support;
    return bound;
}

void symbolic_set_bounds(Symbolic *unknown, const Symbolic *floor, const Symbolic *ceiling) {
    if (unknown->floor || unknown->ceiling) return;
    unknown->floor = as_bound(unknown, floor);
    unknown->ceiling = as_bound(unknown, ceiling);
}

const Symbolic *symbolic_setting(Symbolics *symbolics, const Symbolic *value, uint64_t place) {
    // Where any value may be tested, a sort alone would tell the truth of a setting.
    unsigned sorts = symbolics->semantics.has_truthiness ? SORTS_ANY : value->sorts;
    Symbolic *setting = symbolic_unknown_for(symbolics, sorts, DETAIL_OF_SETTING | place, value);
    setting->is_setting = true;
    if (symbolic_is_constant(value)) setting->setting = value;
    return setting;
}

const Symbolic *symbolic_not(Symbolics *symbolics, const Symbolic *truth) {
    if (symbolic_is_constant(truth)) return symbolic_boolean(symbolics, truth->number == 0);
    if (truth->kind == SYMBOLIC_NOT) return truth->operands[0];
    return symbolic_intern(symbolics,
                           (Symbolic){SYMBOLIC_NOT, .sorts = SORT_BOOLEAN, .operands = {truth}});
}

static bool negates(const Symbolic *one, const Symbolic *other) {
    return one->kind == SYMBOLIC_NOT && one->operands[0] == other;
}

const Symbolic *symbolic_and(Symbolics *symbolics, const Symbolic *left, const Symbolic *right) {
    if (symbolic_is_constant(left)) return left->number != 0 ? right : left;
    if (symbolic_is_constant(right)) return right->number != 0 ? left : right;
    if (left == right) return left;
    if (negates(left, right) || negates(right, left)) return symbolic_boolean(symbolics, false);
    return symbolic_intern(
        symbolics, (Symbolic){SYMBOLIC_AND, .sorts = SORT_BOOLEAN, .operands = {left, right}});
}

const Symbolic *symbolic_or(Symbolics *symbolics, const Symbolic *left, const Symbolic *right) {
    return symbolic_not(symbolics, symbolic_and(symbolics, symbolic_not(symbolics, left),
                                                symbolic_not(symbolics, right)));
}

bool symbolic_add_cases(const Symbolic *value, SymbolicCases *cases) {
    if (value->kind == SYMBOLIC_CHOICE) {
        return symbolic_add_cases(value->operands[1], cases) &&
               symbolic_add_cases(value->operands[2], cases);
    }
    for (uint32_t i = 0; i < cases->count; i++) {
        if (cases->items[i] == value) return true;
    }
    if (cases->count == MAX_CASES) return false;
    cases->items[cases->count++] = value;
    return true;
}

static const Symbolic *choice_of(Symbolics *symbolics, const Symbolic *test, const Symbolic *then,
                                 const Symbolic *otherwise) {
    return symbolic_intern(symbolics,
                           (Symbolic){SYMBOLIC_CHOICE, .sorts = then->sorts | otherwise->sorts,
                                      .operands = {test, then, otherwise}});
}

const Symbolic *symbolic_any_case(Symbolics *symbolics, const SymbolicCases *cases) {
    const Symbolic *any = cases->items[cases->count - 1];
    for (uint32_t i = cases->count - 1; i-- > 0;)
        any = choice_of(symbolics, symbolic_unknown(symbolics, SORT_BOOLEAN), cases->items[i], any);
    return any;
}

// The offsets by which values lie above one base, which is NULL for plain numbers.
typedef struct {
    const Symbolic *base;
    double lowest, highest;
    bool is_begun;
} Hull;

static bool widen_hull(Hull *hull, const Symbolic *value) {
    if (value->kind == SYMBOLIC_CHOICE)
        return widen_hull(hull, value->operands[1]) && widen_hull(hull, value->operands[2]);
    const Symbolic *base = value;
    double low = 0;
    double high = 0;
    if (symbolic_is_number(value)) {
        base = NULL;
        low = high = value->number;
    } else if (symbolic_applies(value, OPERATOR_ADD) && symbolic_is_number(value->operands[1])) {
        base = value->operands[0];
        low = high = value->operands[1]->number;
    }
    if (!hull->is_begun) *hull = (Hull){base, low, high, true};
    hull->lowest = fmin(hull->lowest, low);
    hull->highest = fmax(hull->highest, high);
    return base == hull->base && symbolic_is_only(value, SORTS_ORDERED);
}

static const Symbolic *above_base(Symbolics *symbolics, const Hull *hull, double offset) {
    const Symbolic *number = symbolic_number(symbolics, offset, true);
    return hull->base ? symbolic_apply(symbolics, OPERATOR_ADD, hull->base, number) : number;
}

// Forgets what the choice depends on, and keeps its few values or else their range.
static const Symbolic *join(Symbolics *symbolics, const Symbolic *one, const Symbolic *other) {
    SymbolicCases cases = {.count = 0};
    if (symbolic_add_cases(one, &cases) && symbolic_add_cases(other, &cases)) {
        const Symbolic *any = symbolic_any_case(symbolics, &cases);
        if (any->weight <= MAX_CHOICE_WEIGHT) return any;
    }
    Symbolic *joined = symbolic_unknown(symbolics, one->sorts | other->sorts);
    Hull hull = {0};
    if (widen_hull(&hull, one) && widen_hull(&hull, other)) {
        symbolic_set_bounds(joined, above_base(symbolics, &hull, hull.lowest),
                            above_base(symbolics, &hull, hull.highest));
    }
    return joined;
}

// What is left of a value that is itself a choice by `test`, once that has this outcome.
static const Symbolic *chosen_by(const Symbolic *value, const Symbolic *test, bool outcome) {
    bool is_by_test = value->kind == SYMBOLIC_CHOICE && value->operands[0] == test;
    return is_by_test ? value->operands[outcome ? 1 : 2] : value;
}

const Symbolic *symbolic_choice(Symbolics *symbolics, const Symbolic *test, const Symbolic *then,
                                const Symbolic *otherwise) {
    if (symbolic_is_constant(test)) return test->number != 0 ? then : otherwise;
    if (test->kind == SYMBOLIC_NOT)
        return symbolic_choice(symbolics, test->operands[0], otherwise, then);
    then = chosen_by(then, test, true);
    otherwise = chosen_by(otherwise, test, false);
    if (then == otherwise) return then;
    bool are_truths = symbolic_is_only(then, SORT_BOOLEAN) && otherwise->sorts == SORT_BOOLEAN;
    if (are_truths && symbolic_is_constant(otherwise)) {
        return otherwise->number != 0 ? symbolic_or(symbolics, symbolic_not(symbolics, test), then)
                                      : symbolic_and(symbolics, test, then);
    }
    if (are_truths && symbolic_is_constant(then)) {
        return then->number != 0
                   ? symbolic_or(symbolics, test, otherwise)
                   : symbolic_and(symbolics, symbolic_not(symbolics, test), otherwise);
    }
    bool fits = are_truths || test->weight + then->weight + otherwise->weight < MAX_CHOICE_WEIGHT;
    return fits ? choice_of(symbolics, test, then, otherwise) : join(symbolics, then, otherwise);
}

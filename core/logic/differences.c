#include "core/logic/differences.h"

#include <math.h>

#include "core/logic/diagram.h"
#include "core/logic/store.h"

// More constraints than this are not checked. A strict one weighs so little that all of them
// together stay below the gap between two integers.
enum { MAX_CONSTRAINTS = 96 };
#define STRICTNESS (1.0 / 1024)

enum { RELAXATIONS_PER_STEP = 16 }; // About as long as a step of a diagram.

typedef struct {
    Number left, right;
    Term difference;
} Pair;

// `x - y <= weight`, for two indexes of numbers. With no `y`, it bounds `x` from above, and with no
// `x`, it bounds `y` from below.
typedef struct {
    uint8_t x, y;
    bool is_strict, is_ignored;
    double weight;
    Bound bound; // What it stands for.
} Constraint;

struct Differences {
    Logic *logic;
    VEC(Pair) pairs;
    Map by_sides, by_term; // Both give one more than an index of `pairs`.
    BoundList bounds;

    // The constraints of one way through a diagram. Index 0 of `numbers` stands for none.
    Number numbers[MAX_CONSTRAINTS * 2 + 1];
    Constraint constraints[MAX_CONSTRAINTS];
    uint32_t number_count, constraint_count;
    uint32_t relaxations;
};

Differences *differences_new(Logic *logic) {
    Differences *differences = ARENA_NEW(logic->arena, Differences);
    differences->logic = logic;
    differences->by_sides.arena = differences->by_term.arena = logic->arena;
    return differences;
}

Formula number_is_nan(Logic *logic, Number number) {
    if (number.domain != DOMAIN_FLOAT) return FORMULA_FALSE;
    Formula is_negative = logic_compare(logic, number.term, DOMAIN_FLOAT, RELATION_LESS, 0);
    Formula is_not = logic_compare(logic, number.term, DOMAIN_FLOAT, RELATION_GREATER_EQUAL, 0);
    return logic_not(logic_or(logic, is_negative, is_not));
}

static bool are_integers(Number left, Number right) {
    return left.domain == DOMAIN_INTEGER && right.domain == DOMAIN_INTEGER;
}

Formula differences_compare(Differences *differences, Number left, Relation relation, Number right,
                            double offset) {
    Logic *logic = differences->logic;
    if (left.term > right.term)
        return differences_compare(differences, right, relation_mirrored(relation), left, -offset);
    if (relation == RELATION_NOT_EQUAL)
        return logic_not(differences_compare(differences, left, RELATION_EQUAL, right, offset));
    uint32_t *number = map_slot(&differences->by_sides, map_key(left.term, right.term));
    if (!*number) {
        VEC_PUSH(logic->arena, &differences->pairs, (Pair){left, right, logic_new_term(logic)});
        *number = differences->pairs.count;
        *map_slot(&differences->by_term, VEC_LAST(&differences->pairs).difference) = *number;
    }
    Formula holds =
        logic_compare(logic, differences->pairs.items[*number - 1].difference,
                      are_integers(left, right) ? DOMAIN_INTEGER : DOMAIN_REAL, relation, offset);
    Formula has_nan = logic_or(logic, number_is_nan(logic, left), number_is_nan(logic, right));
    return logic_and(logic, logic_not(has_nan), holds);
}

// Zero if no constraint has it yet.
static uint8_t find_number(const Differences *differences, Term term) {
    for (uint32_t i = 1; i < differences->number_count; i++) {
        if (differences->numbers[i].term == term) return (uint8_t)i;
    }
    return 0;
}

static uint8_t obtain_number(Differences *differences, Number number) {
    uint8_t index = find_number(differences, number.term);
    if (index) return index;
    differences->numbers[differences->number_count] = number;
    return (uint8_t)differences->number_count++;
}

// Two reals are only compared with each other, so their bound is zero or the double below it.
static Constraint constraint_of_pair(Differences *differences, const Pair *pair, Bound bound) {
    uint8_t left = obtain_number(differences, pair->left);
    uint8_t right = obtain_number(differences, pair->right);
    Constraint constraint = {bound.is_upper ? left : right, bound.is_upper ? right : left,
                             .bound = bound};
    if (are_integers(pair->left, pair->right)) {
        constraint.weight = bound.is_upper ? bound.constant : -bound.constant - 1;
    } else {
        constraint.is_strict = (bound.constant < 0) == bound.is_upper;
    }
    return constraint;
}

// Those of pairs come first, as a number that is in none of them cannot conflict.
static void read_constraints(Differences *differences) {
    const BoundList *bounds = &differences->bounds;
    uint32_t *count = &differences->constraint_count;
    *count = 0;
    differences->number_count = 1;
    for (uint32_t i = 0; i < bounds->count && *count < MAX_CONSTRAINTS; i++) {
        uint32_t pair = map_get(&differences->by_term, bounds->items[i].term);
        if (!pair) continue;
        differences->constraints[(*count)++] =
            constraint_of_pair(differences, &differences->pairs.items[pair - 1], bounds->items[i]);
    }
    for (uint32_t i = 0; i < bounds->count && *count && *count < MAX_CONSTRAINTS; i++) {
        Bound bound = bounds->items[i];
        uint8_t number = find_number(differences, bound.term);
        if (!number) continue;
        differences->constraints[(*count)++] =
            (Constraint){bound.is_upper ? number : 0, bound.is_upper ? 0 : number,
                         .weight = bound.constant, .bound = bound};
    }
}

// Bellman and Ford's test, among the constraints between two numbers.
static bool has_negative_cycle(Differences *differences) {
    double distances[COUNT_OF(differences->numbers)] = {0};
    const Constraint *end = differences->constraints + differences->constraint_count;
    bool has_changed = true;
    for (uint32_t round = 0; has_changed && round <= differences->number_count; round++) {
        has_changed = false;
        for (const Constraint *each = differences->constraints; each < end; each++) {
            double through = distances[each->y] + each->weight - (each->is_strict ? STRICTNESS : 0);
            if (each->is_ignored || !each->x || !each->y || through >= distances[each->x]) continue;
            distances[each->x] = through;
            has_changed = true;
        }
        differences->relaxations += differences->constraint_count;
    }
    return has_changed;
}

// Passes upper bounds along the constraints, and then looks for one that is below a lower bound.
static bool has_empty_range(Differences *differences) {
    double highest[COUNT_OF(differences->numbers)];
    for (uint32_t i = 0; i < COUNT_OF(highest); i++) highest[i] = i ? INFINITY : 0;
    const Constraint *end = differences->constraints + differences->constraint_count;
    bool has_changed = true;
    for (uint32_t round = 0; has_changed && round <= differences->number_count; round++) {
        has_changed = false;
        for (const Constraint *each = differences->constraints; each < end; each++) {
            if (each->is_ignored || !each->x) continue;
            double most = highest[each->y] + each->weight;
            if (each->is_strict) most = nextafter(most, -INFINITY);
            if (differences->numbers[each->x].domain == DOMAIN_INTEGER) most = floor(most);
            if (most >= highest[each->x]) continue;
            highest[each->x] = most;
            has_changed = true;
        }
        differences->relaxations += differences->constraint_count;
    }
    for (const Constraint *each = differences->constraints; each < end; each++) {
        if (!each->is_ignored && !each->x && highest[each->y] <= each->weight) return true;
    }
    return false;
}

static bool has_conflict(Differences *differences) {
    return has_negative_cycle(differences) || has_empty_range(differences);
}

// As few of the conflicting constraints as still conflict, so that ruling them out rules out much.
static Formula smallest_conflict(Differences *differences) {
    Logic *logic = differences->logic;
    Formula conflict = FORMULA_TRUE;
    for (uint32_t i = 0; i < differences->constraint_count; i++) {
        Constraint *constraint = &differences->constraints[i];
        constraint->is_ignored = true;
        if (has_conflict(differences)) continue;
        constraint->is_ignored = false;
        Bound bound = constraint->bound;
        Relation relation = bound.is_upper ? RELATION_LESS_EQUAL : RELATION_GREATER;
        conflict =
            logic_and(logic, conflict,
                      logic_compare(logic, bound.term, DOMAIN_REAL, relation, bound.constant));
    }
    return conflict;
}

bool differences_may_hold(Differences *differences, Formula formula) {
    Logic *logic = differences->logic;
    if (logic_is_literal(formula)) return formula == FORMULA_TRUE;
    Diagram left = diagram_begin(logic, formula);
    while (left != DIAGRAM_FALSE) {
        if (left == DIAGRAM_NONE || !diagram_pick_bounds(logic, left, &differences->bounds))
            return true;
        differences->relaxations = 0;
        read_constraints(differences);
        if (!differences->constraint_count || !has_conflict(differences)) return true;
        Formula conflict = smallest_conflict(differences);
        if (!diagram_spend(logic, differences->relaxations / RELAXATIONS_PER_STEP)) return true;
        left = diagram_and(logic, left, diagram_of(logic, logic_not(conflict)));
    }
    return false;
}

// Every branch asks "is this quantity below this bound?". The branches on one quantity are in
// ascending order, and one that says yes settles the rest, so comparisons imply each other with no
// side conditions. A truth value is a quantity with one bound; a text is its interned number.
#include "core/logic/diagram.h"

#include <math.h>

#include "core/base/interner.h"
#include "core/logic/store.h"

// A step visits one pair of branches and makes at most one node.
enum {
    QUESTION_STEPS = 1 << 17, // The most for one question: a few milliseconds.
    FREE_STEPS = 1 << 9,      // Always granted, so that a hard formula silences no easy one.
    SHARED_STEPS = 1 << 20,   // What all questions may take beyond that…
    STEPS_PER_GATE = 32,      // …and more in proportion to the formulas.
    KEPT_BRANCHES = 1 << 15,  // With this many beyond two a gate, a question starts afresh.
    FIRST_SLOTS = 64,
};

// The quantities of one term.
typedef enum { ASPECT_TEXT, ASPECT_NUMBER, ASPECT_NAN, ASPECT_TRUTH, ASPECT_COUNT } Aspect;

typedef struct {
    double bound;
    uint32_t level;      // The quantity. Higher levels are asked first; the terminal's is 0.
    Diagram below, rest; // `below` is never negated.
} Branch;

typedef struct {
    Diagram left, right, result;
} Conjunction;

// A conjunction under way.
typedef struct {
    Diagram left, right;
    Diagram below; // DIAGRAM_NONE until that half is done.
} Task;

// All that is forgotten on a fresh start.
typedef struct {
    Arena *arena;
    VEC(Branch) branches;
    uint32_t *slots;     // Finds a branch by its content. At most half full.
    Conjunction *recent; // A cache, as long as `slots`.
    uint32_t slot_count;
    Map lowered;      // Gate → Diagram.
    Map ranks;        // Term → the order in which it was first met.
    VEC(Term) ranked; // The other way round, from rank 1.
    Interner texts;
    VEC(Task) tasks;
    VEC(Formula) pending;
} Forest;

typedef struct Diagrams {
    Forest forest;
    Arena own_arena; // For every forest after the first.
    Map too_hard;    // Gates that were given up.
    uint32_t steps_left;
    uint64_t steps_taken;
    uint64_t questions;
} Diagrams;

static uint32_t mix(uint64_t a, uint64_t b) {
    return (uint32_t)(((a * 0x9E3779B97F4A7C15U ^ b) * 0xBF58476D1CE4E5B9U) >> 32);
}

// The slot that holds this branch, or the free one where it belongs.
static uint32_t *slot_for(const Forest *forest, const Branch *wanted) {
    uint64_t bound_bits;
    memcpy(&bound_bits, &wanted->bound, sizeof bound_bits);
    uint32_t at =
        mix((bound_bits ^ bound_bits >> 32) + wanted->level, map_key(wanted->below, wanted->rest));
    for (;; at++) {
        uint32_t *slot = &forest->slots[at & (forest->slot_count - 1)];
        const Branch *found = &forest->branches.items[*slot];
        if (*slot == 0 || (found->below == wanted->below && found->rest == wanted->rest &&
                           found->level == wanted->level && found->bound == wanted->bound)) {
            return slot;
        }
    }
}

static void resize_tables(Forest *forest, uint32_t slot_count) {
    forest->slot_count = slot_count;
    forest->slots = ARENA_ARRAY(forest->arena, uint32_t, slot_count);
    forest->recent = ARENA_ARRAY(forest->arena, Conjunction, slot_count);
    for (uint32_t i = 2; i < forest->branches.count; i++) {
        *slot_for(forest, &forest->branches.items[i]) = i;
    }
}

static void plant(Forest *forest, Arena *arena) {
    *forest = (Forest){
        .arena = arena, .lowered.arena = arena, .ranks.arena = arena, .texts.arena = arena};
    VEC_RESERVE(arena, &forest->branches, FIRST_SLOTS / 2);
    VEC_PUSH(arena, &forest->branches, (Branch){0}); // Stands for DIAGRAM_NONE.
    VEC_PUSH(arena, &forest->branches, (Branch){0});
    resize_tables(forest, FIRST_SLOTS);
}

static const Branch *branch_of(const Forest *forest, Diagram diagram) {
    return &forest->branches.items[diagram >> 1];
}

static Diagram make_branch(Forest *forest, Branch branch) {
    const Branch *next = branch_of(forest, branch.rest);
    bool next_repeats =
        next->level == branch.level && (next->below ^ (branch.rest & 1U)) == branch.below;
    if (branch.below == branch.rest || next_repeats) return branch.rest;

    uint32_t negated = branch.below & 1U;
    branch.below ^= negated;
    branch.rest ^= negated;
    if (forest->branches.count * 2 >= forest->slot_count) {
        resize_tables(forest, forest->slot_count * 4);
    }
    uint32_t *slot = slot_for(forest, &branch);
    if (*slot == 0) {
        *slot = forest->branches.count;
        VEC_PUSH(forest->arena, &forest->branches, branch);
    }
    return *slot << 1 | negated;
}

static Conjunction *cache_entry(const Forest *forest, Diagram left, Diagram right) {
    return &forest->recent[mix(left, right) & (forest->slot_count - 1)];
}

// DIAGRAM_NONE if it takes work.
static Diagram known_conjunction(const Forest *forest, Diagram left, Diagram right) {
    if (left == right || right == DIAGRAM_TRUE) return left;
    if (left == DIAGRAM_TRUE) return right;
    if (left == DIAGRAM_FALSE || right == DIAGRAM_FALSE || left == (right ^ 1U)) {
        return DIAGRAM_FALSE;
    }
    const Conjunction *entry = cache_entry(forest, left, right);
    return entry->left == left && entry->right == right ? entry->result : DIAGRAM_NONE;
}

static const Branch *first_asked(const Forest *forest, const Task *task) {
    const Branch *a = branch_of(forest, task->left);
    const Branch *b = branch_of(forest, task->right);
    if (a->level != b->level) return a->level > b->level ? a : b;
    return a->bound < b->bound ? a : b;
}

// What remains of `diagram` once `asked` is answered.
static Diagram after_answer(const Forest *forest, Diagram diagram, const Branch *asked,
                            bool is_below) {
    const Branch *branch = branch_of(forest, diagram);
    if (branch->level != asked->level) return diagram;
    if (is_below) return branch->below ^ (diagram & 1U);
    return branch->bound == asked->bound ? branch->rest ^ (diagram & 1U) : diagram;
}

static bool take_step(Diagrams *diagrams) {
    if (diagrams->steps_left == 0) return false;
    diagrams->steps_left--;
    diagrams->steps_taken++;
    return true;
}

Diagram diagram_and(Logic *logic, Diagram left, Diagram right) {
    if (left == DIAGRAM_NONE || right == DIAGRAM_NONE) return DIAGRAM_NONE;
    Forest *forest = &logic->diagrams->forest;
    forest->tasks.count = 0;
    for (;;) {
        Diagram result = known_conjunction(forest, left, right);
        if (result == DIAGRAM_NONE) {
            if (!take_step(logic->diagrams)) return DIAGRAM_NONE;
            VEC_PUSH(forest->arena, &forest->tasks, (Task){left, right, DIAGRAM_NONE});
        }
        while (result != DIAGRAM_NONE && forest->tasks.count > 0 &&
               VEC_LAST(&forest->tasks).below != DIAGRAM_NONE) {
            Task done = VEC_POP(&forest->tasks);
            const Branch *asked = first_asked(forest, &done);
            result = make_branch(forest, (Branch){asked->bound, asked->level, done.below, result});
            *cache_entry(forest, done.left, done.right) =
                (Conjunction){done.left, done.right, result};
        }
        if (forest->tasks.count == 0) return result;

        Task *task = &VEC_LAST(&forest->tasks);
        const Branch *asked = first_asked(forest, task);
        task->below = result;
        left = after_answer(forest, task->left, asked, result == DIAGRAM_NONE);
        right = after_answer(forest, task->right, asked, result == DIAGRAM_NONE);
    }
}

// Terms are ranked as they are met, which keeps those that are written together close. The
// newest is asked first, so that adding an operand to a long chain takes one step.
static uint32_t level_of(Forest *forest, uint64_t term, Aspect aspect) {
    uint32_t *rank = map_slot(&forest->ranks, term);
    if (*rank == 0) {
        *rank = forest->ranks.count;
        VEC_PUSH(forest->arena, &forest->ranked, (Term)term);
    }
    return *rank * ASPECT_COUNT + aspect;
}

static Diagram is_below(Forest *forest, uint32_t level, double bound, Diagram then,
                        Diagram otherwise) {
    return make_branch(forest, (Branch){bound + 0.0, level, then, otherwise}); // -0 becomes 0.
}

// Whether the quantity is at least `low` and below `high`.
static Diagram is_within(Forest *forest, uint32_t level, double low, double high) {
    if (low == high) return DIAGRAM_FALSE;
    Diagram below_high = is_below(forest, level, high, DIAGRAM_TRUE, DIAGRAM_FALSE);
    return is_below(forest, level, low, DIAGRAM_FALSE, below_high);
}

// The quantity is the negated term. Cases mostly ascend, and each then goes on top of the last.
static Diagram lower_comparison(Forest *forest, const Gate *gate) {
    // The values equal to the constant are those from `low` up to, but without, `high`.
    double low = -gate->constant;
    double high = nextafter(low, INFINITY);
    if (gate->domain == DOMAIN_INTEGER) {
        low = ceil(low);
        high = ceil(high);
    }
    uint32_t level = level_of(forest, gate->term, ASPECT_NUMBER);
    Relation relation = relation_mirrored(gate->relation);
    Diagram holds;
    if (relation == RELATION_EQUAL || relation == RELATION_NOT_EQUAL) {
        holds = is_within(forest, level, low, high);
    } else {
        bool splits_at_low = relation == RELATION_LESS || relation == RELATION_GREATER_EQUAL;
        holds = is_below(forest, level, splits_at_low ? low : high, DIAGRAM_TRUE, DIAGRAM_FALSE);
        if (relation == RELATION_GREATER || relation == RELATION_GREATER_EQUAL) holds ^= 1U;
    }
    if (gate->domain == DOMAIN_FLOAT) {
        uint32_t is_nan = level_of(forest, gate->term, ASPECT_NAN);
        holds = is_below(forest, is_nan, 0, DIAGRAM_FALSE, holds);
    }
    return relation == RELATION_NOT_EQUAL ? holds ^ 1U : holds;
}

static Diagram lower_atom(const Logic *logic, Formula atom) {
    Forest *forest = &logic->diagrams->forest;
    const Gate *gate = gate_of(logic, atom);
    if (gate->kind == GATE_COMPARE) return lower_comparison(forest, gate);
    if (gate->kind == GATE_IS_TEXT) {
        double number = -(double)interner_add(&forest->texts, *gate->text); // Likewise.
        return is_within(forest, level_of(forest, gate->term, ASPECT_TEXT), number, number + 1);
    }
    bool stands_alone = gate->is_presumable && !logic->presumes;
    uint32_t level =
        level_of(forest, map_key(stands_alone ? atom >> 1 : 0, gate->term), ASPECT_TRUTH);
    return is_below(forest, level, 0, DIAGRAM_TRUE, DIAGRAM_FALSE);
}

static Diagram already_lowered(const Forest *forest, Formula formula) {
    if (logic_is_literal(formula)) return formula == FORMULA_TRUE ? DIAGRAM_TRUE : DIAGRAM_FALSE;
    Diagram diagram = map_get(&forest->lowered, formula >> 1);
    return formula & 1U ? diagram_not(diagram) : diagram;
}

// On failure, `pending` holds the formulas that could not be finished.
Diagram diagram_of(Logic *logic, Formula formula) {
    Diagrams *diagrams = logic->diagrams;
    Forest *forest = &diagrams->forest;
    forest->pending.count = 0;
    Diagram known = formula == FORMULA_NONE ? DIAGRAM_NONE : already_lowered(forest, formula);
    if (formula == FORMULA_NONE || known != DIAGRAM_NONE) return known;

    VEC_PUSH(forest->arena, &forest->pending, formula);
    while (forest->pending.count > 0) {
        Formula next = VEC_LAST(&forest->pending);
        if (map_get(&diagrams->too_hard, next >> 1) || !take_step(diagrams)) return DIAGRAM_NONE;
        const Gate *gate = gate_of(logic, next);
        Diagram result;
        if (gate->kind == GATE_AND) {
            Diagram left = already_lowered(forest, gate->left);
            Diagram right = already_lowered(forest, gate->right);
            if (left == DIAGRAM_NONE || right == DIAGRAM_NONE) {
                VEC_PUSH(forest->arena, &forest->pending, left ? gate->right : gate->left);
                continue;
            }
            result = diagram_and(logic, left, right);
            if (result == DIAGRAM_NONE) return DIAGRAM_NONE;
        } else {
            result = lower_atom(logic, next);
        }
        *map_slot(&forest->lowered, next >> 1) = result;
        forest->pending.count--;
    }
    return already_lowered(forest, formula);
}

static void give_up_pending(Diagrams *diagrams) {
    for (uint32_t i = 0; i < diagrams->forest.pending.count; i++) {
        *map_slot(&diagrams->too_hard, diagrams->forest.pending.items[i] >> 1) = true;
    }
}

Diagram diagram_of_path_condition(Logic *logic, Formula path_condition) {
    Diagram diagram = diagram_of(logic, path_condition);
    if (diagram == DIAGRAM_NONE) give_up_pending(logic->diagrams);
    return diagram == DIAGRAM_NONE || diagram == DIAGRAM_FALSE ? DIAGRAM_TRUE : diagram;
}

static void free_own_arena(void *diagrams) { arena_free(&((Diagrams *)diagrams)->own_arena); }

static void start_afresh(Logic *logic) {
    Diagrams *diagrams = logic->diagrams;
    if (diagrams->forest.arena == logic->arena) arena_defer(logic->arena, free_own_arena, diagrams);
    arena_reset(&diagrams->own_arena);
    plant(&diagrams->forest, &diagrams->own_arena);
}

static void grant_steps(Logic *logic) {
    Diagrams *diagrams = logic->diagrams;
    uint64_t allowed = SHARED_STEPS + (uint64_t)gate_count(logic) * STEPS_PER_GATE +
                       ++diagrams->questions * FREE_STEPS;
    uint64_t left = allowed - diagrams->steps_taken;
    diagrams->steps_left = left < QUESTION_STEPS ? (uint32_t)left : QUESTION_STEPS;
}

Diagram diagram_begin(Logic *logic, Formula formula) {
    if (!logic->diagrams) {
        logic->diagrams = ARENA_NEW(logic->arena, Diagrams);
        logic->diagrams->too_hard.arena = logic->arena;
        plant(&logic->diagrams->forest, logic->arena);
    }
    Diagrams *diagrams = logic->diagrams;
    if (diagrams->forest.branches.count > KEPT_BRANCHES + 2 * gate_count(logic))
        start_afresh(logic);
    bool inherits_order = diagrams->forest.ranks.count > 0;
    grant_steps(logic);
    Diagram diagram = diagram_of(logic, formula);

    // An order of terms that suited earlier questions may be a bad one for this formula.
    if (diagram == DIAGRAM_NONE && diagrams->steps_left == 0 && inherits_order) {
        start_afresh(logic);
        grant_steps(logic);
        diagram = diagram_of(logic, formula);
    }
    if (diagram == DIAGRAM_NONE) give_up_pending(diagrams);
    return diagram;
}

bool diagram_pick_bounds(Logic *logic, Diagram diagram, BoundList *bounds) {
    const Forest *forest = &logic->diagrams->forest;
    bounds->count = 0;
    while (diagram != DIAGRAM_TRUE) {
        if (!take_step(logic->diagrams)) return false;
        const Branch *branch = branch_of(forest, diagram);
        bool is_below = (branch->below ^ (diagram & 1U)) != DIAGRAM_FALSE;
        if (branch->level % ASPECT_COUNT == ASPECT_NUMBER) { // The quantity is the negated term.
            Term term = forest->ranked.items[branch->level / ASPECT_COUNT - 1];
            VEC_PUSH(logic->arena, bounds, (Bound){term, !is_below, 0.0 - branch->bound});
        }
        diagram = (is_below ? branch->below : branch->rest) ^ (diagram & 1U);
    }
    return true;
}

bool diagram_spend(Logic *logic, uint32_t steps) {
    Diagrams *diagrams = logic->diagrams;
    if (steps > diagrams->steps_left) return false;
    diagrams->steps_left -= steps;
    diagrams->steps_taken += steps;
    return true;
}

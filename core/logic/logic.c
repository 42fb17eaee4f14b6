#include "core/logic/logic.h"

#include <math.h>

#include "core/logic/diagram.h"
#include "core/logic/store.h"

enum { FIRST_GATES = 128 }; // Enough for most files.

static Formula add_gate(Logic *logic, Gate gate) {
    VEC_PUSH(logic->arena, &logic->gates, gate);
    return (gate_count(logic) - 1) << 1;
}

static Formula add_atom(Logic *logic, Gate atom) {
    atom.support = UINT64_C(1) << (atom.term % 64);
    return add_gate(logic, atom);
}

static uint32_t atom_count(const Gate *gate) {
    return gate->kind == GATE_AND ? gate->atoms : gate->kind != GATE_TRUE;
}

Logic *logic_new(Arena *arena) {
    Logic *logic = ARENA_NEW(arena, Logic);
    logic->arena = arena;
    VEC_RESERVE(arena, &logic->gates, FIRST_GATES);
    add_gate(logic, (Gate){.kind = GATE_TRUE}); // Stands for FORMULA_NONE.
    add_gate(logic, (Gate){.kind = GATE_TRUE});
    return logic;
}

Logic *logic_fork(Arena *arena, const Logic *base) {
    assert(base->inherited_count == 0);
    Logic *logic = ARENA_NEW(arena, Logic);
    logic->arena = arena;
    logic->inherited = base->gates.items;
    logic->inherited_count = base->gates.count;
    logic->last_term = base->last_term;
    return logic;
}

Term logic_new_term(Logic *logic) { return ++logic->last_term; }

Formula logic_holds(Logic *logic, Term term) {
    return add_atom(logic, (Gate){.kind = GATE_HOLDS, .term = term});
}

Formula logic_probably_holds(Logic *logic, Term term) {
    return add_atom(logic, (Gate){.kind = GATE_HOLDS, .term = term, .is_presumable = true});
}

Formula logic_compare(Logic *logic, Term term, Domain domain, Relation relation, double constant) {
    if (!isfinite(constant)) return logic_unknown(logic);
    bool is_equality = relation == RELATION_EQUAL || relation == RELATION_NOT_EQUAL;
    bool never_equal = domain == DOMAIN_INTEGER && is_equality && constant != floor(constant);
    return add_atom(logic, (Gate){.kind = GATE_COMPARE,
                                  .term = term,
                                  .domain = (uint8_t)domain,
                                  .relation = (uint8_t)relation,
                                  .constant = constant,
                                  .is_tangled = never_equal});
}

Formula logic_is_text(Logic *logic, Term term, Str text) {
    const Str *kept = arena_copy(logic->arena, &text, sizeof text);
    return add_atom(logic, (Gate){.kind = GATE_IS_TEXT, .term = term, .text = kept});
}

Formula logic_and(Logic *logic, Formula left, Formula right) {
    if (left == FORMULA_NONE || right == FORMULA_NONE) return FORMULA_NONE;
    if (left == FORMULA_FALSE || right == FORMULA_TRUE) return left;
    if (right == FORMULA_FALSE || left == FORMULA_TRUE) return right;
    const Gate *a = gate_of(logic, left);
    const Gate *b = gate_of(logic, right);
    uint32_t atoms = atom_count(a) + atom_count(b);
    if (atoms > MAX_LISTED_ATOMS) atoms = MAX_LISTED_ATOMS + 1;
    bool is_tangled = a->is_tangled || b->is_tangled || atoms > MAX_LISTED_ATOMS ||
                      logic_may_overlap(logic, left, right);
    return add_gate(logic, (Gate){.kind = GATE_AND,
                                  .support = a->support | b->support,
                                  .left = left,
                                  .right = right,
                                  .atoms = atoms,
                                  .is_tangled = is_tangled,
                                  .is_presumable = a->is_presumable || b->is_presumable});
}

Formula logic_or(Logic *logic, Formula left, Formula right) {
    return logic_not(logic_and(logic, logic_not(left), logic_not(right)));
}

Formula logic_choose(Logic *logic, Formula test, Formula then, Formula otherwise) {
    if (logic_is_literal(test)) return test == FORMULA_TRUE ? then : otherwise;
    if (then == FORMULA_TRUE && otherwise != then) return logic_or(logic, test, otherwise);
    if (otherwise == FORMULA_TRUE && otherwise != then) {
        return logic_or(logic, logic_not(test), then);
    }
    Formula first = logic_and(logic, test, then);
    return logic_or(logic, first, logic_and(logic, logic_not(test), otherwise));
}

Formula logic_xor(Logic *logic, Formula left, Formula right) {
    return logic_choose(logic, left, logic_not(right), right);
}

Relation relation_mirrored(Relation relation) {
    switch (relation) {
    case RELATION_LESS: return RELATION_GREATER;
    case RELATION_LESS_EQUAL: return RELATION_GREATER_EQUAL;
    case RELATION_GREATER: return RELATION_LESS;
    case RELATION_GREATER_EQUAL: return RELATION_LESS_EQUAL;
    default: return relation;
    }
}

void logic_presume(Logic *logic, bool presumes) {
    if (presumes == logic->presumes) return;
    struct Diagrams *current = logic->diagrams;
    logic->presumes = presumes;
    logic->diagrams = logic->other_diagrams;
    logic->other_diagrams = current;
}

bool logic_is_presuming(const Logic *logic) { return logic->presumes; }

bool logic_is_presumable(const Logic *logic, Formula formula) {
    return gate_of(logic, formula)->is_presumable;
}

void logic_add_terms(const Logic *logic, Formula formula, TermSet *set) {
    IndexList pending = {0};
    VEC_PUSH(set->seen.arena, &pending, formula);
    while (pending.count > 0) {
        formula = VEC_POP(&pending);
        uint32_t *is_seen = map_slot(&set->seen, formula >> 1);
        if (*is_seen) continue;
        *is_seen = true;
        const Gate *gate = gate_of(logic, formula);
        if (gate->kind == GATE_AND) {
            VEC_PUSH(set->seen.arena, &pending, gate->left);
            VEC_PUSH(set->seen.arena, &pending, gate->right);
        } else if (gate->kind != GATE_TRUE) {
            *map_slot(&set->members, gate->term) = true;
        }
    }
}

// Lists the terms of a formula that is short enough, as far as they have one of these bits.
static void list_terms(const Logic *logic, Formula formula, uint64_t bits, TermList *terms) {
    Formula pending[MAX_LISTED_ATOMS];
    pending[0] = formula;
    terms->count = 0;
    for (uint32_t count = 1; count > 0;) {
        const Gate *gate = gate_of(logic, pending[--count]);
        if (!(gate->support & bits)) continue;
        if (gate->kind == GATE_AND) {
            pending[count++] = gate->right;
            pending[count++] = gate->left;
        } else {
            terms->items[terms->count++] = gate->term;
        }
    }
}

bool logic_list_terms(const Logic *logic, Formula formula, TermList *terms) {
    if (atom_count(gate_of(logic, formula)) > MAX_LISTED_ATOMS) return false;
    list_terms(logic, formula, UINT64_MAX, terms);
    return true;
}

static bool share_term(const Logic *logic, Formula left, Formula right) {
    uint64_t bits = gate_of(logic, left)->support & gate_of(logic, right)->support;
    TermList in_left;
    TermList in_right;
    list_terms(logic, left, bits, &in_left);
    list_terms(logic, right, bits, &in_right);
    for (uint32_t i = 0; i < in_left.count; i++) {
        for (uint32_t k = 0; k < in_right.count; k++) {
            if (in_left.items[i] == in_right.items[k]) return true;
        }
    }
    return false;
}

bool logic_may_overlap(const Logic *logic, Formula left, Formula right) {
    uint32_t in_left = atom_count(gate_of(logic, left));
    uint32_t in_right = atom_count(gate_of(logic, right));
    if (in_left > MAX_LISTED_ATOMS || in_right > MAX_LISTED_ATOMS) return in_left && in_right;
    return !are_surely_apart(logic, left, right) && share_term(logic, left, right);
}

bool logic_is_plain(const Logic *logic, Formula path_condition, Formula formula) {
    return !gate_of(logic, formula)->is_tangled &&
           !logic_may_overlap(logic, path_condition, formula);
}

Truth logic_decide(Logic *logic, Formula path_condition, Formula formula) {
    if (logic_is_literal(formula)) return formula == FORMULA_TRUE ? TRUTH_TRUE : TRUTH_FALSE;
    bool is_apart = are_surely_apart(logic, path_condition, formula);
    if (is_apart && !gate_of(logic, formula)->is_tangled) return TRUTH_UNKNOWN;

    Diagram diagram = diagram_begin(logic, formula);
    if (diagram == DIAGRAM_NONE) return TRUTH_UNKNOWN;
    if (diagram == DIAGRAM_TRUE) return TRUTH_TRUE;
    if (diagram == DIAGRAM_FALSE) return TRUTH_FALSE;
    if (is_apart) return TRUTH_UNKNOWN;

    Diagram assumed = diagram_of_path_condition(logic, path_condition);
    Diagram both = diagram_and(logic, assumed, diagram);
    if (both == DIAGRAM_FALSE) return TRUTH_FALSE;
    return both == assumed ? TRUTH_TRUE : TRUTH_UNKNOWN;
}

bool logic_equivalent(Logic *logic, Formula path_condition, Formula left, Formula right) {
    return logic_decide(logic, path_condition, logic_xor(logic, left, right)) == TRUTH_FALSE;
}

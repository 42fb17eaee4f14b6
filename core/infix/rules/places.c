#include "core/infix/rules/places.h"

// Of one node.
typedef struct {
    const Node *parent; // NULL for the root.
    bool is_shaped;     // See is_shaped_by_setting.
    Formula shaped_tests;
    uint32_t rung; // For an "if" whose ladder was read: one more than an index of `rungs`.
} Place;

struct Places {
    Arena *arena;
    const Program *program;
    Place *by_node;
    VEC(Rung) rungs;
};

// Whether the first child decides if the others run.
static bool tests_first_child(const Node *node) {
    return is_chain(node) || node->kind == NODE_IF || node->kind == NODE_LOOP;
}

// The variable to which a declaration or an assignment gives a value that a setting shaped; or 0.
static uint32_t shaped_target(const Place *by_node, const Node *node) {
    if (node->kind != NODE_DECLARE && node->kind != NODE_ASSIGN) return 0;
    bool declares = node->kind == NODE_DECLARE;
    const Node *value = infix_ungrouped(node->children[!declares]);
    return by_node[value->id].is_shaped ? node->children[declares]->variable : 0;
}

static bool has_setting_operand(const Fact *fact) {
    return fact->traits & TRAIT_HAS_CONSTANT && fact->traits & TRAIT_SETTING;
}

bool has_logic_with_settings(const Facts *facts) {
    const Fact *end = facts->by_node + facts->program->node_count;
    for (const Fact *fact = facts->by_node; fact < end; fact++) {
        if (has_setting_operand(fact)) return true;
    }
    return false;
}

// After `debug = false` and `on = debug or a`, the formula of `on` is just that of `a`.
static void mark_shaped(Arena *arena, Place *by_node, const Facts *facts) {
    bool *is_shaped_variable = ARENA_ARRAY(arena, bool, facts->program->variables.count);
    Tour tour = {.root = facts->script->root};
    for (Visit visit; infix_tour_next(&tour, &visit);) {
        if (!visit.is_leaving) continue;
        const Node *node = visit.node;
        uint32_t target = shaped_target(by_node, node);
        if (target) is_shaped_variable[target] = true;
        bool *is_shaped = &by_node[node->id].is_shaped;
        *is_shaped = node->kind == NODE_NAME ? is_shaped_variable[node->variable]
                                             : has_setting_operand(fact_of(facts, node));
        for (uint32_t i = 0; is_logic(node) && i < node->count; i++) {
            *is_shaped |= by_node[infix_ungrouped(node->children[i])->id].is_shaped;
        }
    }
}

Places *places_new(Arena *arena, const Facts *facts, Logic *logic) {
    Place *by_node = ARENA_ARRAY(arena, Place, facts->program->node_count);
    if (has_logic_with_settings(facts)) mark_shaped(arena, by_node, facts);
    by_node[facts->script->root->id].shaped_tests = FORMULA_TRUE;
    for (uint32_t i = 0; i < facts->nodes.count; i++) {
        const Node *node = facts->nodes.items[i];
        Formula tests = by_node[node->id].shaped_tests;
        for (uint32_t k = 0; k < node->count; k++) {
            by_node[node->children[k]->id].parent = node;
            by_node[node->children[k]->id].shaped_tests = tests;
            if (k > 0 || !tests_first_child(node)) continue;
            const Node *test = infix_ungrouped(node->children[0]);
            Formula truth = fact_of(facts, test)->truth;
            if (by_node[test->id].is_shaped && truth && !logic_is_literal(truth)) {
                tests = logic_and(logic, tests, truth);
            }
        }
    }
    Places *places = ARENA_NEW(arena, Places);
    *places = (Places){arena, facts->program, by_node};
    return places;
}

bool is_shaped_by_setting(const Places *places, const Node *node) {
    return places->by_node[node->id].is_shaped;
}

Formula tests_shaped_by_settings(const Places *places, const Node *node) {
    return places->by_node[node->id].shaped_tests;
}

// The node that holds `*node`, looking through brackets; `*node` becomes its child. NULL if none.
static const Node *holder_of(const Places *places, const Node **node) {
    const Node *parent = places->by_node[(*node)->id].parent;
    while (parent && infix_wraps(parent)) {
        *node = parent;
        parent = places->by_node[parent->id].parent;
    }
    return parent;
}

bool is_handed_on_value(const Places *places, const Node *node) {
    const Node *holder = holder_of(places, &node);
    if (holder && holder->kind == NODE_LIST && holder->value.kind == VALUE_PACK) { // `a, b = x, y`
        node = holder;
        holder = holder_of(places, &node);
    }
    if (!holder) return false;
    if (holder->kind == NODE_OPERATE) { // Muse's `$assert(x)` is lowered to `let false = !x`.
        const Node *outer = places->by_node[holder->id].parent;
        return outer && outer->kind == NODE_DECLARE && span_equal(outer->span, holder->span);
    }
    return holder->kind == NODE_ASSIGN || holder->kind == NODE_DECLARE ||
           holder->kind == NODE_LIST || holder->kind == NODE_MAP || holder->kind == NODE_CALL ||
           holder->kind == NODE_FORM;
}

// HyperMath and Atomo have no syntax for throwing, but `error(…)`, `error:` and `raise:`.
static bool is_raise(const Program *program, const Node *node) {
    if (node->kind != NODE_CALL || node->children[0]->kind != NODE_NAME) return false;
    Str name = infix_written_name(name_of(program, node->children[0]));
    return str_is(name, "error") || str_is(name, "error:") || str_is(name, "raise:");
}

// Whether an "else" is no case of its own: it leaves, or it is a bare constant, which a ternary
// needs even where no case is left.
static bool is_precaution(const Program *program, const Node *otherwise) {
    const Node *last = infix_ungrouped(otherwise);
    if (last->kind == NODE_LITERAL) return true;
    if (last->kind == NODE_NAME) return variable_of(program, last)->builtin;
    if (last->kind == NODE_SEQUENCE) {
        if (!last->count) return true;
        last = infix_ungrouped(last->children[last->count - 1]);
    }
    return last->kind == NODE_JUMP || is_raise(program, last);
}

// The "if" of which `choice` is the whole "else"; or NULL.
static const Node *previous_arm(const Places *places, const Node *choice) {
    const Node *holder = holder_of(places, &choice);
    return holder && holder->kind == NODE_IF && holder->children[2] == choice ? holder : NULL;
}

static void read_ladder(Places *places, const Node *choice) {
    for (const Node *previous; (previous = previous_arm(places, choice));) choice = previous;
    Ladder *ladder = ARENA_NEW(places->arena, Ladder);
    ladder->node = choice;
    const Node *last = choice;
    for (; choice->kind == NODE_IF; choice = infix_ungrouped(choice->children[2])) {
        VEC_PUSH(places->arena, &places->rungs, (Rung){ladder, ladder->arms.count});
        places->by_node[choice->id].rung = places->rungs.count;
        VEC_PUSH(places->arena, &ladder->arms,
                 (Arm){infix_ungrouped(choice->children[0])->span, choice->children[1]->span});
        last = choice;
    }
    if (!is_written_branch(last, 2)) return;
    ladder->default_kind =
        is_precaution(places->program, choice) ? DEFAULT_PRECAUTION : DEFAULT_CASE;
}

static Rung rung_of(Places *places, const Node *choice) {
    if (!places->by_node[choice->id].rung) read_ladder(places, choice);
    return places->rungs.items[places->by_node[choice->id].rung - 1];
}

Rung infix_rung_tested_by(Places *places, const Node *node) {
    const Node *holder = holder_of(places, &node);
    bool is_test = holder && holder->kind == NODE_IF && holder->children[0] == node;
    return is_test ? rung_of(places, holder) : (Rung){0};
}

Rung infix_rung_holding(Places *places, const Node *node) {
    const Node *holder = holder_of(places, &node);
    while (holder && (holder->kind == NODE_SEQUENCE || holder->kind == NODE_JUMP)) {
        node = holder;
        holder = holder_of(places, &node);
    }
    if (!holder || holder->kind != NODE_IF || holder->children[0] == node) return (Rung){0};
    Rung rung = rung_of(places, holder);
    rung.arm += holder->children[2] == node;
    return rung;
}

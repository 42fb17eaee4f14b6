// What the place of a node tells: whether it is a test, an operand, or a row of a table of cases.
#include "core/infix/analysis/walk.h"

static bool wraps(const Node *node) {
    return (node->kind == NODE_GROUP || node->kind == NODE_SEQUENCE) && node->count == 1;
}

static bool is_and(const Node *node) { return infix_ungrouped(node)->kind == NODE_AND; }

// Whether an operand is one of the rows in `a and b and 1 or a and not b and 2 or …`.
static bool is_row_of_formula(const Visit *visit) {
    if (visit->parent->kind != NODE_OR || !is_and(visit->node)) return false;
    const Node *other = infix_ungrouped(visit->parent->children[!visit->index]);
    return is_and(other) ||
           (other->kind == NODE_OR && (is_and(other->children[0]) || is_and(other->children[1])));
}

static uint16_t operand_traits(const Walk *walk, const Visit *visit, uint16_t above) {
    const Node *node = visit->node;
    const Node *parent = visit->parent;
    bool only_tests = !is_chain(parent) || above & TRAIT_CONDITION || walk->dialect->converts_left;
    const Node *inner =
        wraps(node) && span_equal(node->span, node->children[0]->span) ? node->children[0] : node;
    bool continues = is_chain(parent) && inner->kind == parent->kind;
    bool is_in_row = above & TRAIT_LADDER || is_row_of_formula(visit);
    return TRAIT_NESTED | (is_in_row ? TRAIT_LADDER : 0) | (only_tests ? TRAIT_CONDITION : 0) |
           (continues ? TRAIT_CONTINUED : 0);
}

// HyperMath and Atomo have no syntax for throwing, but `error(…)`, `error:` and `raise:`.
static bool is_raise(const Program *program, const Node *node) {
    if (node->kind != NODE_CALL || node->children[0]->kind != NODE_NAME) return false;
    Str name = infix_written_name(name_of(program, node->children[0]));
    return str_is(name, "error") || str_is(name, "error:") || str_is(name, "raise:");
}

// Whether an "else" is no case of its own: it is missing, it leaves, or it is a bare constant,
// which a ternary needs even where no case is left.
static bool is_filler(const Program *program, const Node *otherwise) {
    const Node *last = infix_ungrouped(otherwise);
    if (last->kind == NODE_EMPTY || last->kind == NODE_LITERAL) return true;
    if (last->kind == NODE_NAME) return variable_of(program, last)->builtin;
    if (last->kind == NODE_SEQUENCE) {
        if (!last->count) return true;
        last = infix_ungrouped(last->children[last->count - 1]);
    }
    return last->kind == NODE_JUMP || is_raise(program, last);
}

static uint16_t branch_traits(const Walk *walk, const Visit *visit, uint16_t above) {
    const Node *otherwise = infix_ungrouped(visit->parent->children[2]);
    if (visit->index && otherwise->kind == NODE_EMPTY) return 0;
    if (visit->index == 1) return TRAIT_ARM;
    if (visit->index == 2)
        return TRAIT_ARM | TRAIT_ELSE | (above & TRAIT_ELSE ? TRAIT_LATE_ELSE : 0);

    bool goes_on = otherwise->kind == NODE_IF;
    // After three rows, or a row that is written in full, any default is a precaution.
    bool ends_table = !goes_on && (above & TRAIT_LATE_ELSE || is_and(visit->node));
    bool is_last_case = above & TRAIT_ELSE && (ends_table || is_filler(walk->program, otherwise));
    return TRAIT_CONDITION | (above & TRAIT_ARM || goes_on ? TRAIT_LADDER : 0) |
           (is_last_case ? TRAIT_LAST_CASE : 0);
}

uint16_t walk_place_traits(const Walk *walk, const Visit *visit) {
    const Node *parent = visit->parent;
    uint16_t above = walk_fact(walk, parent)->traits;
    if (is_logic(parent)) return operand_traits(walk, visit, above);
    if (wraps(parent)) return above & ~(TRAIT_BOOLEAN | PASSED_UP);
    switch (parent->kind) {
    case NODE_IF: return branch_traits(walk, visit, above);
    case NODE_SEQUENCE:
    case NODE_JUMP: return above & (TRAIT_ARM | TRAIT_ELSE | TRAIT_LATE_ELSE);
    case NODE_ARM: return visit->index == 1 ? TRAIT_CONDITION : 0;
    case NODE_LOOP: return visit->index ? 0 : TRAIT_CONDITION;
    default: return 0;
    }
}

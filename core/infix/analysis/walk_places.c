// What the place of a node tells: whether it is a test or an operand.
#include "core/infix/analysis/walk.h"

static uint16_t operand_traits(const Walk *walk, const Visit *visit, uint16_t above) {
    const Node *node = visit->node;
    const Node *parent = visit->parent;
    bool only_tests = !is_chain(parent) || above & TRAIT_CONDITION || walk->dialect->converts_left;
    const Node *inner = infix_wraps(node) && span_equal(node->span, node->children[0]->span)
                            ? node->children[0]
                            : node;
    bool continues = is_chain(parent) && inner->kind == parent->kind;
    return TRAIT_NESTED | (only_tests ? TRAIT_CONDITION : 0) | (continues ? TRAIT_CONTINUED : 0);
}

uint16_t walk_place_traits(const Walk *walk, const Visit *visit) {
    const Node *parent = visit->parent;
    uint16_t above = walk_fact(walk, parent)->traits;
    if (is_logic(parent)) return operand_traits(walk, visit, above);
    if (infix_wraps(parent)) return above & ~(TRAIT_BOOLEAN | PASSED_UP);
    switch (parent->kind) {
    case NODE_ARM: return visit->index == 1 ? TRAIT_CONDITION : 0;
    case NODE_IF:
    case NODE_LOOP: return visit->index ? 0 : TRAIT_CONDITION;
    default: return 0;
    }
}

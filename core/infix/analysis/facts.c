#include "core/infix/analysis/facts.h"

bool infix_is_literal(const Facts *facts, const Node *node) {
    node = infix_ungrouped(node);
    if (node->kind == NODE_LITERAL) return is_known(node->value);
    return node->kind == NODE_NAME && is_known(fact_of(facts, node)->value) &&
           !has_trait(facts, node, TRAIT_SETTING);
}

const char *infix_truth_name(const Facts *facts, const Node *node, bool truth) {
    const Dialect *dialect = facts->dialect;
    bool is_boolean = !dialect->has_truthiness || has_trait(facts, node, TRAIT_BOOLEAN);
    if (!is_boolean) return truth ? "truthy" : "falsy";
    return truth ? dialect->display.truth : dialect->display.falsehood;
}

Operands infix_operands(Arena *arena, const Facts *facts, const Node *node) {
    VEC(const Node *) pending = {0};
    VEC(const Node *) nodes = {0};
    VEC(ChainOperand) operands = {0};
    VEC_PUSH(arena, &pending, node->children[1]);
    VEC_PUSH(arena, &pending, node->children[0]);
    while (pending.count) {
        const Node *next = VEC_POP(&pending);
        if (has_trait(facts, next, TRAIT_CONTINUED)) {
            for (uint32_t i = next->count; i--;) VEC_PUSH(arena, &pending, next->children[i]);
            continue;
        }
        const Fact *fact = fact_of(facts, next);
        VEC_PUSH(arena, &nodes, next);
        VEC_PUSH(arena, &operands,
                 (ChainOperand){fact->truth, fact->traits & (TRAIT_EFFECT | TRAIT_FALLIBLE)});
    }
    Chain chain = {node->kind == NODE_AND, fact_of(facts, node)->path_condition, operands.items,
                   operands.count};
    return (Operands){chain, nodes.items};
}

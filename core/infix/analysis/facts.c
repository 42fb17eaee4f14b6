#include "core/infix/analysis/facts.h"

bool infix_is_literal(const Facts *facts, const Node *node) {
    node = infix_ungrouped(node);
    if (node->kind == NODE_LITERAL) return is_known(node->value);
    return node->kind == NODE_NAME && is_known(fact_of(facts, node)->value) &&
           !has_trait(facts, node, TRAIT_SETTING);
}

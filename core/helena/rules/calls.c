#include "core/helena/rules/calls.h"

Relation id_relation(BuiltinId id) {
    static const Relation in_order_of_ids[] = {RELATION_EQUAL,   RELATION_NOT_EQUAL,
                                               RELATION_GREATER, RELATION_GREATER_EQUAL,
                                               RELATION_LESS,    RELATION_LESS_EQUAL};
    assert(id_compares(id));
    return in_order_of_ids[id - (id_compares_numbers(id) ? BUILTIN_NUMBER_EQ : BUILTIN_STRING_EQ)];
}

bool word_is(const Facts *facts, const Node *word, const char *text) {
    return word->kind == NODE_LITERAL && str_is(tree_literal(facts->tree, word), text);
}

Name word_variable(const Facts *facts, const Node *word) {
    if (word->kind != NODE_SUBSTITUTION || word->levels != 1 || word->count == 0) return NO_NAME;
    const Node *source = tree_child(facts->tree, word, 0);
    return source->kind == NODE_LITERAL ? source->name : NO_NAME;
}

bool fact_is_truth(const ValueFact *fact) {
    if (!fact) return false;
    return fact_is_boolean(fact) || (fact->flags & FACT_IS_TRUTH) ||
           (fact->form == FORM_TEXT && logic_is_literal(fact->formula));
}

const ValueFact *condition_result(const Facts *facts, const Node *word, const ValueFact *value) {
    if (word->kind != NODE_BLOCK) return value;
    const CallFact *call = call_within(facts, word);
    return call ? &call->result : NULL;
}

const Node *node_parent(const Tree *tree, const Node *node) {
    const Node *parent = tree->root;
    for (;;) {
        const Node *child = tree_child_at(tree, parent, node->span.start);
        if (!child || child == node) return parent;
        parent = child;
    }
}

void nodes_within(const Tree *tree, const Node *node, bool enters_blocks, VisitedNodes *nodes) {
    nodes->items[0] = node;
    nodes->count = 1;
    for (uint32_t i = 0; i < nodes->count; i++) {
        const Node *next = nodes->items[i];
        if (next->kind == NODE_BLOCK && !enters_blocks) continue;
        for (uint32_t k = 0; k < next->count && nodes->count < MAX_VISITED_NODES; k++) {
            nodes->items[nodes->count++] = tree_child(tree, next, k);
        }
    }
}

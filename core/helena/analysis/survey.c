#include "core/helena/analysis/survey.h"

static void count_target(Walker *walker, const Node *target) {
    if (target->kind == NODE_LITERAL) {
        name_info(walker, target->name)->set_sites++;
    } else {
        walker->lessons->variables_are_restless = true;
    }
}

static void survey_write(Walker *walker, const Tree *tree, const Node *target) {
    if (target->kind != NODE_TUPLE) {
        count_target(walker, target);
        return;
    }
    const Node *targets = tree_children(tree, target);
    for (uint32_t i = 0; i < target->count; i++) count_target(walker, &targets[i]);
}

// Siblings are neighbours, so the word after another is the next node. NULL if there is none.
static const Node *next_word(const Node *word) {
    const Node *next = word + 1;
    return next->span.start < word->span.end || next->kind <= NODE_SENTENCE ? NULL : next;
}

// Taking a word that is no command for one, or going past the end of its sentence, only costs some
// precision.
void survey_unit(Walker *walker, Unit *unit) {
    const Tree *tree = unit->file.tree;
    for (const Node *node = tree->nodes; node < tree->root; node++) {
        if (node->name < WORD_SET || node->name > WORD_EXPORT || node->kind != NODE_LITERAL)
            continue;
        const Node *next = next_word(node);
        if (!next) continue;
        if (node->name == WORD_EXPORT) {
            unit->is_module = true;
        } else if (node->name == WORD_LOAD) {
            const Node *name = next_word(next);
            if (name && name->kind == NODE_LITERAL)
                name_info(walker, name->name)->flags |= NAME_MAY_BE_LOADED;
        } else {
            survey_write(walker, tree, next);
        }
    }
}

static void survey_loose_names(Walker *walker) {
    const Tree *tree = walker->main->file.tree;
    for (uint32_t i = 0; i < tree->node_count; i++) {
        // With no branch, which could not be predicted: the others go to the unused NO_NAME.
        bool is_loose = (tree->nodes[i].kind == NODE_LITERAL) & !walker->seen[i];
        name_info(walker, tree->nodes[i].name * is_loose)->flags |= NAME_IS_LOOSE;
    }
}

bool name_is_loose(Walker *walker, Name name) {
    if (!walker->knows_loose_names) survey_loose_names(walker);
    walker->knows_loose_names = true;
    return name_has(walker, name, NAME_IS_LOOSE);
}

bool survey_literals(Walker *walker, const Tree *tree, const Node *node, bool arguments_only,
                     LiteralVisitor visit) {
    IndexList pending = {0};
    VEC_PUSH(NULL, &pending, tree_index(tree, node));
    bool is_found = false;
    while (pending.count && !is_found) {
        node = &tree->nodes[VEC_POP(&pending)];
        if (node->kind == NODE_LITERAL) {
            is_found = visit(walker, node);
            continue;
        }
        bool names_first = node->kind == NODE_SENTENCE || node->kind == NODE_SUBSTITUTION;
        bool skips_first =
            arguments_only && names_first && tree_child(tree, node, 0)->kind == NODE_LITERAL;
        for (uint32_t i = skips_first; i < node->count; i++) {
            VEC_PUSH(NULL, &pending, node->first + i);
        }
    }
    VEC_FREE(&pending);
    return is_found;
}

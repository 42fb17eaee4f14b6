#include "core/helena/ide/comments.h"

#include "core/helena/facts/facts.h"
#include "core/helena/ide/cursor.h"

// The sentence after a comment; or the word, for a comment among the words of a tuple.
static Span span_after(const Tree *tree, Span comment) {
    const Node *node = tree->root;
    for (;;) {
        uint32_t before = children_before(tree, node, comment.end);
        if (before == node->count) return (Span){0, 0};
        const Node *next = tree_child(tree, node, before);
        if (next->span.start >= comment.end || next->kind == NODE_LITERAL) return next->span;
        node = next;
    }
}

void helena_collect_comments(Analysis *analysis) {
    const Tree *tree = helena_facts(analysis)->tree;
    for (uint32_t i = 0; i < tree->comment_count; i++) {
        const TreeComment *comment = &tree->comments[i];
        if (str_find(str_at(tree->text, comment->content), STR("logic-ls:"), 0) == STR_NOT_FOUND) {
            continue;
        }
        VEC_PUSH(analysis->arena, &analysis->comments,
                 (Comment){comment->content, comment->span, span_after(tree, comment->span)});
    }
}

#include "core/helena/eval/selected.h"

#include "core/ide/selection.h"

static bool holds_sentences(const Node *node) {
    return node->kind == NODE_SCRIPT || node->kind == NODE_BLOCK || node->kind == NODE_EXPRESSION;
}

static Selected of_nodes(const Tree *tree, const Node *parent, const Node *first, uint32_t count) {
    Span span = {first->span.start, first[count - 1].span.end};
    bool is_top_level = parent == tree->root;
    return (Selected){span, first, count, is_top_level,
                      .context_end = is_top_level ? span.end : tree->root->span.end};
}

// The children that overlap `span`: gives the first, and sets `*count`.
static const Node *overlapping(const Tree *tree, const Node *node, Span span, uint32_t *count) {
    const Node *first = tree_children(tree, node);
    const Node *end = first + node->count;
    while (first < end && first->span.end <= span.start) first++;
    for (*count = 0; first + *count < end && first[*count].span.start < span.end;) ++*count;
    return first;
}

static Selected of_line(const Tree *tree, Span line) {
    Selected innermost = {0};
    for (const Node *node = tree->root; node->kind != NODE_LITERAL;) {
        uint32_t count = 0;
        const Node *first = overlapping(tree, node, line, &count);
        if (!count) break;
        if (holds_sentences(node)) {
            if (first->span.start >= line.start) return of_nodes(tree, node, first, count);
            innermost = of_nodes(tree, node, first, 1);
        }
        // A line that continues a sentence means that sentence, and not a bracket on the line.
        if (first->span.start >= line.start) break;
        node = first;
    }
    return innermost;
}

static Selected of_word(const Tree *tree, const Node *parent, const Node *word) {
    if (holds_sentences(word) && word->count)
        return of_nodes(tree, word, tree_children(tree, word), word->count);
    bool is_variable = word->kind == NODE_SUBSTITUTION && word->count == 1 && word->levels == 1 &&
                       tree_child(tree, word, 0)->kind == NODE_LITERAL;
    Selected selected = is_variable ? of_nodes(tree, parent, word, 1) : (Selected){word->span};
    selected.is_value = word->kind != NODE_LITERAL || (word->flags & NODE_QUOTED);
    return selected;
}

static Selected of_span(const Tree *tree, Span span) {
    for (const Node *node = tree->root; node->kind != NODE_LITERAL;) {
        uint32_t count = 0;
        const Node *first = overlapping(tree, node, span, &count);
        if (!count) return (Selected){0}; // Only comments, or nothing.
        Span covered = {first->span.start, first[count - 1].span.end};
        if (span_encloses(span, covered)) {
            if (holds_sentences(node)) return of_nodes(tree, node, first, count);
            if (count == 1) return of_word(tree, node, first);
        }
        if (count > 1 || !span_encloses(covered, span)) break;
        node = first;
    }
    return (Selected){span};
}

Selected helena_selected(const Tree *tree, Span span) {
    Span code = selection_code(tree->text, span);
    if (code.start == code.end) return (Selected){0};
    Selected selected = span.start == span.end ? of_line(tree, code) : of_span(tree, code);
    for (uint32_t i = 0; i < selected.count; i++) {
        if (selected.nodes[i].flags & (NODE_HAS_ERROR | NODE_HAS_INVALID_WORD)) selected.count = 0;
    }
    if (!selected.count) selected.context_end = selected.span.start;
    return selected;
}

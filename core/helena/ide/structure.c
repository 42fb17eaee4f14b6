// The features that follow the shape of the text: selection ranges, folds and links.
#include "core/helena/facts/facts.h"
#include "core/helena/ide/cursor.h"
#include "core/helena/ide/features.h"

static void widen(Arena *arena, SpanList *ranges, Span span, uint32_t cursor) {
    if (!span_touches(span, cursor) || span.start == span.end) return;
    if (ranges->count) {
        Span inner = VEC_LAST(ranges);
        if (span_equal(span, inner) || !span_encloses(span, inner)) return;
    }
    VEC_PUSH(arena, ranges, span);
}

SpanList helena_selection_ranges(const Query *query) {
    const Tree *tree = helena_facts(query->analysis)->tree;
    uint32_t cursor = query->span.start;
    SpanList ranges = {0};
    const TreeComment *comment = comment_at(tree, cursor);
    if (comment) widen(query->arena, &ranges, comment->span, cursor);
    NodeList path = node_path_at(query->arena, tree, cursor);
    while (path.count) {
        const Node *node = VEC_POP(&path);
        widen(query->arena, &ranges, tree_inner_span(tree, node), cursor);
        widen(query->arena, &ranges, node->span, cursor);
    }
    return ranges;
}

static size_t line_breaks(Str text, Span span, size_t enough) {
    Str part = str_at(text, span);
    size_t count = 0;
    for (size_t at = 0; count < enough; at++, count++) {
        at = str_find(part, STR("\n"), at);
        if (at == STR_NOT_FOUND) break;
    }
    return count;
}

static void fold_comments(Arena *arena, const Tree *tree, Folds *folds) {
    for (uint32_t i = 0; i < tree->comment_count;) {
        const TreeComment *first = &tree->comments[i++];
        Span span = first->span;
        for (; first->is_sentence && !first->is_block && i < tree->comment_count; i++) {
            Span gap = {span.end, tree->comments[i].span.start};
            if (tree->comments[i].is_block || str_trim(str_at(tree->text, gap)).length) break;
            if (line_breaks(tree->text, gap, 2) != 1) break;
            span.end = tree->comments[i].span.end;
        }
        if (line_breaks(tree->text, span, 1)) VEC_PUSH(arena, folds, (Fold){span, true});
    }
}

static int compare_folds(const void *left, const void *right) {
    return span_compare_outer_first(((const Fold *)left)->span, ((const Fold *)right)->span);
}

Folds helena_folds(const Query *query) {
    const Tree *tree = helena_facts(query->analysis)->tree;
    Folds folds = {0};
    for (uint32_t i = 0; i < tree->node_count; i++) {
        const Node *node = &tree->nodes[i];
        if (span_equal(tree_inner_span(tree, node), node->span)) continue; // No delimiters.
        if (line_breaks(tree->text, node->span, 1)) {
            VEC_PUSH(query->arena, &folds, (Fold){node->span, false});
        }
    }
    fold_comments(query->arena, tree, &folds);
    VEC_SORT(&folds, compare_folds);
    return folds;
}

Links helena_links(const Query *query) {
    const Facts *facts = helena_facts(query->analysis);
    Links links = {0};
    for (uint32_t i = 0; i < facts->imports.count; i++) {
        const ImportFact *import = &facts->imports.items[i];
        if (import->file) VEC_PUSH(query->arena, &links, (Link){import->span, import->file->path});
    }
    return links;
}

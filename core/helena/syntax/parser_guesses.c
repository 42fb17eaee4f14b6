// Recovery knows that a delimiter is missing, but not exactly where. The nodes that it might have
// belonged in are flagged like the error itself, so that their shape raises no false alarm.
#include "core/helena/syntax/parser.h"

// In `if [! [f $a] {b}`, the closer may be missing anywhere on the rest of the opener's line.
void guesses_add_unclosed(Parser *parser) {
    const Frame *frame = parser->frame;
    if (frame->hangs) return;
    // An inner guess has found the end of the line, if it is the same line.
    SpanList *guesses = &parser->guesses;
    bool has_inner = guesses->count > 0 && VEC_LAST(guesses).start > frame->start;
    uint32_t limit = has_inner ? VEC_LAST(guesses).start : parser->at;
    uint32_t end = lex_line_end(str_slice(parser->text, 0, limit), frame->start);
    if (has_inner && end == limit) end = VEC_POP(guesses).end;
    VEC_PUSH(parser->arena, guesses, (Span){frame->start, end});
}

// The start of the line that heads the deeper lines just above the current one, looking no further
// back than `first`. The start of the current line if there are none.
static uint32_t heading_line(const Parser *parser, uint32_t first) {
    bool has_body = false;
    for (uint32_t start = parser->line_start; start > first;) {
        do start--;
        while (start > first && parser->text.data[start - 1] != '\n');
        uint32_t content = lex_run_end(parser->text, start, CHAR_BLANK);
        if (lex_class(parser->text, content) == CHAR_NEWLINE) continue;
        if (content - start <= parser->indent) return has_body ? start : parser->line_start;
        has_body = true;
    }
    return has_body ? first : parser->line_start;
}

// The opener is missing from the closer's sentence, or from the line that heads those above it.
void guesses_add_unopened(Parser *parser) {
    const Frame *frame = parser->frame;
    if (parser->errors.count == TREE_MAX_ERRORS) return;
    uint32_t start = parser->at;
    if (parser->at == parser->line_first) {
        // Stopping at the error before keeps the time linear.
        uint32_t first = parser->errors.count ? VEC_LAST(&parser->errors).span.start : 0;
        start = heading_line(parser, first > frame->start ? first : frame->start);
    } else if (frame->kind == NODE_TUPLE) {
        start = frame->hangs ? parser->line_first : frame->start;
    } else if (parser->pending.count > frame->sentence) {
        start = parser->pending.items[frame->sentence].span.start;
    }
    VEC_PUSH(parser->arena, &parser->guesses, (Span){start, parser->at + 1});
}

static int compare_starts(const void *left, const void *right) {
    uint32_t a = ((const Span *)left)->start;
    uint32_t b = ((const Span *)right)->start;
    return (a > b) - (a < b);
}

// Spans that overlap are equal.
static int compare_places(const void *left, const void *right) {
    const Span *a = left;
    const Span *b = right;
    return (a->start >= b->end) - (a->end <= b->start);
}

void guesses_flag_nodes(Parser *parser) {
    Span *guesses = parser->guesses.items;
    if (parser->guesses.count == 0) return;
    VEC_SORT(&parser->guesses, compare_starts);
    uint32_t count = 1;
    for (uint32_t i = 1; i < parser->guesses.count; i++) {
        if (guesses[i].start < guesses[count - 1].end) {
            guesses[count - 1] = span_join(guesses[count - 1], guesses[i]);
        } else {
            guesses[count++] = guesses[i];
        }
    }
    for (uint32_t i = 0; i < parser->nodes.count; i++) {
        Node *node = &parser->nodes.items[i];
        if (node->count > 0 && bsearch(&node->span, guesses, count, sizeof(Span), compare_places)) {
            node->flags |= NODE_HAS_ERROR;
        }
    }
}

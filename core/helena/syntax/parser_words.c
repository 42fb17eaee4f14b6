// Builds nodes from the pieces of a word, by rule 14 of Helena's syntax.
//
// While a word is read, its pieces lie on the pending stack: finished brackets and strings, text as
// a NODE_LITERAL with no name yet, and a run of dollars as a NODE_SUBSTITUTION with no children.
#include "core/helena/syntax/parser.h"

enum { INHERITED_FLAGS = NODE_HAS_ERROR | NODE_HAS_INVALID_WORD };

static bool is_text(const Node *piece) {
    return piece->kind == NODE_LITERAL && !(piece->flags & NODE_QUOTED);
}

static bool is_bracket(const Node *piece) {
    return piece->kind == NODE_TUPLE || piece->kind == NODE_BLOCK || piece->kind == NODE_EXPRESSION;
}

uint8_t words_inherited_flags(const Node *children, uint32_t count, NodeKind kind) {
    bool holds_words = kind == NODE_SENTENCE || kind == NODE_TUPLE;
    uint8_t flags = 0;
    for (const Node *child = children; child < children + count; child++) {
        bool is_data = holds_words && child->kind == NODE_BLOCK;
        flags |= child->flags & (is_data ? NODE_HAS_ERROR : INHERITED_FLAGS);
        if (holds_words && (child->flags & NODE_EXPANDS)) flags |= NODE_HAS_EXPANSION;
    }
    return flags;
}

static Node *last_piece(Parser *parser) {
    return parser->pending.count > parser->frame->word ? &VEC_LAST(&parser->pending) : NULL;
}

void words_add_text(Parser *parser, Span span) {
    Frame *frame = parser->frame;
    Node *last = last_piece(parser);
    if (last && frame->state == OUTSIDE_SUBSTITUTION && is_text(last)) {
        last->span.end = span.end;
        return;
    }
    parser_push(parser, (Node){.span = span, .kind = NODE_LITERAL});
    frame->state = frame->state == EXPECT_SOURCE ? EXPECT_SELECTOR : OUTSIDE_SUBSTITUTION;
}

void words_add_dollar(Parser *parser) {
    uint32_t start = parser->at;
    bool expands = lex_char(parser->text, start + 1) == '*';
    parser->at += expands ? 2 : 1;
    if (parser->frame->state == EXPECT_SOURCE) {
        Node *dollars = &VEC_LAST(&parser->pending);
        dollars->span.end = parser->at;
        dollars->levels += dollars->levels < UINT16_MAX;
        return;
    }
    parser_push(parser, (Node){.span = {start, parser->at},
                               .kind = NODE_SUBSTITUTION,
                               .flags = expands ? NODE_EXPANDS : 0,
                               .levels = 1});
    parser->frame->state = EXPECT_SOURCE;
}

// The text joins whatever text precedes it, so that `$a$` reads the variable `a$`.
void words_end_substitution(Parser *parser) {
    parser->frame->state = OUTSIDE_SUBSTITUTION;
    words_add_text(parser, VEC_POP(&parser->pending).span);
}

static Name intern_decoded(Parser *parser, Span span) {
    Str source = str_at(parser->text, span);
    return interner_add(parser->interner, lex_decode(parser->arena, source));
}

// The word of a block that became a name stays among the nodes. Whoever scans the nodes for a name
// must not find the `a` of `${a}` twice.
static void blank_word(Parser *parser, const Node *block) {
    if (block->count != 1) return;
    const Node *sentence = &parser->nodes.items[block->first];
    Node *word = &parser->nodes.items[sentence->first];
    if (word->kind == NODE_LITERAL) *word = (Node){.span = word->span, .kind = NODE_COMPOUND};
}

// A source and its selectors. A block as a source is only a name.
static void store_selection(Parser *parser, Node *pieces, uint32_t count, NodeKind kind,
                            uint32_t start) {
    Node *source = &pieces[0];
    if (source->kind == NODE_BLOCK) {
        uint8_t flags = source->flags & (NODE_HAS_ERROR | NODE_UNCLOSED);
        blank_word(parser, source);
        *source = (Node){.span = source->span, .kind = NODE_LITERAL, .flags = flags | NODE_QUOTED};
        // Reading the names within a name would take quadratic time, and nothing can reach them.
        IndexList *names = &parser->names;
        while (names->count &&
               span_encloses(source->span, parser->nodes.items[VEC_LAST(names)].span)) {
            names->count--;
        }
        VEC_PUSH(parser->arena, names, parser->nodes.count);
    }
    words_store(parser, pieces, count, kind, (Span){start, pieces[count - 1].span.end});
}

void words_set_names(Parser *parser) {
    for (uint32_t i = 0; i < parser->names.count; i++) {
        Node *node = &parser->nodes.items[parser->names.items[i]];
        Span inner = {node->span.start + 1, node->span.end - !(node->flags & NODE_UNCLOSED)};
        node->name = intern_decoded(parser, inner);
    }
}

typedef struct {
    uint32_t count;
    bool valid;      // Each is a text, an expression or a substitution.
    bool has_tuples; // As the source of a substitution.
} Stems;

// Names the texts among the pieces, and joins each run of dollars to its source and selectors.
// Dollars that end the word count as a stem but leave no node.
static Stems join_stems(Parser *parser) {
    Node *pieces = parser->pending.items;
    uint32_t end = parser->pending.count;
    uint32_t kept = parser->frame->word;
    for (uint32_t i = kept; i < end; i++) {
        if (is_text(&pieces[i])) pieces[i].name = intern_decoded(parser, pieces[i].span);
    }
    Stems stems = {.valid = true};
    for (uint32_t i = kept; i < end; stems.count++) {
        Node piece = pieces[i++];
        if (piece.kind != NODE_SUBSTITUTION) {
            stems.valid &= is_text(&piece) || piece.kind == NODE_EXPRESSION;
            pieces[kept++] = piece;
        } else if (i < end && (is_text(&pieces[i]) || is_bracket(&pieces[i]))) {
            uint32_t source = i++;
            while (i < end && is_bracket(&pieces[i])) i++;
            stems.has_tuples |= pieces[source].kind == NODE_TUPLE;
            store_selection(parser, &pieces[source], i - source, NODE_SUBSTITUTION,
                            piece.span.start);
            pieces[source].levels = piece.levels;
            pieces[kept++] = pieces[source];
        }
    }
    parser->pending.count = kept;
    return stems;
}

static bool is_qualified(const Node *pieces, uint32_t count) {
    if (!is_text(pieces) && pieces->kind != NODE_TUPLE && pieces->kind != NODE_BLOCK) return false;
    for (uint32_t i = 1; i < count; i++) {
        if (!is_bracket(&pieces[i])) return false;
    }
    return true;
}

static void end_complex_word(Parser *parser) {
    NodeList *pending = &parser->pending;
    uint32_t base = parser->frame->word;
    uint32_t count = pending->count - base;
    Node *pieces = &pending->items[base];
    Span span = {pieces->span.start, VEC_LAST(pending).span.end};
    if (is_qualified(pieces, count)) {
        if (is_text(pieces)) pieces->name = intern_decoded(parser, pieces->span);
        store_selection(parser, pieces, count, NODE_QUALIFIED, span.start);
        pending->count = base + 1;
        return;
    }
    uint8_t expands = pieces->flags & NODE_EXPANDS;
    Stems stems = join_stems(parser);
    if (stems.valid && stems.count > 1 && !stems.has_tuples) {
        words_wrap(parser, base, NODE_COMPOUND, span);
    } else if (stems.valid && stems.count == 1 && pending->count > base) {
        pieces->flags |= expands;
    } else {
        Node *word = words_wrap(parser, base, NODE_INVALID, span);
        // A syntax error in it is the one fault to report.
        word->flags = word->flags & NODE_HAS_ERROR ? NODE_HAS_ERROR : NODE_HAS_INVALID_WORD;
    }
}

void words_end_word(Parser *parser) {
    Frame *frame = parser->frame;
    Node *piece = &parser->pending.items[frame->word];
    if (parser->pending.count > frame->word + 1 || piece->kind == NODE_SUBSTITUTION) {
        end_complex_word(parser);
    } else if (is_text(piece)) {
        piece->name = intern_decoded(parser, piece->span);
    }
    frame->word++;
    frame->state = OUTSIDE_SUBSTITUTION;
}

Node *words_end_string(Parser *parser, Span span) {
    NodeList *pending = &parser->pending;
    uint32_t base = parser->frame->base;
    if (parser->frame->state == EXPECT_SOURCE) words_end_substitution(parser);
    join_stems(parser);
    Name value;
    if (pending->count == base) {
        value = interner_add(parser->interner, STR(""));
    } else if (pending->count == base + 1 && is_text(&VEC_LAST(pending))) {
        value = VEC_POP(pending).name;
    } else {
        return words_wrap(parser, base, NODE_STRING, span);
    }
    parser_push(parser, (Node){span, .name = value, .kind = NODE_LITERAL, .flags = NODE_QUOTED});
    return &VEC_LAST(pending);
}

// The syntax tree of a Helena text.
// Invariants: parsing never fails, and yields a tree plus errors. A tree is immutable, so any
// thread may read it. Children lie inside their parent's span, in order; what lies between them
// is a delimiter, white space or a comment. (), [] and {} nest at most MAX_NESTING deep; a level
// can take four nodes, so a recursive walk must keep its frames small.
#pragma once
#include "core/base/interner.h"

// A text with more errors is no Helena, and a list of them all could outgrow the memory.
enum { TREE_MAX_ERRORS = 10000 };

typedef enum {
    NODE_SCRIPT,   // The whole text. Children: sentences.
    NODE_SENTENCE, // Children: words, at least one. Spans from the first to the last.

    // The rest are words, or parts of one.
    NODE_LITERAL,    // A constant string, in `name`: a\tb, "no substitution", """here""", ""TAG.
    NODE_TUPLE,      // (a b; c). Children: words, whatever separates them.
    NODE_BLOCK,      // {...}. Children: sentences. Its string value is tree_block_text().
    NODE_EXPRESSION, // [...]. Children: sentences.
    NODE_STRING,     // "a $b [c]". Children: literals, substitutions and expressions, to be joined.
    NODE_COMPOUND,   // a$b[c]. Children as for NODE_STRING.
    // $a, $$a, $*a, ${a b}(key)[0]{rule}. Children: the source, then the selectors. A source is a
    // literal or tuple, which names variables, or an expression, for which the innermost `$` does
    // nothing. Selectors (tuples, expressions, blocks) apply after the innermost `$`.
    NODE_SUBSTITUTION,
    NODE_QUALIFIED, // a(key), (a b)[0]. Children: a literal or tuple, then one or more selectors.
    NODE_INVALID,   // "a"b, {a}b, a stray closer. Children: the pieces, of any word kind.
} NodeKind;

typedef enum {
    // Its shape is a guess: it holds a syntax error, or text where a missing delimiter may belong.
    NODE_HAS_ERROR = 1 << 0,
    // Compiling it fails with "invalid word structure", before any of it runs. A block that is a
    // word keeps this flag from its parents: it is compiled only if something runs it.
    NODE_HAS_INVALID_WORD = 1 << 1,
    // A substitution word that starts with `$*`.
    NODE_EXPANDS = 1 << 2,
    // A sentence or tuple with such a word among its children.
    NODE_HAS_EXPANSION = 1 << 3,
    // A literal whose span includes delimiters: quotes, or the braces of ${a b} and {a b}(key).
    NODE_QUOTED = 1 << 4,
    // Its closing delimiter is missing, so its span ends with its content.
    NODE_UNCLOSED = 1 << 5,
} NodeFlag;

typedef struct {
    Span span; // Delimiters included.
    union {
        uint32_t first; // The index in Tree.nodes of the first child; the others follow it.
        Name name;      // NODE_LITERAL only: its value, with escapes decoded.
    };
    uint32_t count;  // How many children.
    uint8_t kind;    // A NodeKind.
    uint8_t flags;   // NodeFlags.
    uint16_t levels; // NODE_SUBSTITUTION only: how many `$`, up to UINT16_MAX.
} Node;

typedef struct {
    Span span;     // From the first `#`; a line comment stops before its line end.
    Span content;  // Without the delimiters.
    bool is_block; // #{ ... }#
    // It starts a sentence that has no word. The tree leaves those out, but `script length` and
    // `script split` count them.
    bool is_sentence;
} TreeComment;

typedef struct {
    Span span;           // The delimiter at fault: for a missing closer, its opener.
    const char *message; // Starts with the reference's message.
} SyntaxError;

typedef struct {
    Str text;
    const Interner *interner;
    const Node *root;  // A NODE_SCRIPT.
    const Node *nodes; // Children before parents. tree_index() can key a side table.
    uint32_t node_count;
    const TreeComment *comments; // In order.
    uint32_t comment_count;
    const SyntaxError *errors; // In order. Invalid words are not among them: see their flag.
    uint32_t error_count;
    // Where the reference's parser stops, with exactly its message, which is NULL if and only if
    // there are no errors. Nothing of such a text runs.
    SyntaxError fatal_error;
    // We skip a byte-order mark, where the reference takes it for part of a word.
    bool has_byte_order_mark;
    Span crlf_continuation; // The first backslash before CRLF; empty if there is none.
} Tree;

// Parses `text`, which may hold NULs or invalid UTF-8 and is within MAX_FILE_BYTES, in linear time
// and constant stack. The tree lives in `arena`. It and `interner` borrow from `text` and from
// `arena`, which must outlive them both.
const Tree *helena_parse(Arena *arena, Interner *interner, Str text);

// The children of any node but a literal, as an array of `node->count`.
static inline const Node *tree_children(const Tree *tree, const Node *node) {
    return tree->nodes + node->first;
}

static inline const Node *tree_child(const Tree *tree, const Node *node, uint32_t index) {
    assert(index < node->count);
    return tree->nodes + node->first + index;
}

static inline uint32_t tree_index(const Tree *tree, const Node *node) {
    return (uint32_t)(node - tree->nodes);
}

// The node as it is written.
Str tree_source(const Tree *tree, const Node *node);

// The value of a NODE_LITERAL.
Str tree_literal(const Tree *tree, const Node *literal);

// What lies between the delimiters of a tuple, block, expression, string or quoted literal; the
// whole span of any other node.
Span tree_inner_span(const Tree *tree, const Node *node);

// The string value of a block: its content, with escapes and continuations decoded. A slice of
// the text if it has none, and otherwise a copy in `arena`.
Str tree_block_text(Arena *arena, const Tree *tree, const Node *block);

// The child whose span holds `offset`, or else ends at it; NULL if there is none. Descend from
// the root to find the node under a cursor.
const Node *tree_child_at(const Tree *tree, const Node *node, uint32_t offset);

// The index of the first comment that starts at or after `offset`, or `comment_count`.
uint32_t tree_first_comment_from(const Tree *tree, uint32_t offset);

// The first NODE_INVALID that gives `node` its NODE_HAS_INVALID_WORD, which it must have.
const Node *tree_invalid_word(const Tree *tree, const Node *node);

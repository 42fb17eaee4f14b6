// What the parser's own files share. Its users need only tree.h.
//
// A pass (parser.c) reads the text as the reference does, with parser_words.c building the nodes.
// It stops at the first fault, and on the way parser_layout.c notes where nesting and indentation
// disagree. From those clues parser_recovery.c tries repairs, each in a pass of its own, and keeps
// the best. A last pass applies all the repairs and reports them. A text with no fault is read
// once.
#pragma once
#include "core/helena/syntax/lexer.h"
#include "core/helena/syntax/tree.h"

typedef enum {
    REPAIR_NONE,
    REPAIR_CLOSE,  // At `span.start`, close everything that opened at or after `opener`.
    REPAIR_SKIP,   // Read `span` as a meaningless piece of a word.
    REPAIR_ACCEPT, // Read `span` as the closer of the innermost frame.
} RepairKind;

typedef struct {
    RepairKind kind;
    Span span;
    uint32_t opener;
    const char *symptom; // The message of the fault that it repairs, if it repairs just one.
} Repair;

// A place where indentation and nesting disagree, so that a delimiter may be missing there: a line
// that is back at the margin while a `{` is still open, for example. Correct code has some too, so
// they only count once a pass meets a fault.
typedef struct {
    Repair repair;      // REPAIR_NONE once later text has cleared it.
    uint32_t statement; // The `statement` that it lies in.
    bool open_ended;    // Unclosed text, whose end has yet to be guessed.
    // For a string or a bracket that runs past its line: the brackets that opened before it on that
    // line, which may be just as unfinished. Each is an opener's offset plus one, or 0.
    uint32_t unfinished_word;  // The outermost with no block in it, as in `if [f "a`.
    uint32_t unfinished_block; // The outermost of all, if that is another, as in `if {f "a`.
} Suspect;

// Where a pass stopped.
typedef struct {
    SyntaxError error; // The message is NULL if it reached the end.
    uint32_t reach;    // How far it made sense of the text.
    Repair local;      // The repair that is sure to get past it.
} Fault;

// How far the current word is into a substitution.
typedef enum { OUTSIDE_SUBSTITUTION, EXPECT_SOURCE, EXPECT_SELECTOR } WordState;

// The script, or an open bracket or string. Its unfinished content is on top of `Parser.pending`:
// finished sentences, then finished words, then the pieces of the current word.
typedef struct {
    uint32_t start;    // The offset of its opener.
    uint32_t base;     // Where in `pending` its content starts…
    uint32_t sentence; // …and its current sentence…
    uint32_t word;     // …and its current word.
    uint32_t comment;  // The number, from 1, of the comment that began the current sentence, or 0.
    uint32_t depth;    // How many brackets are open, with this one.
    NodeKind kind;
    WordState state;
    char closer;

    // For parser_layout.c.
    bool hangs;              // Its opener ends a line.
    uint32_t indent;         // Of the line that it opened on.
    uint32_t column;         // Of its opener.
    uint32_t content_indent; // Of its first line of content, or 0.
    uint32_t suspect;        // The number, from 1, of the suspect that would close it, or 0.
    uint32_t in_string;      // The opener of the outermost bracket within the nearest string, or 0.
    int32_t balance;         // In a string's text, openers less closers of the enclosing bracket.
} Frame;

typedef VEC(Node) NodeList;
typedef VEC(Repair) RepairList;
typedef VEC(Suspect) SuspectList;

typedef struct {
    Arena *arena;
    Interner *interner;
    Str text;
    uint32_t last_line_feed; // The last one at which a whole chunk can be read, or 0.
    uint32_t at;
    uint32_t limit; // Where the next repair applies, or the length of the text.

    NodeList nodes;   // Finished, and in their final places.
    NodeList pending; // Waiting for their siblings, so that all can be stored side by side.
    IndexList names;  // Nodes such as the `{a b}` of `${a b}`, whose values are still to be set.
    VEC(Frame) frames;
    Frame *frame; // The innermost.
    VEC(TreeComment) comments;
    VEC(SyntaxError) errors;

    RepairList repairs; // In order of position.
    uint32_t next_repair;
    bool is_last_pass; // It reports errors, and gets past any fault by its local repair.
    Fault fault;
    SpanList guesses;   // Stretches that a missing delimiter may have misshapen.
    uint32_t swallowed; // Closers missing up to here may lie in text whose own closer is missing.

    // For parser_layout.c.
    SuspectList suspects;
    uint32_t
        statement; // The start of the latest line outside all brackets: a pass can start there.
    uint32_t line_start;          // Of the current line, even if that continues another.
    uint32_t line_first;          // The offset of the first thing on the current line.
    uint32_t indent;              // Of the current line.
    uint32_t early_closer;        // The number, from 1, of a suspect for the next line to judge…
    uint32_t early_closer_indent; // …and the indentation of the frame that it closed.
} Parser;

// parser.c

// Reads from `start`, a `statement`, to the first fault. Without one, the root is the last node.
void parser_run(Parser *parser, uint32_t start);

// Ends the innermost frame at `end`, and leaves it as a piece of the enclosing word.
void parser_close_frame(Parser *parser, uint32_t end, uint8_t flags);

// parser_faults.c: each is called at the offset of the trouble.

void fault_here(Parser *parser, uint32_t end, RepairKind repair, const char *message);
void fault_wrong_closer(Parser *parser);
void fault_unclosed_frame(Parser *parser);
void fault_too_deep(Parser *parser);
void fault_apply_repair(Parser *parser, Repair repair);

// Moves past the text. A missing closer is a fault, unless a repair says where it belongs.
Verbatim fault_checked_verbatim(Parser *parser, Span opener, VerbatimKind kind);

// parser_guesses.c: for the last pass only.

void guesses_add_unclosed(Parser *parser); // Before the innermost frame is closed by force.
void guesses_add_unopened(Parser *parser); // At a stray closer, before it is reported.
void guesses_flag_nodes(Parser *parser);

// parser_words.c

uint8_t words_inherited_flags(const Node *children, uint32_t count, NodeKind kind);

// Stores `children` in their final place, and puts their parent in the place of the first.
static inline void words_store(Parser *parser, Node *children, uint32_t count, NodeKind kind,
                               Span span) {
    VEC_RESERVE(parser->arena, &parser->nodes, count);
    uint32_t first = parser->nodes.count;
    Node *stored = parser->nodes.items + first;
    parser->nodes.count += count;
    uint8_t flags = 0;
    for (const Node *child = children; child < children + count; child++) {
        *stored++ = *child;
        flags |= child->flags;
    }
    if (flags) flags = words_inherited_flags(children, count, kind);
    *children = (Node){span, .first = first, .count = count, .kind = (uint8_t)kind, .flags = flags};
}

// Stores the pending nodes from `base` on as the children of a new one, which takes their place.
static inline Node *words_wrap(Parser *parser, uint32_t base, NodeKind kind, Span span) {
    NodeList *pending = &parser->pending;
    if (pending->count == base) VEC_RESERVE(parser->arena, pending, 1);
    Node *parent = pending->items + base;
    words_store(parser, parent, pending->count - base, kind, span);
    pending->count = base + 1;
    return parent;
}

void words_add_text(Parser *parser, Span span);
void words_add_dollar(Parser *parser);

// Turns dollars that found no source into text.
void words_end_substitution(Parser *parser);

// Both replace the pending pieces of the current word or string by one node.
void words_end_word(Parser *parser);
Node *words_end_string(Parser *parser, Span span);

void words_set_names(Parser *parser);

// parser_layout.c: the parser tells it what it meets.

void layout_line(Parser *parser, uint32_t line_start); // At the first thing on the line.
void layout_continuation(Parser *parser, Span continuation);
void layout_closer(Parser *parser); // At the closer of the innermost bracket.
void layout_opening_quote(Parser *parser);
void layout_string_text(Parser *parser, Span text);
void layout_closing_quote(Parser *parser);
void layout_verbatim(Parser *parser, Span opener, Verbatim verbatim);

// Where a string or comment that opens at `opener` was most likely meant to end.
uint32_t layout_guess_text_end(Str text, uint32_t opener);

static inline NodeKind bracket_kind(char c) {
    return c == '{' || c == '}' ? NODE_BLOCK : c == '[' || c == ']' ? NODE_EXPRESSION : NODE_TUPLE;
}

static inline Repair repair_close(uint32_t at, uint32_t opener) {
    return (Repair){.kind = REPAIR_CLOSE, .span = {at, at}, .opener = opener};
}

// A pending node, to be filled in.
static inline Node *parser_add(Parser *parser) { return VEC_ADD(parser->arena, &parser->pending); }

static inline void parser_push(Parser *parser, Node node) { *parser_add(parser) = node; }

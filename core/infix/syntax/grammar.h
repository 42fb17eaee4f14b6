// A language's syntax, as data for the one parser: a table of operators, and rules built from the
// macros below. The parser picks among rules by the next token and never backs up.
// Rules leave nodes on a stack, from which BUILD, NODE and FORM gather them into one.
// Name a part rather than nest the macros deeply: clang-tidy's time grows fourfold with each level.
#pragma once
#include "core/infix/dialect.h"
#include "core/infix/syntax/scanner.h"

typedef struct Parser Parser;
typedef struct Operator Operator;
typedef struct Syntax Syntax;

// What a rule or an operator has read.
typedef struct {
    Node **parts;
    uint32_t count;
    Span span;
    Span head;           // The operator, or else the first token.
    uint32_t first;      // The index of the first token.
    const Operator *row; // NULL for a rule.
} Phrase;

typedef Node *(*Builder)(Parser *parser, const Phrase *phrase);

typedef enum {
    SYNTAX_NOTHING,
    SYNTAX_WORD,
    SYNTAX_TOKEN,
    SYNTAX_LEAF,
    SYNTAX_ALL,
    SYNTAX_ANY,
    SYNTAX_MAYBE,
    SYNTAX_MANY,
    SYNTAX_LIST,
    SYNTAX_BRACKETS,
    SYNTAX_SKIPPED,
    SYNTAX_EXPRESSION,
    SYNTAX_STATEMENTS,
} SyntaxKind;

struct Syntax {
    SyntaxKind kind;
    const char *text;   // A spelling, or what an error says was expected.
    const char *closer; // Of brackets.
    uint8_t number;     // A TokenKind, a level or a NodeKind.
    bool leaves_empty;  // An optional rule that is absent leaves a NODE_EMPTY.
    const Syntax *const *parts;
    bool (*test)(
        const Parser *parser); // Must hold for the rule to start, or for statements to go on.
    Builder build;
    const SpecialForm *form;
};

// clang-format off
#define PARTS(...) .parts = (const Syntax *const[]){__VA_ARGS__, NULL}
#define INLINE(...) (&(const Syntax){__VA_ARGS__})

// Initialisers for rules that have a name.
#define RULE(...) {SYNTAX_ALL, PARTS(__VA_ARGS__)}
#define CHOICE(what, ...) {SYNTAX_ANY, what, PARTS(__VA_ARGS__)}

#define NOTHING INLINE(SYNTAX_NOTHING)
#define WORD(spelling) INLINE(SYNTAX_WORD, spelling)               // Leaves nothing.
#define TOKEN(kind, what) INLINE(SYNTAX_TOKEN, what, .number = (kind)) // Leaves nothing.
#define LEAF(kind, what) INLINE(SYNTAX_LEAF, what, .number = (kind))   // Leaves a name or a literal.
#define NAME LEAF(TOKEN_NAME, "a name")
#define LITERAL LEAF(TOKEN_LITERAL, "a literal")
#define EXPRESSION(level) INLINE(SYNTAX_EXPRESSION, .number = (level)) // With no looser operator.
#define ALL(...) INLINE(SYNTAX_ALL, PARTS(__VA_ARGS__))
#define WHEN(holds, ...) INLINE(SYNTAX_ALL, PARTS(__VA_ARGS__), .test = (holds))
#define ANY(what, ...) INLINE(SYNTAX_ANY, what, PARTS(__VA_ARGS__))
#define MAYBE(...) INLINE(SYNTAX_MAYBE, PARTS(__VA_ARGS__))
#define OR_EMPTY(...) INLINE(SYNTAX_MAYBE, PARTS(__VA_ARGS__), .leaves_empty = true)
#define MANY(...) INLINE(SYNTAX_MANY, PARTS(__VA_ARGS__))
#define LIST(item, separator) INLINE(SYNTAX_LIST, PARTS(item, separator)) // May end in a separator.
#define BRACKETS(open, close, ...) INLINE(SYNTAX_BRACKETS, open, close, PARTS(__VA_ARGS__))
#define SKIPPED_BRACKETS INLINE(SYNTAX_SKIPPED, "a bracket") // Any pair, with anything inside.
#define STATEMENTS(item) INLINE(SYNTAX_STATEMENTS, PARTS(item)) // Each recovers from its errors.
#define STATEMENTS_WHILE(holds, item) INLINE(SYNTAX_STATEMENTS, PARTS(item), .test = (holds))
#define BUILD(builder, ...) INLINE(SYNTAX_ALL, PARTS(__VA_ARGS__), .build = (builder))
#define NODE(kind, ...) INLINE(SYNTAX_ALL, PARTS(__VA_ARGS__), .number = (kind))
#define FORM(which, ...) INLINE(SYNTAX_ALL, PARTS(__VA_ARGS__), .number = NODE_FORM, .form = (which))
#define UNSUPPORTED(name) (&(const SpecialForm){name}) // Its children may run at any time…
#define UNSUPPORTED_EAGER(name) (&(const SpecialForm){name, NULL, ALL_EAGER}) // …or run first.
// clang-format on

typedef enum { INFIX_LEFT, INFIX_RIGHT, INFIX_CHAIN, PREFIX, POSTFIX } Fixity;

// Its parts become what `build` makes of them, or else a `form`, or else a node of `kind`.
struct Operator {
    const char *text;    // NULL if it is `rest` that says where it starts.
    uint8_t fixity;      // A Fixity.
    uint8_t level;       // From 1, the loosest.
    uint8_t kind;        // A NodeKind.
    uint8_t operation;   // An Operation.
    uint8_t right_level; // Of its right operand, if its level and fixity do not tell.
    const Syntax *rest;  // What follows `text`, if not one operand.
    const SpecialForm *form;
    Builder build;
};

struct Grammar {
    void (*scan)(Scanner *scanner);
    const Syntax *script; // Leaves the root.
    const Syntax *operand;
    const Operator *operators; // Ended by level 0.
    const char *separator;     // As an error names it.
    bool separators_are_optional;
    bool allows_empty_statements;
    bool last_separator_gives_nil;
    bool right_operands_are_greedy; // One that takes any infix operator takes all that follow.

    // Each may be NULL.
    const Operator *(*find_operator)(Parser *parser); // For a TOKEN_OPERATOR after an operand.
    void (*finish)(Parser *parser, Node *root); // Rewrites the tree before names are resolved.
    bool (*is_foreign)(const Parser *parser);   // Asked only if there are errors.
};

typedef struct Goal Goal;

struct Parser {
    Program *program;
    Script *script;
    const Grammar *grammar;
    const Scanner *scanner;
    Token *tokens;
    uint32_t next;
    uint8_t level; // Of the expression that the next token would start.
    VEC(Goal) goals;
    VEC(Node *) nodes;
    Map statement_ends; // From the offset where one starts, to where it ends.
};

// For tests. Looking beyond the end gives the end.
const Token *parser_peek(const Parser *parser, uint32_t ahead);
bool parser_spells(const Parser *parser, const Token *token, const char *word); // Or name.
const Token *parser_after(const Parser *parser, const Token *token); // Jumps over its brackets.

static inline Str parser_text(const Parser *parser, Span span) {
    return str_at(parser->script->text, span);
}

// For builders. A new node has no head.
Node *build_node(Parser *parser, NodeKind kind, Span span, uint32_t count, Node *const *children);
Node *build_phrase(Parser *parser, NodeKind kind, const Phrase *phrase); // Of its parts and head.
Node *build_leaf(Parser *parser, const Token *token);
Node *build_literal(Parser *parser, Span span, Value value);
Node *build_name(Parser *parser, NodeKind kind, Span span, Str name);   // Copies `name`.
Node *build_reference(Parser *parser, NodeKind kind, const Node *name); // The same name, unwritten.
Node *build_empty(Parser *parser, Span span);
Node *build_arm(Parser *parser, Node *pattern, Node *body); // With no guard.
Node *build_function(Parser *parser, Span span, Node *parameters, Node *body);
Node *build_scope(Parser *parser, const Phrase *phrase); // A scoped sequence of the parts.
Node *build_binding(Parser *parser,
                    const Phrase *phrase); // Turns its one part, a name, to a pattern.

#define MAKE(parser, kind, span, ...)                                                              \
    build_node(parser, kind, span, COUNT_OF(((Node *[]){__VA_ARGS__})), (Node *[]){__VA_ARGS__})

// Each gives its node back.
Node *with_form(Node *node, const SpecialForm *form);
Node *with_head(Node *node, Span head);
Node *with_flags(Node *node, uint16_t flags);
Node *with_operation(Node *node, Operation operation);
Node *as_list(Node *node, ValueKind kind);
Node *as_string(const Parser *parser, Node *name); // Turns a name into a literal.

void parser_mark_unsure(Parser *parser, const Node *name); // Makes it unsure.

// Makes every name in the tokens from `first` up to the next one unsure.
void parser_mark_all_unsure(Parser *parser, uint32_t first);

// Gives a node to stand for the faulty text.
PRINTF_LIKE(3, 4) Node *parser_error(Parser *parser, Span span, const char *format, ...);

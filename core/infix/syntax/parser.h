// The parser. All but infix_parse is for its own files.
#pragma once
#include "core/infix/syntax/grammar.h"

// Parses `text` and resolves its names. Never fails, and takes linear time. Borrows `text`.
Script *infix_parse(Program *program, Str text);

// A rule that is being read. Goals form an explicit stack, so depth costs no C stack.
struct Goal {
    const Syntax *syntax;
    uint32_t step;
    uint32_t first; // The index of its first token.
    uint32_t mark;  // The number of nodes that were there before it.

    // Of an expression.
    const Operator *row; // The operator that is being read.
    uint32_t row_token;
    uint8_t level; // The loosest that it may take.

    // Of statements: where the current one began.
    uint32_t item_first, item_mark;
};

// Whether the next token can start `syntax`.
bool parser_starts(Parser *parser, const Syntax *syntax);

// Starts on a rule. The caller must then return to the main loop: its goal may be gone.
void parser_pursue(Parser *parser, const Syntax *syntax);
void parser_pursue_expression(Parser *parser, uint8_t level);

// Reports what was expected, and drops the statement. The caller must return as above.
void parser_fail(Parser *parser, const char *expected);
Node *parser_report_unclosed(Parser *parser, const Goal *brackets);

// Takes the goal's nodes off the stack. They stay valid until the next push.
Phrase parser_gather(Parser *parser, const Goal *goal);

const Operator *parser_prefix_operator(Parser *parser);
void parser_step_expression(Parser *parser, Goal *goal);
void parser_step_statements(Parser *parser, Goal *list);

// Binds each name to a variable.
void infix_resolve(Parser *parser, Node *root);

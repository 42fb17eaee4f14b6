// Expressions, by precedence climbing over the grammar's table of operators.
#include "core/infix/syntax/parser.h"

enum { AT_START, AFTER_OPERAND, AFTER_OPERATOR };

static const Operator *find_in_table(Parser *parser, bool is_prefix) {
    const Token *token = &parser->tokens[parser->next];
    if (token->kind == TOKEN_SEPARATOR || token->kind == TOKEN_CLOSE) return NULL;
    for (const Operator *row = parser->grammar->operators; row->level; row++) {
        if ((row->fixity == PREFIX) != is_prefix) continue;
        if (!row->text) {
            if (parser_starts(parser, row->rest)) return row;
        } else if (row->text[0] == token->mark && parser_spells(parser, token, row->text)) {
            return row;
        }
    }
    return NULL;
}

const Operator *parser_prefix_operator(Parser *parser) { return find_in_table(parser, true); }

static void read_operator(Parser *parser, Goal *goal, const Operator *row) {
    goal->step = AFTER_OPERATOR;
    goal->row = row;
    goal->row_token = parser->next;
    if (row->text || !row->rest) parser->next++;
    if (row->rest) {
        parser_pursue(parser, row->rest);
    } else if (row->fixity != POSTFIX) {
        bool takes_its_level = row->fixity == INFIX_RIGHT || row->fixity == PREFIX;
        uint8_t level = takes_its_level ? row->level : row->level + 1;
        parser_pursue_expression(parser, row->right_level ? row->right_level : level);
    }
}

static Node *build_operator(Parser *parser, const Goal *goal) {
    const Operator *row = goal->row;
    Phrase phrase = parser_gather(parser, goal);
    phrase.head = parser->tokens[goal->row_token].span;
    phrase.row = row;
    if (row->build) return row->build(parser, &phrase);
    Node *node = with_operation(build_phrase(parser, row->kind, &phrase), row->operation);
    if (row->form) with_form(node, row->form);
    if (row->fixity == INFIX_CHAIN && phrase.parts[0]->kind == NODE_COMPARE) {
        with_flags(phrase.parts[0], FLAG_LINK);
        with_flags(node, FLAG_CHAINED);
    }
    return node;
}

static bool may_take(const Parser *parser, const Goal *goal, const Operator *row) {
    bool is_greedy = parser->grammar->right_operands_are_greedy && goal->row;
    return row->level >= goal->level || (is_greedy && goal->row->fixity != POSTFIX);
}

static void continue_after_operand(Parser *parser, Goal *goal) {
    const Token *token = &parser->tokens[parser->next];
    if (token->kind == TOKEN_DOUBTFUL && !token->starts_line) {
        parser_fail(parser, "an operator"); // It may be one, so the operand is not the whole value.
        return;
    }
    const Operator *row = token->kind == TOKEN_OPERATOR ? parser->grammar->find_operator(parser)
                                                        : find_in_table(parser, false);
    if (row && may_take(parser, goal, row)) {
        read_operator(parser, goal, row);
    } else {
        parser->goals.count--;
    }
}

void parser_step_expression(Parser *parser, Goal *goal) {
    if (goal->step == AT_START) {
        const Operator *prefix = parser_prefix_operator(parser);
        if (prefix) {
            read_operator(parser, goal, prefix);
            return;
        }
        goal->step = AFTER_OPERAND;
        parser->level = goal->level;
        parser_pursue(parser, parser->grammar->operand);
        return;
    }
    if (goal->step == AFTER_OPERATOR) {
        Node *node = build_operator(parser, goal);
        bool is_looser = goal->row->fixity != PREFIX && goal->row->level < goal->level;
        if (is_looser) with_flags(node, FLAG_REGROUPED);
        VEC_PUSH(NULL, &parser->nodes, node);
        goal->step = AFTER_OPERAND;
    }
    continue_after_operand(parser, goal);
}

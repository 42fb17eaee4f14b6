// The parser's main loop, and the rules that need no precedence and no recovery.
#include "core/infix/syntax/parser.h"

// Operators with no brackets between them, as in `not not not …`, may go this much deeper.
enum { MAX_GOALS = 64 * MAX_NESTING };

const Token *parser_peek(const Parser *parser, uint32_t ahead) {
    uint32_t last = parser->scanner->tokens.count - 1;
    return &parser->tokens[parser->next + ahead < last ? parser->next + ahead : last];
}

static bool has_text(const Parser *parser, const Token *token, const char *text) {
    return str_is(parser_text(parser, token->span), text);
}

bool parser_spells(const Parser *parser, const Token *token, const char *word) {
    if (token->mark != word[0]) return false;
    bool is_word = token->kind == TOKEN_WORD || token->kind == TOKEN_NAME;
    return is_word && has_text(parser, token, word);
}

const Token *parser_after(const Parser *parser, const Token *token) {
    if (token->kind == TOKEN_OPEN && token->link) return &parser->tokens[token->link];
    return token->kind == TOKEN_END ? token : token + 1;
}

// Recurses only through the first parts of a rule, so the grammar bounds the depth.
bool parser_starts(Parser *parser, const Syntax *syntax) {
    const Token *token = &parser->tokens[parser->next];
    switch (syntax->kind) {
    case SYNTAX_WORD: return parser_spells(parser, token, syntax->text);
    case SYNTAX_TOKEN:
    case SYNTAX_LEAF: return token->kind == syntax->number;
    case SYNTAX_SKIPPED: return token->kind == TOKEN_OPEN && token->link;
    case SYNTAX_BRACKETS: return token->kind == TOKEN_OPEN && has_text(parser, token, syntax->text);
    case SYNTAX_NOTHING:
    case SYNTAX_STATEMENTS: return true;
    case SYNTAX_EXPRESSION:
        parser->level = syntax->number;
        return parser_starts(parser, parser->grammar->operand) || parser_prefix_operator(parser);
    case SYNTAX_ANY:
        for (const Syntax *const *part = syntax->parts; *part; part++) {
            if (parser_starts(parser, *part)) return true;
        }
        return false;
    default: break;
    }
    const Syntax *const *part = syntax->parts;
    while (!parser_starts(parser, *part)) {
        bool is_optional = (*part)->kind == SYNTAX_MAYBE || (*part)->kind == SYNTAX_MANY;
        if (!is_optional || !*++part) return false;
    }
    return !syntax->test || syntax->test(parser);
}

static void push_goal(Parser *parser, const Syntax *syntax, uint8_t level) {
    Goal goal = {syntax, .first = parser->next, .mark = parser->nodes.count, .level = level};
    VEC_PUSH(NULL, &parser->goals, goal);
}

void parser_pursue_expression(Parser *parser, uint8_t level) {
    static const Syntax operand_expression = {SYNTAX_EXPRESSION};
    push_goal(parser, &operand_expression, level);
}

static void fail_for_word(Parser *parser, const char *word) {
    parser_fail(parser, arena_format(parser->program->arena, "`%s`", word).data);
}

static void read_token(Parser *parser, const Syntax *syntax) {
    const Token *token = &parser->tokens[parser->next];
    if (!parser_starts(parser, syntax)) {
        bool is_spelt = syntax->kind == SYNTAX_WORD || syntax->kind == SYNTAX_BRACKETS;
        (is_spelt ? fail_for_word : parser_fail)(parser, syntax->text);
        return;
    }
    if (syntax->kind == SYNTAX_BRACKETS) push_goal(parser, syntax, 0);
    if (syntax->kind == SYNTAX_LEAF) VEC_PUSH(NULL, &parser->nodes, build_leaf(parser, token));
    parser->next = syntax->kind == SYNTAX_SKIPPED ? token->link : parser->next + 1;
    if (syntax->kind == SYNTAX_SKIPPED)
        parser_mark_all_unsure(parser, (uint32_t)(token - parser->tokens));
}

void parser_pursue(Parser *parser, const Syntax *syntax) {
    while (syntax->kind == SYNTAX_ANY) {
        const Syntax *const *part = syntax->parts;
        while (*part && !parser_starts(parser, *part)) part++;
        if (!*part) {
            parser_fail(parser, syntax->text);
            return;
        }
        syntax = *part;
    }
    switch (syntax->kind) {
    case SYNTAX_NOTHING: break;
    case SYNTAX_WORD:
    case SYNTAX_TOKEN:
    case SYNTAX_LEAF:
    case SYNTAX_BRACKETS:
    case SYNTAX_SKIPPED: read_token(parser, syntax); break;
    default: push_goal(parser, syntax, syntax->number); break;
    }
}

Phrase parser_gather(Parser *parser, const Goal *goal) {
    Span head = parser->tokens[goal->first].span;
    if (parser->next == goal->first) head.end = head.start;
    Phrase phrase = {.parts = parser->nodes.items + goal->mark,
                     .count = parser->nodes.count - goal->mark,
                     .span = head,
                     .head = head,
                     .first = goal->first};
    if (parser->next > goal->first) phrase.span.end = parser->tokens[parser->next - 1].span.end;
    parser->nodes.count = goal->mark;
    return phrase;
}

static void close_brackets(Parser *parser, const Goal *goal) {
    const Token *opener = &parser->tokens[goal->first];
    TokenKind next = parser->tokens[parser->next].kind;
    if (opener->link == parser->next + 1) {
        parser->next++;
    } else if (opener->link || next == TOKEN_INVALID || next == TOKEN_DOUBTFUL) {
        fail_for_word(parser, goal->syntax->closer);
        return;
    } else {
        parser_report_unclosed(parser, goal);
    }
    parser->goals.count--;
}

static void finish_rule(Parser *parser, const Goal *goal) {
    const Syntax *syntax = goal->syntax;
    parser->goals.count--;
    if (!syntax->build && !syntax->number) return;
    Phrase phrase = parser_gather(parser, goal);
    Node *node = syntax->build ? syntax->build(parser, &phrase)
                               : build_phrase(parser, syntax->number, &phrase);
    if (syntax->form) with_form(node, syntax->form);
    VEC_PUSH(NULL, &parser->nodes, node);
}

static void step_rule(Parser *parser, Goal *goal) {
    const Syntax *syntax = goal->syntax;
    bool repeats = syntax->kind == SYNTAX_MANY || syntax->kind == SYNTAX_LIST;
    if (repeats && !syntax->parts[goal->step]) goal->step = 0;
    const Syntax *part = syntax->parts[goal->step];
    if (!part) {
        (syntax->kind == SYNTAX_BRACKETS ? close_brackets : finish_rule)(parser, goal);
        return;
    }
    bool may_end =
        syntax->kind == SYNTAX_LIST || (!goal->step && (repeats || syntax->kind == SYNTAX_MAYBE));
    if (may_end && !parser_starts(parser, part)) {
        Span before = parser->tokens[parser->next ? parser->next - 1 : 0].span;
        if (syntax->leaves_empty) VEC_PUSH(NULL, &parser->nodes, build_empty(parser, before));
        parser->goals.count--;
        return;
    }
    goal->step++;
    parser_pursue(parser, part);
}

static Node *refuse_depth(Parser *parser, uint32_t offset) {
    parser->script->errors.count = 0;
    Span span = {offset, offset + (offset < parser->script->text.length)};
    return parser_error(parser, span, "nested too deeply: the limit is %d levels", MAX_NESTING);
}

static Node *parse_tokens(Parser *parser) {
    VEC_RESERVE(NULL, &parser->nodes, 1);
    parser_pursue(parser, parser->grammar->script);
    while (parser->goals.count) {
        if (parser->goals.count > MAX_GOALS) {
            return refuse_depth(parser, parser_peek(parser, 0)->span.start);
        }
        Goal *goal = &VEC_LAST(&parser->goals);
        switch (goal->syntax->kind) {
        case SYNTAX_EXPRESSION: parser_step_expression(parser, goal); break;
        case SYNTAX_STATEMENTS: parser_step_statements(parser, goal); break;
        default: step_rule(parser, goal); break;
        }
    }
    return parser->nodes.items[0];
}

// What follows a comment is the statement that starts at the next token, or else that token.
static void describe_layout(const Parser *parser) {
    Script *script = parser->script;
    const Token *token = parser->tokens;
    for (uint32_t i = 0; i < script->comments.count; i++) {
        Comment *comment = &script->comments.items[i];
        while (token->kind != TOKEN_END && token->span.start < comment->whole.end) token++;
        uint32_t end = map_get(&parser->statement_ends, token->span.start);
        comment->next = (Span){token->span.start, end ? end : token->span.end};
    }
    for (token = parser->tokens; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_OPEN || !token->link) continue;
        Span pair = span_join(token->span, parser->tokens[token->link - 1].span);
        VEC_PUSH(parser->program->arena, &script->brackets, pair);
    }
}

Script *infix_parse(Program *program, Str text) {
    const Grammar *grammar = program->dialect->grammar;
    Script *script = ARENA_NEW(program->arena, Script);
    script->text = text;
    Scanner scanner = {.program = program, .script = script, .text = text};
    grammar->scan(&scanner);
    scan_finish(&scanner);
    bool is_shallow = scan_pair_brackets(&scanner);

    Parser parser = {program, script, grammar, &scanner, scanner.tokens.items};
    parser.statement_ends.arena = program->arena;
    script->root = is_shallow ? parse_tokens(&parser) : refuse_depth(&parser, scanner.at);
    script->is_foreign =
        script->errors.count && grammar->is_foreign && grammar->is_foreign(&parser);
    if (script->is_foreign) {
        script->root = build_empty(&parser, (Span){0});
        script->comments.count = 0;
    } else {
        if (grammar->finish) grammar->finish(&parser, script->root);
        infix_resolve(&parser, script->root);
        describe_layout(&parser);
    }
    VEC_FREE(&parser.goals);
    VEC_FREE(&parser.nodes);
    VEC_FREE(&scanner.tokens);
    VEC_FREE(&scanner.values);
    return script;
}

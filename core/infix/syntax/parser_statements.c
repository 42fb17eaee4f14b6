// Lists of statements, and recovery. An error costs the statement that it is in and no more: the
// statement becomes one opaque node, and its names become unsure.
#include "core/infix/syntax/parser.h"
#include "core/text/utf8.h"

enum { BEFORE_ITEM, AFTER_ITEM, AFTER_SEPARATOR };
// An error quotes only the start of a long token, such as a string.
enum { MAX_QUOTED_BYTES = 30 };

static bool closes_list(Parser *parser, const Goal *list) {
    const Token *token = &parser->tokens[parser->next];
    if (token->kind == TOKEN_END) return true;
    if (token->kind == TOKEN_CLOSE) return token->link && token->link <= list->first;
    return list->syntax->test && !list->syntax->test(parser);
}

static bool begins_line_and_item(Parser *parser, const Goal *list) {
    return parser_peek(parser, 0)->starts_line && parser_starts(parser, list->syntax->parts[0]);
}

// Moves past the failed statement, and says whether it held text that may be valid.
static bool skip_statement(Parser *parser, const Goal *list) {
    uint32_t failed_at = parser->next;
    bool is_doubtful = parser->tokens[failed_at].kind == TOKEN_DOUBTFUL;
    for (parser->next = list->item_first; !closes_list(parser, list);) {
        const Token *token = &parser->tokens[parser->next];
        if (parser->next >= failed_at && parser->next > list->item_first) {
            if (token->kind == TOKEN_SEPARATOR) break;
            if (parser->grammar->separators_are_optional && begins_line_and_item(parser, list)) {
                break;
            }
        }
        if (token->kind == TOKEN_DOUBTFUL) is_doubtful = true;
        parser->next = (uint32_t)(parser_after(parser, token) - parser->tokens);
    }
    return is_doubtful;
}

static Node *report_unexpected(Parser *parser, const char *expected) {
    const Token *token = &parser->tokens[parser->next];
    Str found = utf8_truncate(parser_text(parser, token->span), MAX_QUOTED_BYTES);
    if (token->kind == TOKEN_INVALID && token->link) {
        Str message = text_of(parser->scanner->values.items[token->link - 1]);
        Span start = {token->span.start, token->span.start + (uint32_t)found.length};
        return parser_error(parser, start, "%.*s", STR_ARGS(message));
    }
    if (!found.length && parser->next) {
        const Token *last = token - 1;
        while (last > parser->tokens && last->span.start == last->span.end) last--;
        found = utf8_truncate(parser_text(parser, last->span), MAX_QUOTED_BYTES);
        return parser_error(parser, last->span, "expected %s after `%.*s`", expected,
                            STR_ARGS(found));
    }
    if (token->kind == TOKEN_CLOSE && !token->link) {
        return parser_error(parser, token->span, "this `%.*s` closes nothing", STR_ARGS(found));
    }
    return parser_error(parser, token->span, "expected %s, not `%.*s`", expected, STR_ARGS(found));
}

// An error after the opener is the likelier cause, and one fault gives one finding.
Node *parser_report_unclosed(Parser *parser, const Goal *brackets) {
    Script *script = parser->script;
    Span opener = parser->tokens[brackets->first].span;
    bool has_cause = script->errors.count && VEC_LAST(&script->errors).span.start >= opener.start;
    Node *node = parser_error(parser, opener, "missing `%s` for this `%s`",
                              brackets->syntax->closer, brackets->syntax->text);
    VEC_LAST(&script->errors).is_doubtful |= has_cause;
    if (!script->unclosed || opener.end < script->unclosed) script->unclosed = opener.end;
    return node;
}

void parser_fail(Parser *parser, const char *expected) {
    const Token *token = &parser->tokens[parser->next];
    bool is_past_line = token->kind != TOKEN_INVALID &&
                        (token->starts_line || token->span.start == token->span.end);
    const Goal *unclosed = NULL;
    Goal *list = &VEC_LAST(&parser->goals);
    for (; list->syntax->kind != SYNTAX_STATEMENTS; list--) {
        bool is_unclosed =
            list->syntax->kind == SYNTAX_BRACKETS && !parser->tokens[list->first].link;
        if (is_unclosed && !unclosed) unclosed = list;
    }
    Node *node = unclosed && is_past_line ? parser_report_unclosed(parser, unclosed)
                                          : report_unexpected(parser, expected);
    VEC_LAST(&parser->script->errors).is_doubtful |= skip_statement(parser, list);
    parser_mark_all_unsure(parser, list->item_first);
    parser->goals.count = (uint32_t)(list - parser->goals.items) + 1;
    parser->nodes.count = list->item_mark;
    VEC_PUSH(NULL, &parser->nodes, node);
    list->step = AFTER_ITEM;
}

static void note_statement(Parser *parser, const Goal *list) {
    if (!parser->script->comments.count || parser->next == list->item_first) return;
    uint32_t start = parser->tokens[list->item_first].span.start;
    *map_slot(&parser->statement_ends, start) = parser->tokens[parser->next - 1].span.end;
}

static void read_separator(Parser *parser, Goal *list) {
    const Grammar *grammar = parser->grammar;
    note_statement(parser, list);
    list->step = BEFORE_ITEM;
    if (parser->tokens[parser->next].kind == TOKEN_SEPARATOR) {
        list->step = AFTER_SEPARATOR;
        parser->next++;
    } else if (grammar->separators_are_optional || closes_list(parser, list)) {
        return;
    } else if (begins_line_and_item(parser, list)) {
        parser_error(parser, parser->tokens[parser->next - 1].span, "expected %s after this",
                     grammar->separator);
    } else {
        parser_fail(parser, grammar->separator);
    }
}

void parser_step_statements(Parser *parser, Goal *list) {
    const Grammar *grammar = parser->grammar;
    const Token *token = &parser->tokens[parser->next];
    if (list->step == AFTER_ITEM) {
        read_separator(parser, list);
        return;
    }
    if (closes_list(parser, list)) {
        if (list->step == AFTER_SEPARATOR && grammar->last_separator_gives_nil) {
            VEC_PUSH(NULL, &parser->nodes, build_empty(parser, token[-1].span));
        }
        parser->goals.count--;
        return;
    }
    list->step = AFTER_ITEM;
    list->item_first = parser->next;
    list->item_mark = parser->nodes.count;
    if (token->kind == TOKEN_SEPARATOR && grammar->allows_empty_statements) {
        VEC_PUSH(NULL, &parser->nodes, build_empty(parser, token->span));
    } else {
        parser_pursue(parser, list->syntax->parts[0]);
    }
}

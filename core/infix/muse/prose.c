// `.muse` is also the extension of Emacs Muse, a markup for prose. This tells the two apart, for
// a text that does not parse as the language.
#include "core/infix/muse/muse.h"
#include "core/text/utf8.h"

// Its directives, such as `#title`, read as comments here.
static bool has_directive(const Parser *parser) {
    for (uint32_t i = 0; i < parser->script->comments.count; i++) {
        Str body = parser_text(parser, parser->script->comments.items[i].body);
        size_t end = str_find(body, STR(" "), 0);
        if (end != STR_NOT_FOUND &&
            scan_is_listed(str_slice(body, 0, end), "title author date desc lang")) {
            return true;
        }
    }
    return false;
}

static bool is_plain_word(const Parser *parser, const Token *token) {
    static const char keywords[] =
        "and or xor not if then else let var pub fn mod struct enum new match "
        "loop while for in break continue return try catch throw";
    return token->kind == TOKEN_NAME && !scan_is_listed(parser_text(parser, token->span), keywords);
}

// Prose has word after word, headings, tags, links and `;` comments, where code has `;`, `=` and
// braces.
bool muse_is_prose(const Parser *parser) {
    const Token *first = parser->tokens;
    int64_t balance = 0;
    for (const Token *token = first; token->kind != TOKEN_END; token++) {
        bool starts_line = token == first || token->starts_line;
        bool is_link = token->kind == TOKEN_OPEN && token->mark == '[' &&
                       token[1].kind == TOKEN_OPEN && token[1].mark == '[' &&
                       token[2].kind == TOKEN_NAME;
        bool is_markup =
            starts_line && token->kind != TOKEN_LITERAL && is_one_of(token->mark, "*<;");
        Str name = parser_text(parser, token->span);
        bool is_indented_by_paste = utf8_pasted_space_length(name, 0) > 0;
        balance += !is_indented_by_paste && is_plain_word(parser, token) &&
                   is_plain_word(parser, token + 1);
        balance += is_markup || (starts_line && is_link) ||
                   (token->kind == TOKEN_NAME && is_wide(token->mark) && !is_indented_by_paste);
        balance -= (token->kind == TOKEN_SEPARATOR && !starts_line) ||
                   parser_spells(parser, token, "=") || parser_spells(parser, token, "=>") ||
                   (token->kind == TOKEN_OPEN && token->mark == '{');
    }
    return balance > 0 || has_directive(parser);
}

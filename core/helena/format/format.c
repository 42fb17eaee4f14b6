// Splits the text into tokens, lays out their white space, and turns what changed into edits.
#include "core/helena/format/format.h"

#include "core/helena/format/indent.h"
#include "core/helena/format/layout.h"
#include "core/helena/syntax/lexer.h"

// Moving a line can undo an alignment that was only chance, and whose spaces must then go too. So
// the layout is repeated until it holds, which nearly always takes one pass and a second to check.
enum { MAX_PASSES = 8 };

typedef struct {
    Arena *arena;
    Str text;
    Span lines; // Edits that start outside these lines are dropped.
    EditList edits;
} Formatter;

static void replace(Formatter *formatter, Span span, Str text) {
    if (str_equal(str_at(formatter->text, span), text)) return;
    if (!span_touches(formatter->lines, span.start)) return;
    VEC_PUSH(formatter->arena, &formatter->edits, (Edit){span, text});
}

// A backslash, or an escaped CR, would become a continuation if a line feed followed it.
static bool ends_in_escape(Str text, uint32_t end) {
    return end > 0 && (text.data[end - 1] == '\\' || text.data[end - 1] == '\r');
}

// Trims the lines that end in `gap`: keeps `keep` of their ends, and removes the other lines.
// Gives the start of the line after them.
static uint32_t trim_lines(Formatter *formatter, Span gap, uint32_t keep) {
    Str text = str_slice(formatter->text, 0, gap.end);
    uint32_t start = gap.start;
    for (size_t found; (found = str_find(text, STR("\n"), start)) != STR_NOT_FOUND;) {
        uint32_t end = (uint32_t)found;
        if (keep == 0) {
            replace(formatter, (Span){start, end + 1}, STR(""));
        } else if (!ends_in_escape(text, start)) {
            replace(formatter, (Span){start, end - (end > start && text.data[end - 1] == '\r')},
                    STR(""));
        }
        keep -= keep > 0;
        start = end + 1;
    }
    return start;
}

static void edit_gaps(Formatter *formatter, const Tokens *tokens, uint32_t start) {
    for (uint32_t i = 0; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        Span gap = {i ? token[-1].span.end : start, token->span.start};
        // At the very start, these bytes of a word would be taken for a byte-order mark.
        Str source = str_at(formatter->text, token->span);
        if (i == 0 && str_starts_with(source, STR(BYTE_ORDER_MARK))) continue;
        if (token->line != LINE_NONE) gap.start = trim_lines(formatter, gap, token->line_ends);
        replace(formatter, gap, token->space);
    }
}

// The text ends with one line end, like its first, unless it is empty.
static void end_text(Formatter *formatter, uint32_t start, bool has_tokens) {
    Str text = formatter->text;
    Span gap = {start, (uint32_t)text.length};
    Span rest = {trim_lines(formatter, gap, has_tokens), gap.end};
    if (rest.start > start || !has_tokens) {
        replace(formatter, rest, STR(""));
    } else if (!ends_in_escape(text, start) && text.data[start - 1] != '\n') {
        size_t first = str_find(text, STR("\n"), 0);
        bool is_crlf = first != STR_NOT_FOUND && first > 0 && text.data[first - 1] == '\r';
        replace(formatter, rest, is_crlf ? STR("\r\n") : STR("\n"));
    }
}

static uint32_t line_start(Str text, uint32_t at) {
    while (at > 0 && text.data[at - 1] != '\n') at--;
    return at;
}

static uint32_t line_end(Str text, uint32_t at) {
    while (lex_class(text, at) != CHAR_NEWLINE) at++;
    return at;
}

// A selection that stops at the start of a line leaves that line out. One that has a part of a
// comment takes in all of it, as its lines must move together.
static Span touched_lines(Str text, const Tokens *tokens, Span span) {
    if (span.end > span.start && text.data[span.end - 1] == '\n') span.end--;
    span = (Span){line_start(text, span.start), line_end(text, span.end)};
    for (uint32_t i = 1; i < tokens->count; i++) {
        const Token *token = &tokens->items[i];
        if (token->line != LINE_COMMENT_BODY || token->span.start <= span.end) continue;
        if (token[-1].span.start <= span.end) span.end = line_end(text, token->span.start);
    }
    for (uint32_t i = tokens->count; i-- > 1;) {
        const Token *token = &tokens->items[i];
        if (token->line != LINE_COMMENT_BODY || token[-1].span.start >= span.start) continue;
        if (token->span.start >= span.start) span.start = line_start(text, token[-1].span.start);
    }
    return span;
}

static bool has_syntax_error(const Facts *facts) {
    for (uint32_t i = 0; i < facts->failures.count; i++) {
        if (facts->failures.items[i].kind == FAILURE_INVALID_WORD) return true;
    }
    return facts->tree->error_count > 0;
}

Formatting helena_format(const Query *query) {
    const Facts *facts = helena_facts(query->analysis);
    const Tree *tree = facts->tree;
    if (has_syntax_error(facts)) {
        return (Formatting){.refusal = STR("it has a syntax error")};
    }
    Tokens tokens = format_tokens(query->arena, facts);
    for (uint32_t pass = 0; pass < MAX_PASSES; pass++) {
        Indent indent = format_choose_indent(query->arena, tree->text, &tokens, query->indent);
        if (!format_lay_out(query->arena, tree->text, &tokens, indent)) break;
    }
    Formatter formatter = {query->arena, tree->text,
                           touched_lines(tree->text, &tokens, query->span)};
    uint32_t start = tree->has_byte_order_mark ? (uint32_t)STR(BYTE_ORDER_MARK).length : 0;
    edit_gaps(&formatter, &tokens, start);
    end_text(&formatter, tokens.count ? VEC_LAST(&tokens).span.end : start, tokens.count > 0);
    return (Formatting){.edits = formatter.edits};
}

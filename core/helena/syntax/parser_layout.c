// Notes where the layout of a text disagrees with its nesting. That changes nothing in a text that
// parses; in one that does not, it tells parser_recovery.c where a delimiter is probably missing.
#include "core/helena/syntax/parser.h"

// Gives the suspect's number.
static uint32_t suspect(Parser *parser, Repair repair) {
    VEC_PUSH(parser->arena, &parser->suspects, (Suspect){repair, parser->statement});
    return parser->suspects.count;
}

static uint32_t suspect_open_ended(Parser *parser, uint32_t opener) {
    uint32_t number = suspect(parser, repair_close(opener, opener));
    VEC_LAST(&parser->suspects).open_ended = true;
    return number;
}

static void clear(Parser *parser, uint32_t number) {
    if (number) parser->suspects.items[number - 1].repair.kind = REPAIR_NONE;
}

static bool is_line_over(Str text, uint32_t at) {
    return lex_class(text, lex_run_end(text, at, CHAR_BLANK)) == CHAR_NEWLINE;
}

// Amends the latest suspect, which would close `frame`.
static void note_unfinished_brackets(Parser *parser, const Frame *frame) {
    Suspect *latest = &VEC_LAST(&parser->suspects);
    bool has_block = false;
    for (const Frame *outer = frame - 1;
         outer->kind != NODE_SCRIPT && outer->start >= frame->start - frame->column; outer--) {
        has_block |= outer->kind == NODE_BLOCK;
        *(has_block ? &latest->unfinished_block : &latest->unfinished_word) = outer->start + 1;
    }
}

// A line that ends as `"a [b` does lacks a quote as well as a bracket.
static void suspect_string_around(Parser *parser) {
    Frame *string = parser->frame;
    while (string->kind != NODE_STRING && string->start >= parser->line_start) string--;
    if (string->start < parser->line_start || string->suspect) return;
    string->suspect = suspect_open_ended(parser, string->start);
    note_unfinished_brackets(parser, string);
}

void layout_line(Parser *parser, uint32_t line_start) {
    Frame *frame = parser->frame;
    if (frame->in_string) suspect_string_around(parser);
    CharClass first = lex_class(parser->text, parser->at);
    parser->line_start = line_start;
    parser->line_first = parser->at;
    parser->indent = parser->at - line_start;
    if (frame->kind == NODE_SCRIPT)
        parser->statement = line_start;
    else if (parser->pending.count == frame->base)
        frame->hangs = true;
    if (first == CHAR_NEWLINE || first == CHAR_HASH) return; // Comments are indented freely.

    if (!frame->content_indent) frame->content_indent = parser->indent;
    if (parser->indent == frame->indent + 1 && parser->indent < frame->content_indent &&
        frame->hangs) {
        // What is left of `} else {` without its first brace.
        parser->indent--;
        if (parser->limit != line_start) suspect(parser, repair_close(line_start, frame->start));
        return;
    }

    // A closer lines up with its opener's line, and content goes deeper.
    uint32_t inside = parser->indent + (first == CHAR_CLOSER);
    if (inside <= parser->early_closer_indent) clear(parser, parser->early_closer);
    parser->early_closer = 0;
    if (inside <= frame->indent && frame->kind != NODE_SCRIPT && !frame->suspect) {
        frame->suspect = suspect(parser, repair_close(line_start - 1, frame->start));
        note_unfinished_brackets(parser, frame);
    }
}

// A word that lines up under an opener is meant to be its sibling.
void layout_continuation(Parser *parser, Span continuation) {
    const Frame *frame = parser->frame;
    parser->line_start = (uint32_t)str_find(parser->text, STR("\n"), continuation.start) + 1;
    if (frame->kind != NODE_SCRIPT && continuation.end - parser->line_start == frame->column) {
        suspect(parser, repair_close(continuation.start, frame->start));
    }
}

void layout_closer(Parser *parser) {
    const Frame *frame = parser->frame;
    if (parser->indent > frame->indent) {
        // If the lines that follow stay deep, its own opener may be missing.
        Span span = {parser->at, parser->at + 1};
        parser->early_closer = suspect(parser, (Repair){REPAIR_SKIP, span});
        parser->early_closer_indent = frame->indent;
    } else if (parser->indent == frame->indent && parser->at == parser->line_first) {
        clear(parser, frame->suspect); // Its content is merely not indented.
    }
}

// Whether the quotes that closed a string seem written to open another.
static bool seem_to_open(Str text, Span quotes, bool spans_lines) {
    uint32_t before = quotes.start;
    while (lex_class(text, before - 1) == CHAR_BLANK) before--;
    CharClass previous = lex_class(text, before - 1);
    if (!lex_ends_word(text, quotes.end)) return true;
    return spans_lines && previous != CHAR_NEWLINE &&
           (before < quotes.start || previous == CHAR_OPENER);
}

// In "a [b ", the last quote was meant to close the string, not to open another.
void layout_opening_quote(Parser *parser) {
    if (parser->frame->in_string && lex_ends_word(parser->text, parser->at + 1)) {
        suspect(parser, repair_close(parser->at, parser->frame->in_string));
    }
}

// A string that lacks its closing quote swallows the closer around it, or the end of its line.
void layout_string_text(Parser *parser, Span text) {
    Frame *frame = parser->frame;
    const Frame *outer = frame - 1;
    const char *bytes = parser->text.data;
    for (uint32_t at = text.start; at < text.end && !frame->suspect; at++) {
        CharClass class = lex_class(parser->text, at);
        if (class == CHAR_BACKSLASH) {
            at = lex_escape_end(parser->text, at) - 1;
        } else if (class == CHAR_NEWLINE) {
            frame->suspect = suspect_open_ended(parser, frame->start);
            note_unfinished_brackets(parser, frame);
        } else if (class == CHAR_OPENER && is_line_over(parser->text, at + 1)) {
            suspect(parser, repair_close(at - (bytes[at - 1] == ' '), frame->start));
        } else if (class == CHAR_OPENER && outer->closer) {
            frame->balance += bytes[at] == bytes[outer->start];
        } else if (class == CHAR_CLOSER && bytes[at] == outer->closer && --frame->balance < 0) {
            suspect(parser, repair_close(at, frame->start));
            frame->balance = 0;
        }
    }
}

void layout_closing_quote(Parser *parser) {
    const Frame *frame = parser->frame;
    uint32_t at = parser->at;
    if (!seem_to_open(parser->text, (Span){at, at + 1}, frame->suspect != 0)) {
        clear(parser, frame->suspect);
    } else if (!frame->suspect && lex_class(parser->text, at - 1) == CHAR_BLANK) {
        suspect(parser, repair_close(at - 1, frame->start));
    }
}

void layout_verbatim(Parser *parser, Span opener, Verbatim verbatim) {
    Str text = parser->text;
    Span closer = {verbatim.content.end, verbatim.end};
    bool is_here_string = text.data[opener.end - 1] == '"';
    bool is_lopsided = text.data[closer.start - 1] == '\n' && !is_line_over(text, opener.end);
    if (!verbatim.closed || (is_here_string && (is_lopsided || seem_to_open(text, closer, true)))) {
        suspect_open_ended(parser, opener.start);
    }
}

static uint32_t indent_of_line_at(Str text, uint32_t at) {
    while (at > 0 && text.data[at - 1] != '\n') at--;
    return lex_run_end(text, at, CHAR_BLANK) - at;
}

// The text takes the lines that are indented under it. If it starts with a line end, its lines need
// not be indented: it then runs to a blank line, since prose read as code would raise false alarms.
uint32_t layout_guess_text_end(Str text, uint32_t opener) {
    uint32_t content = text.data[opener] == '#' ? lex_run_end(text, opener, CHAR_HASH) + 1
                                                : lex_run_end(text, opener, CHAR_QUOTE);
    bool is_tagged = text.data[opener] == '"' && content == opener + 2;
    bool hangs = is_tagged || is_line_over(text, content);
    uint32_t indent = indent_of_line_at(text, opener);
    uint32_t end = lex_line_end(text, content);
    bool is_flush = hangs && end < text.length && indent_of_line_at(text, end + 1) <= indent;
    for (uint32_t line_end = end; line_end < text.length;) {
        uint32_t first = lex_run_end(text, line_end + 1, CHAR_BLANK);
        bool is_deeper = first - line_end - 1 > indent;
        CharClass class = lex_class(text, first);
        if (class == CHAR_NEWLINE ? is_flush : !is_deeper && (!is_flush || class == CHAR_CLOSER)) {
            break;
        }
        line_end = lex_line_end(text, first);
        if (class != CHAR_NEWLINE) end = line_end;
    }
    return end;
}

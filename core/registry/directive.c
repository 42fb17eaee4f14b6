#include "core/registry/directive.h"

#include <ctype.h>

#include "core/registry/catalogue.h"
#include "core/registry/commented_code.h"
#include "core/text/line_index.h"
#include "core/text/utf8.h"

typedef struct {
    Str text; // Ends where the comment's body does.
    uint32_t offset;
} Scanner;

static bool is_one_of(char c, const char *characters) { return c && strchr(characters, c); }

// Whether it passed a character other than a blank.
static bool skip(Scanner *scanner, const char *marks) {
    bool passed_mark = false;
    for (; scanner->offset < scanner->text.length; scanner->offset++) {
        char c = scanner->text.data[scanner->offset];
        uint32_t pasted = (uint32_t)utf8_pasted_space_length(scanner->text, scanner->offset);
        if (!pasted && !is_one_of(c, marks) && !is_one_of(c, " \t\r\n")) break;
        if (pasted) scanner->offset += pasted - 1;
        passed_mark |= is_one_of(c, marks);
    }
    return passed_mark;
}

// Empty at anything but a name, such as the `--` before a reason.
static Span read_word(Scanner *scanner) {
    Span word = {scanner->offset, scanner->offset};
    for (; word.end < scanner->text.length; word.end++) {
        unsigned char c = (unsigned char)scanner->text.data[word.end];
        bool joins = word.end > word.start && (c == '-' || c == '_');
        if (!isalnum(c) && c <= INT8_MAX && !joins) break;
        if (utf8_pasted_space_length(scanner->text, word.end)) break;
    }
    scanner->offset = word.end;
    return word;
}

// Without a comma before it, a word that is no rule starts the reason.
static void read_rules(Arena *arena, Scanner *scanner, Directive *directive) {
    skip(scanner, ":=[(\"'`");
    for (bool is_expected = true;; is_expected = skip(scanner, ",")) {
        Span word = read_word(scanner);
        if (word.start == word.end) return;
        if (!is_expected && !catalogue_bit(str_at(scanner->text, word))) return;
        VEC_PUSH(arena, &directive->rules, word);
        directive->span.end = word.end;
    }
}

// The length of the blank that ends at `end`, or 0.
static size_t blank_before(Str text, size_t end) {
    if (is_one_of(text.data[end - 1], " \t\r\n")) return 1;
    size_t start = utf8_truncate(text, end - 1).length;
    return utf8_pasted_space_length(text, start) == end - start ? end - start : 0;
}

// A second comment belongs to the first one's code, unless real code stands before both.
static bool is_commented_out(const Analysis *analysis, const Comment *comment, size_t opener) {
    Str text = analysis->source.text;
    size_t start = opener;
    while (start > comment->body.start && !is_one_of(text.data[start - 1], "\r\n")) start--;
    size_t before = comment->whole.start;
    while (before > 0 && is_one_of(text.data[before - 1], " \t")) before--;
    bool follows_code = before > 0 && !is_one_of(text.data[before - 1], "\r\n");
    if (follows_code && start == comment->body.start) return false;
    while (start < opener && text.data[start] == analysis->source.language->line_comment[0])
        start++;
    return is_commented_out_code(analysis, str_slice(text, start, opener));
}

// The marker opens the comment or a second one within it, as in `# why # logic-ls: ignore`.
// Gives where that comment starts, or STR_NOT_FOUND if the marker is part of some prose, or of code
// that was commented out.
static size_t opener_before(const Analysis *analysis, const Comment *comment, size_t marker) {
    Str text = analysis->source.text;
    const char *opener = analysis->source.language->line_comment;
    size_t start = marker;
    while (start > comment->body.start && blank_before(text, start))
        start -= blank_before(text, start);
    size_t end = start;
    const char marks[] = {opener[0], text.data[comment->whole.start], '\0'}; // Xarpite has two.
    while (start > comment->body.start && is_one_of(text.data[start - 1], marks)) start--;
    if (start == comment->body.start) return comment->whole.start;
    bool is_second = end - start >= strlen(opener) && blank_before(text, start);
    return is_second && !is_commented_out(analysis, comment, start) ? start : STR_NOT_FOUND;
}

static bool is_blank(Str text, uint32_t start, uint32_t end) {
    return start >= end || !str_trim(str_slice(text, start, end)).length;
}

static void place_directive(Str text, const LineIndex *lines, const Comment *comment,
                            Directive *directive) {
    uint32_t last_line = line_index_line(lines, comment->whole.end - 1);
    Span own = span_join(line_index_span(lines, line_index_line(lines, comment->whole.start)),
                         line_index_span(lines, last_line));
    uint32_t after_own = line_index_span(lines, last_line + 1).start;
    bool stands_alone = is_blank(text, comment->whole.end, own.end) &&
                        is_blank(text, own.start, comment->whole.start);
    directive->kind = stands_alone ? DIRECTIVE_NEXT : DIRECTIVE_LINE;
    directive->scope = (Span){own.start, own.end + 1};
    if (stands_alone && comment->next.end > comment->next.start) {
        uint32_t line = line_index_line(lines, comment->next.end - 1);
        directive->scope.end = line_index_span(lines, line).end + 1;
    }

    Span *removal = &directive->removal;
    bool is_whole = removal->start == comment->whole.start;
    removal->end = is_whole ? comment->whole.end : comment->body.end;
    if (text.data[removal->end - 1] == '\r') removal->end--;
    while (removal->start > own.start && is_one_of(text.data[removal->start - 1], " \t")) {
        removal->start--;
    }
    if (stands_alone && is_whole) removal->end = after_own;
}

static bool resembles_verb(Str word) {
    static const char *const starts[] = {"ig", "Ig", "IG", "ing", "disable", "allow", "noqa"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (str_starts_with(word, str_from(starts[i]))) return true;
    }
    return false;
}

// False if the comment holds no directive. Leaves the kind and the scope to the caller.
static bool read_comment(Arena *arena, const Analysis *analysis, const Comment *comment,
                         Directive *directive) {
    Scanner scanner = {str_slice(analysis->source.text, 0, comment->body.end)};
    size_t marker = str_find(scanner.text, STR(DIRECTIVE_MARKER), comment->body.start);
    if (marker == STR_NOT_FOUND) return false;
    size_t opener = opener_before(analysis, comment, marker);
    if (opener == STR_NOT_FOUND) return false;

    scanner.offset = (uint32_t)(marker + STR(DIRECTIVE_MARKER).length);
    skip(&scanner, "");
    Span verb = read_word(&scanner);
    *directive = (Directive){.span = {(uint32_t)marker, verb.end}, .verb = verb};
    directive->removal.start = (uint32_t)opener;
    read_rules(arena, &scanner, directive);
    return resembles_verb(str_at(scanner.text, verb));
}

Directives directives_read(Arena *arena, const Analysis *analysis) {
    Str text = analysis->source.text;
    const LineIndex *lines = NULL;
    Directives directives = {0};
    for (uint32_t i = 0; i < analysis->comments.count; i++) {
        const Comment *comment = &analysis->comments.items[i];
        Directive directive;
        if (!read_comment(arena, analysis, comment, &directive)) continue;
        if (!lines) lines = line_index_new(arena, text);
        place_directive(text, lines, comment, &directive);
        Str verb = str_at(text, directive.verb);
        if (str_is(verb, "ignore-file")) {
            directive.kind = DIRECTIVE_FILE;
            directive.scope = (Span){0, UINT32_MAX};
        } else if (!str_is(verb, "ignore")) {
            directive.kind = DIRECTIVE_MISSPELT;
            directive.scope = (Span){0};
        }
        VEC_PUSH(arena, &directives, directive);
    }
    return directives;
}

#include "core/registry/file_encoding.h"

#include "core/ide/language.h"
#include "core/text/utf8.h"

// How far from an error its cause is sought, which keeps many errors on one line linear.
enum { SEARCH_BYTES = 200 };

const Rule rule_file_encoding = {
    .name = "file-encoding",
    .severity = SEVERITY_HINT,
    .summary = "The file is saved in a way that the language's own implementation may misread.",
    .why = "logic-ls reads a byte-order mark, UTF-16, Windows-1252 and a continuation before CRLF "
           "as their author meant them. Helena's interpreter does not: it takes the mark for part "
           "of the first word, and ends the sentence at the line end. A lone CR is a line end to "
           "an editor and a blank to Helena. Save the file as UTF-8, with no mark and with LF.",
    .bad = "idem \\\r\n    true\r\n",
    .good = "idem \\\n    true\n",
};

static void report_continuation(Analysis *analysis) {
    Span backslash = analysis->crlf_continuation;
    if (backslash.start == backslash.end) return;
    analysis_report(analysis, &rule_file_encoding, backslash,
                    "a backslash before CRLF continues no line in the language's own "
                    "implementation; save the file with LF line ends");
}

static Span character_at(Str text, size_t start) {
    size_t end = start;
    if (end < text.length) utf8_next(text, &end);
    return (Span){(uint32_t)start, (uint32_t)end};
}

static void report_charset(Analysis *analysis) {
    const Rule *rule = &rule_file_encoding;
    Encoding encoding = analysis->source.encoding;
    Str text = analysis->source.text;
    const char *name = charset_name(encoding.charset);
    if (encoding.is_damaged) {
        size_t first = str_find(text, STR("\xEF\xBF\xBD"), 0);
        analysis_report(analysis, rule, character_at(text, first == STR_NOT_FOUND ? 0 : first),
                        "bytes that are not valid %s were read as U+FFFD", name);
    } else if (encoding.charset == CHARSET_WINDOWS_1252) {
        analysis_report(analysis, rule, character_at(text, utf8_ascii_prefix(text)),
                        "the file is not valid UTF-8 and was read as %s; save it as UTF-8", name);
    } else if (encoding.charset != CHARSET_UTF8) {
        analysis_report(analysis, rule, (Span){0},
                        "the file is in %s, which the language's own implementation does not "
                        "expect; save it as UTF-8",
                        name);
    } else if (encoding.has_mark) {
        analysis_report(analysis, rule, (Span){0},
                        "the file starts with a byte-order mark, which the language's own "
                        "implementation does not expect; save it as UTF-8 without one");
    }
}

static bool is_lone_cr(Str text, size_t offset) {
    return text.data[offset] == '\r' && offset + 1 < text.length && text.data[offset + 1] != '\n' &&
           text.data[offset + 1] != '\r';
}

static void report_lone_cr(Analysis *analysis) {
    Str text = analysis->source.text;
    for (size_t at = 0; (at = str_find(text, STR("\r"), at)) != STR_NOT_FOUND; at++) {
        if (!is_lone_cr(text, at)) continue;
        analysis_report(analysis, &rule_file_encoding, character_at(text, at),
                        "a lone CR, which editors show as a line end, may be a mere blank to the "
                        "language; save the file with LF line ends");
        return;
    }
}

typedef struct {
    uint32_t first, last;
    const char *name, *remedy;
} Lookalike;

static const Lookalike *lookalike_of(uint32_t c) {
    static const Lookalike lookalikes[] = {
        {'\r', '\r', "a lone CR", "end the line with LF"},
        {0x00A0, 0x00A0, "a no-break space", "use a plain space"},
        {0x2000, 0x200A, "a typographic space", "use a plain space"},
        {0x200B, 0x200B, "a zero-width space", "remove it"},
        {0x2018, 0x201F, "a curly quote", "use a straight quote"},
        {0x202F, 0x202F, "a narrow no-break space", "use a plain space"},
        {0x2060, 0x2060, "a word joiner", "remove it"},
        {0x3000, 0x3000, "an ideographic space", "use a plain space"},
        {0xFEFF, 0xFEFF, "a byte-order mark", "remove it"},
    };
    for (size_t i = 0; i < COUNT_OF(lookalikes) && lookalikes[i].first <= c; i++) {
        if (c <= lookalikes[i].last) return &lookalikes[i];
    }
    return NULL;
}

// The start of the line that holds `offset`, or `offset` itself if that is too far.
static size_t search_start(Str text, size_t offset) {
    size_t start = offset;
    while (start > 0 && text.data[start - 1] != '\n') {
        if (offset - --start > SEARCH_BYTES) return offset;
    }
    return start;
}

// In a string or a comment such characters are meant. One in the flagged text is the best guess.
static Span find_lookalike(const Language *language, Str text, Span flagged) {
    Str comment = str_from(language->line_comment);
    Span found = {0};
    bool in_string = false;
    uint32_t previous = ' ';
    size_t end = search_start(text, flagged.start);
    while (end < text.length && end < flagged.start + SEARCH_BYTES) {
        size_t start = end;
        uint32_t c = utf8_next(text, &end);
        bool starts_comment = !in_string && previous == ' ' &&
                              str_starts_with(str_slice(text, start, text.length), comment);
        if (c == '\n' || starts_comment) break;
        in_string ^= c == '"' && previous != '\\';
        previous = c;
        if (in_string || !lookalike_of(c) || (c == '\r' && !is_lone_cr(text, start))) continue;
        if (language->takes_pasted_spaces && is_pasted_space(c)) continue;
        if (span_contains(flagged, (uint32_t)start)) return character_at(text, start);
        if (!found.end) found = character_at(text, start);
    }
    return found;
}

static uint32_t code_point_at(Str text, size_t offset) { return utf8_next(text, &offset); }

static Str describe_cause(Arena *arena, Str text, Span cause) {
    uint32_t c = code_point_at(text, cause.start);
    return arena_format(arena, "%s, U+%04X; %s", lookalike_of(c)->name, c, lookalike_of(c)->remedy);
}

Str file_encoding_likely_cause(Arena *arena, const Language *language, Str text, Span span) {
    Span cause = find_lookalike(language, text, span);
    return cause.end ? describe_cause(arena, text, cause) : STR("");
}

// Whether it found one.
static bool name_cause(Analysis *analysis, Finding *finding) {
    Arena *arena = analysis->arena;
    Str text = analysis->source.text;
    Span cause = find_lookalike(analysis->source.language, text, finding->span);
    if (!cause.end) return false;
    finding->message = arena_format(arena, "%.*s (likely cause: %s)", STR_ARGS(finding->message),
                                    describe_cause(arena, text, cause).data);
    Note note = {
        {analysis->source.path, cause},
        arena_format(arena, "this is %s", lookalike_of(code_point_at(text, cause.start))->name)};
    VEC_PUSH(arena, &finding->notes, note);
    return true;
}

static void report_pasted_space(Analysis *analysis) {
    const Lookalike *space =
        lookalike_of(code_point_at(analysis->source.text, analysis->pasted_space.start));
    analysis_report(analysis, &rule_file_encoding, analysis->pasted_space,
                    "this is %s, which is no blank to the language but part of a word; %s",
                    space->name, space->remedy);
}

void file_encoding_check(Analysis *analysis) {
    if (!analysis->facts) return; // The file belongs to another tool.
    report_continuation(analysis);
    Str text = analysis->source.text;
    bool is_plain = analysis->findings.count && text.length &&
                    utf8_ascii_prefix(text) == text.length && !memchr(text.data, '\r', text.length);
    bool has_named_cause = false;
    for (uint32_t i = 0; i < analysis->findings.count && !is_plain; i++) {
        Finding *finding = &analysis->findings.items[i];
        if (finding->rule->severity == SEVERITY_ERROR)
            has_named_cause |= name_cause(analysis, finding);
    }
    if (analysis->pasted_space.end && !has_named_cause) report_pasted_space(analysis);
    report_charset(analysis);
    report_lone_cr(analysis);
}

// Only a language knows where a comment can stand: not in a string, say. So each likely place is
// tried, and kept if the edited text has a directive there that reaches the finding.
#include "core/base/buffer.h"
#include "core/ide/language.h"
#include "core/registry/directive.h"
#include "core/registry/run.h"
#include "core/registry/suppression.h"
#include "core/text/line_index.h"

enum {
    MAX_LINES_ABOVE = 50, // A comment further above its finding would puzzle a reader.
    // Each place that is tried costs an analysis, and the user waits for the menu.
    MAX_ANALYSED_BYTES = 2 << 20,
};

typedef struct {
    Arena *arena;
    const Analysis *analysis;
    const Finding *finding;
    const LineIndex *lines;
    Str comment;
    size_t analysed_bytes;
} Search;

static Str line_text(const Search *search, uint32_t line) {
    return str_at(search->analysis->source.text, line_index_span(search->lines, line));
}

static bool is_continued(const Search *search, uint32_t line) {
    Span span = line_index_span(search->lines, line);
    return span.end > span.start && search->analysis->source.text.data[span.end - 1] == '\\';
}

static bool insertion_works(Search *search, Edit edit) {
    Arena scratch = {0};
    Source source = search->analysis->source;
    source.text = edits_apply(&scratch, source.text, &(EditList){&edit, 1, 1});
    source.for_editor = false;
    search->analysed_bytes += source.text.length;

    bool works = false;
    if (source.text.length <= MAX_FILE_BYTES) {
        Span inserted = {edit.span.start, edit.span.start + (uint32_t)edit.text.length};
        uint32_t target = search->finding->span.start;
        if (inserted.start <= target) target += (uint32_t)edit.text.length;
        Directives directives = directives_read(&scratch, analysis_run(&scratch, &source));
        for (uint32_t i = 0; i < directives.count; i++) {
            const Directive *directive = &directives.items[i];
            works |=
                span_encloses(inserted, directive->span) && span_contains(directive->scope, target);
        }
    }
    arena_free(&scratch);
    return works;
}

static bool add_to_directive(const Search *search, Edit *edit) {
    Directives directives = directives_read(search->arena, search->analysis);
    uint32_t line = line_index_line(search->lines, search->finding->span.start);
    for (uint32_t i = 0; i < directives.count; i++) {
        const Directive *directive = &directives.items[i];
        uint32_t own_line = line_index_line(search->lines, directive->span.start);
        bool is_near =
            own_line == line || (directive->kind == DIRECTIVE_NEXT && own_line + 1 == line);
        if (!is_near || directive->kind == DIRECTIVE_FILE || !directive->rules.count) continue;
        if (!span_contains(directive->scope, search->finding->span.start)) continue;
        *edit = (Edit){{directive->span.end, directive->span.end},
                       arena_format(search->arena, ", %s", search->finding->rule->name)};
        return true;
    }
    return false;
}

// A comment that is there already may state a result, and then must hold nothing else.
static bool add_after(Search *search, uint32_t line, Edit *edit) {
    Str opener = str_from(search->analysis->source.language->line_comment);
    if (str_find(line_text(search, line), opener, 0) != STR_NOT_FOUND) return false;
    uint32_t end = line_index_span(search->lines, line).end;
    *edit = (Edit){{end, end}, arena_format(search->arena, " %s", search->comment.data)};
    return !is_continued(search, line) && insertion_works(search, *edit);
}

static bool add_above(Search *search, uint32_t line, Edit *edit) {
    Str text = search->analysis->source.text;
    if (line == 0 && str_starts_with(text, STR("#!"))) return false;
    if (line > 0 && is_continued(search, line - 1)) return false;
    Span span = line_index_span(search->lines, line);
    Span indent = {span.start, span.start};
    while (indent.end < span.end &&
           (text.data[indent.end] == ' ' || text.data[indent.end] == '\t')) {
        indent.end++;
    }
    uint32_t nearby_end = line ? line_index_span(search->lines, line - 1).end : span.end;
    bool is_crlf = str_starts_with(str_slice(text, nearby_end, text.length), STR("\r\n"));
    Buffer inserted = {.arena = search->arena};
    buffer_add(&inserted, str_at(text, indent));
    buffer_format(&inserted, "%s%s", search->comment.data, is_crlf ? "\r\n" : "\n");
    *edit = (Edit){{span.start, span.start}, buffer_str(&inserted)};
    return insertion_works(search, *edit);
}

static bool find_edit(Search *search, Edit *edit) {
    uint32_t line = line_index_line(search->lines, search->finding->span.start);
    if (add_to_directive(search, edit) || add_after(search, line, edit)) return true;
    for (uint32_t up = 0; up <= line && up < MAX_LINES_ABOVE; up++) {
        if (search->analysed_bytes > MAX_ANALYSED_BYTES) break;
        if (add_above(search, line - up, edit)) return true;
    }
    return false;
}

Fix suppression_fix(Arena *arena, const Analysis *analysis, const Finding *finding) {
    const char *rule = finding->rule->name;
    Search search = {arena, analysis, finding, line_index_new(arena, analysis->source.text)};
    search.comment = arena_format(arena, "%s " DIRECTIVE_MARKER " ignore %s",
                                  analysis->source.language->line_comment, rule);
    Fix fix = {.title = arena_format(arena, "Ignore %s here", rule)};
    Edit edit;
    if (find_edit(&search, &edit)) VEC_PUSH(arena, &fix.edits, edit);
    return fix;
}

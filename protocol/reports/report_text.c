// For people: each finding with its source line, a caret under the flagged text, and its notes.
#include "core/text/utf8.h"
#include "protocol/reports/report.h"
#include "protocol/reports/terminal.h"

// How much of a long line is shown on each side of the flagged text, and of that text itself.
enum { CONTEXT_BYTES = 80, MARKED_BYTES = 120 };

typedef struct {
    const char *severities[SEVERITY_HINT + 1];
    const char *note, *strong, *faint, *reset;
} Palette;

static const Palette plain = {{"", "", ""}, "", "", "", ""};
static const Palette colours = {
    {"\x1B[1;31m", "\x1B[1;33m", "\x1B[1;36m"}, "\x1B[1;34m", "\x1B[1m", "\x1B[2m", "\x1B[0m"};

// Gives the width of what it added.
static size_t add_code(Buffer *out, Str code) {
    size_t start = out->length;
    for (size_t tab; (tab = str_find(code, STR("\t"), 0)) != STR_NOT_FOUND;) {
        terminal_add(out, str_slice(code, 0, tab));
        buffer_add_text(out, "    ");
        code = str_slice(code, tab + 1, code.length);
    }
    terminal_add(out, code);
    return terminal_width(str_slice(buffer_str(out), start, out->length));
}

static void add_excerpt(Buffer *out, const Palette *palette, const char *colour,
                        const Place *place) {
    Str line = place->line;
    size_t start = place->marked.start > CONTEXT_BYTES ? place->marked.start - CONTEXT_BYTES : 0;
    start = utf8_truncate(line, start).length;
    Str marked = utf8_truncate(str_at(line, place->marked), MARKED_BYTES);
    Str rest = str_slice(line, place->marked.start + marked.length, line.length);
    Str after = utf8_truncate(rest, CONTEXT_BYTES);

    Str number = arena_format(out->arena, "%5u", place->start.line);
    buffer_format(out, "%s%s |%s ", palette->faint, number.data, palette->reset);
    size_t indent = add_code(out, start ? STR("...") : STR(""));
    indent += add_code(out, str_slice(line, start, place->marked.start));
    size_t width = add_code(out, marked);
    add_code(out, after);
    buffer_format(out, "%s\n%s%*s |%s %*s%s", after.length < rest.length ? "..." : "",
                  palette->faint, (int)number.length, "", palette->reset, (int)indent, "", colour);
    buffer_add_repeated(out, '^', width ? width : 1);
    buffer_format(out, "%s\n", palette->reset);
}

static void add_heading(Buffer *out, const Palette *palette, const char *colour, const char *label,
                        const Place *place, Str message) {
    buffer_add_text(out, palette->strong);
    terminal_add(out, arena_format(out->arena, "%.*s:%u:%u:", STR_ARGS(place->path),
                                   place->start.line, place->start.column));
    buffer_format(out, "%s %s%s:%s ", palette->reset, colour, label, palette->reset);
    terminal_add(out, message);
}

static void add_entry(Buffer *out, const Palette *palette, const ReportEntry *entry) {
    const Finding *finding = entry->finding;
    const char *colour = palette->severities[finding->severity];
    add_heading(out, palette, colour, severity_name(finding->severity), &entry->place,
                finding->message);
    buffer_format(out, " %s[%s]%s\n", palette->faint, finding->rule->name, palette->reset);
    add_excerpt(out, palette, colour, &entry->place);
    if (finding->fixes.count) {
        const Fix *safe = finding_safe_fix(finding);
        buffer_format(out, "      %s=%s %s: ", palette->faint, palette->reset,
                      safe ? "fix (--fix)" : "fix");
        terminal_add(out, (safe ? safe : finding->fixes.items)->title);
        buffer_add_char(out, '\n');
    }
    for (uint32_t i = 0; i < entry->notes.count; i++) {
        const PlacedNote *note = &entry->notes.items[i];
        add_heading(out, palette, palette->note, "note", &note->place, note->message);
        buffer_add_char(out, '\n');
        add_excerpt(out, palette, palette->note, &note->place);
    }
    buffer_add_char(out, '\n');
}

static void add_plain(Buffer *out, const ReportEntry *entry) { add_entry(out, &plain, entry); }
static void add_coloured(Buffer *out, const ReportEntry *entry) { add_entry(out, &colours, entry); }

const ReportFormat report_text = {NULL, add_plain, ""};
const ReportFormat report_coloured_text = {NULL, add_coloured, ""};

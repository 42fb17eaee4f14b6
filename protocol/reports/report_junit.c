// JUnit XML, which most CI services show as test results: a suite for each file, and a case for
// each finding. A clean file has one case that passes, since some readers refuse an empty report.
#include "core/text/utf8.h"
#include "protocol/reports/report.h"
#include "protocol/reports/terminal.h"

// For an attribute or for text. XML has no way to write a control character, U+FFFE or U+FFFF.
static void add_escaped(Buffer *out, const char *prefix, Str text) {
    Buffer safe = {.arena = out->arena};
    terminal_add(&safe, text);
    buffer_add_text(out, prefix);
    for (size_t offset = 0; offset < safe.length;) {
        uint32_t c = utf8_next(buffer_str(&safe), &offset);
        switch (c) {
        case '&': buffer_add_text(out, "&amp;"); break;
        case '<': buffer_add_text(out, "&lt;"); break;
        case '>': buffer_add_text(out, "&gt;"); break;
        case '"': buffer_add_text(out, "&quot;"); break;
        case 0xFFFE:
        case 0xFFFF: buffer_format(out, "\\u%04X", c); break;
        default: utf8_add(out, c);
        }
    }
}

static void open_case(Buffer *out, Str path, Str name) {
    add_escaped(out, "    <testcase classname=\"", path);
    add_escaped(out, "\" name=\"", name);
    add_escaped(out, "\" file=\"", path);
    buffer_add_char(out, '"');
}

static void add_line(Buffer *out, const Place *place, const char *label, Str message) {
    add_escaped(out, "", place->path);
    buffer_format(out, ":%u:%u: %s: ", place->start.line, place->start.column, label);
    add_escaped(out, "", message);
}

static void add(Buffer *out, const ReportEntry *entry) {
    const Finding *finding = entry->finding;
    const Place *place = &entry->place;
    const char *severity = severity_name(finding->severity);
    open_case(out, place->path,
              arena_format(out->arena, "%s at %u:%u", finding->rule->name, place->start.line,
                           place->start.column));
    buffer_format(out, " line=\"%u\">\n      ", place->start.line);
    if (entry->fails) {
        buffer_format(out, "<failure type=\"%s\"", severity);
        add_escaped(out, " message=\"", finding->message);
        buffer_add_text(out, "\">");
        add_line(out, place, severity, finding->message);
        for (uint32_t i = 0; i < entry->notes.count; i++) {
            buffer_add_char(out, '\n');
            add_line(out, &entry->notes.items[i].place, "note", entry->notes.items[i].message);
        }
        buffer_add_text(out, "</failure>");
    } else {
        add_escaped(out, "<skipped message=\"", finding->message);
        buffer_add_text(out, "\"/>");
    }
    buffer_add_text(out, "\n    </testcase>\n");
}

static void add_file(Buffer *out, const ReportFile *file) {
    bool is_unread = file->problem.length > 0;
    add_escaped(out, "  <testsuite name=\"", file->path);
    buffer_format(out, "\" tests=\"%u\" failures=\"%u\" errors=\"%d\" skipped=\"%u\">\n",
                  file->count + (is_unread || !file->count), file->failures, is_unread,
                  file->count - file->failures);
    buffer_add(out, file->entries);
    if (is_unread) {
        open_case(out, file->path, STR("logic-ls"));
        add_escaped(out, ">\n      <error message=\"", file->problem);
        buffer_add_text(out, "\"/>\n    </testcase>\n");
    } else if (!file->count) {
        open_case(out, file->path, STR("logic-ls"));
        buffer_add_text(out, "/>\n");
    }
    buffer_add_text(out, "  </testsuite>\n");
}

static void begin(Buffer *out, const RuleList *rules) {
    (void)rules;
    buffer_add_text(out,
                    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"logic-ls\">\n");
}

const ReportFormat report_junit = {begin, add, "</testsuites>\n", .serves_forge = true,
                                   .add_file = add_file};

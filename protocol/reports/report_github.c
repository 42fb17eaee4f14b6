// GitHub Actions' workflow commands: one line for each annotation.
#include "protocol/reports/report.h"
#include "protocol/reports/terminal.h"

// The runner decodes a line end in a file's name, but would then show it in the log: so control
// characters are spelt out instead, as in the text report.
static void add_encoded(Buffer *out, Str text, const char *reserved) {
    Buffer safe = {.arena = out->arena};
    terminal_add(&safe, text);
    for (size_t i = 0; i < safe.length; i++) {
        if (strchr(reserved, safe.data[i])) {
            buffer_format(out, "%%%02X", (unsigned)safe.data[i]);
        } else {
            buffer_add_char(out, safe.data[i]);
        }
    }
}

static void add(Buffer *out, const ReportEntry *entry) {
    static const char *const levels[] = {"error", "warning", "notice"};
    const Finding *finding = entry->finding;
    const Place *place = &entry->place;
    buffer_format(out, "::%s file=", levels[finding->severity]);
    add_encoded(out, place->path, "%:,");
    buffer_format(out, ",line=%u,endLine=%u", place->start.line, place->end.line);
    if (place->start.line == place->end.line) {
        buffer_format(out, ",col=%u,endColumn=%u", place->start.column, place->end.column);
    }
    // A step shows ten annotations of a level; past those, only the message is left in the log.
    buffer_format(out, ",title=logic-ls (%s)::", finding->rule->name);
    add_encoded(out, place->path, "%");
    buffer_format(out, ":%u:%u: ", place->start.line, place->start.column);
    add_encoded(out, finding->message, "%");
    buffer_add_char(out, '\n');
}

const ReportFormat report_github = {NULL, add, "", .serves_forge = true};

// One array, with a finding on each line.
#include "protocol/reports/report.h"

static void open_place(Buffer *out, const Place *place) {
    report_add_json(out, "{\"path\": ", place->path);
    buffer_format(out, ", \"line\": %u, \"column\": %u, \"endLine\": %u, \"endColumn\": %u",
                  place->start.line, place->start.column, place->end.line, place->end.column);
}

static void add(Buffer *out, const ReportEntry *entry) {
    const Finding *finding = entry->finding;
    open_place(out, &entry->place);
    buffer_format(out, ", \"severity\": \"%s\", \"rule\": \"%s\"", severity_name(finding->severity),
                  finding->rule->name);
    report_add_json(out, ", \"message\": ", finding->message);
    for (uint32_t i = 0; i < entry->notes.count; i++) {
        buffer_add_text(out, i ? ", " : ", \"notes\": [");
        open_place(out, &entry->notes.items[i].place);
        report_add_json(out, ", \"message\": ", entry->notes.items[i].message);
        buffer_add_text(out, i + 1 < entry->notes.count ? "}" : "}]");
    }
    if (finding->fixes.count) {
        const Fix *safe = finding_safe_fix(finding);
        report_add_json(out,
                        ", \"fix\": {\"title\": ", (safe ? safe : finding->fixes.items)->title);
        buffer_format(out, ", \"safe\": %s}", safe ? "true" : "false");
    }
    buffer_add_char(out, '}');
}

const ReportFormat report_json = {report_open_array, add, "]\n", .is_list = true};

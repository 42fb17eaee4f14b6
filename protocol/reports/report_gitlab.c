// GitLab's code quality report.
#include "protocol/reports/fingerprint.h"

static void add(Buffer *out, const ReportEntry *entry) {
    static const char *const severities[] = {"major", "minor", "info"};
    const Finding *finding = entry->finding;
    const Place *place = &entry->place;
    report_add_json(out, "{\"description\": ", finding->message);
    buffer_format(out, ", \"check_name\": \"%s\", \"fingerprint\": \"" FINGERPRINT_FORMAT "\"",
                  finding->rule->name, fingerprint_in_file(entry->fingerprint, place->path));
    buffer_format(out, ", \"severity\": \"%s\"", severities[finding->severity]);
    report_add_json(out, ", \"location\": {\"path\": ", place->path);
    buffer_format(out, ", \"lines\": {\"begin\": %u, \"end\": %u}}}", place->start.line,
                  place->end.line);
}

const ReportFormat report_gitlab = {report_open_array, add, "]\n", .is_list = true,
                                    .serves_forge = true};

#include "protocol/reports/report.h"

#include "core/text/utf8.h"
#include "protocol/json.h"
#include "protocol/reports/terminal.h"

static Position from_one(const LineIndex *lines, uint32_t offset) {
    Position position = line_index_position(lines, offset, UNIT_UTF32);
    return (Position){position.line + 1, position.column + 1};
}

Place report_place(Str path, Str text, const LineIndex *lines, Span span) {
    Place place = {path, from_one(lines, span.start), from_one(lines, span.end)};
    Span line = line_index_span(lines, place.start.line - 1);
    place.line = str_at(text, line);
    place.marked.start = (span.start < line.end ? span.start : line.end) - line.start;
    place.marked.end = (span.end < line.end ? span.end : line.end) - line.start;
    return place;
}

void report_add(const ReportFormat *format, Buffer *part, const ReportEntry *entry) {
    if (format->is_list && part->length) buffer_add_text(part, ",\n");
    format->add(part, entry);
}

void report_join(const ReportFormat *format, Buffer *out, const RuleList *rules,
                 const StrList *parts) {
    if (format->begin) format->begin(out, rules);
    for (uint32_t i = 0; i < parts->count; i++) {
        if (format->is_list) buffer_add_text(out, i ? ",\n" : "\n");
        buffer_add(out, parts->items[i]);
    }
    if (format->is_list && parts->count) buffer_add_char(out, '\n');
    buffer_add_text(out, format->end);
}

void report_open_array(Buffer *out, const RuleList *rules) {
    (void)rules;
    buffer_add_char(out, '[');
}

// JSON lets through some characters that a terminal or GitHub's runner would obey.
void report_add_json(Buffer *out, const char *prefix, Str text) {
    Buffer quoted = {.arena = out->arena};
    json_print_string(text, &quoted);
    buffer_add_text(out, prefix);
    Str json = buffer_str(&quoted);
    size_t copied = 0;
    for (size_t end = 0; end < json.length;) {
        size_t start = end;
        uint32_t c = utf8_next(json, &end);
        bool ends_command = c == '[' && str_ends_with(str_slice(json, 0, start), STR("##"));
        if (!ends_command && !terminal_is_control(c)) continue;
        buffer_add(out, str_slice(json, copied, start));
        buffer_format(out, "\\u%04x", c);
        copied = end;
    }
    buffer_add(out, str_slice(json, copied, json.length));
}

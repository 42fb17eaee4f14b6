#include "server/commands/eval_report.h"

#include "core/registry/file_encoding.h"
#include "core/text/line_index.h"
#include "core/text/utf8.h"
#include "protocol/json.h"
#include "protocol/reports/terminal.h"
#include "server/files/disk.h"

enum { MAX_EXCERPT_BYTES = 72 }; // A frame shows about one line of a terminal.

// A frame as people count: from 1, in code points.
typedef struct {
    Str path;
    Position start, end;
    Str excerpt; // Its first line, shortened.
} ShownFrame;

static Position position_from_one(const LineIndex *lines, uint32_t offset) {
    Position position = line_index_position(lines, offset, UNIT_UTF32);
    return (Position){position.line + 1, position.column + 1};
}

static Str excerpt_of(Arena *arena, const LineIndex *lines, EvalFrame frame) {
    Span line = line_index_span(lines, line_index_line(lines, frame.span.start));
    Str whole = str_at(frame.text, frame.span);
    size_t room = line.end > frame.span.start ? line.end - frame.span.start : 0;
    Str start = utf8_truncate(whole, room < MAX_EXCERPT_BYTES ? room : MAX_EXCERPT_BYTES);
    return start.length < whole.length ? arena_format(arena, "%.*s …", STR_ARGS(start)) : whole;
}

static ShownFrame *show_stack(const EvalReport *report, const EvalResult *result) {
    ShownFrame *shown = ARENA_ARRAY(report->arena, ShownFrame, result->stack.count);
    const LineIndex *lines = NULL;
    for (uint32_t i = 0; i < result->stack.count; i++) {
        EvalFrame frame = result->stack.items[i];
        if (!i || frame.text.data != result->stack.items[i - 1].text.data) {
            lines = line_index_new(report->arena, frame.text);
        }
        Str path = frame.path.length ? frame.path : report->script_name;
        Str below = {0};
        shown[i] = (ShownFrame){path_below(report->folder, path, &below) ? below : path,
                                position_from_one(lines, frame.span.start),
                                position_from_one(lines, frame.span.end),
                                excerpt_of(report->arena, lines, frame)};
    }
    return shown;
}

static void add_json_stack(cJSON *line, const ShownFrame *frames, uint32_t count) {
    cJSON *stack = json_add_array(line, "stack");
    for (const ShownFrame *frame = frames; frame < frames + count; frame++) {
        cJSON *item = json_add_object(stack, NULL);
        json_add_str(item, "path", frame->path);
        json_add_integer(item, "line", frame->start.line);
        json_add_integer(item, "column", frame->start.column);
        json_add_integer(item, "endLine", frame->end.line);
        json_add_integer(item, "endColumn", frame->end.column);
    }
}

static Str likely_cause(const EvalReport *report, const EvalResult *result) {
    if (!result->stack.count) return STR("");
    EvalFrame place = result->stack.items[0];
    return file_encoding_likely_cause(report->arena, report->language, place.text, place.span);
}

void eval_report_json(const EvalReport *report, const EvalResult *result, Buffer *out) {
    cJSON *line = cJSON_CreateObject();
    json_add_text(line, "code", result->code);
    if (eval_failed(result)) {
        json_add_str(line, "message", result->message);
        Str cause = likely_cause(report, result);
        if (cause.length) json_add_str(line, "likelyCause", cause);
        add_json_stack(line, show_stack(report, result), result->stack.count);
    } else {
        json_add_text(line, "type", result->type);
        json_add_str(line, "value", result->value);
    }
    if (result->output.length) json_add_str(line, "output", result->output);
    json_print(line, out);
    buffer_add_char(out, '\n');
    cJSON_Delete(line);
}

static void add_error(const EvalReport *report, const EvalResult *result, Buffer *out) {
    Buffer line = {.arena = report->arena};
    buffer_add_text(&line, "error: ");
    buffer_add(&line, result->message);
    Str cause = likely_cause(report, result);
    if (cause.length) buffer_format(&line, " (likely cause: %s)", cause.data);
    terminal_add_lines(out, buffer_str(&line));
    buffer_add_char(out, '\n');
    const ShownFrame *frames = show_stack(report, result);
    for (uint32_t i = 0; i < result->stack.count; i++) {
        buffer_truncate(&line, 0);
        buffer_format(&line, "  at %.*s:%u:%u: ", STR_ARGS(frames[i].path), frames[i].start.line,
                      frames[i].start.column);
        buffer_add(&line, frames[i].excerpt);
        terminal_add(out, buffer_str(&line));
        buffer_add_char(out, '\n');
    }
}

void eval_report_text(const EvalReport *report, const EvalResult *result, Buffer *out,
                      Buffer *aside) {
    terminal_add_lines(out, result->output);
    if (result->output.length && !str_ends_with(result->output, STR("\n")))
        buffer_add_char(out, '\n');
    if (eval_failed(result)) {
        add_error(report, result, aside);
    } else if (!result->exited) {
        if (strcmp(result->code, "ok") != 0) buffer_format(out, "%s ", result->code);
        terminal_add_lines(out, result->value);
        buffer_add_char(out, '\n');
    }
}

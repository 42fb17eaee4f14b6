#include "core/ide/selection.h"

#include "core/base/buffer.h"
#include "core/text/lines.h"

enum { MAX_COMMENT_VALUE_BYTES = 1000 };

Span selection_code(Str text, Span span) {
    if (span.start == span.end)
        span = (Span){line_start(text, span.start), line_end(text, span.end)};
    Str code = str_trim(str_at(text, span));
    if (!code.length) return (Span){span.start, span.start};
    uint32_t start = (uint32_t)(code.data - text.data);
    return (Span){start, start + (uint32_t)code.length};
}

Str selection_script(Arena *arena, Selection selection, Span span, Str lead) {
    Buffer script = {.arena = arena};
    buffer_add(&script, lead);
    buffer_add(&script, str_at(selection.text, span));
    return buffer_str(&script);
}

// The lead may be the start of the document.
static uint32_t placed(Selection selection, uint32_t offset, Span span, Str lead) {
    if (offset >= lead.length) return span.start + offset - (uint32_t)lead.length;
    return lead.data == selection.text.data ? offset : span.start;
}

void selection_place_frames(EvalResult *result, Selection selection, Span span, Str lead,
                            Str script) {
    for (uint32_t i = 0; i < result->stack.count; i++) {
        EvalFrame *frame = &result->stack.items[i];
        if (!str_equal(frame->path, selection.path) || !str_equal(frame->text, script)) continue;
        frame->text = selection.text;
        frame->span = (Span){placed(selection, frame->span.start, span, lead),
                             placed(selection, frame->span.end, span, lead)};
    }
}

// A result may borrow from its session.
static EvalResult copied(Arena *arena, EvalResult result) {
    result.value = arena_str(arena, result.value);
    result.output = arena_str(arena, result.output);
    if (result.type) result.type = arena_str(arena, str_from(result.type)).data;
    if (result.message.data) result.message = arena_str(arena, result.message);
    for (uint32_t i = 0; i < result.stack.count; i++) {
        EvalFrame *frame = &result.stack.items[i];
        *frame =
            (EvalFrame){arena_str(arena, frame->path), arena_str(arena, frame->text), frame->span};
    }
    return result;
}

static EvalResult run_alone(const Language *language, const EvalOptions *options, Str path,
                            Str script, Arena *arena) {
    const Evaluator *evaluator = language->evaluator;
    void *session = evaluator->open(language, options);
    EvalResult result = copied(arena, evaluator->run(session, path, script, arena));
    evaluator->close(session);
    return result;
}

// The lines above and the selection make one script, since in some languages a script's names end
// with it. If those lines fail, the selection runs alone.
SelectionResult selection_run(const Language *language, const EvalOptions *options,
                              Selection selection, Arena *arena) {
    if (language->evaluator->run_selection)
        return language->evaluator->run_selection(options, selection, arena);
    Str text = selection.text;
    Span span = selection.is_whole_file ? (Span){0, (uint32_t)text.length}
                                        : selection_code(text, selection.span);
    SelectionResult found = {.span = span, .runs = 1};
    bool is_comment = str_starts_with(str_at(text, span), str_from(language->line_comment)) &&
                      line_end(text, span.start) >= span.end;
    if ((span.start == span.end || is_comment) && !selection.is_whole_file) return found;
    found.is_sentence = starts_line(text, span.start) && ends_line(text, span.end);

    Str above = str_slice(text, 0, line_start(text, span.start));
    Str script = selection_script(arena, selection, span, above);
    found.result = run_alone(language, options, selection.path, script, arena);
    const EvalResult *result = &found.result;
    if (result->stack.count && VEC_LAST(&result->stack).span.start < above.length) {
        found.context_failure = result->message;
        found.context_offset = VEC_LAST(&result->stack).span.start;
        above = STR("");
        script = str_at(text, span);
        found.result = run_alone(language, options, selection.path, script, arena);
    } else if (result->output.length && above.length) {
        Str earlier = run_alone(language, options, selection.path, above, arena).output;
        if (str_starts_with(result->output, earlier))
            found.result.output = str_slice(result->output, earlier.length, result->output.length);
    }
    selection_place_frames(&found.result, selection, span, above, script);
    return found;
}

static const char *why_no_comment(const SelectionResult *run) {
    const EvalResult *result = &run->result;
    if (strcmp(result->code, "ok") != 0 || result->exited) return "it ends in an error or a jump";
    if (!run->is_sentence) return "only whole sentences can have one";
    if (run->varies) return "it runs several times, with different results";
    Str value = result->value;
    if (!value.length) return "its value shows as nothing";
    // A final backslash would continue the comment over the next line.
    if (value.length > MAX_COMMENT_VALUE_BYTES || line_end(value, 0) < value.length ||
        str_ends_with(value, STR("\\"))) {
        return "its value does not fit on a line";
    }
    return NULL;
}

// If the line is a `=>` comment from `start` on, gives that comment; else an empty span.
static Span result_comment_at(Str text, uint32_t start, Str opener) {
    Span rest = {start, line_end(text, start)};
    if (rest.start == rest.end) return rest;
    rest = selection_code(text, rest);
    Str comment = str_at(text, rest);
    bool is_result =
        str_starts_with(comment, opener) && !str_ends_with(comment, STR("\\")) &&
        str_starts_with(str_trim(str_slice(comment, opener.length, comment.length)), STR("=>"));
    return is_result ? rest : (Span){0};
}

Str selection_result_comment(Arena *arena, const Analysis *analysis, const SelectionResult *run,
                             Edit *edit) {
    const char *refusal = why_no_comment(run);
    if (refusal) return str_from(refusal);
    Str text = analysis->source.text;
    Str opener = str_from(analysis->source.language->line_comment);
    Buffer comment = {.arena = arena};
    uint32_t end = run->span.end;
    uint32_t eol = line_end(text, end);
    Str rest = str_trim(str_slice(text, end, eol));
    if ((rest.length && !str_starts_with(rest, opener)) || str_ends_with(rest, STR("\\")) ||
        str_starts_with(rest, STR("#{"))) {
        return STR("more code follows it on its line");
    }
    Span old = result_comment_at(text, end, opener);
    if (old.start == old.end) old = result_comment_at(text, next_line_start(text, eol), opener);
    if (old.start != old.end) {
        edit->span = old;
    } else if (rest.length) {
        edit->span = (Span){eol, eol};
        buffer_add(&comment, line_break_of(text));
        buffer_add(&comment, line_indentation(text, run->span.start));
    } else {
        edit->span = (Span){end, eol};
        buffer_add_char(&comment, ' ');
    }
    buffer_format(&comment, "%.*s => ", STR_ARGS(opener));
    buffer_add(&comment, run->result.value);
    edit->text = buffer_str(&comment);
    return STR("");
}

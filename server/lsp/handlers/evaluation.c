// The commands that run a document's code, from its unsaved text. They tell the user the outcome,
// unless their argument has `quiet`, as that of an editor which shows the answer itself does.
#include "core/base/path.h"
#include "core/ide/selection.h"
#include "core/text/utf8.h"
#include "server/lsp/handlers/handlers.h"

enum { MAX_SENT_BYTES = 1 << 20, MAX_TOLD_BYTES = 1000 };

static SelectionResult run(Request *request, bool is_whole_file) {
    const Snapshot *content = &request->revision->content;
    Roots roots = request->open_files->roots;
    Str path = content->name.identity;
    Host host = open_files_host(request->open_files);
    // A new buffer has no folder of its own.
    Str folder = path.length ? path_folder(path) : roots.count ? roots.items[0].identity : STR("");
    EvalOptions options = {DEFAULT_MAX_STEPS,
                           DEFAULT_MAX_MEMORY,
                           &host,
                           folder,
                           request->revision->config->settings.import_paths,
                           &request->cancelled};
    Selection selection = {path, content->text, request->query.span, is_whole_file};
    return selection_run(request->language, &options, selection, &request->arena);
}

static Str shortened(Request *request, Str text, size_t max_bytes) {
    if (text.length <= max_bytes) return text;
    return arena_format(&request->arena, "%.*s…", STR_ARGS(utf8_truncate(text, max_bytes)));
}

static bool has_failed(const EvalResult *result) { return strcmp(result->code, "error") == 0; }

static Str summary_of(Request *request, const EvalResult *result) {
    Buffer summary = {.arena = &request->arena};
    if (has_failed(result)) {
        buffer_add_text(&summary, "error: ");
        buffer_add(&summary, shortened(request, result->message, MAX_SENT_BYTES));
        return buffer_str(&summary);
    }
    bool is_ok = strcmp(result->code, "ok") == 0;
    if (is_ok && (!result->value.length || result->exited)) return STR("No value to show.");
    buffer_format(&summary, "%s ", is_ok ? "=>" : result->code);
    buffer_add(&summary, shortened(request, result->value, MAX_SENT_BYTES));
    return str_trim(buffer_str(&summary));
}

static uint32_t line_number(const ClientFile *file, uint32_t offset) {
    return line_index_line(file->lines, offset) + 1;
}

// What a reader needs to know, so as not to take the result for more than it is.
static StrList notes_of(Request *request, const SelectionResult *found) {
    Arena *arena = &request->arena;
    StrList notes = {0};
    if (found->result.stack.count) {
        EvalFrame frame = found->result.stack.items[0];
        bool is_own = str_equal(frame.text, request->revision->content.text);
        if (is_own && (request->method->subject == ABOUT_DOCUMENT ||
                       !span_encloses(found->span, frame.span))) {
            VEC_PUSH(arena, &notes,
                     arena_format(arena, "It failed on line %u.",
                                  line_number(request->file, frame.span.start)));
        } else if (!is_own && frame.path.length) {
            const LineIndex *lines = line_index_new(arena, frame.text);
            VEC_PUSH(arena, &notes,
                     arena_format(arena, "It failed on line %u of %.*s.",
                                  line_index_line(lines, frame.span.start) + 1,
                                  STR_ARGS(path_name(frame.path))));
        }
    }
    if (found->varies) {
        VEC_PUSH(
            arena, &notes,
            arena_format(arena, "This is the first of %u results, which differ.", found->runs));
    }
    if (found->is_unreached) {
        VEC_PUSH(arena, &notes,
                 STR("Running the file does not reach this code, so it ran at the top level."));
    }
    if (found->context_failure.length) {
        VEC_PUSH(
            arena, &notes,
            arena_format(arena, "The code at line %u failed first: %.*s",
                         line_number(request->file, found->context_offset),
                         STR_ARGS(shortened(request, found->context_failure, MAX_TOLD_BYTES))));
    }
    return notes;
}

static void tell_outcome(Request *request, const EvalResult *result, Str summary, StrList notes) {
    Buffer told = {.arena = &request->arena};
    buffer_add(&told, shortened(request, summary, MAX_TOLD_BYTES));
    for (uint32_t i = 0; i < notes.count; i++)
        buffer_format(&told, " (%.*s)", STR_ARGS(notes.items[i]));
    if (result->output.length) {
        buffer_add_text(&told, "\nIt printed:\n");
        buffer_add(&told, shortened(request, str_trim(result->output), MAX_TOLD_BYTES));
    }
    request_tell(request, has_failed(result) ? MESSAGE_ERROR : MESSAGE_INFO, buffer_str(&told));
}

static void add_stack(Request *request, cJSON *outcome, const EvalResult *result) {
    cJSON *stack = json_add_array(outcome, "stack");
    for (uint32_t i = 0; i < result->stack.count; i++) {
        EvalFrame frame = result->stack.items[i];
        bool is_own = str_equal(frame.text, request->revision->content.text);
        if (!is_own && !frame.path.length) continue; // A script that was made of a string.
        const ClientFile *file =
            is_own ? request->file : view_file(&request->view, frame.path, frame.text);
        lsp_add_location(stack, NULL, file->uri, client_range(file, frame.span));
    }
}

// `refusal` may be empty.
static cJSON *outcome_of(Request *request, const SelectionResult *found, Str refusal,
                         bool is_told) {
    const EvalResult *result = &found->result;
    Str summary = summary_of(request, result);
    StrList notes = notes_of(request, found);
    if (refusal.length) {
        VEC_PUSH(&request->arena, &notes,
                 arena_format(&request->arena, "No comment was written: %.*s.", STR_ARGS(refusal)));
    }
    cJSON *outcome = cJSON_CreateObject();
    json_add_text(outcome, "code", result->code);
    if (has_failed(result)) {
        json_add_str(outcome, "message", shortened(request, result->message, MAX_SENT_BYTES));
        add_stack(request, outcome, result);
    } else {
        json_add_text(outcome, "type", result->type);
        json_add_str(outcome, "value", shortened(request, result->value, MAX_SENT_BYTES));
    }
    if (result->output.length)
        json_add_str(outcome, "output", shortened(request, result->output, MAX_SENT_BYTES));
    lsp_add_span(outcome, "range", request->file, found->span);
    json_add_str(outcome, "summary", summary);
    cJSON *list = json_add_array(outcome, "notes");
    for (uint32_t i = 0; i < notes.count; i++) json_add_str(list, NULL, notes.items[i]);
    if ((is_told || notes.count) && !cJSON_IsTrue(json_get(request->params, "quiet")))
        tell_outcome(request, result, summary, notes);
    return outcome;
}

static cJSON *refuse_empty(Request *request) {
    return request_fail(request, RPC_REQUEST_FAILED, STR("There is no code here to evaluate."));
}

cJSON *answer_evaluate_range(Request *request) {
    SelectionResult found = run(request, false);
    return found.result.code ? outcome_of(request, &found, STR(""), true) : refuse_empty(request);
}

cJSON *answer_evaluate_file(Request *request) {
    SelectionResult found = run(request, true);
    return outcome_of(request, &found, STR(""), true);
}

cJSON *answer_write_result(Request *request) {
    SelectionResult found = run(request, false);
    if (!found.result.code) return refuse_empty(request);
    Edit edit = {0};
    Str refusal = request->view.client->applies_edits ? request_protection(request)
                                                      : STR("this client cannot apply edits");
    if (!refusal.length)
        refusal = selection_result_comment(&request->arena, request->query.analysis, &found, &edit);
    if (!refusal.length) {
        cJSON *changes = cJSON_CreateObject();
        lsp_add_file_edits(changes, request->view.client, request->file, &(EditList){&edit, 1, 1});
        json_print(changes, &request->edit);
        cJSON_Delete(changes);
    }
    return outcome_of(request, &found, refusal, false);
}

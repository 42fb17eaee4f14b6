#include "core/helena/eval/in_place.h"

#include "core/helena/eval/selected.h"
#include "core/helena/eval/session.h"
#include "core/helena/eval/string_value.h"
#include "core/ide/selection.h"

enum {
    MAX_RESTARTS = 100,       // After a failure, the rest of the file is parsed again.
    MAX_COMPARED_RUNS = 1000, // Showing a value costs as much as making it.
};

typedef struct {
    Session *session;
    Arena *arena;
    Selection document;
    const Tree *tree;
    Selected selected;
    SpanList sentences; // Those of the top level that are to run.
    uint32_t next;      // The first of them that has not ended well.
    bool has_started;
    size_t output_start; // Where the selection's own output starts.
    SelectionResult found;
} Run;

// A module's file can run as a script, but for its exports.
static bool is_export(const Tree *tree, const Node *sentence) {
    const Node *head = tree_child(tree, sentence, 0);
    return sentence->count == 2 && head->kind == NODE_LITERAL &&
           str_is(tree_literal(tree, head), "export");
}

// The text from sentence `next` on. All else turns into line ends, so offsets stay as they are.
static Str remaining_text(const Run *run, Arena *arena) {
    Str whole = run->document.text;
    char *text = memset(arena_alloc(arena, whole.length), '\n', whole.length);
    for (uint32_t i = run->next; i < run->sentences.count; i++) {
        Span span = run->sentences.items[i];
        memcpy(text + span.start, whole.data + span.start, span.end - span.start);
    }
    return (Str){text, whole.length};
}

static bool is_in_document(const Run *run, Place place) {
    const Origin *origin = place.origin;
    return origin && origin->tree->text.length == run->document.text.length &&
           str_equal(origin->path ? origin->path->text : STR(""), run->document.path);
}

static void on_call(void *context, Place place) {
    Run *run = context;
    if (run->has_started || !span_encloses(run->selected.span, place.node->span) ||
        !is_in_document(run, place)) {
        return;
    }
    run->has_started = true;
    run->output_start = run->session->output.length;
}

static bool ends_selection(const Run *run, const Node *node, Result result) {
    const Selected *selected = &run->selected;
    if (!span_encloses(selected->span, node->span)) return false;
    if (result.code == CODE_OK) {
        const Node *last = &selected->nodes[selected->count - 1];
        return node->kind == last->kind && span_equal(node->span, last->span);
    }
    // A failure or a jump counts unless a block within the selection may yet handle it.
    const Node *parent = run->tree->root;
    for (; parent->kind != NODE_LITERAL && !span_equal(parent->span, node->span);) {
        if (parent->kind == NODE_BLOCK && span_encloses(selected->span, parent->span)) return false;
        parent = tree_child_at(run->tree, parent, node->span.start);
        if (!parent) break;
    }
    return true;
}

static void compare_with_first(Run *run, Result result) {
    Arena scratch = {0};
    const EvalResult *first = &run->found.result;
    EvalResult now = session_describe(run->session, result, &scratch);
    run->found.varies = strcmp(now.code, first->code) != 0 || !str_equal(now.value, first->value) ||
                        !str_equal(now.message, first->message);
    arena_free(&scratch);
}

static void take_result(Run *run, Span span, Result result) {
    SelectionResult *found = &run->found;
    if (found->runs++) {
        if (!found->varies && found->runs <= MAX_COMPARED_RUNS) compare_with_first(run, result);
        return;
    }
    found->result = session_describe(run->session, result, run->arena);
    if (found->result.message.data) {
        VEC_PUSH(run->arena, &found->result.stack,
                 (EvalFrame){run->document.path, run->document.text, span});
    }
    Str output = buffer_str(&run->session->output);
    size_t start =
        run->has_started && run->output_start <= output.length ? run->output_start : output.length;
    found->result.output = arena_str(run->arena, str_slice(output, start, output.length));
}

static void observe(void *context, Place place, Result result) {
    Run *run = context;
    if (!is_in_document(run, place)) return;
    const Node *node = place.node;
    if (run->selected.count && ends_selection(run, node, result))
        take_result(run, node->span, result);
    if (result.code == CODE_OK && node->kind == NODE_SENTENCE && run->next < run->sentences.count &&
        span_equal(node->span, run->sentences.items[run->next])) {
        run->next++;
    }
}

static bool is_cancelled(const EvalOptions *options) {
    return options->cancelled && atomic_load(options->cancelled);
}

// The sentence at `next` has ended the run.
static void note_stop(Run *run, const EvalResult *stop) {
    SelectionResult *found = &run->found;
    Span sentence = run->sentences.items[run->next++];
    if (found->runs || !stop->message.data) return;
    if (run->selected.is_top_level && span_encloses(run->selected.span, sentence)) {
        // It failed in a word, such as `$list[9]`, of which an observer is not told.
        found->result =
            (EvalResult){.code = "error", .message = arena_str(run->arena, stop->message)};
        VEC_PUSH(run->arena, &found->result.stack,
                 (EvalFrame){run->document.path, run->document.text, sentence});
        found->runs = 1;
    } else if (!found->context_failure.data) {
        found->context_failure = arena_str(run->arena, stop->message);
        found->context_offset = sentence.start;
    }
}

// The steps are shared, but an endless loop leaves a few for each sentence after it.
static void run_file(Run *run, const EvalOptions *options) {
    Session *session = run->session;
    int64_t all_steps = session->max_steps;
    int64_t least = all_steps / MAX_RESTARTS + 1;
    Arena scratch = {0};
    for (int i = 0; i < MAX_RESTARTS && run->next < run->sentences.count && !run->found.runs &&
                    !is_cancelled(options);
         i++) {
        arena_reset(&scratch);
        EvalResult stop =
            session_run(session, run->document.path, remaining_text(run, &scratch), &scratch);
        if (run->next < run->sentences.count) note_stop(run, &stop);
        session->max_steps = session->heap.steps > least ? session->heap.steps : least;
    }
    session->max_steps = all_steps;
    arena_free(&scratch);
}

static void run_apart(Run *run) {
    Span span = run->selected.span;
    Str lead = run->selected.is_value ? STR("idem ") : STR("");
    Str script = selection_script(run->arena, run->document, span, lead);
    run->found.is_unreached = run->selected.count && !run->selected.is_top_level;
    run->selected.count = 0; // The observer has no more to look for.
    run->found.result = session_run(run->session, run->document.path, script, run->arena);
    run->found.runs = 1;
    selection_place_frames(&run->found.result, run->document, span, lead, script);
}

// As `eval` runs it: a syntax error stops all of it, and a failure stops the rest.
static void run_whole_file(Run *run) {
    const Node *root = run->tree->root;
    for (uint32_t i = 0; i < root->count; i++) {
        const Node *sentence = tree_child(run->tree, root, i);
        if (!is_export(run->tree, sentence)) VEC_PUSH(run->arena, &run->sentences, sentence->span);
    }
    Str text = run->tree->error_count ? run->document.text : remaining_text(run, run->arena);
    run->found.result = session_run(run->session, run->document.path, text, run->arena);
    run->found.runs = 1;
    run->found.span = root->span;
}

static void list_sentences(Run *run) {
    const Node *root = run->tree->root;
    for (uint32_t i = 0; i < root->count; i++) {
        const Node *sentence = tree_child(run->tree, root, i);
        if (sentence->span.end > run->selected.context_end) break;
        if (!(sentence->flags & (NODE_HAS_ERROR | NODE_HAS_INVALID_WORD)) &&
            !is_export(run->tree, sentence)) {
            VEC_PUSH(run->arena, &run->sentences, sentence->span);
        }
    }
}

// The frames of the file's own run quote a text from which parts were blanked.
static void restore_texts(Run *run) {
    EvalResult *result = &run->found.result;
    for (EvalFrame *frame = result->stack.items; frame < result->stack.items + result->stack.count;
         frame++) {
        if (str_equal(frame->path, run->document.path) &&
            frame->text.length == run->document.text.length) {
            frame->text = run->document.text;
        }
    }
}

SelectionResult helena_run_in_place(const EvalOptions *options, Selection selection, Arena *arena) {
    Interner names = {.arena = arena};
    Run run = {.arena = arena, .document = selection};
    run.tree = helena_parse(arena, &names, selection.text);
    if (selection.is_whole_file) {
        run.session = session_open(options, (MachineOptions){0});
        run_whole_file(&run);
    } else {
        run.selected = helena_selected(run.tree, selection.span);
        if (run.selected.span.start == run.selected.span.end) return run.found;
        run.found.span = run.selected.span;
        run.found.is_sentence = run.selected.count && run.selected.nodes->kind == NODE_SENTENCE;
        run.session = session_open(
            options,
            (MachineOptions){.observer = observe, .observer_context = &run, .on_call = on_call});
        list_sentences(&run);
        run_file(&run, options);
        if (!run.found.runs) run_apart(&run);
    }
    session_close(run.session);
    if (run.found.result.stack.count) restore_texts(&run);
    return run.found;
}

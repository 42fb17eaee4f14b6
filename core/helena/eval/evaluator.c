#include "core/helena/eval/evaluator.h"

#include "core/helena/eval/machine.h"
#include "core/helena/eval/string_value.h"

typedef struct {
    Heap heap;
    Machine *machine;
    int64_t max_steps;
    Buffer output; // Of the script that is running.
} Session;

static void *open_session(const Language *language, const EvalOptions *options) {
    (void)language;
    Session *session = HEAP_NEW(Session);
    session->max_steps = options->max_steps < INT64_MAX ? (int64_t)options->max_steps : INT64_MAX;
    // Leaves room to add to the limit.
    session->heap.max_bytes =
        options->max_memory < SIZE_MAX / 4 ? options->max_memory : SIZE_MAX / 4;
    session->machine =
        machine_new(&session->heap, &(MachineOptions){options->host, options->folder,
                                                      .import_paths = options->import_paths,
                                                      .output = &session->output});
    return session;
}

static void close_session(void *opened) {
    Session *session = opened;
    machine_free(session->machine);
    heap_free(session);
}

// The texts are copied, as the next script may collect their origins.
static void add_stack(EvalResult *outcome, const Place *places, uint32_t count, Arena *arena) {
    for (uint32_t i = 0; i < count; i++) {
        const Origin *origin = places[i].origin;
        uint32_t same = 0;
        while (places[same].origin != origin) same++;
        EvalFrame frame =
            same < i ? outcome->stack.items[same]
                     : (EvalFrame){arena_str(arena, origin->path ? origin->path->text : STR("")),
                                   arena_str(arena, origin->tree->text)};
        frame.span = places[i].node ? places[i].node->span : origin->tree->fatal_error.span;
        VEC_PUSH(arena, &outcome->stack, frame);
    }
}

static EvalResult describe_failure(Heap *heap, Result failure, Arena *arena) {
    Buffer message = {.arena = arena};
    string_add_cleaned(&message, value_as_string(heap, failure.value)->text);
    return (EvalResult){.code = "error", .message = buffer_str(&message)};
}

static EvalResult describe(Session *session, Result result, Arena *arena) {
    Heap *heap = &session->heap;
    bool exited = result.fault == FAULT_EXIT;
    if (exited) result = result_ok(VALUE_NONE);
    if (result.code == CODE_ERROR || result.code == CODE_ABORT) {
        EvalResult outcome = describe_failure(heap, result, arena);
        Place levels[MACHINE_MAX_TRACE];
        add_stack(&outcome, levels, machine_trace(session->machine, levels), arena);
        return outcome;
    }
    heap->steps = session->max_steps;
    Result shown = value_display(heap, result.value);
    if (shown.code != CODE_OK) return describe_failure(heap, shown, arena);
    return (EvalResult){code_name(result.code), value_type_name(result.value.type),
                        arena_str(arena, shown.value.string->text), .exited = exited};
}

static EvalResult run_script(void *opened, Str path, Str text, Arena *arena) {
    Session *session = opened;
    Heap *heap = &session->heap;
    heap->steps = session->max_steps;
    Origin *origin = origin_parse(heap, path, text);
    Result script = script_of_origin(heap, origin);
    if (script.code == CODE_OK) {
        EvalResult outcome = describe(session, machine_run(session->machine, script.value), arena);
        outcome.output = arena_str(arena, buffer_str(&session->output));
        buffer_free(&session->output);
        return outcome;
    }
    EvalResult outcome = describe_failure(heap, script, arena);
    if (origin) add_stack(&outcome, &(Place){origin}, 1, arena);
    return outcome;
}

const Evaluator helena_evaluator = {open_session, run_script, close_session};

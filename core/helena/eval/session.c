#include "core/helena/eval/session.h"

#include "core/helena/eval/string_value.h"

Session *session_open(const EvalOptions *options, MachineOptions hooks) {
    Session *session = HEAP_NEW(Session);
    session->max_steps = options->max_steps < INT64_MAX ? (int64_t)options->max_steps : INT64_MAX;
    // Leaves room to add to the limit.
    session->heap.max_bytes =
        options->max_memory < SIZE_MAX / 4 ? options->max_memory : SIZE_MAX / 4;
    hooks.host = options->host;
    hooks.folder = options->folder;
    hooks.import_paths = options->import_paths;
    hooks.output = &session->output;
    hooks.cancelled = options->cancelled;
    session->machine = machine_new(&session->heap, &hooks);
    return session;
}

void session_close(Session *session) {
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

EvalResult session_describe(Session *session, Result result, Arena *arena) {
    Heap *heap = &session->heap;
    bool exited = result.fault == FAULT_EXIT;
    if (exited) result = result_ok(VALUE_NONE);
    if (result.code == CODE_ERROR || result.code == CODE_ABORT) {
        EvalResult outcome = describe_failure(heap, result, arena);
        Place levels[MACHINE_MAX_TRACE];
        add_stack(&outcome, levels, machine_trace(session->machine, levels), arena);
        return outcome;
    }
    int64_t steps_left = heap->steps;
    heap->steps = session->max_steps;
    Result shown = value_display(heap, result.value);
    heap->steps = steps_left - (session->max_steps - heap->steps);
    if (shown.code != CODE_OK) return describe_failure(heap, shown, arena);
    return (EvalResult){code_name(result.code), value_type_name(result.value.type),
                        arena_str(arena, shown.value.string->text), .exited = exited};
}

EvalResult session_run(Session *session, Str path, Str text, Arena *arena) {
    Heap *heap = &session->heap;
    heap->steps = session->max_steps;
    Origin *origin = origin_parse(heap, path, text);
    Result script = script_of_origin(heap, origin);
    if (script.code == CODE_OK) {
        EvalResult outcome =
            session_describe(session, machine_run(session->machine, script.value), arena);
        outcome.output = arena_str(arena, buffer_str(&session->output));
        buffer_free(&session->output);
        return outcome;
    }
    EvalResult outcome = describe_failure(heap, script, arena);
    if (origin) add_stack(&outcome, &(Place){origin}, 1, arena);
    return outcome;
}

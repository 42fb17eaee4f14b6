#include "core/infix/eval/session.h"

#include "core/ide/language.h"
#include "core/infix/eval/display.h"
#include "core/infix/eval/vm.h"
#include "core/infix/syntax/parser.h"

typedef struct {
    Str path, text;
    uint32_t first_node; // Its nodes have the ids from this one up to the next script's.
} PastScript;

typedef struct {
    Arena arena;
    Program program;
    Vm vm;
    uint64_t max_steps;
    VEC(PastScript) scripts;
} Session;

static void *open_session(const Language *language, const EvalOptions *options) {
    Session *session = HEAP_NEW(Session);
    infix_program_init(&session->program, &session->arena, language->dialect);
    session->program.is_for_eval = true;
    vm_init(&session->vm, &session->program, options->max_memory);
    session->vm.cancelled = options->cancelled;
    session->max_steps = options->max_steps;
    return session;
}

static void close_session(void *data) {
    Session *session = data;
    vm_free(&session->vm);
    arena_free(&session->arena);
    heap_free(session);
}

static EvalResult failure(Arena *arena, const PastScript *script, Span span, Str message) {
    EvalResult result = {.code = "error", .message = arena_str(arena, message)};
    VEC_PUSH(arena, &result.stack, (EvalFrame){script->path, script->text, span});
    return result;
}

static EvalResult parse_failure(Arena *arena, const PastScript *past, const Script *script) {
    const ParseError *first = script->errors.items;
    for (uint32_t i = 1; i < script->errors.count; i++) {
        const ParseError *error = &script->errors.items[i];
        bool is_earlier = error->span.start < first->span.start;
        if (!error->is_doubtful && (is_earlier || first->is_doubtful)) first = error;
    }
    Str message =
        first->is_doubtful ? STR("unsupported: syntax that we do not know") : first->message;
    return failure(arena, past, first->span, message);
}

static EvalResult signal_failure(const Session *session, Arena *arena) {
    const Vm *vm = &session->vm;
    const PastScript *script = &VEC_LAST(&session->scripts);
    while (script->first_node > vm->source->id) script--;
    bool is_jump = vm->signal == SIGNAL_BREAK || vm->signal == SIGNAL_CONTINUE;
    Str message = is_jump ? STR("no such loop or label to leave") : buffer_str(&vm->message);
    return failure(arena, script, vm->source->span, message);
}

static EvalResult success(const Session *session, Arena *arena, Value value, Span span) {
    const Vm *vm = &session->vm;
    Buffer text = {.arena = arena};
    DisplayResult shown = infix_display(&vm->dialect->display, &text, value, "\n", vm->max_memory);
    bool is_nothing =
        value.kind == VALUE_PACK && vm->dialect->calls_give_packs && !value.object->count;
    bool is_code = value.kind == VALUE_FUNCTION || value.kind == VALUE_BUILTIN;
    if (shown == DISPLAY_UNSTABLE && (is_code || vm->dialect->display.containers_are_informal)) {
        buffer_truncate(&text, 0);
        buffer_format(&text, "<%s>", infix_type(value));
    } else if (shown) {
        Str message = shown == DISPLAY_UNSTABLE ? STR("unsupported: the text of such a value")
                                                : STR("the value is too large to show");
        return failure(arena, &VEC_LAST(&session->scripts), span, message);
    }
    return (EvalResult){
        .code = "ok", .type = is_nothing ? "nil" : infix_type(value), .value = buffer_str(&text)};
}

static EvalResult run_script(void *data, Str path, Str text, Arena *arena) {
    Session *session = data;
    Vm *vm = &session->vm;
    PastScript past = {arena_str(&session->arena, path), arena_str(&session->arena, text),
                       session->program.node_count};
    VEC_PUSH(&session->arena, &session->scripts, past);
    const Script *script = infix_parse(&session->program, past.text);
    if (script->errors.count) return parse_failure(arena, &past, script);

    vm->steps_left = session->max_steps;
    Value value = vm_evaluate(vm, script->root);
    if (vm->signal == SIGNAL_RETURN) value = vm->carried;
    if (value.kind == VALUE_STREAM) value = vm_perform(vm, vm->dialect->drain, script->root, value);
    if (vm->dialect->calls_give_packs && !vm->signal) value = vm_new(vm, VALUE_PACK);
    EvalResult result = value.kind ? success(session, arena, value, script->root->span)
                                   : signal_failure(session, arena);
    result.output = arena_str(arena, buffer_str(&vm->output));
    buffer_free(&vm->output);
    return result;
}

const Evaluator infix_evaluator = {open_session, run_script, close_session};

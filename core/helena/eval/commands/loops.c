// A loop's frame has its body as the subject, and the last result of that in its first slot.
#include "core/helena/eval/commands/groups.h"
#include "core/helena/eval/program.h"
#include "core/helena/eval/shapes.h"

enum { LAST_RESULT_SLOT };

// Takes the result of the body. Gives CODE_CONTINUE if the loop goes on, or else its result.
static Result end_round(const Machine *machine, const Frame *frame, Result result) {
    Value *last = &frame_slots(machine, frame)[LAST_RESULT_SLOT];
    if (result.code == CODE_BREAK) return result_ok(*last);
    if (result.code != CODE_OK) return result;
    *last = result.value;
    return (Result){.code = CODE_CONTINUE};
}

static Result finish_loop(Machine *machine, const Frame *frame) {
    return machine_finish(machine, result_ok(frame_slots(machine, frame)[LAST_RESULT_SLOT]));
}

// The reference compiles a body even if it never runs, and that may fail.
static Result check_body(Heap *heap, Value body) {
    return body.type == VALUE_SCRIPT ? script_compile(heap, body.script, NULL)
                                     : body_is_no_script(heap);
}

enum { WHILE_TEST_SLOT = 1 };
enum { WHILE_IN_TEST, WHILE_IN_BODY };

static Result resume_while(Machine *machine, Frame *frame, Result result) {
    if (frame->step == WHILE_IN_BODY) {
        result = end_round(machine, frame, result);
        if (result.code != CODE_CONTINUE) return machine_finish(machine, result);
        Value test = frame_slots(machine, frame)[WHILE_TEST_SLOT];
        if (test.type != VALUE_SCRIPT)
            return machine_start_script(machine, frame->scope, frame->subject);
        frame->step = WHILE_IN_TEST;
        return machine_start_script(machine, frame->scope, test.script);
    }
    result = condition_of(machine->heap, result);
    if (result.code != CODE_OK) return machine_finish(machine, result);
    if (!result.value.boolean) return finish_loop(machine, frame);
    frame->step = WHILE_IN_BODY;
    return machine_start_script(machine, frame->scope, frame->subject);
}

static const FrameKind while_frame = {resume_while, PASSES_RETURNS};

static Result run_while(const Invocation *call) {
    Value test = call->args[0], body = call->args[1];
    if (body.type == VALUE_SCRIPT && test.type != VALUE_SCRIPT) {
        Result truth = value_to_boolean(call->heap, test);
        if (truth.code != CODE_OK) return truth;
        if (!truth.value.boolean) return result_ok(VALUE_NONE);
    }
    Result checked = check_body(call->heap, body);
    if (checked.code != CODE_OK) return checked;
    Frame *frame = invocation_push_frame(call, &while_frame);
    frame->subject = body.script;
    frame_slots(call->machine, frame)[LAST_RESULT_SLOT] = VALUE_NONE;
    frame->step = test.type == VALUE_SCRIPT ? WHILE_IN_TEST : WHILE_IN_BODY;
    return machine_start_script(call->machine, call->scope,
                                test.type == VALUE_SCRIPT ? test.script : body.script);
}

// The other slots of `loop`: the name of the index or nil, then a name and a source in turn. A
// source that has ended is nil. The frame's index counts rounds, and its step is the slot of the
// name being bound, or past the last while the body runs.
enum { INDEX_SLOT = 1, FIRST_PAIR_SLOT };

// The next value of a source: as for a script, a break when it has no more.
static Result draw(Machine *machine, const Frame *frame, Value source) {
    Result ended = {.code = CODE_BREAK};
    switch (source.type) {
    case VALUE_NIL: return ended;
    case VALUE_LIST:
        return frame->index < source.list->count ? result_ok(source.list->items[frame->index])
                                                 : ended;
    case VALUE_DICTIONARY:
        if (frame->index >= source.dict->table.count) return ended;
        return result_ok(dict_entry(machine->heap, source.dict, (uint32_t)frame->index));
    case VALUE_SCRIPT: return machine_start_script(machine, frame->scope, source.script);
    default:
        return machine_call_with(machine, frame->scope, source,
                                 value_integer((double)frame->index));
    }
}

// Takes the result of a source. OK if the loop goes on.
static Result take_drawn(Machine *machine, Frame *frame, Result result) {
    Value *pair = frame_slots(machine, frame) + frame->step;
    frame->step += 2;
    if (result.code == CODE_OK) {
        return scope_assign(machine->heap, frame->scope, ASSIGN_LOCAL, pair[0], result.value);
    }
    if (result.code == CODE_BREAK) pair[1] = VALUE_NONE;
    return result.code == CODE_BREAK || result.code == CODE_CONTINUE ? result_ok(VALUE_NONE)
                                                                     : result;
}

static void start_round(Machine *machine, Frame *frame) {
    Table *locals = &frame->scope->variables;
    Value index = frame_slots(machine, frame)[INDEX_SLOT];
    table_clear(locals);
    if (index.type == VALUE_STRING) {
        table_add(machine->heap, locals, index.string, value_integer((double)frame->index));
    }
    frame->step = FIRST_PAIR_SLOT;
}

static bool have_all_sources_ended(const Value *slots, uint32_t size) {
    for (uint32_t pair = FIRST_PAIR_SLOT; pair < size; pair += 2) {
        if (slots[pair + 1].type != VALUE_NIL) return false;
    }
    return size > FIRST_PAIR_SLOT;
}

static Result resume_loop(Machine *machine, Frame *frame, Result result) {
    uint32_t size = frame_size(machine, frame);
    if (result.code == CODE_PENDING) {
        start_round(machine, frame);
    } else if (frame->step < size) {
        result = take_drawn(machine, frame, result);
        if (result.code != CODE_OK) return machine_finish(machine, result);
    } else {
        result = end_round(machine, frame, result);
        if (result.code != CODE_CONTINUE) return machine_finish(machine, result);
        frame->index++;
        start_round(machine, frame);
    }
    const Value *slots = frame_slots(machine, frame);
    // A value that is ready comes back here through the machine's loop.
    if (frame->step < size) return draw(machine, frame, slots[frame->step + 1]);
    if (have_all_sources_ended(slots, size)) return finish_loop(machine, frame);
    return machine_start_script(machine, frame->scope, frame->subject);
}

static const FrameKind loop_frame = {resume_loop, PASSES_RETURNS};

// The pairs of names and sources are the `count` values that lie on the stack from `first`.
static Result start_loop(const Invocation *call, Value index, uint32_t first, uint32_t count,
                         Value body) {
    Result checked = check_body(call->heap, body);
    if (checked.code != CODE_OK) return checked;
    Stack *stack = &call->machine->stack;
    stack->count = first + count;
    Value header[FIRST_PAIR_SLOT] = {[INDEX_SLOT] = index};
    stack_splice(call->heap, stack, call->base, first - call->base, header, FIRST_PAIR_SLOT);
    Scope *locals = scope_new_local(call->heap, call->scope, 1 + count / 2);
    Frame *frame = machine_push_frame(call->machine, &loop_frame, locals, call->base);
    frame->subject = body.script;
    frame->step = UINT32_MAX;
    return RESULT_PENDING;
}

// The name of the index. Nil if it is not `given`, or is empty.
static Result read_index(const Invocation *call, bool given) {
    if (!given) return result_ok(VALUE_NONE);
    String *name = value_as_string(call->heap, call->args[0]);
    if (!name) return result_invalid(call->heap, MESSAGE_INVALID_INDEX_NAME);
    return result_ok(name->text.length ? value_of_string(name) : VALUE_NONE);
}

static Result run_loop(const Invocation *call) {
    LoopShape shape = loop_shape(call->count);
    Result index = read_index(call, shape.has_index);
    if (index.code != CODE_OK) return index;
    Value body = call->args[shape.body];
    if (body.type != VALUE_SCRIPT) return body_is_no_script(call->heap);
    // The reference takes an empty index for the name of the first pair, as in `loop "" {}`.
    uint32_t first = index.value.type == VALUE_STRING ? shape.first_pair : 0, end = first;
    for (; end + 1 < call->count; end += 2) {
        Value source = call->args[end + 1];
        if (source.type != VALUE_DICTIONARY && !value_is_listlike(source) &&
            !machine_resolve(call->machine, call->scope, &source)) {
            return result_invalid(call->heap, MESSAGE_INVALID_SOURCE);
        }
    }
    return start_loop(call, index.value, call->base + 1 + first, end - first, body);
}

Result start_foreach(const Invocation *call, Result (*convert)(Heap *heap, Value value)) {
    Result index = read_index(call, call->count == call->row->max_args);
    if (index.code != CODE_OK) return index;
    Result source = convert(call->heap, call->subject);
    if (source.code != CODE_OK) return source;
    Stack *stack = &call->machine->stack;
    Value body = VEC_LAST(stack);
    VEC_LAST(stack) = source.value; // After the name, as in `loop`.
    return start_loop(call, index.value, stack->count - 2, 2, body);
}

static const Builtin rows[] = {
    {"while", "while test body",
     "Runs the body as long as the test is true. Only a script is tested afresh.", "cb", run_while,
     BUILTIN_WHILE, TAKES(2, 2), GIVES_ANY},
    {"loop", "loop ?index? ?value source ...? body",
     "Runs the body for each value of lists, dictionaries, scripts or commands, until all end.",
     "b", run_loop, BUILTIN_LOOP, TAKES(1, ARGS_UNLIMITED), GIVES_ANY},
};

const BuiltinGroup loop_group = {"Loops", rows, COUNT_OF(rows)};

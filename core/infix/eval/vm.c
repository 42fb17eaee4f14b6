// The machine's loop, its frames and its signals.
#include "core/infix/eval/display.h"
#include "core/infix/eval/steps.h"

enum {
    MAX_FRAMES = 1 << 20, // Ends an endless recursion long before memory does.
    FRAMES_PER_STEP = 4,  // More than a step starts, so that its own frame never moves.
};

static void step_form(Vm *vm, Frame *frame) {
    const SpecialForm *form = frame->node->form;
    if (!form->run) {
        vm_refuse(vm, form->name);
    } else if (vm_operands(vm, frame,
                           form->eager < frame->node->count ? form->eager : frame->node->count)) {
        vm_continue_as(frame, form->run);
    }
}

static void step_literal(Vm *vm, Frame *frame) {
    const Node *node = frame->node;
    if (node->kind != NODE_LITERAL) {
        vm_finish(vm, plain_value(VALUE_NIL));
    } else {
        vm_finish(vm, is_known(node->value) ? node->value : vm_refuse(vm, node->value.text));
    }
}

static const Step steps[] = {
    [NODE_EMPTY] = step_literal,
    [NODE_LITERAL] = step_literal,
    [NODE_NAME] = vm_step_name,
    [NODE_GROUP] = vm_step_sequence,
    [NODE_SEQUENCE] = vm_step_sequence,
    [NODE_AND] = vm_step_short_circuit,
    [NODE_OR] = vm_step_short_circuit,
    [NODE_XOR] = vm_step_xor,
    [NODE_NOT] = vm_step_not,
    [NODE_TEST] = vm_step_not,
    [NODE_COMPARE] = vm_step_compare,
    [NODE_IF] = vm_step_if,
    [NODE_COALESCE] = vm_step_coalesce,
    [NODE_OPERATE] = vm_step_operate,
    [NODE_INDEX] = vm_step_operate,
    [NODE_TEMPLATE] = vm_step_template,
    [NODE_LIST] = vm_step_list,
    [NODE_MAP] = vm_step_map,
    [NODE_CALL] = vm_step_call,
    [NODE_FUNCTION] = vm_step_function,
    [NODE_DECLARE] = vm_step_declare,
    [NODE_ASSIGN] = vm_step_assign,
    [NODE_LOOP] = vm_step_loop,
    [NODE_EACH] = vm_step_each,
    [NODE_MATCH] = vm_step_match,
    [NODE_TRY] = vm_step_try,
    [NODE_LABEL] = vm_step_label,
    [NODE_JUMP] = vm_step_jump,
    [NODE_FORM] = step_form,
};

void vm_init(Vm *vm, Program *program, uint64_t max_memory) {
    *vm = (Vm){.program = program, .dialect = program->dialect, .max_memory = max_memory};
    VEC_RESERVE(NULL, &vm->stack, 1);
}

void vm_free(Vm *vm) {
    VEC_FREE(&vm->frames);
    VEC_FREE(&vm->stack);
    VEC_FREE(&vm->globals);
    vm_free_objects(vm);
    buffer_free(&vm->output);
    buffer_free(&vm->scratch);
    buffer_free(&vm->message);
}

Frame *vm_start(Vm *vm, const Frame *frame, Step step, uint32_t local_count) {
    Frame started = {step, NULL, frame->node, frame->scope, .base = vm->stack.count - local_count};
    VEC_PUSH(NULL, &vm->frames, started);
    return &VEC_LAST(&vm->frames);
}

void vm_enter(Vm *vm, const Node *node, Object *scope) {
    if (node->kind == NODE_LITERAL && is_known(node->value)) {
        vm_push(vm, node->value);
        return;
    }
    assert(node->kind < COUNT_OF(steps) && steps[node->kind]);
    vm_start(vm, &(Frame){.node = node, .scope = scope}, steps[node->kind], 0);
}

bool vm_operands(Vm *vm, Frame *frame, uint32_t count) {
    if (frame->step >= count) return true;
    vm_enter_child(vm, frame, frame->step++);
    return false;
}

void vm_finish(Vm *vm, Value value) {
    if (vm->signal) return;
    vm->stack.count = VEC_POP(&vm->frames).base;
    vm_push(vm, value);
}

void vm_become(Vm *vm, const Node *node, Object *scope) {
    vm->stack.count = VEC_POP(&vm->frames).base;
    vm_enter(vm, node, scope);
}

void vm_continue_as(Frame *frame, Step step) {
    frame->run = step;
    frame->step = 0;
}

void vm_raise(Vm *vm, Signal signal, Value carried) {
    if (vm->signal) return;
    vm->signal = signal;
    vm->carried = carried;
    vm->source = VEC_LAST(&vm->frames).node;
    vm->source_scope = VEC_LAST(&vm->frames).scope;
    buffer_truncate(&vm->message, 0);
}

// Gives the buffer for its message, or NULL if another signal came first.
static Buffer *begin_refusal(Vm *vm) {
    if (vm->signal) return NULL;
    vm_raise(vm, SIGNAL_REFUSAL, plain_value(VALUE_NONE));
    return &vm->message;
}

Value vm_refuse(Vm *vm, const char *construct) {
    Buffer *message = begin_refusal(vm);
    if (message) buffer_format(message, "unsupported: %s", construct);
    return plain_value(VALUE_NONE);
}

static void refuse_at_limit(Vm *vm, const char *reason) {
    Buffer *message = begin_refusal(vm);
    if (message) buffer_add_text(message, reason);
}

void vm_refuse_for_memory(Vm *vm) {
    refuse_at_limit(vm, "memory limit exceeded: raise it with --max-memory");
}

Value vm_fail(Vm *vm, Fault fault, const char *format, ...) {
    if (vm->signal) return plain_value(VALUE_NONE);
    const char *start = vm->dialect->faults[fault];
    bool is_symbol = start && vm->dialect->throws_fault_names;
    vm_raise(vm, SIGNAL_FAULT,
             is_symbol ? text_value(VALUE_SYMBOL, str_from(start)) : plain_value(VALUE_UNKNOWN));
    vm->fault = fault;
    if (start) buffer_format(&vm->message, "%s: ", start);
    va_list arguments;
    va_start(arguments, format);
    buffer_vformat(&vm->message, format, arguments);
    va_end(arguments);
    return plain_value(VALUE_NONE);
}

Value vm_fail_operands(Vm *vm, Value left, Value right) {
    if (!right.kind) {
        return vm_fail(vm, FAULT_OPERAND, "cannot apply this to %s", infix_a_type(left));
    }
    return vm_fail(vm, FAULT_OPERAND, "cannot apply this to %s and %s", infix_a_type(left),
                   infix_a_type(right));
}

bool vm_charge(Vm *vm, uint64_t count) {
    if (count <= vm->steps_left) {
        vm->steps_left -= count;
        return true;
    }
    vm->steps_left = 0;
    refuse_at_limit(vm, "step limit exceeded: raise it with --max-steps");
    return false;
}

static size_t bytes_in_use(const Vm *vm) {
    return vm->heap_bytes + vm->output.length + vm->stack.count * sizeof(Value) +
           vm->frames.count * sizeof(Frame);
}

static bool is_within_limits(Vm *vm) {
    if (vm->cancelled && atomic_load_explicit(vm->cancelled, memory_order_relaxed))
        vm->steps_left = 0;
    bool may_collect = !vm->surroundings.read;
    if (may_collect &&
        (vm->heap_bytes > vm->next_collection || bytes_in_use(vm) > vm->max_memory)) {
        vm_charge(vm, vm->heap_bytes / sizeof(Object) / 8);
        vm_collect(vm);
    }
    if (bytes_in_use(vm) > vm->max_memory) vm_refuse_for_memory(vm);
    if (vm->frames.count > MAX_FRAMES) refuse_at_limit(vm, "the calls nest too deeply");
    return vm_charge(vm, 1) && !vm->signal;
}

static void unwind(Vm *vm) {
    for (; vm->frames.count; vm->frames.count--) {
        Frame *frame = &VEC_LAST(&vm->frames);
        if (vm->signal != SIGNAL_REFUSAL && frame->catches && frame->catches(vm, frame)) {
            vm->signal = SIGNAL_NONE;
            return;
        }
    }
}

static Value run(Vm *vm) {
    vm->signal = SIGNAL_NONE;
    while (vm->frames.count) {
        VEC_RESERVE(NULL, &vm->frames, FRAMES_PER_STEP);
        Frame *frame = &VEC_LAST(&vm->frames);
        if (is_within_limits(vm)) frame->run(vm, frame);
        if (vm->signal) unwind(vm);
    }
    Value result = vm->signal ? plain_value(VALUE_NONE) : vm_top(vm);
    vm->stack.count = 0;
    return result;
}

Value vm_evaluate(Vm *vm, const Node *node) {
    vm_enter(vm, node, NULL);
    return run(vm);
}

Value vm_apply(Vm *vm, const Node *node, const Value *operands, uint32_t count) {
    vm_start(vm, &(Frame){.node = node}, steps[node->kind], 0)->step = count;
    for (uint32_t i = 0; i < count; i++) vm_push(vm, operands[i]);
    return run(vm);
}

Value vm_perform(Vm *vm, Step step, const Node *node, Value local) {
    vm_push(vm, local);
    vm_start(vm, &(Frame){.node = node}, step, 1);
    return run(vm);
}

// Functions and their calls. A closure whose node is no NODE_FUNCTION is a lazy argument.
#include "core/infix/eval/display.h"
#include "core/infix/eval/steps.h"

// An error lists no more of a function's usages, so that it stays readable.
enum { MAX_USAGES = 8 };
enum { CALLEE, ARGUMENTS }; // The locals of a closure's frame.

void vm_step_function(Vm *vm, Frame *frame) {
    vm_finish(vm, vm_new_code(vm, VALUE_FUNCTION, frame->node, frame->scope));
}

static void step_method(Vm *vm, Frame *frame) {
    vm_finish(vm, vm_new_code(vm, VALUE_METHOD, frame->node->children[0], frame->scope));
}

const SpecialForm infix_method_form = {"methods", step_method};

static bool is_lazy(Value callee, uint32_t position) {
    if (callee.kind == VALUE_BUILTIN) {
        return callee.builtin->first_lazy && position >= callee.builtin->first_lazy;
    }
    if (callee.kind != VALUE_FUNCTION || callee.object->node->kind != NODE_FUNCTION) return false;
    const Node *parameters = callee.object->node->children[0]->children[0];
    return position <= parameters->count && parameters->children[position - 1]->flags & FLAG_LAZY;
}

void vm_step_call(Vm *vm, Frame *frame) {
    const Node *node = frame->node;
    bool may_be_lazy = vm->dialect->has_lazy_arguments && frame->step && frame->step < node->count;
    if (may_be_lazy && is_lazy(vm_locals(vm, frame)[CALLEE], frame->step)) {
        vm_push(vm, vm_new_code(vm, VALUE_FUNCTION, node->children[frame->step++], frame->scope));
    } else if (vm_operands(vm, frame, node->count)) {
        vm_spread(vm, frame);
        vm_continue_as(frame, vm_step_invoke);
    }
}

static bool catches_return(Vm *vm, Frame *frame) {
    if (vm->signal == SIGNAL_BREAK || vm->signal == SIGNAL_CONTINUE) {
        if (vm->source->name) return false; // A label may lie beyond the call.
        vm->signal = SIGNAL_NONE;
        vm_fail(vm, FAULT_OPERAND, "no loop to leave");
    }
    if (vm->signal != SIGNAL_RETURN) return false;
    vm->stack.count = frame->base + ARGUMENTS + 1;
    vm_push(vm, vm->carried);
    frame->step = UINT32_MAX;
    return true;
}

// Tries the arms in turn; `step` counts them.
static void step_closure(Vm *vm, Frame *frame) {
    const Object *closure = vm_locals(vm, frame)[CALLEE].object;
    Value result = frame->step ? vm_pop(vm) : plain_value(VALUE_NONE);
    if (result.kind) {
        if (vm->dialect->calls_give_packs && frame->step != UINT32_MAX) {
            result = vm_new(vm, VALUE_PACK);
        }
        vm_finish(vm, vm_narrow(frame->node, result));
    } else if (frame->step < closure->node->count) {
        vm_try_arm(vm, closure->node->children[frame->step++], closure->parent, vm_top(vm));
    } else {
        vm_fail(vm, FAULT_MISMATCH, "the arguments do not match the parameters");
    }
}

static void fail_arity(Vm *vm, const Node *function, uint32_t count) {
    buffer_truncate(&vm->scratch, 0);
    const Node *call = VEC_LAST(&vm->frames).node;
    const Node *callee = call->kind == NODE_CALL ? call->children[0] : NULL;
    Str name = callee && callee->kind == NODE_NAME ? name_of(vm->program, callee) : STR("");
    for (uint32_t i = 0; i < function->count && i < MAX_USAGES; i++) {
        buffer_add_text(&vm->scratch, i ? " or \"" : "\"");
        vm->dialect->add_usage(vm->program, &vm->scratch, name, function->children[i]);
        buffer_add_char(&vm->scratch, '"');
    }
    vm->dialect->fail_arity(vm, function, count, buffer_str(&vm->scratch).data);
}

static void invoke_closure(Vm *vm, Frame *frame, const Object *closure, uint32_t count) {
    const Node *function = closure->node;
    if (function->kind != NODE_FUNCTION) {
        vm_become(vm, function, closure->parent);
        return;
    }
    bool is_accepted = false;
    for (uint32_t i = 0; i < function->count && !is_accepted; i++) {
        is_accepted = vm_unpack_accepts(function->children[i]->children[0], count);
    }
    if (!is_accepted) {
        fail_arity(vm, function, count);
        return;
    }
    Value arguments = vm_new_list(vm, VALUE_LIST, vm_locals(vm, frame) + ARGUMENTS, count);
    vm->stack.count = frame->base + ARGUMENTS;
    vm_push(vm, arguments);
    frame->catches = catches_return;
    vm_continue_as(frame, step_closure);
}

static void invoke_builtin(Vm *vm, Frame *frame, const Builtin *builtin, uint32_t count) {
    if (count < builtin->least || (count > builtin->most && builtin->most != ANY_COUNT)) {
        vm_fail(vm, FAULT_ARITY, "%s; got %u argument%s", builtin->usage, count,
                count == 1 ? "" : "s");
    } else if (!builtin->run) {
        vm_refuse(vm, builtin->name);
    } else {
        vm_continue_as(frame, builtin->run);
    }
}

void vm_step_invoke(Vm *vm, Frame *frame) {
    const Value *locals = vm_locals(vm, frame);
    Value callee = locals[CALLEE];
    uint32_t count = vm_local_count(vm, frame) - 1;
    if (callee.kind == VALUE_FUNCTION) {
        invoke_closure(vm, frame, callee.object, count);
        return;
    }
    if (callee.kind == VALUE_BUILTIN) {
        invoke_builtin(vm, frame, callee.builtin, count);
        if (callee.builtin->takes_unknowns) return;
    } else if (vm->dialect->call_other) {
        vm_continue_as(frame, vm->dialect->call_other);
    } else {
        vm_fail(vm, FAULT_NOT_CALLABLE, "cannot call %s", infix_a_type(callee));
    }
    for (uint32_t i = 1; i <= count; i++) {
        if (!is_known(locals[i])) vm_refuse(vm, "unknown arguments");
    }
}

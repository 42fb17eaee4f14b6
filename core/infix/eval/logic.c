// Truth, and the operators that test it.
#include "core/infix/eval/display.h"
#include "core/infix/eval/steps.h"

void vm_test(Vm *vm, const Frame *frame, Value value) {
    const Dialect *dialect = vm->dialect;
    Verdict verdict = dialect->truth(value);
    if (verdict == VERDICT_ASK) {
        vm_push(vm, value);
        vm_start(vm, frame, dialect->test, 1);
    } else if (verdict == VERDICT_INVALID) {
        vm_fail(vm, FAULT_NOT_BOOLEAN, "%s %s", infix_a_type(value),
                dialect->has_truthiness ? "has no truth value" : "is not a boolean");
    } else {
        vm_push(vm, boolean_value(verdict == VERDICT_TRUE));
    }
}

void vm_step_truth(Vm *vm, Frame *frame) {
    if (frame->step++) {
        vm_finish(vm, vm_top(vm));
    } else {
        vm_test(vm, frame, vm_top(vm));
    }
}

// Evaluates the first child and tests it; true once it and its truth are the two locals.
static bool tested_operand(Vm *vm, Frame *frame) {
    if (!vm_operands(vm, frame, 1)) return false;
    if (frame->step++ > 1) return true;
    vm_test(vm, frame, vm_top(vm));
    return false;
}

static void step_right_operand(Vm *vm, Frame *frame) {
    vm->stack.count = frame->base;
    vm_continue_as(frame, vm_step_truth);
    vm_enter_child(vm, frame, 1);
}

void vm_step_short_circuit(Vm *vm, Frame *frame) {
    if (!tested_operand(vm, frame)) return;
    const Dialect *dialect = vm->dialect;
    const Node *node = frame->node;
    Value truth = vm_pop(vm);
    bool decides = truth.boolean == (node->kind == NODE_OR);
    if (dialect->miscompiles_discards && node->flags & FLAG_DISCARDED) {
        decides = node->kind == NODE_AND;
    }
    if (decides) {
        vm_finish(vm, dialect->converts_left ? truth : vm_top(vm));
    } else if (dialect->converts_right) {
        vm_continue_as(frame, step_right_operand);
    } else {
        vm_become(vm, node->children[1], frame->scope);
    }
}

void vm_step_xor(Vm *vm, Frame *frame) {
    if (!vm_operands(vm, frame, 2)) return;
    const Value *locals = vm_locals(vm, frame);
    // Steps 0 and 1 ran the operands, and steps 2 and 3 take their truth.
    if (frame->step < 4) {
        vm_test(vm, frame, locals[frame->step++ - 2]);
    } else {
        vm_finish(vm, boolean_value(locals[2].boolean != locals[3].boolean));
    }
}

void vm_step_not(Vm *vm, Frame *frame) {
    if (!tested_operand(vm, frame)) return;
    vm_finish(vm, boolean_value(vm_top(vm).boolean == (frame->node->kind == NODE_TEST)));
}

// A link of a chain hands its right operand on to the next link, or VALUE_NONE if it is false.
void vm_step_compare(Vm *vm, Frame *frame) {
    const Node *node = frame->node;
    bool is_broken = frame->step == 1 && !vm_top(vm).kind;
    if (!is_broken && !vm_operands(vm, frame, 2)) return;
    const Value *operands = vm_locals(vm, frame);
    if (!is_broken && frame->step++ == 2) {
        vm_operate(vm, frame, operands[0], operands[1]);
        return;
    }
    Value result = is_broken ? boolean_value(false) : vm_top(vm);
    if (node->flags & FLAG_LINK) result = result.boolean ? operands[1] : plain_value(VALUE_NONE);
    vm_finish(vm, result);
}

void vm_step_if(Vm *vm, Frame *frame) {
    if (!tested_operand(vm, frame)) return;
    vm_become(vm, frame->node->children[vm_top(vm).boolean ? 1 : 2], frame->scope);
}

// Over a stream it gives a stream, which the language reads.
void vm_step_coalesce(Vm *vm, Frame *frame) {
    if (!vm_operands(vm, frame, 1)) return;
    Value value = vm_top(vm);
    if (value.kind == VALUE_NIL) {
        vm_become(vm, frame->node->children[1], frame->scope);
    } else if (value.kind == VALUE_STREAM) {
        Value stream = vm_new_code(vm, VALUE_STREAM, frame->node, frame->scope);
        vm_append(vm, stream.object, value);
        vm_finish(vm, stream);
    } else {
        vm_finish(vm, value);
    }
}

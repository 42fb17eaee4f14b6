#include "core/helena/eval/binder.h"

enum { FEW_PARAMETERS = 16 }; // Up to this many are bound without allocating.

// A frame's step is the parameter being bound, and its index says what it waits for.
enum { AWAITS_DEFAULT, AWAITS_GUARD };

// A slot that has no value is VALUE_INTERNAL. It holds the script of a default that is yet to run,
// the name of a required parameter that is missing, or nothing.
static Value initial_value(Heap *heap, const Parameter *parameter, ArgumentBinding binding,
                           const Value *args) {
    switch (binding.kind) {
    case BINDING_ARGUMENT: return args[binding.first];
    case BINDING_REST:
        return value_sequence(heap, VALUE_TUPLE, args + binding.first, binding.count);
    case BINDING_TRUE:
    case BINDING_FALSE: return value_boolean(binding.kind == BINDING_TRUE);
    case BINDING_DEFAULT:
        if (parameter->fallback.type != VALUE_SCRIPT) return parameter->fallback;
        return value_of(VALUE_INTERNAL, parameter->fallback.script);
    default:
        return value_of(VALUE_INTERNAL, binding.kind == BINDING_MISSING ? parameter->name : NULL);
    }
}

Result binder_prepare(Machine *machine, const Argspec *argspec, uint32_t first, uint32_t count) {
    Heap *heap = machine->heap;
    Stack *stack = &machine->stack;
    stack_reserve(heap, stack, argspec->count);
    ArgumentBinding few[FEW_PARAMETERS];
    ArgumentBinding *bindings =
        argspec->count <= FEW_PARAMETERS
            ? few
            : object_new_bytes(heap, argspec->count * sizeof(ArgumentBinding), NULL);
    const Value *args = stack->items + first;
    uint32_t culprit = 0;
    Result result = argspec_bind(heap, argspec, args, NULL, count, bindings, &culprit);
    for (uint32_t i = 0; result.code == CODE_OK && i < argspec->count; i++) {
        stack->items[stack->count++] =
            initial_value(heap, &argspec->parameters[i], bindings[i], args);
    }
    return result;
}

static Value *slot_of(const Machine *machine, const Argspec *argspec, uint32_t parameter) {
    return machine->stack.items + machine->stack.count - argspec->count + parameter;
}

// Takes the frame's parameter from its slot to its value after the guard.
static Result guard_value(Machine *machine, Frame *frame, const Argspec *argspec) {
    const Parameter *parameter = &argspec->parameters[frame->step];
    Value value = *slot_of(machine, argspec, frame->step);
    if (value.type == VALUE_INTERNAL && value.object) {
        if (parameter->kind == PARAMETER_REQUIRED)
            return argspec_missing_error(machine->heap, parameter);
        frame->index = AWAITS_DEFAULT;
        return machine_start_script(machine, frame->scope, value.script);
    }
    frame->index = AWAITS_GUARD;
    if (value.type == VALUE_INTERNAL || !parameter->has_guard) return result_ok(value);
    return machine_call_with(machine, frame->scope, parameter->guard, value);
}

static Result store(Heap *heap, BindTarget target, Scope *scope, String *name, Value value) {
    if (value.type == VALUE_INTERNAL || target == BIND_NOWHERE) return result_ok(value);
    if (target == BIND_VARIABLES) {
        return scope_assign(heap, scope, ASSIGN_VARIABLE, value_of_string(name), value);
    }
    table_put(heap, &scope->variables, name, value);
    return result_ok(value);
}

Result binder_resume(Machine *machine, const Argspec *argspec, BindTarget target, Scope *scope,
                     Result result) {
    Frame *frame = &VEC_LAST(&machine->frames);
    frame->catches_yield = true;
    for (;;) {
        if (result.code == CODE_OK) {
            *slot_of(machine, argspec, frame->step) = result.value;
            if (frame->index == AWAITS_GUARD) {
                String *name = argspec->parameters[frame->step++].name;
                result = store(machine->heap, target, scope, name, result.value);
                if (result.code != CODE_OK) return result;
            }
        } else if (result.code != CODE_PENDING) {
            return result_unexpected(machine->heap, result);
        }
        if (frame->step == argspec->count) return result_ok(VALUE_NONE);
        result = guard_value(machine, frame, argspec);
        if (result.code == CODE_PENDING) return result;
    }
}

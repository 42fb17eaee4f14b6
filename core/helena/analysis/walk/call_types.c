#include "core/helena/analysis/walk/call_types.h"

#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/walk.h"

TypeVariable call_types_of_parameter(Values *values, Function *function, uint32_t index) {
    if (function->first_parameter_type) return function->first_parameter_type + index;
    const Argspec *argspec = function->callee.parameters.argspec;
    // Another file's function has callers elsewhere. A guard's faults are reported at the call.
    bool is_own = function->body && function->body->is_recorded;
    for (uint32_t i = 0; i < argspec->count; i++) {
        const Parameter *parameter = &argspec->parameters[i];
        bool is_rest = parameter->kind == PARAMETER_REMAINDER;
        InferredType type = {is_rest ? KIND_TUPLE : KIND_HANDED_IN};
        // Where a macro's or a closure's is left out, a variable of the same name shows through.
        bool may_show_variable = parameter->kind == PARAMETER_OPTIONAL && !parameter->has_default &&
                                 function->kind != FUNCTION_PROC;
        if (!is_own || parameter->has_guard || may_show_variable)
            type = type_of_kinds(is_rest ? KIND_TUPLE : KIND_UNSEEN);
        TypeVariable variable = type_variable_new(&values->types, type);
        if (i == 0) function->first_parameter_type = variable;
    }
    return function->first_parameter_type + index;
}

void call_types_lose(Values *values, Function *function) {
    const Argspec *argspec = function->callee.parameters.argspec;
    if (!argspec || function->has_unseen_arguments) return;
    function->has_unseen_arguments = true;
    for (uint32_t i = 0; i < argspec->count; i++) {
        bool is_rest = argspec->parameters[i].kind == PARAMETER_REMAINDER;
        type_add(&values->types, call_types_of_parameter(values, function, i),
                 type_of_kinds(is_rest ? KIND_TUPLE : KIND_UNSEEN));
    }
}

// With `$*rest` among them, any argument may go to any parameter.
static void pass_unplaced(Values *values, const Request *request, Function *function) {
    const Argspec *argspec = function->callee.parameters.argspec;
    call_types_lose(values, function);
    if (!argspec || !heap_spend(&values->heap, argspec->count + request->count)) return;
    TypeVariable any = type_variable_new(&values->types, (InferredType){0});
    for (uint32_t i = request->first; i < request->count; i++)
        infer_copy(values, &request->words[i], any);
    for (uint32_t i = 0; i < argspec->count; i++) {
        if (argspec->parameters[i].kind != PARAMETER_REMAINDER)
            type_copy(&values->types, any, call_types_of_parameter(values, function, i));
    }
}

void call_types_pass(const Frame *frame, const Request *request, Function *function,
                     const ArgumentBinding *bindings) {
    Values *values = frame->values;
    const ValueFact *arguments = request_arguments(request);
    // The walk of the body that is being inlined has made this call with wider types.
    if (frame->site.inline_depth && !frame->site.is_recorded) return;
    function->is_called |= function != frame->body->function;
    for (uint32_t i = 0; function->tests_types && i < request_argument_count(request); i++)
        expect_any_type(frame, &arguments[i]);
    if (frame->is_protected) call_types_lose(values, function); // Failing may be the point.
    if (!bindings) {
        pass_unplaced(values, request, function);
        return;
    }
    for (uint32_t i = 0; i < function->callee.parameters.argspec->count; i++) {
        ArgumentBinding binding = bindings[i];
        TypeVariable parameter = call_types_of_parameter(values, function, i);
        if (binding.kind == BINDING_ARGUMENT)
            infer_copy(values, &arguments[binding.first], parameter);
        for (uint32_t j = 0; binding.kind == BINDING_REST && j < binding.count; j++) {
            infer_flow(values, &arguments[binding.first + j], (Transfer){TRANSFER_HOLD}, parameter);
        }
    }
}

void call_types_note_macro(const Frame *frame, Function *macro, bool is_inlined) {
    Scope *context = site_context(&frame->site);
    bool is_linked = macro->state == BODY_SUMMARISED;
    if ((is_linked && is_inlined) || macro->last_context == context) return;
    if (!is_linked && !is_inlined) macro->last_context = context;
    VEC_PUSH(frame->values->arena, &frame->walk->macro_calls,
             (MacroCall){macro, context, frame->site.sentence, is_linked, is_inlined});
}

#include "core/helena/analysis/walk/needs.h"

#include "core/helena/analysis/walk/call_types.h"
#include "core/helena/analysis/walk/expectations.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/eval/string_value.h"

typedef struct Need {
    uint8_t demand; // A Demand.
    bool is_read;
} Need;

// Unknown code may jump in theory, but only a jump in sight counts here.
static bool is_always_reached(const Frame *frame) {
    return site_is_unconditional(&frame->site) && !frame->site.inline_depth &&
           !frame->body->has_jump;
}

void needs_note(const Frame *frame, const Binding *variable, Demand demand) {
    Function *function = frame->body->function;
    if (!variable->parameter_number || !function || !is_always_reached(frame)) return;
    bool is_as_passed =
        !variable->sets_done && !variable->may_be_reassigned && !variable->is_probed;
    // Unknown code may have changed it, if only in theory.
    if (variable->scope->context->variables != NAMES_KNOWN &&
        variable->scope->fact.kind != SCOPE_LOCALS)
        return;
    if (!is_as_passed || !scope_is_own(&frame->site, variable->scope)) return;
    if (!function->needs)
        function->needs =
            ARENA_ARRAY(frame->values->arena, Need, function->callee.parameters.argspec->count);
    Need *need = &function->needs[variable->parameter_number - 1];
    need->is_read = true;
    if (!need->demand && demand_rule(demand)->message) need->demand = demand;
}

static bool variable_may_show(const Frame *frame, const Function *function, Name name) {
    const Scope *context =
        function->kind == FUNCTION_MACRO ? site_context(&frame->site) : function->home;
    const Binding *variable = binding_find(frame->scopes, context, name, SPACE_VARIABLE);
    return (variable && variable->is_defined) || context->macro || frame->site.loop_at ||
           function->kind == FUNCTION_CLOSURE;
}

static void warn_of_absence(const Frame *frame, const Request *request, const Function *function,
                            const Parameter *parameter) {
    // A macro or a closure would read a variable of that name instead.
    Name name = name_of_text(frame->values, parameter->name->text);
    if (function->kind != FUNCTION_PROC && variable_may_show(frame, function, name)) return;
    Frame aside;
    frame_nest(&aside, frame); // Its outcome is dropped: it is the body that fails.
    FailureMark mark = assumption_begin(&aside);
    Str message =
        message_with(frame->values->arena, MESSAGE_CANNOT_RESOLVE_VARIABLE, parameter->name->text);
    fail(&aside, FAILURE_ARITY, NULL, request->span, message)->callee = function->callee.symbol;
    assumption_end(&aside, mark, ASSUMES_PARAMETER_READ, 0);
}

void needs_check(Frame *frame, const Request *request, Function *function,
                 const ArgumentBinding *bindings) {
    const Argspec *argspec = function->callee.parameters.argspec;
    if (function->state != BODY_SUMMARISED || function->tests_types) return;
    for (uint32_t i = 0; i < argspec->count; i++) {
        Need need = function->needs[i];
        if (bindings[i].kind == BINDING_ARGUMENT && need.demand &&
            !argspec->parameters[i].has_guard) {
            expect_argument(frame, &request_arguments(request)[bindings[i].first], need.demand,
                            call_types_of_parameter(frame->values, function, i),
                            function->callee.symbol);
        }
        if (bindings[i].kind == BINDING_ABSENT && need.is_read)
            warn_of_absence(frame, request, function, &argspec->parameters[i]);
    }
}

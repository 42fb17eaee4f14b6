// `return`, `tailcall`, `yield`, `error`, `break`, `continue`, `pass` and `exit`.
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/failures.h"

bool check_jump(Frame *frame, Jump jump) {
    if (frame->caught & jump) return true;
    Str name = jump == JUMP_BREAK      ? STR("break")
               : jump == JUMP_CONTINUE ? STR("continue")
               : jump == JUMP_PASS     ? STR("pass")
                                       : STR("return");
    fail(frame, FAILURE_MISPLACED_JUMP, NULL, (Span){0},
         message_with(frame->values->arena, MESSAGE_UNEXPECTED, name));
    return false;
}

static ValueFact leave(Frame *frame, Jump jump, const ValueFact *returned) {
    if (!check_jump(frame, jump)) return fact_any(frame->values);
    frame->body->has_jump = true;
    if (returned) {
        fact_escape(returned);
        returns_add(frame, returned, FORMULA_TRUE);
    }
    outcome_jump(&frame->outcome, jump);
    return fact_nothing();
}

// One that ends a proc with no other way out may lack its value.
static void note_bare_return(const Frame *frame, ValueFact *nil) {
    Function *function = frame->body->function;
    if (!function || function->kind != FUNCTION_PROC || frame->site.inline_depth ||
        !site_is_unconditional(&frame->site) || frame->body->has_jump) {
        return;
    }
    function->bare_return = record_lost_value(frame->record, &frame->site, NULL);
    if (function->bare_return) nil->flags |= FACT_MAY_BE_LOST;
}

ValueFact call_jump(Frame *frame, const Request *request, BuiltinId id) {
    Outcome *outcome = &frame->outcome;
    ValueFact value = request->count > 1 ? request->words[1] : fact_nil();
    switch (id) {
    case BUILTIN_BREAK: return leave(frame, JUMP_BREAK, NULL);
    case BUILTIN_CONTINUE: return leave(frame, JUMP_CONTINUE, NULL);
    case BUILTIN_PASS: return leave(frame, JUMP_PASS, NULL);
    case BUILTIN_RETURN:
        if (request->count == 1) note_bare_return(frame, &value);
        return leave(frame, JUMP_RETURN, &value);
    case BUILTIN_TAILCALL:
        value = run_body(frame, &value, true);
        return frame_goes_on(frame) ? leave(frame, JUMP_RETURN, &value) : fact_nothing();
    case BUILTIN_YIELD: // Anything may run before it is resumed.
        variables_invalidate(frame->scopes, &frame->site);
        outcome_add_effects(outcome, EFFECT_JUMPS);
        outcome->outer_effects |= EFFECT_WRITES;
        return fact_any(frame->values);
    default:
        if (id == BUILTIN_ERROR && !(value.types & TYPES_TEXTUAL))
            fail_argument(frame, &value, STR(MESSAGE_INVALID_MESSAGE));
        outcome_add_effects(outcome, EFFECT_JUMPS);
        outcome_jump(outcome, JUMP_ERROR);
        return fact_nothing();
    }
}

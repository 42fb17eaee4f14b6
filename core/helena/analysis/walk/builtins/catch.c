// `catch` and its handlers.
#include "core/helena/analysis/values/lattice.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/unknown_code.h"

// Runs code that may stop anywhere, or not run at all, in a frame that was made for it.
static ValueFact run_interruptibly(Frame *frame, const ValueFact *body) {
    StoreMark mark = store_mark(frame_store(frame));
    frame_enter_branch(frame);
    returns_lose_formula(frame);
    ValueFact result = run_body(frame, body, false);
    frame->outcome.ending = GOES_ON;
    frame->outcome.may_have_jumped = true;
    store_join_since(frame_store(frame), mark);
    return result;
}

static Outcome walk_protected(const Frame *outer, const ValueFact *body, ValueFact *result) {
    Frame frame;
    frame_nest(&frame, outer);
    frame.caught = JUMPS_ALL;
    frame.is_protected = true;
    frame.site.may_be_intended |= body->form == FORM_BLOCK;
    *result = run_interruptibly(&frame, body);
    frame.outcome.failures = 0; // They are caught.
    return frame.outcome;
}

// `words` are those of a clause such as `error message {...}`.
static void enter_handler_scope(Frame *frame, Clause clause, const ValueFact *words) {
    Scope *locals = scope_new(frame->scopes, &frame->site, SCOPE_LOCALS, frame->site.scope);
    frame_enter_scope(frame, locals, &words[2]);
    ValueFact value =
        fact_unknown(frame->values, clause == CLAUSE_ERROR ? TYPES_TEXTUAL : TYPES_ANY);
    if (words[1].types & TYPES_TEXTUAL) {
        assign(frame, &words[1], &value, SYMBOL_LOCAL);
    } else {
        fail_argument(frame, &words[1],
                      message_naming(frame, MESSAGE_INVALID_HANDLER_PARAMETER, words[0].text));
        scope_note_unknown_parameters(locals);
    }
}

static Outcome walk_handler(const Frame *outer, Clause clause, const ValueFact *words,
                            ValueFact *result) {
    Frame frame;
    frame_nest(&frame, outer);
    frame.caught |= JUMP_PASS;
    if (clause_has_parameter(clause)) enter_handler_scope(&frame, clause, words);
    const ValueFact *body = &words[clause_size(clause) - 1];
    *result =
        fact_may_be(body, VALUE_SCRIPT) ? run_interruptibly(&frame, body) : fact_any(frame.values);
    return frame.outcome;
}

ValueFact call_catch(Frame *frame, const Request *request, const Builtin *row) {
    Values *values = frame->values;
    const ValueFact *words = request->words;
    const ValueFact *body = request_arguments(request);
    uint32_t end = clauses_check(frame, request, row);
    if (!end) return run_unknown_code(frame, NAMES_UNKNOWN);
    bool is_out_of_step = end != request->count && !fact_may_be(body, VALUE_SCRIPT);
    if (is_out_of_step) return fact_any(values);

    ValueFact result;
    frame_add(frame, walk_protected(frame, body, &result));
    for (uint32_t i = request->first + CATCH_FIRST_CLAUSE; i < end;) {
        Clause clause = clause_of(frame, row, &words[i]);
        ValueFact handled;
        frame_add(frame, walk_handler(frame, clause, &words[i], &handled));
        if (clause != CLAUSE_FINALLY) result = fact_join(values, &result, &handled);
        i += clause_size(clause);
    }
    // With no handler, it gives a tuple that says how the body ended.
    if (request_argument_count(request) == 1) return fact_unknown(values, TYPE_BIT(VALUE_TUPLE));
    if (!result.types) return fact_any(values);
    result.flags |= FACT_IS_UNCERTAIN;
    return result;
}

#include "core/helena/analysis/walk/choices.h"

#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/branching.h"
#include "core/helena/analysis/walk/dispatch.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/natives.h"
#include "core/helena/analysis/walk/unknown_code.h"
#include "core/helena/analysis/walk/walk.h"

static bool has_member(const Frame *frame, const Callee *choice, const ValueFact *word) {
    for (uint32_t i = 0; i < choice->choice.count; i++) {
        const Callee *each = choice->choice.items[i];
        if (each->members && member_find(frame->scopes, each->members, word->text)) return true;
        if (each->native &&
            builtin_subcommand(frame->scopes, each->native->subcommands, word->text))
            return true;
    }
    return false;
}

// A stand-in that takes any word does not make a misspelt method right.
static bool report_misspelt_method(const Frame *frame, const Request *request,
                                   const Callee *choice) {
    const ValueFact *word = request_arguments(request);
    if (request->first >= request->placed || word->form != FORM_TEXT) return false;
    for (uint32_t i = 0; i < choice->choice.count; i++) {
        const Builtin *native = choice->choice.items[i]->native;
        if (native && !has_member(frame, choice, word) &&
            native_check_spelling(frame, native, word))
            return true;
    }
    return false;
}

// The editor describes the call by its native row if it has one, and else by its name alone.
static void merge_call(CallFact *into, const CallFact *arm, const Callee *callee) {
    if (!(arm->flags & CALL_IS_DIRECT)) into->flags &= ~CALL_IS_DIRECT;
    if (!callee->native || !arm->row) return;
    into->builtin = arm->builtin;
    into->row = arm->row;
    into->first_argument = arm->first_argument;
}

// Tells whether the definition rejects the call.
static bool call_in_arm(Branching *branching, const Request *request, Callee *callee, bool is_last,
                        bool reports) {
    Values *values = branching->tests.values;
    Frame arm;
    if (!arm_begin(branching, is_last ? FORMULA_TRUE : logic_unknown(values->logic), &arm))
        return false;
    CallFact call = *request->call;
    Request own = *request;
    own.words = arena_copy(values->arena, request->words, request->count * sizeof(ValueFact));
    own.call = &call;
    arm.depth++;
    arm.site.is_silent |= !reports;
    FailureMark mark = assumption_begin(&arm);
    ValueFact result = call_callee(&arm, &own, callee);
    assumption_end(&arm, mark, ASSUMES_DEFINITIONS, 0);
    merge_call(request->call, &call, callee);
    bool rejects = arm.outcome.failures > 0;
    arm.outcome.failures = 0;
    outcome_rest_on_values(&arm.outcome);
    arm_end(branching, arm.outcome, &result);
    return rejects;
}

ValueFact call_choice(Frame *frame, Request *request, const Callee *choice) {
    uint32_t count = choice->choice.count;
    Budget *budget = &frame->walk->budget;
    // Aliases with several targets could branch without end.
    budget_spend(budget, frame->site.is_indirect || frame->is_in_choice ? count : 0);
    if (frame->is_in_choice && budget_is_spent(budget))
        return run_unknown_code(frame, NAMES_UNKNOWN);
    frame->is_in_choice = true;
    bool do_all_reject = !report_misspelt_method(frame, request, choice);
    Branching branching;
    branching_begin(&branching, frame);
    for (uint32_t i = 0; i < count; i++) {
        bool is_last = i + 1 == count;
        do_all_reject &= call_in_arm(&branching, request, choice->choice.items[i], is_last,
                                     is_last && do_all_reject);
    }
    ValueFact result = branching_end(&branching);
    frame->outcome.taints |= FACT_FROM_VARIABLE;
    if (!choice->choice.is_partial) return result;
    frame->outcome.ending = GOES_ON;
    run_code_in_theory(frame, NAMES_PARTLY_KNOWN);
    return fact_any_inferred(frame->values, infer_type(frame->values, &result));
}

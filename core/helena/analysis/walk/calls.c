#include "core/helena/analysis/walk/calls.h"

#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/assumptions.h"
#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/values/lattice.h"
#include "core/helena/analysis/walk/arguments.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/call_types.h"
#include "core/helena/analysis/walk/conversions.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/forwarding.h"
#include "core/helena/analysis/walk/inlining.h"
#include "core/helena/analysis/walk/name_arguments.h"
#include "core/helena/analysis/walk/needs.h"
#include "core/helena/analysis/walk/unknown_code.h"
#include "core/helena/analysis/walk/walk.h"

// Linking this many of a macro's names takes about as long as walking a sentence.
enum { LINKS_PER_SENTENCE = 4 };

// Only a built-in ensemble, as in `(int n)`, can be checked without running it.
static void check_guards(Frame *frame, const Request *request, const Function *function,
                         const ArgumentBinding *bindings) {
    for (uint32_t i = 0; i < function->callee.parameters.argspec->count; i++) {
        const Builtin *guard = function->guards[i];
        if (!guard || !family_is_ensemble(guard->subcommands)) continue;
        if (bindings[i].kind != BINDING_ARGUMENT) continue;
        uint32_t known = frame->record->facts->failures.count;
        if (check_conversion(frame, &request_arguments(request)[bindings[i].first], guard))
            continue;
        if (frame->record->facts->failures.count > known)
            record_blame_callee(frame->record, function->callee.symbol);
        return;
    }
}

// False past the budget. All that is said of the macro then is that it may do anything.
static bool link_macro(Frame *frame, Scope *caller, bool writes) {
    Budget *budget = &frame->walk->budget;
    uint32_t cost = macro_link_count(caller) / LINKS_PER_SENTENCE;
    budget_spend(budget, cost);
    if (cost && budget_is_spent(budget)) {
        scope_open(caller, NAMES_UNKNOWN, NAMES_UNKNOWN);
        return false;
    }
    macro_link(frame->scopes, &frame->site, &frame->outcome, caller, writes);
    return true;
}

// The body is code that the walk does see, so no names become unknown. A function that calls itself
// does nothing that its own walk will not find.
static void call_recursively(Frame *frame, const Function *function) {
    variables_invalidate(frame->scopes, &frame->site);
    frame->outcome.effects |= EFFECT_UNKNOWN;
    if (function != frame->body->function) frame->outcome.outer_effects |= EFFECT_UNKNOWN;
}

// What its body does to the caller is worked out after the walk.
static void call_macro_without_summary(Frame *frame, const Function *macro) {
    if (!macro->body) {
        run_unknown_code(frame, NAMES_UNKNOWN);
        return;
    }
    run_code_in_theory(frame,
                       macro->state == BODY_IN_PROGRESS ? NAMES_PARTLY_KNOWN : NAMES_UNKNOWN);
    if (macro == frame->body->function) return;
    ValueFact returned = fact_any(frame->values);
    returns_add(frame, &returned, FORMULA_NONE);
}

// The body is unknown, waits for the end, or is being walked.
static ValueFact call_without_summary(Frame *frame, Function *function) {
    Values *values = frame->values;
    frame->body->has_jump |= function->kind != FUNCTION_PROC;
    if (function->kind == FUNCTION_MACRO) {
        call_macro_without_summary(frame, function);
    } else if (function->state == BODY_IN_PROGRESS) {
        call_recursively(frame, function);
    } else {
        run_unknown_elsewhere(frame);
    }
    if (function->kind == FUNCTION_CLOSURE) {
        ValueFact returned = fact_any(values);
        if (!function->body) scope_open(function->home, NAMES_UNKNOWN, NAMES_UNKNOWN);
        outcome_may_jump(&frame->outcome, JUMPS_ALL);
        returns_add(frame, &returned, FORMULA_NONE);
    }
    // Another file's body that waits is never walked.
    bool gets_summary = function->state == BODY_IN_PROGRESS ||
                        (function->body && function->body->is_recorded && !function->is_copy);
    return fact_any_inferred(values, gets_summary ? function_result_type(values, function) : 0);
}

static void pass_on_jumps(Frame *frame, const Summary *summary) {
    const Outcome *outcome = &summary->outcome;
    if (frame->returns && summary->returns.value.types) {
        ValueFact returned = fact_instantiate(frame->values, &summary->returns.value);
        returns_add(frame, &returned, FORMULA_NONE);
    }
    if (summary->returns.is_incomplete) returns_note_incomplete(frame);
    outcome_may_jump(&frame->outcome, outcome->jumps);
    frame->body->has_jump |= summary->has_jump && (outcome->jumps & ~JUMP_ERROR);
    if (outcome->jumps & ~JUMP_ERROR) frame->outcome.effects |= EFFECT_JUMPS;
    if (outcome->ending != GOES_ON) frame->outcome.ending = ENDS_BY_VALUES;
}

// Two calls of a pure function on the same arguments give the same term.
static ValueFact summarised_result(Values *values, const Request *request,
                                   const Function *function) {
    const Summary *summary = &function->summary;
    ValueFact result =
        summary->result.types ? fact_instantiate(values, &summary->result) : fact_any(values);
    bool is_pure =
        !(summary->outcome.outer_effects & ~EFFECT_JUMPS) && !summary->outcome.reads_outside;
    uint8_t flags = result.flags;
    if (result.form == FORM_UNKNOWN && is_pure && !request->is_open) {
        Term call = term_of_operation(values, (TermOperator){TERM_CALL, function->defined_at}, NULL,
                                      request_arguments(request), request_argument_count(request));
        result = fact_of_term(values, result.types, call);
    }
    result.node = NULL;
    result.flags = (flags & ~FACT_NEEDS_INLINING) | FACT_FROM_VARIABLE;
    return fact_is_plain(&summary->result) && summary->result.types
               ? result
               : fact_inferred(result, function->result_type);
}

static ValueFact call_by_summary(Frame *frame, const Request *request, const Function *function) {
    const Outcome *summarised = &function->summary.outcome;
    Outcome *outcome = &frame->outcome;
    if (function->caller)
        macro_pass_on_unknowns(frame->scopes, &frame->site, outcome, function->caller);
    if (summarised->outer_effects & (EFFECT_WRITES | EFFECT_UNKNOWN))
        variables_invalidate(frame->scopes, &frame->site);
    outcome_add_effects(outcome, summarised->outer_effects);
    outcome->reads_outside |= summarised->reads_outside;
    outcome->has_loop |= summarised->has_loop;
    if (summarised->failures) return fact_any(frame->values);
    pass_on_jumps(frame, &function->summary);
    return summarised_result(frame->values, request, function);
}

// False if the call always ends in a jump that nothing here handles, which is reported.
static bool check_jumps(Frame *frame, const Outcome *summarised) {
    unsigned jump = summarised->jumps;
    bool is_one = jump == JUMP_BREAK || jump == JUMP_CONTINUE || jump == JUMP_PASS;
    return summarised->ending == GOES_ON || !is_one || check_jump(frame, jump);
}

// An inlined call hands a recorded block on to code that the walk does not go into.
static void note_escapes(const Frame *frame, const Request *request) {
    if (frame->site.is_recorded) return;
    for (uint32_t i = request->first; i < request->count; i++) {
        const ValueFact *word = &request->words[i];
        if (word->form == FORM_BLOCK && word->block->is_recorded && !word->block->is_stored)
            assumption_fails_for_blocks(frame->scopes);
    }
}

// Checks the arguments, and lets their types flow into the parameters. Gives as arguments_bind
// does.
static const ArgumentBinding *pass_arguments(Frame *frame, const Request *request,
                                             Function *function) {
    const ArgumentBinding *bindings = arguments_bind(frame, request, &function->callee);
    function_summarise(frame, function, false);
    if (request->is_open) forwarding_note(frame, request, &function->callee);
    if (bindings && function->forwarding) forwarding_check(frame, request, function, bindings);
    if (bindings && function->guards) check_guards(frame, request, function, bindings);
    call_types_pass(frame, request, function, bindings);
    if (function->bare_return && frame->site.statement && sentence_is_in_brackets(&frame->site))
        function->bare_return->is_meant = false;
    if (bindings && function->needs && !frame->is_in_choice)
        needs_check(frame, request, function, bindings);
    return bindings;
}

static ValueFact inline_call(Frame *frame, const Request *request, Function *function,
                             const ArgumentBinding *bindings, ArgumentTraits traits) {
    uint32_t reported = frame->record->facts->failures.count;
    if (function->name_parameters && !frame->is_in_choice)
        name_arguments_record(frame, request, function, bindings);
    ValueFact result = call_inlined(frame, request, function, bindings, traits);
    // The fault is this call's, and is not to be reported in the body again.
    if (frame->record->facts->failures.count != reported) call_types_lose(frame->values, function);
    return result;
}

ValueFact call_function(Frame *frame, Request *request, Function *function) {
    const Outcome *summarised = &function->summary.outcome;
    uint32_t failures = frame->outcome.failures;
    frame->outcome.taints |= FACT_FROM_VARIABLE;
    const ArgumentBinding *bindings = pass_arguments(frame, request, function);
    bool has_summary = function->state == BODY_SUMMARISED;
    if (has_summary && !check_jumps(frame, summarised)) return fact_any(frame->values);
    bool has_failed = frame->outcome.failures != failures;

    ArgumentTraits traits = inlining_look_at_arguments(request, function);
    bool inlines = bindings && !has_failed && inlining_pays(frame, function, traits);
    if (has_summary && function->caller && !link_macro(frame, function->caller, !inlines))
        return run_unknown_code(frame, NAMES_UNKNOWN);
    if (function->kind == FUNCTION_MACRO && function->body)
        call_types_note_macro(frame, function, inlines);
    if (inlines) return inline_call(frame, request, function, bindings, traits);

    if (has_failed && function->kind == FUNCTION_MACRO) excuse_consequences(frame);
    if (!has_summary || (summarised->outer_effects & EFFECT_UNKNOWN)) note_escapes(frame, request);
    if (traits.are_known) frame->outcome.taints |= FACT_NEEDS_INLINING;
    return has_summary ? call_by_summary(frame, request, function)
                       : call_without_summary(frame, function);
}

#include "core/helena/analysis/walk/inlining.h"

#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/walk/walk.h"

enum {
    // Helpers seldom nest deeper, and the work can double with each level.
    MAX_INLINE_DEPTH = 8,
    // An inlined body needs a few levels of its own before the walk gives up on it.
    MAX_DEPTH_TO_INLINE = MAX_WALK_DEPTH - 16,
    // Sentences of a predicate whose formula is worth having. No reader follows a longer one.
    SMALL_BODY = 24,
    // Sentences of a function that costs no more to inline than to summarise: a named constant.
    TINY_BODY = 2,
    // Sentences that one call may take in all, so that it leaves some of the budget to the others.
    CALL_SENTENCES = 400,
    // The same for a value that a user has asked for: half of what the budget grants for that.
    FOCUSED_CALL_SENTENCES = 20000,
};

ArgumentTraits inlining_look_at_arguments(const Request *request, const Function *function) {
    ArgumentTraits traits = {.are_known = !request->is_open};
    for (uint32_t i = request->first; i < request->count; i++) {
        const ValueFact *word = &request->words[i];
        traits.are_known &= fact_is_known(word) || word->form == FORM_COMMAND;
        traits.is_informative |= word->types != TYPES_ANY;
        traits.has_code |= word->form == FORM_BLOCK || word->form == FORM_COMMAND ||
                           (word->form == FORM_CHOICE && fact_may_be(word, VALUE_SCRIPT)) ||
                           (word->form == FORM_TUPLE &&
                            (word->list->has_block || function->kind == FUNCTION_MACRO));
    }
    return traits;
}

// Whether the call is run to its value, as a hover or a `# =>` comment asks.
static bool is_exact(const Frame *frame, ArgumentTraits traits) {
    const Site *site = &frame->site;
    if (!traits.are_known) return false;
    return site->is_recorded ? site->sentence && site->sentence->span.start < frame->walk->focus.end
                             : frame->is_exact;
}

static bool is_outermost(const Site *site) { return site->is_recorded || !site->inline_depth; }

static bool tells_more(const Function *function, ArgumentTraits traits) {
    const Summary *summary = &function->summary;
    const Outcome *outcome = &summary->outcome;
    const Scope *caller = function->caller;
    if (function->state == BODY_IN_PROGRESS) return false;
    if (function->state == BODY_UNWALKED) return function->kind == FUNCTION_MACRO;
    if (caller && (macro_defines_names(caller) || caller->macro->is_contested)) return true;
    bool runs_unknown_code = outcome->outer_effects & EFFECT_UNKNOWN;
    if (traits.has_code && runs_unknown_code) return true;
    if (outcome->has_loop || outcome->failures || (outcome->outer_effects & EFFECT_WRITES))
        return false;
    // Recursion on an unknown would only go round until the budget ends.
    if (function->is_inlined && !traits.are_known) return false;
    // Unknown scripts and commands would only give unrelated atoms again.
    if (!traits.is_informative && runs_unknown_code) return false;
    if (traits.are_known && summary->sentences <= TINY_BODY && !outcome->outer_effects) return true;
    return outcome->has_logic && summary->sentences <= SMALL_BODY &&
           fact_may_be(&summary->result, VALUE_BOOLEAN);
}

bool inlining_pays(const Frame *frame, const Function *function, ArgumentTraits traits) {
    const Site *site = &frame->site;
    if (!function->body || frame->depth >= MAX_DEPTH_TO_INLINE ||
        !budget_is_above(&frame->walk->budget, is_outermost(site) ? 0 : frame->budget_floor)) {
        return false;
    }
    if (is_exact(frame, traits)) return true;
    if (site->inline_depth >= MAX_INLINE_DEPTH && !site->is_recorded) return false;
    return tells_more(function, traits);
}

static void enter_call(Frame *frame, const Function *function, bool exact) {
    Site *site = &frame->site;
    const Walk *walk = frame->walk;
    if (is_outermost(site)) {
        bool is_near = exact && site->sentence && site->sentence->span.end >= walk->focus.start;
        frame->budget_floor =
            budget_floor(&walk->budget, is_near ? FOCUSED_CALL_SENTENCES : CALL_SENTENCES);
        frame->is_reached_by_call = true;
        site->inline_depth = 0;
    }
    frame->is_exact = exact;
    site->inline_depth += site->inline_depth < UINT8_MAX;
    site->file = function->body->file;
    site->is_recorded = false;
    site->is_indirect = true;
    // A fault of the body's own is reported there, and not again at each call.
    site->is_silent |= function->summary.outcome.failures > 0;
}

// What the caller of a proc sees of its body: no jump, and no write to its own variables.
static Outcome leave_proc(Store *store, StoreMark mark, const Function *function, Outcome outcome) {
    uint8_t effects = function->summary.outcome.outer_effects;
    if (outcome.may_have_jumped) store_join_since(store, mark);
    outcome.may_have_jumped = false;
    if (function->state == BODY_SUMMARISED && !(effects & EFFECT_UNKNOWN))
        outcome.effects &= effects;
    return outcome;
}

ValueFact call_inlined(Frame *frame, const Request *request, Function *function,
                       const ArgumentBinding *bindings, ArgumentTraits traits) {
    StoreMark mark = store_mark(frame_store(frame));
    bool changes_scope =
        function->kind == FUNCTION_CLOSURE && function->home != site_context(&frame->site);
    if (changes_scope) variables_switch(frame->scopes, &frame->site, function->home);

    Frame inner;
    frame_nest(&inner, frame);
    enter_call(&inner, function, is_exact(frame, traits));
    bool is_recursive = function->is_inlined;
    function->is_inlined = true;
    ValueFact result = function_run(&inner, function, request_arguments(request), bindings);
    function->is_inlined = is_recursive;

    if (changes_scope) variables_switch(frame->scopes, &frame->site, function->home);
    outcome_rest_on_values(&inner.outcome);
    frame_add(frame, function->kind == FUNCTION_PROC
                         ? leave_proc(frame_store(frame), mark, function, inner.outcome)
                         : inner.outcome);
    result.flags |= FACT_FROM_VARIABLE;
    return result;
}

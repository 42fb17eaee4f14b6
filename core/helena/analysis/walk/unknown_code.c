#include "core/helena/analysis/walk/unknown_code.h"

#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/walk/returns.h"

ValueFact run_unknown_elsewhere(Frame *frame) {
    variables_invalidate(frame->scopes, &frame->site);
    scopes_note_unknown_code(frame->scopes);
    outcome_add_effects(&frame->outcome, EFFECT_UNKNOWN);
    return fact_any(frame->values);
}

void run_unknown_condition(Frame *frame) {
    run_unknown_elsewhere(frame);
    scope_open(frame->site.scope, NAMES_PARTLY_KNOWN, NAMES_PARTLY_KNOWN);
    scope_open(site_context(&frame->site), NAMES_PARTLY_KNOWN, NAMES_PARTLY_KNOWN);
    outcome_may_jump(&frame->outcome, JUMPS_ALL);
    returns_note_incomplete(frame);
}

ValueFact run_unknown_code(Frame *frame, Knowledge names) {
    Scope *context = site_context(&frame->site);
    scopes_note_unknown(frame->scopes, UNKNOWN_CALL);
    run_unknown_condition(frame);
    scope_open(context, names, names);
    variables_invalidate_all(frame->scopes, &frame->site, &frame->outcome, context);
    if (names == NAMES_UNKNOWN) site_note_unseen_reads(&frame->site);
    ValueFact result = fact_any(frame->values);
    returns_add(frame, &result, FORMULA_NONE);
    return result;
}

void read_unknown_variable(Frame *frame) {
    site_note_unseen_reads(&frame->site);
    frame->outcome.reads_outside = true;
}

#include "core/helena/analysis/walk/unknown_code.h"

#include "core/helena/analysis/scopes/variable_types.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/functions.h"
#include "core/helena/analysis/walk/name_arguments.h"

ValueFact run_unknown_elsewhere(Frame *frame) {
    variables_invalidate(frame->scopes, &frame->site);
    scopes_note_unknown_code(frame->scopes);
    outcome_add_effects(&frame->outcome, EFFECT_UNKNOWN);
    return fact_any(frame->values);
}

void run_condition_in_theory(Frame *frame) {
    variables_meet_unknown_code(frame->scopes, &frame->site);
    run_unknown_elsewhere(frame);
    scope_open_in_theory(frame->site.scope, NAMES_PARTLY_KNOWN, NAMES_PARTLY_KNOWN);
    scope_open_in_theory(site_context(&frame->site), NAMES_PARTLY_KNOWN, NAMES_PARTLY_KNOWN);
    outcome_may_jump(&frame->outcome, JUMPS_ALL);
    returns_note_incomplete(frame);
}

static void run_code(Frame *frame, Knowledge names, TypeVariable returned) {
    Scope *context = site_context(&frame->site);
    scopes_note_unknown(frame->scopes, UNKNOWN_CALL);
    run_condition_in_theory(frame);
    scope_open_in_theory(context, names, names);
    variables_invalidate_all(frame->scopes, &frame->site, &frame->outcome, context);
    if (names == NAMES_UNKNOWN) site_note_reads_in_theory(&frame->site);
    ValueFact result = fact_any_inferred(frame->values, returned);
    returns_add(frame, &result, FORMULA_NONE);
}

void run_code_in_theory(Frame *frame, Knowledge names) { run_code(frame, names, NO_VALUE_TYPE); }

static void expose(const Frame *frame, Knowledge names) {
    const Site *site = &frame->site;
    frame->body->has_jump = true;
    scope_expose(site->scope, NAMES_PARTLY_KNOWN, NAMES_PARTLY_KNOWN, site->sentence);
    scope_expose(site_context(site), names, names, site->sentence);
    if (names == NAMES_UNKNOWN) site_note_unseen_reads(site);
    scopes_note_exposure(frame->scopes);
}

void run_unknown_condition(Frame *frame) {
    run_condition_in_theory(frame);
    expose(frame, NAMES_PARTLY_KNOWN);
}

ValueFact run_unknown_code(Frame *frame, Knowledge names) {
    run_code(frame, names, UNSEEN_TYPE);
    expose(frame, names);
    return fact_any(frame->values);
}

ValueFact run_unknown_body(Frame *frame, const ValueFact *body) {
    TypeVariable type = fact_type_variable(body);
    InferredType so_far = type_of(&frame->values->types, type);
    if (!(so_far.kinds & ~(Kinds)KINDS_QUALIFYING) || type_may_pass(so_far, DEMAND_BODY))
        return run_unknown_code(frame, NAMES_UNKNOWN);
    // It looks like no script, as in `loop x $items` with no body. Taking it for one would hide
    // that.
    run_code_in_theory(frame, NAMES_UNKNOWN);
    exposure_add_body(frame->scopes, &frame->site, type);
    scopes_note_exposure(frame->scopes);
    return fact_any(frame->values);
}

void presume_ordinary(const Frame *frame, const ValueFact *value) {
    if (value->form == FORM_UNKNOWN && !value->inferred && value->types == TYPES_ANY) return;
    Function *function = frame->body->function;
    exposure_add_use(frame->scopes, &frame->site, infer_type(frame->values, value),
                     function ? function_result_type(frame->values, function) : 0);
}

void read_unknown_variable(Frame *frame, const ValueFact *name) {
    const Site *site = &frame->site;
    frame->outcome.reads_outside = true;
    if (!name) {
        site_note_unseen_reads(site);
        return;
    }
    site_note_reads_in_theory(site);
    name_arguments_note_use(frame, name);
    exposure_add_name(frame->scopes, site, site_context(site), name, false);
}

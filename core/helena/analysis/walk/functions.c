#include "core/helena/analysis/walk/functions.h"

#include "core/helena/analysis/scopes/assumptions.h"
#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/scopes/unknown_code.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/name_arguments.h"
#include "core/helena/analysis/walk/parameters.h"
#include "core/helena/analysis/walk/sentences.h"
#include "core/helena/analysis/walk/walk.h"
#include "core/helena/analysis/walk/words.h"

// Leaves a body room to be walked. Deeper than this, it waits for the end.
enum { MAX_SUMMARY_DEPTH = MAX_WALK_DEPTH / 2 };

static bool is_late_name(void *scopes, const Node *literal) {
    return name_has(scopes, literal->name, NAME_IS_LATE);
}

static bool must_wait(Scopes *scopes, const Block *body) {
    return scopes->failed->bodies_wait ||
           (scopes->has_late_names &&
            survey_literals(body->file->tree, body->node, false, is_late_name, scopes));
}

Function *function_new(const Frame *frame, FunctionKind kind, Block *body) {
    const Site *site = &frame->site;
    Arena *arena = frame->values->arena;
    Function *function = ARENA_NEW(arena, Function);
    function->callee.kind = kind == FUNCTION_COROUTINE ? CALLEE_COROUTINE : CALLEE_FUNCTION;
    function->callee.function = function;
    function->callee.source = body && !site->inline_depth ? body->node : NULL;
    function->callee.body = body ? body->node : NULL;
    function->kind = kind;
    function->body = body;
    function->home = site_context(site);
    function->defined_at = scopes_tick(frame->scopes);
    function->sentence = site->sentence;
    function->may_be_intended = site->may_be_intended;
    function->may_run_unseen = site->may_run_unseen;
    if (!body) return function;
    function->is_copy = site->is_indirect || block_take_as_body(body);
    if (function->is_copy || body->is_stored) scope_set_body(function->home, NULL);
    function->must_wait = must_wait(frame->scopes, body);
    if (body->is_recorded) VEC_PUSH(arena, &frame->walk->functions, function);
    return function;
}

static Function *detach(const Frame *frame, const Node *node, bool is_recorded) {
    ValueFact code;
    fact_set_block(frame->values, &code, frame->record->file, node, is_recorded);
    return function_new(frame, FUNCTION_DETACHED, code.block);
}

void function_postpone(const Frame *frame, const Node *node) {
    if (record_postponed(frame->record, node)) detach(frame, node, true);
}

const Summary *function_summarise_data(const Frame *frame, const Node *block) {
    Function *function = detach(frame, block, false);
    function->is_copy = true;
    function_summarise(frame, function, true);
    return &function->summary;
}

// A proc or a coroutine takes its result from `return` too, and lets no other jump out.
static ValueFact run_to_return(Frame *frame, const Block *body) {
    Returns returns = returns_none(frame);
    frame->returns = &returns;
    ValueFact result = run_block(frame, body);
    returns_add(frame, &result, FORMULA_TRUE);
    frame->returns = NULL;
    result = returns_value(frame->values, &returns);
    frame->outcome.ending = result.types ? GOES_ON : ENDS_BY_VALUES;
    frame->outcome.jumps = result.types ? 0 : JUMP_ERROR;
    return result;
}

ValueFact function_run(Frame *frame, Function *function, const ValueFact *arguments,
                       const ArgumentBinding *bindings) {
    Site *site = &frame->site;
    if (function->kind != FUNCTION_MACRO) site->scope = function->home;
    ScopeKind kind = function->kind == FUNCTION_PROC ? SCOPE_PROC : SCOPE_LOCALS;
    Scope *scope = scope_new(frame->scopes, site, kind, site->scope);
    scope_set_owner(scope, function->callee.symbol);
    if (kind == SCOPE_PROC && !bindings && function->body->is_recorded)
        scope_set_body(scope, function->body->node);
    parameters_bind(frame, function, scope, arguments, bindings);

    bool takes_return = function->kind == FUNCTION_PROC || function->kind == FUNCTION_COROUTINE;
    if (takes_return) {
        frame->caught = JUMP_RETURN;
        frame->path = path_always(); // Its formula must not depend on where it is called.
    }
    Block body = {function->body->file, function->body->node, .is_recorded = site->is_recorded};
    Frame inside;
    frame_nest(&inside, frame);
    frame_enter_scope(&inside, scope, &(ValueFact){.block = &body, .form = FORM_BLOCK});
    ValueFact result = takes_return ? run_to_return(&inside, &body) : run_block(&inside, &body);
    frame_add(frame, inside.outcome);
    if (!bindings && function->kind == FUNCTION_MACRO && site_context(site)->exposure.computed)
        name_arguments_find(frame, function, scope);

    if (!function->guard || !result.types) return result;
    if (site->is_recorded && !frame_holds(frame, result.node)) result.node = function->guard->node;
    return apply_guard(frame, function->guard, &result, NULL);
}

static ValueFact run_detached(Frame *frame, const Function *function) {
    const Node *node = function->body->node;
    frame->site.scope = scope_new(frame->scopes, &frame->site, SCOPE_PROC, function->home);
    scope_note_unknown_parameters(frame->site.scope);
    if (node->kind == NODE_BLOCK) return run_sentences(frame, node);
    ValueFact value;
    run_word(frame, node, &value);
    return value;
}

OUT_OF_LINE static void summarise(const Frame *outer, Function *function) {
    Summary *summary = &function->summary;
    Body body;
    Frame frame = frame_for_body(outer, &body, function->defined_at, function->body->file);
    body.function = function;
    summary->returns = returns_none(&frame);
    frame.returns = &summary->returns;
    Site *site = &frame.site;
    site->is_recorded = function->body->is_recorded;
    site->sentence = site->is_recorded ? function->sentence : NULL;
    site->is_silent = site->sentence && (site->sentence->flags & NODE_HAS_ERROR);
    site->may_be_intended = function->may_be_intended;
    site->may_run_unseen = function->may_run_unseen;
    site->scope = function->home;
    if (function->kind == FUNCTION_MACRO)
        site->scope = function->caller = macro_scope_new(frame.scopes, site, function->home);

    StoreMark mark = store_mark(frame_store(&frame));
    summary->result = function->kind == FUNCTION_DETACHED
                          ? run_detached(&frame, function)
                          : function_run(&frame, function, NULL, NULL);
    summary->outcome = frame.outcome;
    TypeVariable result_type = function_result_type(frame.values, function);
    infer_copy(frame.values, &summary->result, result_type);
    if (frame.outcome.failures) type_add_unseen(&frame.values->types, result_type);
    summary->sentences = body.sentences;
    summary->has_jump = body.has_jump;
    // The body has not run yet, so what it did to the variables of others is taken back.
    store_undo_outside(frame_store(&frame), mark, body.activation.started_at);
}

void function_summarise(const Frame *outer, Function *function, bool is_last_chance) {
    Budget *budget = &outer->walk->budget;
    if (function->state != BODY_UNWALKED || !function->body) return;
    if (!is_last_chance && (function->must_wait || outer->depth > MAX_SUMMARY_DEPTH)) return;
    if (function->is_copy && budget_is_spent(budget)) return;
    function->state = BODY_IN_PROGRESS;
    summarise(outer, function);
    function->state = BODY_SUMMARISED;
    if (function->is_copy) budget_spend(budget, function->summary.sentences);
}

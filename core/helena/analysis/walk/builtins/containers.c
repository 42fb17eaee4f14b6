// Calls of namespaces, ensembles, scopes, modules, coroutines and metacommands.
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/values/lattice.h"
#include "core/helena/analysis/walk/arguments.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/dispatch.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/parameters.h"
#include "core/helena/analysis/walk/unknown_code.h"

// The way to a member.
typedef struct {
    Scope *members;
    Scope *runs_in; // Where a macro among them would run.
    const ValueFact *implied;
    uint32_t implied_count;
    bool is_by_call; // `[ns] call name`, as opposed to `ns name`.
} Route;

// Some member is called, and a macro among them would run in the current scope.
static ValueFact call_any_member(Frame *frame, const Request *request, Scope *members) {
    if (request->is_open && request->count > request->placed)
        record_possible_misspelling(frame->record, &frame->site, &request->words[request->placed]);
    scope_note_listed(members);
    return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
}

static ValueFact call_missing_member(Frame *frame, const ValueFact *word, Name name,
                                     const Route *route) {
    Scope *members = route->members;
    note_use(frame->scopes, &frame->site, word, USE_CALL, NULL, NULL);
    fail_unresolved(frame, word, name, members,
                    route->is_by_call ? MESSAGE_UNKNOWN_COMMAND : MESSAGE_UNKNOWN_SUBCOMMAND);
    excuse_consequences(frame);
    if (members->commands == NAMES_UNKNOWN || members->top->commands == NAMES_UNKNOWN)
        run_unknown_code(frame, NAMES_UNKNOWN);
    outcome_may_jump(&frame->outcome, JUMPS_ALL);
    return fact_any(frame->values);
}

static ValueFact call_subcommands(Frame *frame, const Request *request, Scope *members) {
    Arena *arena = frame->values->arena;
    if (request_argument_count(request) > 0) {
        Str head = request_head_text(frame, request, STR("<command>"));
        if (request->first > 2) head = arena_format(arena, "%.*s ...", STR_ARGS(head));
        fail_arity(frame, request, 0, message_with(arena, MESSAGE_USAGE_OF_SUBCOMMANDS, head));
    }
    scope_note_listed(members);
    return fact_unknown(frame->values, TYPE_BIT(VALUE_LIST));
}

// Calls the member that the word at `first` names.
static ValueFact call_by_route(Frame *frame, Request *request, const Route *route) {
    Scopes *scopes = frame->scopes;
    Site *site = &frame->site;
    if (request->first >= request->placed) return call_any_member(frame, request, route->members);
    const ValueFact *word = &request->words[request->first++];
    Name name = require_name(frame, word,
                             route->is_by_call ? STR(MESSAGE_INVALID_COMMAND_NAME)
                                               : STR(MESSAGE_INVALID_SUBCOMMAND_NAME));
    if (name == NO_NAME) return call_any_member(frame, request, route->members);
    if (!route->is_by_call && str_is(name_text(frame->values, name), "subcommands"))
        return call_subcommands(frame, request, route->members);
    Meaning meaning = member_meaning(scopes, site, route->members, name);
    if (meaning_is_missing(&meaning)) return call_missing_member(frame, word, name, route);
    note_use(scopes, site, word, USE_CALL, meaning.binding, NULL);

    bool changes_scope = route->runs_in != site->scope;
    site->scope = route->runs_in;
    if (changes_scope) variables_switch(scopes, site, route->runs_in);
    ValueFact result =
        call_with_implied(frame, request, &meaning, route->implied, route->implied_count);
    if (changes_scope) variables_switch(scopes, site, route->runs_in);
    return result;
}

ValueFact call_member(Frame *frame, Request *request, Scope *members, const ValueFact *implied,
                      uint32_t implied_count) {
    return call_by_route(frame, request,
                         &(Route){members, frame->site.scope, implied, implied_count});
}

static ValueFact hand_out(const Frame *frame, Callee *container) {
    scope_note_handed_out(container->members);
    return callee_meta(frame->values->arena, container);
}

ValueFact call_namespace(Frame *frame, Request *request, Callee *callee) {
    if (request_is_bare(request)) return hand_out(frame, callee);
    return call_by_route(frame, request, &(Route){callee->members, callee->members});
}

// `ensemble argument... subcommand ...`: the arguments, once guarded, are passed on to the member.
ValueFact call_ensemble(Frame *frame, Request *request, Callee *callee) {
    Values *values = frame->values;
    const Argspec *argspec = callee->parameters.argspec;
    if (request_is_bare(request)) return hand_out(frame, callee);
    uint32_t count = argspec ? argspec->required : 0;
    if (!argspec || argspec->has_options || (request->is_open && request->placed <= count))
        return call_any_member(frame, request, callee->members);
    if (request->count <= count) {
        Str message = message_with(values->arena, MESSAGE_USAGE_OF_ENSEMBLE,
                                   arguments_usage(frame, request, callee));
        fail_arity(frame, request, count, message)->callee = callee->symbol;
        return fact_any(values);
    }
    FactList *implied = fact_list_new(values, count);
    for (uint32_t i = 0; i < count; i++) {
        const ValueFact *word = &request->words[1 + i];
        implied->items[i] = *word;
        if (!argspec->parameters[i].has_guard) continue;
        ValueFact guard =
            parameter_part(frame, &callee->parameters, &argspec->parameters[i], PART_GUARD);
        uint32_t failures = frame->outcome.failures;
        implied->items[i] = apply_guard(frame, &guard, word, NULL);
        if (!implied->items[i].types) return fact_nothing();
        // The words may be out of step, and then the subcommand is another one.
        if (frame->outcome.failures != failures)
            return call_any_member(frame, request, callee->members);
        implied->items[i].node = word->node;
    }
    request->first = 1 + count;
    if (request->count == request->first && !request->is_open)
        return fact_of_list(values, implied, FORM_TUPLE);
    return call_member(frame, request, callee->members, implied->items, count);
}

static Family family_of(const Callee *owner) {
    switch (owner->kind) {
    case CALLEE_SCOPE: return FAMILY_SCOPE;
    case CALLEE_MODULE: return FAMILY_MODULE;
    case CALLEE_COROUTINE: return FAMILY_COROUTINE;
    case CALLEE_NAMESPACE: return FAMILY_NAMESPACE_META;
    case CALLEE_ENSEMBLE: return FAMILY_ENSEMBLE_META;
    case CALLEE_ALIAS: return FAMILY_ALIAS_META;
    default: return FAMILY_CALLABLE_META;
    }
}

static ValueFact call_eval_in(Frame *frame, Scope *members, const ValueFact *body) {
    frame_enter_scope(frame, members, body);
    variables_switch(frame->scopes, &frame->site, members);
    ValueFact result = run_body(frame, body, true);
    variables_switch(frame->scopes, &frame->site, members);
    return result;
}

// The walk has seen the body, so no names become unknown, but not which part of it runs now.
static ValueFact resume_coroutine(Frame *frame, Function *coroutine) {
    function_summarise(frame, coroutine, false);
    variables_invalidate(frame->scopes, &frame->site);
    outcome_add_effects(&frame->outcome, EFFECT_UNKNOWN);
    return fact_any(frame->values);
}

static ValueFact call_object_row(Frame *frame, Request *request, Callee *owner,
                                 const Builtin *row) {
    const ValueFact *arguments = request_arguments(request);
    switch (row->id) {
    case BUILTIN_META_EVAL: return call_eval_in(frame, owner->members, &arguments[0]);
    case BUILTIN_META_IMPORT:
        import_from(frame, owner, &arguments[0], &request->words[request->count - 1]);
        return fact_nil();
    case BUILTIN_META_COMMAND: return fact_instantiate(frame->values, owner->alias.target);
    case BUILTIN_COROUTINE_WAIT:
    case BUILTIN_COROUTINE_YIELD: return resume_coroutine(frame, owner->function);
    default:
        if (row->id == BUILTIN_MODULE_EXPORTS && owner->members) scope_note_listed(owner->members);
        frame->outcome.reads_outside = true;
        return fact_unknown(frame->values, row->result);
    }
}

// A built-in subcommand has no binding that `call` could find.
static bool calls_builtin(const Frame *frame, const Request *request, const Scope *members) {
    Name name = request->placed > 2 ? fact_name(frame->values, &request->words[2]) : NO_NAME;
    return name != NO_NAME && is_builtin_member(frame->scopes, members, name);
}

ValueFact call_object(Frame *frame, Request *request, Callee *callee) {
    Callee *owner = callee->kind == CALLEE_META ? callee->owner : callee;
    if (request_is_bare(request)) {
        bool gives_owner = owner->kind == CALLEE_FUNCTION || owner->kind == CALLEE_ALIAS;
        if (owner->kind == CALLEE_FUNCTION) owner->function->is_handed_out = true;
        if (owner->members) scope_note_handed_out(owner->members);
        return fact_command(gives_owner ? owner : callee);
    }
    uint32_t failures = frame->outcome.failures;
    const Builtin *row = take_subcommand(frame, request, family_of(owner));
    if (owner->kind == CALLEE_ENSEMBLE && owner->taken) {
        owner->taken->is_meant |= frame->outcome.failures == failures ||
                                  (frame->site.is_recorded && !frame->site.is_uncertain);
        if (!row) record_plain_use(frame->record, request->words);
    }
    bool is_call = row && row->id == BUILTIN_META_CALL;
    bool is_valid = row && check_arity(frame, request, row);
    if (is_valid && is_call && !calls_builtin(frame, request, owner->members)) {
        Scope *runs_in = owner->kind == CALLEE_ENSEMBLE ? frame->site.scope : owner->members;
        return call_by_route(frame, request, &(Route){owner->members, runs_in, .is_by_call = true});
    }
    if (is_valid && !request->is_open && !is_call)
        return call_object_row(frame, request, owner, row);
    if (frame->outcome.failures == failures) {
        if (owner->members) scope_open(owner->members, NAMES_UNKNOWN, NAMES_UNKNOWN);
        return run_unknown_code(frame, is_call ? NAMES_PARTLY_KNOWN : NAMES_UNKNOWN);
    }
    excuse_consequences(frame);
    if (owner->members) scope_note_fault(owner->members);
    // The body that `eval` lacks may have defined anything.
    if (owner->members && row && row->id == BUILTIN_META_EVAL && request->count == 2)
        scope_open(owner->members, NAMES_UNKNOWN, NAMES_UNKNOWN);
    return fact_any(frame->values);
}

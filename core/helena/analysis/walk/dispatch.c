#include "core/helena/analysis/walk/dispatch.h"

#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/unresolved.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/lists.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/calls.h"
#include "core/helena/analysis/walk/choices.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/natives.h"
#include "core/helena/analysis/walk/unknown_calls.h"
#include "core/helena/analysis/walk/unknown_code.h"

// A sentence at the limit of nesting is still dispatched. Only a chain of aliases goes deeper.
enum { MAX_DISPATCH_DEPTH = MAX_WALK_DEPTH + 2 };

// The request with `prefix`, a tuple or the target of an alias, in place of its first word.
static ValueFact call_with_prefix(Frame *frame, Request *request, const ValueFact *prefix) {
    uint32_t added = prefix->form == FORM_TUPLE ? prefix->list->count : 1;
    if (!heap_spend(&frame->values->heap, added + request->count))
        return run_unknown_code(frame, NAMES_UNKNOWN);
    Request expanded = *request;
    expanded.count = request->count + added - 1;
    expanded.placed = request->placed + added - 1;
    expanded.words = facts_new(frame->values, expanded.count);
    expanded.via = NULL;
    expanded.implied = 0;
    for (uint32_t i = 0; i < added; i++) {
        expanded.words[i] =
            prefix->form == FORM_TUPLE ? fact_item(prefix, prefix->list, i) : *prefix;
    }
    for (uint32_t i = 1; i < request->count; i++) expanded.words[added + i - 1] = request->words[i];
    request->call->flags &= ~CALL_IS_DIRECT;
    if (!expanded.count && !expanded.is_open) return fact_nil();
    return call_request(frame, &expanded);
}

ValueFact call_words(Frame *frame, ValueFact *words, uint32_t count, Span span,
                     const Builtin **row) {
    CallFact call = {.flags = CALL_IS_DIRECT};
    Request request = {words, count, count, .span = span, .call = &call};
    Frame own;
    frame_nest(&own, frame);
    ValueFact result = call_request(&own, &request);
    frame_add(frame, own.outcome);
    if (row) *row = call.flags & CALL_IS_DIRECT ? call.row : NULL;
    return result;
}

static ValueFact call_host(Frame *frame, const Request *request, const Callee *callee) {
    uint32_t count = request_argument_count(request);
    if (count > callee->host.most || (count < callee->host.least && !request->is_open)) {
        fail_arity(frame, request, callee->host.most,
                   message_with(frame->values->arena, MESSAGE_USAGE, callee->symbol->host_usage));
    }
    return call_foreign(frame, request);
}

// It may be a macro, and so use variables that this file never spells.
static ValueFact call_missing(Frame *frame) {
    Scope *context = site_context(&frame->site);
    scope_open(context, NAMES_UNKNOWN, NAMES_PARTLY_KNOWN);
    scope_note_unseen_reads(context);
    return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
}

ValueFact call_callee(Frame *frame, Request *request, Callee *callee) {
    request->call->first_argument = request->first;
    if (!callee) return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
    switch (callee->kind) {
    case CALLEE_MISSING: return call_missing(frame);
    case CALLEE_NATIVE:
        return callee->native ? call_native(frame, request, callee->native)
                              : call_foreign(frame, request);
    case CALLEE_CHOICE: return call_choice(frame, request, callee);
    case CALLEE_HOST: return call_host(frame, request, callee);
    case CALLEE_FUNCTION: return call_function(frame, request, callee->function);
    case CALLEE_ALIAS: return call_with_prefix(frame, request, callee->alias.target);
    case CALLEE_NAMESPACE: return call_namespace(frame, request, callee);
    case CALLEE_ENSEMBLE: return call_ensemble(frame, request, callee);
    default: return call_object(frame, request, callee);
    }
}

ValueFact call_with_implied(Frame *frame, Request *request, const Meaning *member,
                            const ValueFact *implied, uint32_t implied_count) {
    if (frame->depth >= MAX_WALK_DEPTH) return run_unknown_code(frame, NAMES_UNKNOWN);
    frame->depth++;
    uint32_t rest = request_argument_count(request);
    Request inner = *request;
    inner.count = 1 + implied_count + rest;
    inner.placed = request->placed - request->first + 1 + implied_count;
    inner.first = 1;
    inner.implied = implied_count;
    inner.via = request;
    inner.words = facts_new(frame->values, inner.count);
    inner.words[0] = request->words[request->first - 1];
    for (uint32_t i = 0; i < implied_count; i++) inner.words[1 + i] = implied[i];
    for (uint32_t i = 0; i < rest; i++)
        inner.words[1 + implied_count + i] = request->words[request->first + i];
    CallFact *call = request->call;
    call->row = NULL;
    call->symbol = member->binding ? &member->binding->symbol : NULL;
    call->implied = implied_count;
    ValueFact result = call_callee(frame, &inner, member->callee);
    // Back from the words of the inner request to those of this one.
    call->first_argument +=
        request->first - 1 - (call->first_argument > implied_count ? implied_count : 0);
    return result;
}

static bool may_be_any_command(const Scope *scope) {
    while (scope && scope->commands != NAMES_UNKNOWN) scope = scope->parent;
    return scope != NULL;
}

static ValueFact call_unresolved(Frame *frame, const Request *request, Name name) {
    const ValueFact *head = &request->words[0];
    note_use(frame->scopes, &frame->site, head, USE_CALL, NULL, NULL);
    if (may_be_any_command(site_context(&frame->site))) {
        unresolved_add_command(frame->scopes, &frame->site, head, name, NULL,
                               MESSAGE_CANNOT_RESOLVE_COMMAND);
        return call_missing(frame);
    }
    fail_unresolved(frame, head, name, NULL, MESSAGE_CANNOT_RESOLVE_COMMAND);
    excuse_spelt_names(frame->scopes, &frame->site, &frame->outcome, name);
    if (request->count > 1) name_mark(frame->scopes, name, NAME_IS_MISCALLED);
    outcome_may_jump(&frame->outcome, JUMPS_ALL);
    return fact_any(frame->values);
}

static ValueFact call_named(Frame *frame, Request *request, Name name) {
    Meaning meaning = command_meaning(frame->scopes, &frame->site, name);
    if (meaning_is_missing(&meaning)) {
        return name_is_number(frame->values, name) ? call_number(frame, request)
                                                   : call_unresolved(frame, request, name);
    }
    note_use(frame->scopes, &frame->site, request->words, USE_CALL, meaning.binding, meaning.row);
    request->call->symbol = meaning.callee ? &meaning.binding->symbol : NULL;
    return meaning.row ? call_builtin(frame, request, meaning.row)
                       : call_callee(frame, request, meaning.callee);
}

static bool are_booleans_redefined(const Scopes *scopes) {
    return name_has(scopes, WORD_TRUE, NAME_IS_COMMAND | NAME_IS_LATE) ||
           name_has(scopes, WORD_FALSE, NAME_IS_COMMAND | NAME_IS_LATE);
}

// The first word is no literal, tuple or known command.
static ValueFact call_computed(Frame *frame, Request *request) {
    Scopes *scopes = frame->scopes;
    const ValueFact *head = &request->words[0];
    if (head->flags & FACT_IS_NUMERIC) {
        bool may_be_named = scopes->has_numeric_commands && fact_may_be(head, VALUE_STRING);
        return may_be_named ? run_unknown_code(frame, NAMES_PARTLY_KNOWN)
                            : call_number(frame, request);
    }
    if ((head->flags & FACT_IS_TRUTH) && !are_booleans_redefined(scopes)) {
        // The call relies on both names, so a later definition of either must void the pass.
        command_meaning(scopes, &frame->site, WORD_TRUE);
        command_meaning(scopes, &frame->site, WORD_FALSE);
        return call_boolean(frame, request);
    }
    bool are_operators_unsure = are_booleans_redefined(scopes) || scopes->has_numeric_commands;
    if (!fact_may_be(head, VALUE_COMMAND) && !fact_may_be(head, VALUE_TUPLE)) {
        Name name = require_name(frame, head, STR(MESSAGE_INVALID_COMMAND_NAME));
        if (name != NO_NAME) return call_named(frame, request, name);
        // That has failed, so the other words are not worth a guess.
        if (head->types && !(head->types & TYPES_TEXTUAL))
            return run_unknown_code(frame, NAMES_PARTLY_KNOWN);
    }
    note_likely_import(frame, request);
    return are_operators_unsure ? run_unknown_code(frame, NAMES_PARTLY_KNOWN)
                                : call_unknown(frame, request);
}

ValueFact call_request(Frame *frame, Request *request) {
    if (!request->placed) {
        return request->is_open ? run_unknown_code(frame, NAMES_PARTLY_KNOWN)
                                : fact_any(frame->values);
    }
    if (frame->depth >= MAX_DISPATCH_DEPTH) return run_unknown_code(frame, NAMES_UNKNOWN);
    const ValueFact *head = &request->words[0];
    frame->depth++;
    frame->site.is_uncertain |= (head->flags & FACT_IS_UNCERTAIN) != 0;
    request->first = request->call->first_argument = 1;
    switch (head->form) {
    case FORM_TEXT: return call_named(frame, request, head->text);
    case FORM_TUPLE: return call_with_prefix(frame, request, head);
    case FORM_COMMAND: return call_callee(frame, request, head->command);
    default: return call_computed(frame, request);
    }
}

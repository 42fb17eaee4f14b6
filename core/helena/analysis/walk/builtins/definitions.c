// The commands that make commands.
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/values/lattice.h"
#include "core/helena/analysis/walk/blocks.h"
#include "core/helena/analysis/walk/builtins/builtins.h"
#include "core/helena/analysis/walk/failures.h"
#include "core/helena/analysis/walk/parameters.h"
#include "core/helena/analysis/walk/unknown_code.h"
#include "core/helena/analysis/walk/walk.h"

Binding *define_command(Frame *frame, const ValueFact *word, Callee *callee, SymbolKind kind,
                        UseKind use) {
    Scopes *scopes = frame->scopes;
    const Site *site = &frame->site;
    if (fact_is_choice_of_names(word)) {
        for (uint32_t i = 0; i < word->list->count; i++) {
            command_maybe_define(scopes, site, &frame->outcome, word->list->items[i].text, callee,
                                 kind);
        }
        return NULL;
    }
    Name name = require_name(frame, word, STR(MESSAGE_INVALID_COMMAND_NAME));
    if (name != NO_NAME)
        return command_define(scopes, site, &frame->outcome, word, name, callee, kind, use);
    // Even if that has failed, some name was meant.
    scope_open(site_context(site), NAMES_KNOWN, NAMES_UNKNOWN);
    if (word->types & TYPES_TEXTUAL) scopes_note_unknown(scopes, UNKNOWN_DEFINITION);
    scope_note_write(scopes, site, &frame->outcome, site_context(site));
    return NULL;
}

// NULL for a body that is unknown, or that fails. With `guard`, it may be `(guard {body})`.
static Block *read_body(Frame *frame, const ValueFact *word, const ValueFact **guard) {
    if (guard && word->form == FORM_TUPLE) {
        uint32_t count = word->list->count;
        if (count != 2) {
            fail_argument(frame, word,
                          count ? STR(MESSAGE_INVALID_BODY_SPECIFIER)
                                : STR(MESSAGE_EMPTY_BODY_SPECIFIER));
            return NULL;
        }
        *guard = &word->list->items[0];
        return read_body(frame, &word->list->items[1], NULL);
    }
    if (word->form == FORM_BLOCK) return word->block;
    bool may_be_body = fact_may_be(word, VALUE_SCRIPT) || (guard && fact_may_be(word, VALUE_TUPLE));
    if (!may_be_body) fail_argument(frame, word, STR(MESSAGE_BODY_MUST_BE_SCRIPT));
    return NULL;
}

static void note_unknown_body(Frame *frame, const Function *function) {
    scopes_note_unknown(frame->scopes, UNKNOWN_CALL);
    scopes_note_exposure(frame->scopes);
    if (function->kind == FUNCTION_PROC || function->kind == FUNCTION_MACRO) return;
    // A closure or a coroutine runs in the scope of its definition, at any time.
    scope_open(function->home, NAMES_UNKNOWN, NAMES_UNKNOWN);
    scope_note_unseen_reads(function->home);
    scope_note_unseen_writes(function->home);
}

// `proc ?name? argspec body` and the like, and `coroutine body`.
ValueFact define_function(Frame *frame, const Request *request, FunctionKind kind) {
    static const SymbolKind symbol_kinds[] = {[FUNCTION_PROC] = SYMBOL_PROC,
                                              [FUNCTION_MACRO] = SYMBOL_MACRO,
                                              [FUNCTION_CLOSURE] = SYMBOL_CLOSURE};
    const ValueFact *last = &request->words[request->count - 1];
    const ValueFact *guard = NULL;
    uint32_t failures = frame->outcome.failures;
    Block *body = read_body(frame, last, kind == FUNCTION_COROUTINE ? NULL : &guard);
    bool has_bad_body = frame->outcome.failures != failures;
    Parameters parameters = {0};
    if (kind != FUNCTION_COROUTINE && !has_bad_body) parameters = parameters_read(frame, last - 1);
    bool has_failed = frame->outcome.failures != failures;
    // `proc f {a}` lacks its body: what is taken for its argspec is its name.
    if (has_failed && !has_bad_body && request->count == 3 && request->words[1].form == FORM_TEXT) {
        excuse_consequences(frame);
        return fact_any(frame->values);
    }
    Function *function = function_new(frame, kind, body);
    function->guard = guard;
    function->callee.parameters = parameters;
    if (has_failed) excuse_consequences(frame);
    if (!body) note_unknown_body(frame, function);
    if (kind == FUNCTION_COROUTINE) return fact_command(&function->callee);
    if (request->count == 4)
        define_command(frame, &request->words[1], &function->callee, symbol_kinds[kind],
                       USE_DEFINE);
    return callee_meta(frame->values->arena, &function->callee);
}

ValueFact define_alias(Frame *frame, const Request *request) {
    Values *values = frame->values;
    Callee *callee = callee_new(values->arena, CALLEE_ALIAS);
    ValueFact *target = facts_new(values, 1);
    // It may be called from another activation, whose terms are not ours.
    *target = fact_instantiate(values, &request->words[2]);
    callee->alias.target = target;
    const ValueFact *head =
        target->form == FORM_TUPLE && target->list->count ? target->list->items : target;
    if (head->form == FORM_TEXT) name_mark(frame->scopes, head->text, NAME_IS_CALLED_UNSEEN);
    callee->alias.home = site_context(&frame->site);
    if (frame->site.is_recorded) VEC_PUSH(values->arena, &frame->walk->aliases, callee);
    define_command(frame, &request->words[1], callee, SYMBOL_ALIAS, USE_DEFINE);
    return callee_meta(values->arena, callee);
}

// The body of a container or a module. `*returned` is what it gives with `return`, or nothing.
static Outcome walk_container(const Frame *outer, Scope *members, const ValueFact *body,
                              ValueFact *returned) {
    Frame frame;
    frame_nest(&frame, outer);
    Returns returns = returns_none(&frame);
    StoreMark mark = store_mark(frame_store(&frame));
    frame.returns = &returns;
    frame.caught = members->fact.kind == SCOPE_MODULE ? 0 : JUMP_RETURN;
    frame_enter_scope(&frame, members, body);
    run_block(&frame, body->block);
    *returned = returns.value;
    if (returned->types && frame.outcome.may_have_jumped)
        store_join_since(frame_store(&frame), mark);
    frame.outcome.jumps = 0;
    frame.outcome.ending = frame_goes_on(&frame) || returned->types ? GOES_ON : ENDS_BY_VALUES;
    return frame.outcome;
}

typedef struct {
    ScopeKind scope;
    CalleeKind callee;
    SymbolKind symbol;
} ContainerKind;

static ContainerKind container_kind(BuiltinId id) {
    switch (id) {
    case BUILTIN_SCOPE: return (ContainerKind){SCOPE_OBJECT, CALLEE_SCOPE, SYMBOL_SCOPE};
    case BUILTIN_NAMESPACE:
        return (ContainerKind){SCOPE_NAMESPACE, CALLEE_NAMESPACE, SYMBOL_NAMESPACE};
    case BUILTIN_ENSEMBLE: return (ContainerKind){SCOPE_ENSEMBLE, CALLEE_ENSEMBLE, SYMBOL_ENSEMBLE};
    default: return (ContainerKind){SCOPE_MODULE, CALLEE_MODULE, SYMBOL_MODULE};
    }
}

static Parameters ensemble_parameters(Frame *frame, const ValueFact *word) {
    Parameters parameters = parameters_read(frame, word);
    const Argspec *argspec = parameters.argspec;
    if (!argspec || (!argspec->optional && !argspec->has_remainder)) return parameters;
    fail_argument(frame, word, STR(MESSAGE_VARIADIC_ENSEMBLE));
    return (Parameters){0};
}

// `namespace ?name? body` and the like, and `ensemble ?name? argspec body`.
ValueFact define_container(Frame *frame, const Request *request, BuiltinId id) {
    Arena *arena = frame->values->arena;
    ContainerKind kind = container_kind(id);
    const ValueFact *last = &request->words[request->count - 1];
    uint32_t failures = frame->outcome.failures;
    bool is_known = read_body(frame, last, NULL) != NULL;
    Callee *callee = callee_new(arena, kind.callee);
    if (id == BUILTIN_ENSEMBLE && frame->outcome.failures == failures)
        callee->parameters = ensemble_parameters(frame, last - 1);
    if (frame->outcome.failures != failures) excuse_consequences(frame);
    Scope *members = callee->members = scope_new(frame->scopes, &frame->site, kind.scope,
                                                 id == BUILTIN_MODULE ? NULL : frame->site.scope);
    ValueFact returned;
    if (is_known) {
        callee->body = last->block->node;
        frame_add(frame, walk_container(frame, members, last, &returned));
    } else {
        scope_open(members, NAMES_UNKNOWN, NAMES_UNKNOWN);
        returned = run_unknown_elsewhere(frame);
    }
    if (request->count == (id == BUILTIN_ENSEMBLE ? 4 : 3)) {
        define_command(frame, &request->words[1], callee, kind.symbol, USE_DEFINE);
        scope_set_owner(members, callee->symbol);
    } else {
        scope_note_handed_out(members);
    }
    if (returned.types) return fact_any(frame->values);
    return id == BUILTIN_SCOPE || id == BUILTIN_MODULE ? fact_command(callee)
                                                       : callee_meta(arena, callee);
}

// The commands that make commands.
#include "core/helena/analysis/builtins/builtins.h"

// Splits `(guard {body})`. Gives NULL for a body that is unknown, or that fails.
static Block *read_body(Walker *walker, const ValueFact *word, const ValueFact **guard) {
    if (guard && word->form == FORM_TUPLE) {
        uint32_t count = word->list->count;
        if (count != 2) {
            fail_argument(walker, word,
                          count ? STR("invalid body specifier") : STR("empty body specifier"));
            return NULL;
        }
        *guard = &word->list->items[0];
        return read_body(walker, &word->list->items[1], NULL);
    }
    if (word->form == FORM_BLOCK) return word->block;
    bool may_be_body = fact_may_be(word, VALUE_SCRIPT) || (guard && fact_may_be(word, VALUE_TUPLE));
    if (!may_be_body) fail_argument(walker, word, STR("body must be a script"));
    return NULL;
}

ValueFact define_function(Walker *walker, const Request *request, FunctionKind kind) {
    static const SymbolKind symbol_kinds[] = {[FUNCTION_PROC] = SYMBOL_PROC,
                                              [FUNCTION_MACRO] = SYMBOL_MACRO,
                                              [FUNCTION_CLOSURE] = SYMBOL_CLOSURE};
    const ValueFact *last = &request->words[request->count - 1];
    const ValueFact *guard = NULL;
    uint32_t failures = walker->failure_count;
    Block *body = read_body(walker, last, kind == FUNCTION_COROUTINE ? NULL : &guard);
    Parameters parameters = {0};
    bool is_misread = failures != walker->failure_count;
    if (kind != FUNCTION_COROUTINE && !is_misread) parameters = parameters_read(walker, last - 1);
    // `proc f {a}` lacks its body: what is taken for its argspec is its name.
    bool lacks_body = request->count == 3 && request->words[1].form == FORM_TEXT && !is_misread &&
                      failures != walker->failure_count;
    if (lacks_body) {
        excuse_consequences(walker);
        return fact_any(walker);
    }
    Function *function = function_new(walker, kind, body);
    function->guard = guard;
    function->callee.parameters = parameters;
    if (failures != walker->failure_count) excuse_consequences(walker);
    if (!body) walker->has_dynamic_calls = true;
    if (!body && kind != FUNCTION_PROC && kind != FUNCTION_MACRO) {
        region_open(function->home, OPEN, OPEN);
        function->home->is_exposed = function->home->is_read_unseen = true;
    }
    if (kind == FUNCTION_COROUTINE) return fact_command(&function->callee);
    if (request->count == 4)
        command_define(walker, &request->words[1], &function->callee, symbol_kinds[kind],
                       USE_DEFINE);
    return callee_meta(walker, &function->callee);
}

ValueFact define_alias(Walker *walker, const Request *request) {
    Callee *callee = callee_new(walker, CALLEE_ALIAS);
    ValueFact *target = words_new(walker, 1);
    // It may be called from another activation, whose terms are not ours.
    *target = fact_renew(walker, &request->words[2]);
    callee->alias.target = target;
    callee->alias.home = site_context(walker);
    if (walker->site.is_recorded) VEC_PUSH(walker->arena, &walker->aliases, callee);
    command_define(walker, &request->words[1], callee, SYMBOL_ALIAS, USE_DEFINE);
    return callee_meta(walker, callee);
}

// Runs the body of a container or a module. Gives what it returns with `return`, or nothing.
static ValueFact run_container(Walker *walker, Region *region, const Block *body) {
    Activation *activation = &walker->activation;
    Site *site = &walker->site;
    Region *outside = site->region;
    uint8_t caught = site->caught;
    uint8_t jumps = activation->jumps;
    uint32_t open_jumps = activation->open_jumps;
    Returns *outer = activation->returns;
    Returns returns = returns_none(walker);
    Mark mark = flow_mark(walker);
    activation->returns = &returns;
    site->caught = region->fact.kind == SCOPE_MODULE ? 0 : JUMP_RETURN;
    region_enter(walker, region, body);
    run_block(walker, body);
    if (returns.value.types && activation->open_jumps != open_jumps) flow_blur(walker, mark);
    activation->returns = outer;
    activation->jumps = jumps;
    activation->ending =
        activation->ending == GOES_ON || returns.value.types ? GOES_ON : ENDS_BY_VALUES;
    site->region = outside;
    site->caught = caught;
    return returns.value;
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

static Parameters ensemble_parameters(Walker *walker, const ValueFact *word) {
    Parameters parameters = parameters_read(walker, word);
    const Argspec *argspec = parameters.argspec;
    if (!argspec || (!argspec->optional && !argspec->has_remainder)) return parameters;
    fail_argument(walker, word, STR("ensemble arguments cannot be variadic"));
    return (Parameters){0};
}

ValueFact define_container(Walker *walker, const Request *request, BuiltinId id) {
    ContainerKind kind = container_kind(id);
    const ValueFact *last = &request->words[request->count - 1];
    uint32_t failures = walker->failure_count;
    const Block *body = read_body(walker, last, NULL);
    Callee *callee = callee_new(walker, kind.callee);
    if (id == BUILTIN_ENSEMBLE && failures == walker->failure_count)
        callee->parameters = ensemble_parameters(walker, last - 1);
    if (failures != walker->failure_count) excuse_consequences(walker);
    Region *members = callee->members =
        region_new(walker, kind.scope, id == BUILTIN_MODULE ? NULL : walker->site.region);
    if (!body) region_open(members, OPEN, OPEN);
    ValueFact returned =
        body ? run_container(walker, members, body) : flow_unknown_elsewhere(walker);
    if (request->count == (id == BUILTIN_ENSEMBLE ? 4 : 3)) {
        command_define(walker, &request->words[1], callee, kind.symbol, USE_DEFINE);
        members->fact.owner = callee->symbol;
    }
    if (returned.types) return fact_any(walker);
    return id == BUILTIN_SCOPE || id == BUILTIN_MODULE ? fact_command(callee)
                                                       : callee_meta(walker, callee);
}

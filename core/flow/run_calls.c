// Summaries, and the calls that use them. A call does not run the body again: it puts its own
// arguments into the values of the summary.
//
//     proc weekend {day} {$day >= 6}        The result is `day >= 6`,
//     weekend [$today + 1]                  and here it is `today + 1 >= 6`.
#include "core/flow/effects.h"
#include "core/flow/run.h"

// Sets the details of the unknowns of calls apart from those that other files name.
#define DETAIL_OF_CALL (UINT64_C(1) << 61)

static unsigned effects_on_caller(const Routine *routine) {
    unsigned inside = routine->body->does;
    unsigned does = inside & (DOES_ACT | DOES_CHANGE | DOES_RAISE);
    if (routine->runs_in_caller) does |= inside & DOES_SHARE;
    if (routine->lets_jumps_out && inside & DOES_JUMP & ~DOES_RAISE) does |= DOES_ESCAPE;
    bool lends = routine_lends_variables(routine);
    for (uint32_t i = 0; i < routine->variables.count; i++) {
        const FlowVariable *variable = &routine->variables.items[i];
        if (!variable->is_free) continue;
        if (!lends) does |= DOES_ACT; // Its result may differ from call to call.
        if (!variable->is_written) continue;
        does |= lends ? DOES_ASSIGN : DOES_CHANGE | (routine->runs_in_caller ? DOES_SHARE : 0);
    }
    return does;
}

FlowSummary run_summary(const Run *run, Exit end, const Symbolic *start) {
    Symbolics *symbolics = run->symbolics;
    const Routine *routine = run->routine;
    FlowSummary summary = {.start = start, .does = (uint16_t)effects_on_caller(routine)};
    if (routine->is_top_level) return summary;
    if (!routine->lets_jumps_out) {
        // Its variables end with it, so only the paths and the values need to be merged.
        for (uint32_t i = 0; i < run->returns.count; i++)
            memcpy(run->returns.items[i].state.banks, end.state.banks, sizeof end.state.banks);
        end = run_merge_all(run, end, &run->returns, routine->body);
    }
    bool may_return_unseen = !routine->lets_jumps_out && routine->body->does & DOES_ESCAPE;
    bool is_plain = end.state.is_alive && !may_return_unseen && !routine->hides_result;
    summary.result = is_plain ? end.value : symbolic_unknown(symbolics, SORTS_ANY);
    if (may_return_unseen || !(summary.does & DOES_JUMP)) {
        summary.completes = symbolic_boolean(symbolics, true);
    } else if (end.state.is_alive) {
        summary.completes = premises_since(symbolics, end.state.path, NULL);
    }
    return summary;
}

typedef struct {
    Symbolics *symbolics;
    Map values;          // From a term of the summary to that of its value in this call.
    const Symbolic *key; // The same for calls that are sure to give the same.
} Instance;

static void put_in(Instance *instance, const Symbolic *old, const Symbolic *value) {
    *map_slot(&instance->values, old->term) = value->term;
}

static const Symbolic *instantiate(Instance *instance, const Symbolic *value);

static const Symbolic *instantiate_unknown(Instance *instance, const Symbolic *unknown) {
    if (unknown->is_setting) return unknown;
    Symbolic *own = symbolic_unknown_for(instance->symbolics, unknown->sorts,
                                         DETAIL_OF_CALL | unknown->term, instance->key);
    own->is_exact = unknown->is_exact;
    const Symbolic *floor = instantiate(instance, unknown->floor);
    symbolic_set_bounds(own, floor, instantiate(instance, unknown->ceiling));
    return own;
}

static const Symbolic *rebuild(Instance *instance, const Symbolic *value) {
    Symbolics *symbolics = instance->symbolics;
    const Symbolic *parts[MAX_SYMBOLIC_OPERANDS];
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        parts[i] = instantiate(instance, value->operands[i]);
    switch (value->kind) {
    case SYMBOLIC_NOT: return symbolic_not(symbolics, parts[0]);
    case SYMBOLIC_AND: return symbolic_and(symbolics, parts[0], parts[1]);
    case SYMBOLIC_CHOICE: return symbolic_choice(symbolics, parts[0], parts[1], parts[2]);
    case SYMBOLIC_COMPARISON:
        return symbolic_compare(symbolics, value->operation, parts[0], (Relation)value->detail,
                                parts[1]);
    default:
        return symbolic_operate(symbolics, value->operation, value->detail, value->sorts, parts);
    }
}

static const Symbolic *instantiate(Instance *instance, const Symbolic *value) {
    if (!value || symbolic_is_constant(value)) return value;
    Term known = map_get(&instance->values, value->term);
    if (known) return instance->symbolics->by_term.items[known];
    const Symbolic *own =
        (value->kind == SYMBOLIC_UNKNOWN ? instantiate_unknown : rebuild)(instance, value);
    put_in(instance, value, own);
    return own;
}

static void add_input(Instance *instance, const Symbolic *old, const Symbolic *value) {
    put_in(instance, old, value);
    instance->key = symbolic_apply(instance->symbolics, OPERATOR_OTHER, instance->key, value);
}

const Symbolic *run_to_integer(Run *run, const Symbolic *value, const Expr *origin) {
    const Symbolic *integer = symbolic_apply(run->symbolics, OPERATOR_TO_INTEGER, value, NULL);
    if (value->sorts != SORT_INTEGER)
        run_assume(run, symbolic_order(run->symbolics, integer, RELATION_EQUAL, value), origin,
                   true);
    return integer;
}

static const Symbolic *guarded(Run *run, const Expr *call, uint32_t index, const Symbolic *value) {
    unsigned sorts = call->callee->parameters.items[index].sorts;
    if (sorts == SORT_INTEGER) return run_to_integer(run, value, call);
    return sorts == SORT_BOOLEAN ? symbolic_truth(run->symbolics, value, NULL) : value;
}

// Tells whether all of them are literals.
static bool pass_arguments(Run *run, const Expr *call, Instance *instance) {
    const Routine *callee = call->callee;
    bool is_in_order = callee->takes_by_position && call->count == callee->parameters.count;
    bool are_literals = true;
    for (uint32_t i = 0; i < call->count; i++) {
        const Symbolic *value = run_expr(run, call->parts[i]);
        are_literals &= symbolic_is_constant(value) && expr_is_literal(call->parts[i]);
        if (is_in_order) {
            add_input(instance, callee->parameters.items[i].value, guarded(run, call, i, value));
        } else {
            instance->key = symbolic_apply(run->symbolics, OPERATOR_OTHER, instance->key, value);
        }
    }
    return are_literals;
}

// Passes what the callee's free variables hold, and then forgets those that it may change.
static void lend_variables(Run *run, const Expr *call, Instance *instance) {
    const Routine *callee = call->callee;
    for (uint32_t i = 0; routine_lends_variables(callee) && i < callee->variables.count; i++) {
        const FlowVariable *lent = &callee->variables.items[i];
        if (!lent->is_free) continue;
        uint32_t own = map_get(&run->routine->variable_numbers, lent->key);
        add_input(instance, state_initial(run->symbolics, callee->summary.start, i),
                  state_read(&run->states, &run->state, own).value);
        if (!lent->is_written) continue;
        state_write(&run->states, &run->state, own,
                    (Holding){symbolic_unknown(run->symbolics, SORTS_ANY), {call}});
    }
}

const Symbolic *run_call(Run *run, Expr *call) {
    Symbolics *symbolics = run->symbolics;
    const FlowSummary *summary = &call->callee->summary;
    Instance instance = {symbolics, {run->flow->arena}, summary->start};
    bool are_literals = pass_arguments(run, call, &instance);
    add_input(&instance, state_initial(symbolics, summary->start, HEAP_VARIABLE), run_heap(run));
    lend_variables(run, call, &instance);
    if (summary->does & (DOES_ACT | DOES_CHANGE))
        instance.key = symbolic_unknown(symbolics, SORT_OTHER);
    if (call->does & DOES_CHANGE) state_change_shared(&run->states, &run->state);

    run->state.is_alive &= summary->completes != NULL;
    if (summary->completes) run_assume(run, instantiate(&instance, summary->completes), call, true);
    const Symbolic *result = instantiate(&instance, summary->result);
    // `debugging?` that gives false is a setting, and so is a call on literals, as in an example.
    bool is_setting =
        symbolic_is_constant(summary->result) || (are_literals && symbolic_is_constant(result));
    return is_setting ? symbolic_setting(symbolics, result, call->callee->span.start) : result;
}

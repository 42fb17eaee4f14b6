#include "core/helena/analysis/scopes/variables.h"

#include "core/helena/analysis/record/references.h"
#include "core/helena/analysis/scopes/assumptions.h"
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/unresolved.h"
#include "core/helena/analysis/scopes/variable_types.h"
#include "core/helena/analysis/values/identity.h"
#include "core/helena/analysis/values/inference.h"
#include "core/helena/analysis/values/lattice.h"

static VariableState *state_new(Arena *arena, const ValueFact *value, uint32_t written_at,
                                Presence presence, bool is_constant) {
    VariableState *state = arena_alloc(arena, sizeof *state);
    *state = (VariableState){*value, written_at, presence, is_constant};
    return state;
}

const void *variable_states_join(void *values, const void *a, const void *b) {
    const VariableState *one = a;
    const VariableState *other = b;
    ValueFact value = fact_join(values, &one->value, &other->value);
    return state_new(((Values *)values)->arena, &value,
                     one->written_at < other->written_at ? one->written_at : other->written_at,
                     one->presence == other->presence ? one->presence : MAYBE_PRESENT,
                     (one->is_constant || one->presence == ABSENT) &&
                         (other->is_constant || other->presence == ABSENT));
}

Binding *variable_find(Scopes *scopes, const Site *site, Name name) {
    Scope *scope = site->scope;
    Binding *local =
        scope != scope->context ? binding_find(scopes, scope, name, SPACE_VARIABLE) : NULL;
    if (!local && scope->has_unknown_parameters) {
        local = binding_obtain(scopes, scope, name, SPACE_VARIABLE);
        local->is_probed = true;
    }
    if (local) return local;
    Binding *variable = binding_obtain(scopes, scope->context, name, SPACE_VARIABLE);
    variable->is_probed |= scope->context->has_unknown_parameters;
    return variable;
}

// Reading.

// Whether the walk has passed every `set` that could change it. One in another body cannot, as long
// as no unknown code runs here.
static bool has_passed_all_sets(Scopes *scopes, const Site *site, Binding *variable) {
    Scope *scope = variable->scope;
    const NameInfo *info = name_info(scopes, variable->symbol.name);
    if (variable->sets_done == info->set_count) return true;
    if (!scope->body || scope->variables != NAMES_KNOWN || (info->flags & NAME_IS_SET_BY_MACRO) ||
        variable->sets_done != survey_own_sets(scopes, variable)) {
        return false;
    }
    if (site->loop_at) scope->trusted_at = scopes_tick(scopes);
    return true;
}

static bool has_final_value(Scopes *scopes, const Site *site, Binding *variable) {
    return !variable->may_be_reassigned && !variable->is_captured &&
           !variable->scope->is_written_unseen && !scopes->failed->has_unspelt_writes &&
           has_passed_all_sets(scopes, site, variable);
}

static bool is_immutable(const Binding *variable) {
    const VariableState *state = variable_state(variable);
    return variable->scope->fact.kind == SCOPE_LOCALS ||
           (state->is_constant && state->presence == PRESENT);
}

// A state of the variable that was written before this time tells nothing.
static uint32_t stale_before(Scopes *scopes, const Site *site, Binding *variable) {
    const Scope *scope = variable->scope;
    if (!scope_is_tracked(site, scope))
        return latest(last_invalidation(site, scope), site->activation->started_at);
    if (is_immutable(variable)) return 0;
    const ValueFact *value = &variable_state(variable)->value;
    bool is_final = has_final_value(scopes, site, variable);
    // Losing sight of a block costs a whole scope, so we assume that a loop leaves it alone.
    bool is_code =
        value->form == FORM_BLOCK && !variable->is_captured && !scopes->failed->has_unspelt_writes;
    if (is_code && !is_final)
        return latest(site->activation->invalidated_at, scope->invalidated_at);
    // Of a plain unknown, a loop could only lose the term. That is not worth risking another pass.
    bool is_worth_assuming = value->types != TYPES_ANY || !site->loop_at;
    return is_worth_assuming && is_final ? scope->invalidated_at : last_invalidation(site, scope);
}

static bool is_current(Scopes *scopes, const Site *site, Binding *variable) {
    uint32_t written_at = variable_state(variable)->written_at;
    if (written_at < stale_before(scopes, site, variable)) return false;
    if (written_at < site->loop_at && !is_immutable(variable)) {
        variable->assumed_at = variable->scope->assumed_at = scopes_tick(scopes);
    }
    return true;
}

Presence variable_presence(Scopes *scopes, const Site *site, Binding *variable) {
    const Scope *scope = variable->scope;
    Presence presence = variable_state(variable)->presence;
    if (presence == PRESENT) return is_current(scopes, site, variable) ? PRESENT : MAYBE_PRESENT;
    bool is_certainly_absent =
        presence == ABSENT && !site->is_recorded && scope_is_tracked(site, scope) &&
        scope->variables == NAMES_KNOWN && !scope->has_fault && !variable->is_captured &&
        site->loop_at < scope->created_at && site->activation->invalidated_at < scope->created_at;
    return is_certainly_absent ? ABSENT : MAYBE_PRESENT;
}

// The term for an unknown value. Two reads share it if nothing between them may have changed it.
static Term symbolic_value(Scopes *scopes, const Site *site, Binding *variable) {
    Slot *slot = &variable->slot;
    if (slot->symbolic_at <= stale_before(scopes, site, variable)) {
        slot->symbolic_value = logic_new_term(scopes->values->logic);
        slot->symbolic_at = scopes_tick(scopes);
    }
    return slot->symbolic_value;
}

// A constant of another activation's scope. That stands for many scopes, with a value each.
static ValueFact outer_constant(Scopes *scopes, const Site *site, Outcome *outcome,
                                Binding *variable) {
    ValueFact value = fact_instantiate(scopes->values, &variable_state(variable)->value);
    if (fact_is_known(&value)) return value;
    outcome->reads_outside = true;
    if (!value.term) return value;
    value.term = symbolic_value(scopes, site, variable);
    value.formula =
        fact_is_boolean(&value) ? logic_holds(scopes->values->logic, value.term) : FORMULA_NONE;
    return value;
}

ValueFact variable_value(Scopes *scopes, const Site *site, Outcome *outcome, Binding *variable) {
    const VariableState *state = variable_state(variable);
    if (!scope_is_tracked(site, variable->scope)) {
        bool is_fixed = variable->is_fixed && state->is_constant && state->presence != ABSENT;
        if (is_fixed) return outer_constant(scopes, site, outcome, variable);
        outcome->reads_outside = true;
    }
    if (state->presence != ABSENT && is_current(scopes, site, variable))
        return variable_narrowed_value(site, variable);

    ValueFact value = {.term = symbolic_value(scopes, site, variable), .types = TYPES_ANY};
    value.inferred = variable_stale_type(scopes, site, variable);
    if ((state->value.flags & (FACT_IS_TRUTH | FACT_SEEMS_SCALAR)) ||
        fact_is_numeric(scopes->values, &state->value)) {
        value.flags |= FACT_SEEMS_SCALAR;
    }
    if (!site_may_repeat(site)) value.flags |= FACT_NEEDS_INLINING;
    return value;
}

// The common case, in which nothing at all has happened since the variable was written.
static bool is_fresh(const Site *site, const Binding *variable) {
    const Scope *scope = variable->scope;
    const VariableState *state = variable_state(variable);
    return state->presence != ABSENT && scope_is_tracked(site, scope) &&
           (scope->fact.kind == SCOPE_LOCALS ||
            state->written_at >= last_invalidation(site, scope));
}

// A test of the variable may keep this code from running with the value that it is known to have:
// `set l none; if [string $l != none] {list $l length}`.
static bool may_be_ruled_out(const Site *site, const Outcome *outcome, const Binding *variable) {
    bool is_conditional =
        !site_is_unconditional(site) || site->follows_jump || outcome->may_have_jumped;
    return site->is_dead || (is_conditional && variable->was_read);
}

const Binding *variable_read(Scopes *scopes, const Site *site, Outcome *outcome,
                             const ValueFact *word, Name name, const char *complaint,
                             ValueFact *value) {
    Binding *variable = variable_find(scopes, site, name);
    Reference *reference = note_use(scopes, site, word, USE_READ, variable, NULL);
    if (variable_state(variable)->presence == ABSENT && !variable->is_probed)
        unresolved_add_variable(scopes, site, outcome, word, variable, complaint);
    *value = is_fresh(site, variable) ? variable_narrowed_value(site, variable)
                                      : variable_value(scopes, site, outcome, variable);
    uint8_t flags = value->flags | FACT_FROM_VARIABLE;
    if (value->form != FORM_UNKNOWN && value->form != FORM_COMMAND &&
        may_be_ruled_out(site, outcome, variable)) {
        flags |= FACT_IS_UNCERTAIN;
    }
    value->flags = flags;
    variable->was_read = true;
    variable->reads++;
    variable->types.last_read = word->node;
    variable->types.last_term = value->term;
    outcome->taints |= flags & FACT_TAINTS;
    if (reference) record_reference_value(scopes->record, site, reference, value);
    return variable;
}

TypeVariable variable_type(Scopes *scopes, const Site *site, Binding *variable) {
    if (!is_fresh(site, variable)) return variable_stale_type(scopes, site, variable);
    ValueFact value = variable_narrowed_value(site, variable);
    return infer_type(scopes->values, &value);
}

Term variable_existence(Scopes *scopes, const Site *site, Binding *variable) {
    Term value = symbolic_value(scopes, site, variable);
    return term_of_terms(scopes->values, (TermOperator){TERM_PRESENCE}, &value, 1);
}

Formula variable_probe(Scopes *scopes, const Site *site, Outcome *outcome, const ValueFact *word,
                       Binding *variable) {
    Reference *reference = note_use(scopes, site, word, USE_PROBE, variable, NULL);
    variable->is_probed = variable->was_read = true;
    outcome->taints |= FACT_FROM_VARIABLE;
    Presence presence = variable_presence(scopes, site, variable);
    ValueFact value = variable_value(scopes, site, outcome, variable);
    if (presence == PRESENT) record_reference_value(scopes->record, site, reference, &value);
    if (presence != MAYBE_PRESENT) return logic_constant(presence == PRESENT);
    return logic_holds(scopes->values->logic, variable_existence(scopes, site, variable));
}

// Writing.

// A write comes too late for a loop that has assumed, at `assumed_at`, that there is none.
static void check_assumption(Scopes *scopes, const Site *site, uint32_t assumed_at) {
    if (site->outer_loop_at && assumed_at >= site->outer_loop_at)
        assumption_fails_for_writes(scopes);
}

// `is_spelt_set` tells that this is one of the writes that NameInfo.set_count counts.
static void change_state(Scopes *scopes, const Site *site, Outcome *outcome, Binding *variable,
                         const VariableState *state, bool is_spelt_set) {
    scope_note_write(scopes, site, outcome, variable->scope);
    variable->is_captured |= !scope_is_own(site, variable->scope);
    if (is_spelt_set && !site->is_indirect && !site->loop_at) {
        variable->sets_done++;
    } else {
        variable->may_be_reassigned = true;
    }
    check_assumption(scopes, site, variable->assumed_at);
    variable->types.last_read = NULL;
    store_write(&scopes->store, &variable->slot, state);
}

static void note_definition(Scopes *scopes, Binding *variable) {
    variable->is_defined = true;
    bool is_by_macro = variable->scope->fact.kind == SCOPE_CALLER;
    name_mark(scopes, variable->symbol.name,
              NAME_IS_VARIABLE | (is_by_macro ? NAME_IS_SET_BY_MACRO : 0));
}

// A variable that exists holds something, even if the code that gave it never completes.
static VariableState *present_state(Scopes *scopes, const ValueFact *value, bool is_constant) {
    VariableState *state =
        state_new(scopes->arena, value, scopes_tick(scopes), PRESENT, is_constant);
    if (!value->types) state->value = fact_any(scopes->values);
    return state;
}

void variable_write(Scopes *scopes, const Site *site, Outcome *outcome, Binding *variable,
                    const ValueFact *word, const ValueFact *value, SymbolKind kind) {
    VariableState *state = present_state(scopes, value, kind == SYMBOL_CONSTANT);
    state->value.effects = 0;
    note_definition(scopes, variable);
    symbol_declare(scopes, site, variable, kind, word->node, site->statement);
    UseKind use = kind == SYMBOL_VARIABLE ? USE_WRITE : USE_DEFINE;
    Reference *reference = note_use(scopes, site, word, use, variable, NULL);
    if (reference) record_reference_value(scopes->record, site, reference, &state->value);
    variable_note_write(scopes, site, variable, &state->value);
    if (kind == SYMBOL_PARAMETER || kind == SYMBOL_LOCAL) {
        variable->slot.state = state; // Its scope is new, so no branch needs to undo this.
        return;
    }
    fact_escape(value);
    if (kind == SYMBOL_CONSTANT) variable->is_fixed = scope_always_reaches(variable->scope, site);
    change_state(scopes, site, outcome, variable, state,
                 kind == SYMBOL_VARIABLE && !(word->flags & FACT_FROM_VARIABLE));
}

void variable_pass_argument(Scopes *scopes, Binding *parameter, const ValueFact *value) {
    parameter->is_defined = true;
    parameter->slot.state = present_state(scopes, value, false);
}

void variable_make_optional(Scopes *scopes, Binding *variable, const ValueFact *value) {
    variable->slot.state =
        state_new(scopes->arena, value, variable_state(variable)->written_at, MAYBE_PRESENT, false);
}

void variable_maybe_write(Scopes *scopes, const Site *site, Outcome *outcome, Binding *variable,
                          const ValueFact *value) {
    if (is_immutable(variable)) return;
    ValueFact old = variable_value(scopes, site, outcome, variable);
    ValueFact either = fact_join(scopes->values, &old, value);
    symbol_mark(variable, SYMBOL_MAY_BE_READ);
    note_definition(scopes, variable);
    variable_note_write(scopes, site, variable, arena_copy(scopes->arena, value, sizeof *value));
    change_state(scopes, site, outcome, variable,
                 state_new(scopes->arena, &either, scopes_tick(scopes), MAYBE_PRESENT, false),
                 false);
}

void variable_may_change(Scopes *scopes, const Site *site, Outcome *outcome, Name name,
                         TypeVariable type) {
    Binding *variable = binding_find(scopes, site_context(site), name, SPACE_VARIABLE);
    if (!variable || !variable->is_defined) return;
    ValueFact any = fact_any_inferred(scopes->values, type);
    variable_maybe_write(scopes, site, outcome, variable, &any);
}

void variable_hand_name_over(Scopes *scopes, const Site *site, Outcome *outcome, Name name) {
    variable_may_change(scopes, site, outcome, name, NO_VALUE_TYPE);
    name_mark(scopes, name, NAME_IS_GIVEN_TO_HOST);
    site_context(site)->exposure.gives_names_to_host = true;
}

void variable_unset(Scopes *scopes, const Site *site, Outcome *outcome, Binding *variable,
                    const ValueFact *word) {
    note_use(scopes, site, word, USE_WRITE, variable, NULL);
    if (variable_state(variable)->presence == ABSENT) symbol_mark(variable, SYMBOL_MAY_BE_READ);
    ValueFact nothing = fact_nothing();
    change_state(scopes, site, outcome, variable,
                 state_new(scopes->arena, &nothing, scopes_tick(scopes), ABSENT, false),
                 !(word->flags & FACT_FROM_VARIABLE));
}

void variables_invalidate_all(Scopes *scopes, const Site *site, Outcome *outcome, Scope *context) {
    variables_invalidate(scopes, site);
    if (scope_is_own(site, context)) {
        context->invalidated_at = scopes_tick(scopes);
    } else {
        context->is_written_unseen = true;
        outcome->outer_effects |= EFFECT_UNKNOWN;
    }
    check_assumption(scopes, site, context->assumed_at);
}

void variables_meet_unknown_code(Scopes *scopes, const Site *site) {
    check_assumption(scopes, site, site_context(site)->trusted_at);
}

void variables_switch(Scopes *scopes, const Site *site, const Scope *context) {
    if (!context->is_unique && !scope_is_own(site, context)) variables_invalidate(scopes, site);
}

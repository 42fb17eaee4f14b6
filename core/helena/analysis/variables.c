#include "core/helena/analysis/variables.h"

#include "core/helena/analysis/failures.h"

Cell *variable_cell(Walker *walker, Name name) {
    Region *region = walker->site.region;
    Cell *local =
        region != region->context ? cell_find(walker, region, name, SPACE_VARIABLE) : NULL;
    if (!local && region->has_unknown_parameters) {
        local = cell_obtain(walker, region, name, SPACE_VARIABLE);
        local->is_probed = true;
    }
    if (local) return local;
    Cell *cell = cell_obtain(walker, region->context, name, SPACE_VARIABLE);
    cell->is_probed |= region->context->has_unknown_parameters;
    return cell;
}

static bool is_settled(const Walker *walker, const Cell *cell) {
    return cell->passed_sites == name_info(walker, cell->symbol.name)->set_sites &&
           !cell->is_restless && !cell->is_captured && !cell->region->is_exposed &&
           !walker->lessons->variables_are_restless;
}

static bool is_immutable(const Cell *cell) {
    return cell->region->fact.kind == SCOPE_LOCALS ||
           (cell->state.is_constant && cell->state.presence == PRESENT);
}

// The time before which a state of the cell tells nothing.
static uint32_t horizon(const Walker *walker, const Cell *cell) {
    uint32_t unsettled = latest(walker->activation.disturbed_at, walker->site.loop_at);
    uint32_t forgotten = cell->region->forgotten_at;
    if (!region_is_tracked(walker, cell->region)) {
        return latest(latest(unsettled, forgotten), walker->activation.started_at);
    }
    if (is_immutable(cell)) return 0;
    // Code in a variable is worth trusting through a loop: a write there would be noticed.
    bool is_code = cell->state.value.form == FORM_BLOCK && !cell->is_captured &&
                   !walker->lessons->variables_are_restless;
    if (is_code && !is_settled(walker, cell))
        return latest(walker->activation.disturbed_at, forgotten);
    // Of a plain unknown, a loop could only lose the identity: not worth the risk of a new pass.
    bool is_trusted = cell->state.value.types != TYPES_ANY || !walker->site.loop_at;
    return is_trusted && is_settled(walker, cell) ? forgotten : latest(unsettled, forgotten);
}

static bool is_current(Walker *walker, Cell *cell) {
    if (cell->state.stamp < horizon(walker, cell)) return false;
    if (cell->state.stamp < walker->site.loop_at && !is_immutable(cell)) {
        cell->trusted_at = cell->region->trusted_at = walker_tick(walker);
    }
    return true;
}

// Notes that a change comes too late for a loop that has taken the variable for unchanging.
static void break_trust(Walker *walker, uint32_t trusted_at) {
    uint32_t loop_at = walker->site.outer_loop_at;
    if (!loop_at || trusted_at < loop_at || walker->lessons->variables_are_restless) return;
    walker->lessons->variables_are_restless = walker->has_learnt = true;
}

Presence variable_presence(Walker *walker, Cell *cell) {
    const Region *region = cell->region;
    if (cell->state.presence == PRESENT) return is_current(walker, cell) ? PRESENT : MAYBE_PRESENT;
    bool is_certainly_absent = cell->state.presence == ABSENT && !walker->site.is_recorded &&
                               region_is_tracked(walker, region) && region->variables == CLOSED &&
                               !region->has_fault && !cell->is_captured &&
                               walker->site.loop_at < region->created_at &&
                               walker->activation.disturbed_at < region->created_at;
    return is_certainly_absent ? ABSENT : MAYBE_PRESENT;
}

static Term glimpse(Walker *walker, Cell *cell, uint32_t since) {
    if (cell->glimpsed_at <= since) {
        cell->glimpse = logic_new_term(walker->logic);
        cell->glimpsed_at = walker_tick(walker);
    }
    return cell->glimpse;
}

// A constant of another activation's region, which stands for many scopes.
static ValueFact fixed_value(Walker *walker, Cell *cell) {
    ValueFact value = fact_renew(walker, &cell->state.value);
    if (fact_is_known(&value)) return value;
    walker->activation.reads_outside = true;
    if (!value.term) return value;
    value.term = glimpse(walker, cell, horizon(walker, cell));
    value.formula = fact_is_boolean(&value) ? logic_holds(walker->logic, value.term) : 0;
    return value;
}

// The common case, in which nothing at all has happened since the variable was written.
static bool is_fresh(const Walker *walker, const Cell *cell) {
    const Region *region = cell->region;
    uint32_t stamp = cell->state.stamp;
    return cell->state.presence != ABSENT && region_is_tracked(walker, region) &&
           (region->fact.kind == SCOPE_LOCALS ||
            stamp >= latest(latest(walker->activation.disturbed_at, walker->site.loop_at),
                            region->forgotten_at));
}

ValueFact variable_value(Walker *walker, Cell *cell) {
    const CellState *state = &cell->state;
    if (!region_is_tracked(walker, cell->region)) {
        bool is_fixed = cell->is_fixed && state->is_constant && state->presence != ABSENT;
        if (is_fixed) return fixed_value(walker, cell);
        walker->activation.reads_outside = true;
    }
    if (state->presence != ABSENT && is_current(walker, cell)) return state->value;

    ValueFact value = {.term = glimpse(walker, cell, horizon(walker, cell)), .types = TYPES_ANY};
    if ((state->value.flags & (FACT_IS_TRUTH | FACT_SEEMS_SCALAR)) ||
        fact_is_numeric(walker, &state->value)) {
        value.flags |= FACT_SEEMS_SCALAR;
    }
    if (!walker->activation.function && !walker->site.loop_at) value.flags |= FACT_NEEDS_INLINING;
    return value;
}

void reference_set_value(Walker *walker, Reference *reference, const ValueFact *value) {
    if (reference) reference->value = walker->site.is_loose ? fact_any(walker) : *value;
}

// A test of the variable may keep this code from running with the value that it is known to have.
static bool may_be_ruled_out(const Walker *walker, const Cell *cell) {
    const Activation *activation = &walker->activation;
    bool is_conditional = walker->site.branch != activation->started_at || activation->open_jumps;
    return walker->site.is_dead || (is_conditional && cell->was_read);
}

void variable_read(Walker *walker, const ValueFact *word, Name name, bool is_get,
                   ValueFact *value) {
    Cell *cell = variable_cell(walker, name);
    Reference *reference = note_use(walker, word, USE_READ, cell, NULL);
    if (cell->state.presence == ABSENT && !cell->is_probed) {
        suspect_variable(walker, word, cell,
                         is_get ? "cannot get \"%s\": no such variable"
                                : "cannot resolve variable \"%s\"");
    }
    *value = is_fresh(walker, cell) ? cell->state.value : variable_value(walker, cell);
    uint8_t flags = value->flags | FACT_FROM_VARIABLE;
    if (value->form != FORM_UNKNOWN && value->form != FORM_COMMAND &&
        may_be_ruled_out(walker, cell)) {
        flags |= FACT_IS_UNCERTAIN;
    }
    value->flags = flags;
    cell->was_read = true;
    walker->activation.taint |= flags & FACT_TAINTS;
    if (reference) reference_set_value(walker, reference, value);
}

Term variable_existence(Walker *walker, Cell *cell) {
    Term state = glimpse(walker, cell, horizon(walker, cell));
    return terms_apply(&walker->terms, (TermOperator){TERM_PRESENCE}, &state, 1);
}

Formula variable_probe(Walker *walker, const ValueFact *word, Cell *cell) {
    Reference *reference = note_use(walker, word, USE_PROBE, cell, NULL);
    cell->is_probed = cell->was_read = true;
    walker->activation.taint |= FACT_FROM_VARIABLE;
    Presence presence = variable_presence(walker, cell);
    ValueFact value = variable_value(walker, cell);
    if (presence == PRESENT) reference_set_value(walker, reference, &value);
    if (presence != MAYBE_PRESENT) return logic_constant(presence == PRESENT);
    return logic_holds(walker->logic, variable_existence(walker, cell));
}

void variable_change(Walker *walker, Cell *cell, const CellState *state) {
    VEC_PUSH(walker->arena, &walker->trail, (Change){cell, cell->state});
    VEC_PUSH(walker->arena, &walker->history, (Change){cell, *state});
    cell->state = *state;
    cell->glimpsed_at = 0;
}

static void note_change(Walker *walker, Cell *cell, bool is_lexical_site) {
    const Site *site = &walker->site;
    region_note_write(walker, cell->region);
    cell->is_captured |= !region_is_own(walker, cell->region);
    if (is_lexical_site && !site->is_borrowed && !site->loop_at) {
        cell->passed_sites++;
    } else {
        cell->is_restless = true;
    }
    break_trust(walker, cell->trusted_at);
}

static void note_definition(Walker *walker, Cell *cell) {
    cell->is_defined = true;
    bool is_by_macro = cell->region->fact.kind == SCOPE_CALLER;
    name_info(walker, cell->symbol.name)->flags |=
        NAME_IS_VARIABLE | (is_by_macro ? NAME_IS_SET_BY_MACRO : 0);
}

void variable_write(Walker *walker, Cell *cell, const ValueFact *word, const ValueFact *value,
                    SymbolKind kind) {
    CellState state = {*value, walker_tick(walker), PRESENT, kind == SYMBOL_CONSTANT};
    state.value.effects = 0;
    if (!state.value.types) state.value = fact_any(walker);
    note_definition(walker, cell);
    cell_declare(walker, cell, kind, word->node, walker->site.statement);
    UseKind use = kind == SYMBOL_VARIABLE ? USE_WRITE : USE_DEFINE;
    reference_set_value(walker, note_use(walker, word, use, cell, NULL), &state.value);
    if (kind == SYMBOL_PARAMETER || kind == SYMBOL_LOCAL) {
        cell->state = state; // Its region is new, so no branch needs to undo this.
        return;
    }
    if (value->form == FORM_BLOCK) value->block->is_stored = true;
    if (kind == SYMBOL_CONSTANT) cell->is_fixed = region_is_certain(walker, cell->region);
    note_change(walker, cell, kind == SYMBOL_VARIABLE && !(word->flags & FACT_FROM_VARIABLE));
    variable_change(walker, cell, &state);
}

void variable_maybe_write(Walker *walker, Cell *cell, const ValueFact *value) {
    if (is_immutable(cell)) return;
    ValueFact old = variable_value(walker, cell);
    CellState state = {fact_join(walker, &old, value), walker_tick(walker), MAYBE_PRESENT, false};
    cell->symbol.flags |= SYMBOL_MAY_BE_READ;
    note_definition(walker, cell);
    note_change(walker, cell, false);
    variable_change(walker, cell, &state);
}

void variable_unset(Walker *walker, Cell *cell, const ValueFact *word) {
    note_use(walker, word, USE_WRITE, cell, NULL);
    if (cell->state.presence == ABSENT) cell->symbol.flags |= SYMBOL_MAY_BE_READ;
    note_change(walker, cell, !(word->flags & FACT_FROM_VARIABLE));
    variable_change(walker, cell, &(CellState){.stamp = walker_tick(walker)});
}

void variables_disturb(Walker *walker) { walker->activation.disturbed_at = walker_tick(walker); }

void variables_switch(Walker *walker, const Region *context) {
    if (!context->is_unique && !region_is_own(walker, context)) variables_disturb(walker);
}

void variables_forget(Walker *walker, Region *context) {
    variables_disturb(walker);
    if (!region_is_own(walker, context)) {
        context->is_exposed = true;
        walker->activation.outer_effects |= EFFECT_UNKNOWN;
    } else {
        context->forgotten_at = walker_tick(walker);
    }
    break_trust(walker, context->trusted_at);
}

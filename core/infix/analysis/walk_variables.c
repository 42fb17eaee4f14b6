// What a variable holds where it is read.
#include "core/infix/analysis/walk.h"

bool walk_is_unsure(Walk *walk, const Variable *variable) {
    return infix_is_unsure(walk->program, variable->name) ||
           (variable->is_free && walk->program->is_open);
}

static bool is_stable(Walk *walk, const Variable *variable) {
    return variable->writes == 1 && !walk_is_unsure(walk, variable);
}

static bool is_exposed(Walk *walk, const Variable *variable) {
    return variable->is_shared || !variable->writes || walk_is_unsure(walk, variable);
}

static bool is_current(Walk *walk, const Variable *variable, Stamp stamp) {
    return stamp.body == walk->now.body &&
           (stamp.epoch == walk->now.epoch || !is_exposed(walk, variable));
}

static bool may_mutate(const Program *program, const Node *node) {
    if (node->kind == NODE_ASSIGN) return node->children[0]->kind != NODE_NAME;
    if (node->kind == NODE_FORM) return !node->form->run || node->form->eager == ALL_EAGER;
    if (node->kind != NODE_CALL) return false;
    if (node->children[0]->kind != NODE_NAME) return true;
    const Variable *callee = variable_of(program, node->children[0]);
    if (!callee->writes) return !callee->builtin || !callee->builtin->run;
    return callee->writes > 1 || !callee->value || callee->value->kind != NODE_FUNCTION;
}

static bool any_may_mutate(const Program *program, Node *root) {
    Tour tour = {.root = root};
    bool is_found = program->is_open;
    for (Visit visit; !is_found && infix_tour_next(&tour, &visit);) {
        is_found = may_mutate(program, visit.node);
    }
    infix_tour_stop(&tour);
    return is_found;
}

static bool may_have_changed(Walk *walk, Value value, Stamp stamp) {
    bool is_plain_code =
        (value.kind == VALUE_FUNCTION || value.kind == VALUE_METHOD) && !value.object->parent;
    if (!is_object(value) || is_plain_code || stamp.epoch == walk->now.epoch) return false;
    if (!walk->may_mutate) {
        walk->may_mutate =
            any_may_mutate(walk->program, walk->facts->script->root) ? TRUTH_TRUE : TRUTH_FALSE;
    }
    return walk->may_mutate == TRUTH_TRUE;
}

// False if nothing is known of what was last assigned.
static bool recall(Walk *walk, const Node *name, Fact *fact) {
    const Variable *variable = variable_of(walk->program, name);
    const VariableState *state = &walk->variables[name->variable];
    if (!walk->is_open.items[state->assigned_at.branch] || name->flags & FLAG_UNCAPTURED) {
        return false;
    }
    // Where streams are lazy, reading any value may run code that sets a shared variable.
    bool is_volatile = walk->reads_only_stable || (variable->is_shared && walk->dialect->drain);
    if (!is_stable(walk, variable) &&
        (is_volatile || !is_current(walk, variable, state->assigned_at))) {
        return false;
    }
    *fact = state->assigned;
    bool is_stale = walk->dialect->has_mutable_truth && state->assigned_at.epoch != walk->now.epoch;
    if (may_have_changed(walk, fact->value, state->assigned_at)) {
        fact->value = plain_value(VALUE_NONE);
    }
    if (is_stale && !(fact->traits & TRAIT_BOOLEAN)) fact->truth = FORMULA_NONE;
    return true;
}

// A function may call one that is defined further down, or itself.
static Value later_function(Walk *walk, const Node *name) {
    const Variable *variable = variable_of(walk->program, name);
    bool is_function = variable->value && variable->value->kind == NODE_FUNCTION;
    if (!is_function || !walk->function_depth || !is_stable(walk, variable) ||
        walk->dialect->binds_all_by_name) {
        return plain_value(VALUE_UNKNOWN);
    }
    return vm_new_code(walk->vm, VALUE_FUNCTION, variable->value, NULL);
}

static bool means_builtin(Walk *walk, const Variable *variable) {
    return variable->builtin && !variable->writes && !walk_is_unsure(walk, variable);
}

Value walk_surroundings(void *context, const Node *name) {
    Walk *walk = context;
    const Variable *variable = variable_of(walk->program, name);
    if (means_builtin(walk, variable)) return plain_value(VALUE_NONE);
    // By name alone, the caller's variable could be taken for the one that the callee sees.
    bool may_be_hidden =
        walk->dialect->binds_all_by_name && walk->branches.count && !is_stable(walk, variable);
    Fact fact = {0};
    if (may_be_hidden) return plain_value(VALUE_UNKNOWN);
    if (!recall(walk, name, &fact)) return later_function(walk, name);
    return is_known(fact.value) ? fact.value : plain_value(VALUE_UNKNOWN);
}

static Term symbolic_value(Walk *walk, const Node *name) {
    VariableState *state = &walk->variables[name->variable];
    if (!state->symbolic_value ||
        !is_current(walk, variable_of(walk->program, name), state->symbolic_at)) {
        state->symbolic_value = logic_new_term(walk->facts->logic);
        state->symbolic_at = walk->now;
    }
    return state->symbolic_value;
}

void walk_read(Walk *walk, const Node *name) {
    const Variable *variable = variable_of(walk->program, name);
    Fact *fact = walk_fact(walk, name);
    Fact held = {0};
    if (means_builtin(walk, variable)) {
        if (variable->builtin->usage || variable->builtin->constant.kind) walk_fold(walk, name, 0);
        return;
    }
    if (!recall(walk, name, &held)) {
        held.value = later_function(walk, name);
        held.term = symbolic_value(walk, name);
    }
    bool may_be_method = variable->value && variable->value->kind == NODE_FORM &&
                         variable->value->form == &infix_method_form;
    if (held.value.kind == VALUE_METHOD || held.value.kind == VALUE_PACK ||
        (may_be_method && !is_known(held.value))) {
        fact->traits |= TRAIT_SETTING;
        if (!walk_fold(walk, name, 0)) walk_invalidate(walk, name);
        return;
    }
    fact->value = held.value;
    fact->truth = held.weight <= MAX_WEIGHT ? held.truth : FORMULA_NONE;
    fact->weight = held.weight;
    fact->term = held.term;
    fact->traits |= (held.traits & TRAIT_BOOLEAN) | (is_known(held.value) ? TRAIT_SETTING : 0);
}

void walk_write(Walk *walk, const Node *name, const Fact *value) {
    VariableState *state = &walk->variables[name->variable];
    *state = (VariableState){.assigned_at = walk->now};
    if (value) state->assigned = *value;
    if (!state->assigned.term) state->assigned.term = logic_new_term(walk->facts->logic);
    Fact *fact = walk_fact(walk, name);
    fact->value = state->assigned.value;
    fact->traits |= state->assigned.traits & TRAIT_BOOLEAN;
}

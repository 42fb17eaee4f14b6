#include "core/helena/analysis/flow.h"

static CellState join_states(Walker *walker, const CellState *a, const CellState *b) {
    return (CellState){
        .value = fact_join(walker, &a->value, &b->value),
        .stamp = a->stamp < b->stamp ? a->stamp : b->stamp,
        .presence = a->presence == b->presence ? a->presence : MAYBE_PRESENT,
        .is_constant =
            (a->is_constant || a->presence == ABSENT) && (b->is_constant || b->presence == ABSENT),
    };
}

// Joins `change` into the one outcome of its cell. `count` is where a new one goes.
static void tally(Walker *walker, const Change *change, uint32_t *count) {
    Cell *cell = change->cell;
    if (cell->tally++) {
        CellState *sum = &walker->outcomes.items[cell->outcome].state;
        *sum = join_states(walker, sum, &change->state);
    } else {
        cell->outcome = (*count)++;
        walker->outcomes.items[cell->outcome] = *change;
    }
}

// Joins the outcomes from `first` on, and makes them the state. A variable that has fewer than
// `paths` of them may also be as it is now.
static void apply_outcomes(Walker *walker, uint32_t first, uint32_t paths) {
    uint32_t count = first;
    for (uint32_t i = first; i < walker->outcomes.count; i++) {
        tally(walker, &walker->outcomes.items[i], &count);
    }
    for (uint32_t i = first; i < count; i++) {
        Change *sum = &walker->outcomes.items[i];
        if (sum->cell->tally < paths)
            sum->state = join_states(walker, &sum->state, &sum->cell->state);
        sum->cell->tally = 0;
        variable_change(walker, sum->cell, &sum->state);
    }
    walker->outcomes.count = first;
}

static void add_outcomes(Walker *walker, const ChangeList *log, uint32_t from) {
    for (uint32_t i = from; i < log->count; i++) {
        VEC_PUSH(walker->arena, &walker->outcomes, log->items[i]);
    }
}

static void undo_trail(Walker *walker, uint32_t count, uint32_t kept) {
    while (walker->trail.count > count) {
        const Change *old = &VEC_POP(&walker->trail);
        if (old->cell->region->activation == kept) continue;
        old->cell->state = old->state;
        old->cell->glimpsed_at = 0;
    }
}

void flow_undo(Walker *walker, Mark mark, uint32_t kept) {
    undo_trail(walker, mark.trail, kept);
    walker->history.count = mark.history;
}

void flow_blur(Walker *walker, Mark mark) {
    uint32_t first = walker->outcomes.count;
    add_outcomes(walker, &walker->history, mark.history);
    flow_undo(walker, mark, 0);
    apply_outcomes(walker, first, UINT32_MAX);
}

void dead_code_begin(Walker *walker, DeadCode *dead) {
    Activation *activation = &walker->activation;
    *dead =
        (DeadCode){flow_mark(walker),      activation->returns,     walker->site.branch,
                   activation->open_jumps, activation->ending,      activation->jumps,
                   walker->site.is_dead,   walker->site.is_skipped, walker->site.may_be_intended};
    activation->returns = NULL;
    activation->ending = GOES_ON;
    walker->site.branch = walker_tick(walker);
    walker->site.is_dead = walker->site.is_skipped = true;
}

Ending dead_code_end(Walker *walker, const DeadCode *dead) {
    Activation *activation = &walker->activation;
    Ending ending = activation->ending;
    flow_undo(walker, dead->mark, 0);
    activation->returns = dead->returns;
    activation->open_jumps = dead->open_jumps;
    activation->ending = dead->ending;
    activation->jumps = dead->jumps;
    walker->site.branch = dead->branch;
    walker->site.is_dead = dead->was_dead;
    walker->site.is_skipped = dead->was_skipped;
    walker->site.may_be_intended = dead->was_guarded;
    return ending;
}

void fork_begin(Walker *walker, Fork *fork) {
    *fork = (Fork){.outer_condition = walker->site.path_condition,
                   .rest = FORMULA_TRUE,
                   .truth = FORMULA_FALSE,
                   .outer_branch = walker->site.branch,
                   .first_outcome = walker->outcomes.count,
                   .ending = ENDS_ALWAYS};
}

// Moves the changes of an arm from the trail to the outcomes, once for each variable.
static void harvest_arm(Walker *walker, Fork *fork) {
    uint32_t first = walker->outcomes.count;
    for (uint32_t i = fork->arm_mark.trail; i < walker->trail.count; i++) {
        Cell *cell = walker->trail.items[i].cell;
        if (!cell->tally++) VEC_PUSH(walker->arena, &walker->outcomes, (Change){cell, cell->state});
    }
    for (uint32_t i = first; i < walker->outcomes.count; i++) {
        walker->outcomes.items[i].cell->tally = 0;
    }
    fork->arms++;
}

static void note_ending(Fork *fork, Ending ending) {
    if (ending != ENDS_ALWAYS) fork->ending = ENDS_BY_VALUES;
}

// What is left of the fork is dead.
static void close_fork(Walker *walker, Fork *fork) {
    fork->is_over = true;
    dead_code_begin(walker, &fork->dead);
}

bool fork_continues(Walker *walker, Fork *fork) {
    Activation *activation = &walker->activation;
    if (activation->ending != GOES_ON) { // A test has jumped.
        if (!fork->is_over) {
            note_ending(fork, activation->ending);
            activation->open_jumps += fork->is_undecided;
            close_fork(walker, fork);
        }
        activation->ending = GOES_ON;
    }
    return !fork->is_over || walker->site.is_recorded;
}

bool arm_begin(Walker *walker, Fork *fork, Formula test) {
    if (!fork_continues(walker, fork)) return false;
    fork->test = test;
    fork->is_arm_dead = !fork->is_over && test == FORMULA_FALSE;
    if (fork->is_over) return true;
    fork->is_by_literals = !(walker->activation.taint & FACT_FROM_VARIABLE);
    if (fork->is_arm_dead) {
        if (!walker->site.is_recorded) return false;
        dead_code_begin(walker, &fork->dead);
        walker->site.may_be_intended |= fork->is_by_literals;
        return true;
    }
    fork->arm_mark = flow_mark(walker);
    if (test == FORMULA_TRUE && !fork->is_undecided) return true;
    if (!fork->is_undecided) fork->tests_mark = fork->arm_mark;
    fork->is_undecided = true;
    fork->outer_jumps = walker->activation.jumps;
    walker->activation.jumps = 0;
    walker->site.branch = walker_tick(walker);
    walker->site.path_condition =
        logic_and(walker->logic, fork->outer_condition, logic_and(walker->logic, fork->rest, test));
    return true;
}

static void add_result(Walker *walker, Fork *fork, const ValueFact *result) {
    fork->may_go_on = true;
    fork->result = fact_join(walker, &fork->result, result);
    if (!fork->is_undecided) return;
    if (!(result->flags & FACT_IS_TRUTH)) fork->truth = FORMULA_NONE;
    if (fork->truth == FORMULA_NONE) return;
    Logic *logic = walker->logic;
    Formula taken = logic_and(logic, fork->rest, fork->test);
    fork->truth = logic_or(logic, fork->truth, logic_and(logic, taken, fact_truth(walker, result)));
}

static void leave_undecided_arm(Walker *walker, Fork *fork) {
    Activation *activation = &walker->activation;
    if (activation->ending == GOES_ON) harvest_arm(walker, fork);
    activation->open_jumps += activation->jumps || activation->ending != GOES_ON;
    activation->jumps |= fork->outer_jumps;
    // The history keeps the arm's states: a jump out of it may leave any of them in force.
    undo_trail(walker, fork->arm_mark.trail, 0);
    fork->rest = logic_and(walker->logic, fork->rest, logic_not(fork->test));
    walker->site.branch = walker_tick(walker);
    walker->site.path_condition = logic_and(walker->logic, fork->outer_condition, fork->rest);
}

void arm_end(Walker *walker, Fork *fork, const ValueFact *result) {
    Activation *activation = &walker->activation;
    note_ending(fork, activation->ending);
    if (fork->is_arm_dead) {
        dead_code_end(walker, &fork->dead);
        return;
    }
    if (!fork->is_over) {
        if (activation->ending == GOES_ON) add_result(walker, fork, result);
        if (fork->is_undecided) {
            leave_undecided_arm(walker, fork);
        } else if (walker->site.is_recorded) { // The dead arms after it must not see what it did.
            harvest_arm(walker, fork);
            undo_trail(walker, fork->arm_mark.trail, 0);
        }
        if (fork->test == FORMULA_TRUE) {
            close_fork(walker, fork);
            walker->site.may_be_intended |= fork->is_by_literals;
        }
    }
    activation->ending = GOES_ON;
}

void arm_of_value(Walker *walker, Fork *fork, Formula test, ValueFact result) {
    if (arm_begin(walker, fork, test)) arm_end(walker, fork, &result);
    fork->ending = ENDS_BY_VALUES;
}

ValueFact fork_end(Walker *walker, Fork *fork) {
    fork_continues(walker, fork);
    assert(fork->is_over);
    dead_code_end(walker, &fork->dead);
    walker->site.path_condition = fork->outer_condition;
    walker->site.branch = fork->outer_branch;
    walker->activation.ending = fork->may_go_on ? GOES_ON : fork->ending;
    // What the later tests changed did not happen for the earlier arms.
    if (fork->is_undecided && walker->trail.count > fork->tests_mark.trail)
        flow_blur(walker, fork->tests_mark);
    apply_outcomes(walker, fork->first_outcome, fork->arms);
    bool has_formula = fork->truth != FORMULA_NONE && !logic_is_literal(fork->truth);
    if (has_formula && fork->result.form == FORM_UNKNOWN && fork->arms > 1) {
        fork->result.formula = fork->truth;
    }
    return fork->result;
}

void flow_jump(Walker *walker, unsigned jumps, Ending ending) {
    walker->activation.jumps |= jumps;
    walker->activation.ending = ending;
    walker->activation.effects |= EFFECT_JUMPS;
}

void flow_may_jump(Walker *walker, unsigned jumps) {
    walker->activation.jumps |= jumps;
    walker->activation.open_jumps += jumps != 0;
}

void returns_add(Walker *walker, Returns *returns, const ValueFact *value, Formula when) {
    if (!returns || !value->types) return;
    returns->value = fact_join(walker, &returns->value, value);
    returns->count++;
    bool is_in_loop = walker->site.loop_at != returns->loop_at;
    if (is_in_loop || !(value->flags & FACT_IS_TRUTH)) returns->truth = FORMULA_NONE;
    if (returns->truth == FORMULA_NONE) return;
    Logic *logic = walker->logic;
    Formula here = logic_and(logic, walker->site.path_condition, when);
    Formula first = logic_and(logic, logic_not(returns->taken), here);
    returns->truth =
        logic_or(logic, returns->truth, logic_and(logic, first, fact_truth(walker, value)));
    returns->taken = logic_or(logic, returns->taken, here);
}

ValueFact returns_value(Walker *walker, const Returns *returns) {
    ValueFact value = returns->value;
    if (returns->is_incomplete) {
        value = value.types ? fact_blurred(walker, &value) : fact_any(walker);
        value.flags |= FACT_IS_UNCERTAIN;
    } else if (returns->count > 1 && value.form == FORM_UNKNOWN && returns->truth != FORMULA_NONE &&
               !logic_is_literal(returns->truth)) {
        value.formula = returns->truth;
    }
    return value;
}

ValueFact flow_unknown_elsewhere(Walker *walker) {
    variables_disturb(walker);
    walker->unknown_at = walker->clock;
    walker->activation.effects |= EFFECT_UNKNOWN;
    walker->activation.outer_effects |= EFFECT_UNKNOWN;
    return fact_any(walker);
}

void flow_unknown_condition(Walker *walker) {
    flow_unknown_elsewhere(walker);
    region_open(walker->site.region, AJAR, AJAR);
    region_open(site_context(walker), AJAR, AJAR);
    flow_may_jump(walker, JUMPS_ALL);
    if (walker->activation.returns) walker->activation.returns->is_incomplete = true;
}

ValueFact flow_unknown_code(Walker *walker, Openness openness) {
    Region *context = site_context(walker);
    walker->has_dynamic_calls = true;
    flow_unknown_condition(walker);
    region_open(context, openness, openness);
    variables_forget(walker, context);
    if (openness == OPEN) context->is_read_unseen = walker->site.region->is_read_unseen = true;
    ValueFact result = fact_any(walker);
    returns_add(walker, walker->activation.returns, &result, FORMULA_NONE);
    return result;
}

#include "core/helena/analysis/walk/branching.h"

#include "core/helena/analysis/values/lattice.h"
#include "core/helena/analysis/walk/dead_code.h"

void branching_begin(Branching *branching, Frame *frame) {
    // Field by field: clearing the frame first would cost as much as filling it.
    branching->outer = frame;
    frame_nest(&branching->tests, frame);
    branching->result = fact_nothing();
    branching->cases = cases_none();
    branching->merge = store_begin_merge(frame_store(frame));
    branching->ending = ENDS_ALWAYS;
    branching->is_by_literals = branching->is_undecided = branching->is_over = false;
    branching->is_arm_dead = branching->may_go_on = branching->is_loop = false;
}

// The whole always jumps only if each of its arms does, dead or not.
static void note_ending(Branching *branching, Ending ending) {
    if (ending != ENDS_ALWAYS) branching->ending = ENDS_BY_VALUES;
}

// What has been walked so far is all that can run.
static void end_live_code(Branching *branching) {
    Frame *tests = &branching->tests;
    frame_add(branching->outer, tests->outcome);
    outcome_begin(&tests->outcome, &tests->outcome);
    branching->dead_mark = dead_code_begin(tests);
    branching->is_over = true;
}

bool branching_continues(Branching *branching) {
    Frame *tests = &branching->tests;
    if (!frame_goes_on(tests) && !branching->is_over) { // A test has jumped.
        note_ending(branching, tests->outcome.ending);
        tests->outcome.may_have_jumped |= branching->is_undecided;
        end_live_code(branching);
    }
    tests->outcome.ending = GOES_ON;
    return !branching->is_over || tests->site.is_recorded;
}

// Whether the arm is to be walked.
static bool choose_arm(Branching *branching, Formula test) {
    if (!branching_continues(branching)) return false;
    const Frame *tests = &branching->tests;
    branching->test = test;
    branching->is_arm_dead = !branching->is_over && test == FORMULA_FALSE;
    if (branching->is_over) return true;
    branching->is_by_literals = !(tests->outcome.taints & FACT_FROM_VARIABLE);
    branching->arm_mark = store_mark(frame_store(tests));
    if (branching->is_arm_dead) return tests->site.is_recorded;
    if (test != FORMULA_TRUE && !branching->is_undecided) {
        branching->is_undecided = true;
        branching->tests_mark = branching->arm_mark;
    }
    return true;
}

bool arm_begin(Branching *branching, Formula test, Frame *arm) {
    if (!choose_arm(branching, test)) return false;
    frame_nest(arm, &branching->tests);
    if (branching->is_arm_dead) {
        dead_code_begin(arm);
        arm->site.may_be_intended |= branching->is_by_literals;
    } else if (branching->is_undecided && !branching->is_over) {
        Logic *logic = arm->values->logic;
        frame_enter_branch(arm);
        arm->is_under_test |= !branching->is_loop;
        arm->path =
            path_assume(logic, branching->outer->path, cases_taken(logic, &branching->cases, test));
    }
    return true;
}

static void add_result(Branching *branching, const ValueFact *result) {
    Values *values = branching->tests.values;
    Cases *cases = &branching->cases;
    branching->may_go_on = true;
    branching->result = fact_join(values, &branching->result, result);
    if (!branching->is_undecided) return;
    if (!(result->flags & FACT_IS_TRUTH)) cases->truth = FORMULA_NONE;
    if (cases->truth == FORMULA_NONE) return;
    cases_add_truth(values->logic, cases, branching->test, fact_truth(values, result));
}

// The next test runs only if this arm was not taken.
static void pass_arm(Branching *branching) {
    Frame *tests = &branching->tests;
    Logic *logic = tests->values->logic;
    cases_pass(logic, &branching->cases, branching->test);
    frame_enter_branch(tests);
    tests->is_under_test = true;
    tests->path = path_assume(logic, branching->outer->path, branching->cases.none_taken);
}

void arm_end(Branching *branching, Outcome outcome, const ValueFact *result) {
    Frame *tests = &branching->tests;
    bool goes_on = outcome.ending == GOES_ON;
    note_ending(branching, outcome.ending);
    outcome.ending = GOES_ON;
    if (branching->is_arm_dead) {
        dead_code_end(tests, branching->arm_mark, outcome);
        return;
    }
    if (branching->is_over) {
        frame_add(tests, outcome);
        return;
    }
    if (goes_on) add_result(branching, result);
    if (branching->is_undecided) {
        outcome.may_have_jumped |= outcome.jumps || !goes_on;
        store_end_arm(frame_store(tests), &branching->merge, branching->arm_mark, goes_on);
        pass_arm(branching);
    } else if (tests->site.is_recorded) { // The dead arms after it must not see what it did.
        store_end_arm(frame_store(tests), &branching->merge, branching->arm_mark, true);
    }
    frame_add(tests, outcome);
    if (branching->test != FORMULA_TRUE) return;
    end_live_code(branching);
    tests->site.may_be_intended |= branching->is_by_literals;
}

void arm_of_value(Branching *branching, Formula test, ValueFact result) {
    if (choose_arm(branching, test)) {
        Outcome none;
        outcome_begin(&none, &branching->tests.outcome);
        arm_end(branching, none, &result);
    }
    branching->ending = ENDS_BY_VALUES;
}

ValueFact branching_end(Branching *branching) {
    Frame *outer = branching->outer;
    Store *store = frame_store(outer);
    branching_continues(branching);
    assert(branching->is_over);
    dead_code_end(outer, branching->dead_mark, branching->tests.outcome);
    outer->outcome.ending = branching->may_go_on ? GOES_ON : branching->ending;
    // What the later tests changed did not happen for the earlier arms.
    if (branching->is_undecided && store_has_changed(store, branching->tests_mark))
        store_join_since(store, branching->tests_mark);
    store_end_merge(store, &branching->merge);
    ValueFact result = branching->result;
    if (result.form == FORM_UNKNOWN && branching->merge.arms > 1 &&
        cases_have_formula(&branching->cases)) {
        result.formula = branching->cases.truth;
    }
    return result;
}

// Branches, jumps and dead code.
#pragma once
#include "core/helena/analysis/variables.h"

// A place in the logs of changes.
typedef struct {
    uint32_t trail, history;
} Mark;

static inline Mark flow_mark(const Walker *walker) {
    return (Mark){walker->trail.count, walker->history.count};
}

// Control may have left at any point since `mark`: each variable holds any value it had since.
void flow_blur(Walker *walker, Mark mark);

// Undoes the changes since `mark`, but for those to regions of the activation `kept`.
void flow_undo(Walker *walker, Mark mark, uint32_t kept);

// What dead code must leave as it was.
typedef struct {
    Mark mark;
    Returns *returns;
    uint32_t branch, open_jumps;
    uint8_t ending, jumps;
    bool was_dead, was_skipped, was_guarded;
} DeadCode;

// Code that never runs is still walked if it is recorded, for its references and its failures.
void dead_code_begin(Walker *walker, DeadCode *dead);
Ending dead_code_end(Walker *walker, const DeadCode *dead); // Gives the dead code's own ending.

// Tests in turn, each with an arm that runs if it is the first to hold.
typedef struct {
    ValueFact result;
    DeadCode dead;
    Mark arm_mark, tests_mark;
    Formula outer_condition;
    Formula test;  // Of the current arm.
    Formula rest;  // No arm so far was taken.
    Formula truth; // An arm was taken that gave `true`; FORMULA_NONE if one gives no boolean.
    uint32_t outer_branch, first_outcome;
    uint32_t arms; // The undecided ones that go on.
    uint8_t ending, outer_jumps;
    bool is_by_literals; // No variable or call has had a part in the tests so far.
    bool is_undecided, is_over, is_arm_dead, may_go_on;
} Fork;

void fork_begin(Walker *walker, Fork *fork);

// False once the remaining tests need not be walked.
bool fork_continues(Walker *walker, Fork *fork);

// Whether to walk the arm, and then call arm_end. The last arm's test must be FORMULA_TRUE.
bool arm_begin(Walker *walker, Fork *fork, Formula test);
void arm_end(Walker *walker, Fork *fork, const ValueFact *result);

// An arm that runs no code.
void arm_of_value(Walker *walker, Fork *fork, Formula test, ValueFact result);

// Joins the arms, and gives the result of whichever ran.
ValueFact fork_end(Walker *walker, Fork *fork);

// The path ends in one of the `jumps`.
void flow_jump(Walker *walker, unsigned jumps, Ending ending);

// The path may or may not take one of the `jumps`.
void flow_may_jump(Walker *walker, unsigned jumps);

static inline Returns returns_none(const Walker *walker) {
    return (Returns){
        .taken = FORMULA_FALSE, .truth = FORMULA_FALSE, .loop_at = walker->site.loop_at};
}

// Adds a value that is returned if the current path is taken and `when` holds.
void returns_add(Walker *walker, Returns *returns, const ValueFact *value, Formula when);

// The value of whichever was returned.
ValueFact returns_value(Walker *walker, const Returns *returns);

// A script that we cannot see runs as a condition, or as a guard.
void flow_unknown_condition(Walker *walker);

// Code that we cannot see runs in the current scope, and leaves it at least this open.
ValueFact flow_unknown_code(Walker *walker, Openness openness);

// Code that we cannot see runs in some other scope.
ValueFact flow_unknown_elsewhere(Walker *walker);

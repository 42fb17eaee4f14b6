// Tests in turn, each with an arm that runs if its test is the first to hold. `if`, `when`,
// `while`,
// `&&` and `||` are all walked so:
//
//     branching_begin(&branching, frame);
//     Formula test = run_condition(&branching.tests, word);
//     run_arm(&branching, test, body);
//     arm_of_value(&branching, FORMULA_TRUE, fact_nil());
//     return branching_end(&branching);
#pragma once
#include "core/helena/analysis/walk/frame.h"

typedef struct {
    Frame *outer;
    Frame tests;      // Where the next test runs: no arm so far was taken.
    ValueFact result; // The join of the arms that go on.
    Cases cases;
    Merge merge;
    StoreMark arm_mark;   // Before the current arm.
    StoreMark tests_mark; // Before the first arm that may or may not run.
    StoreMark dead_mark;  // Where it was over.
    Formula test;         // Of the current arm.
    uint8_t ending;       // The Ending of the whole, unless an arm goes on.
    bool is_by_literals;  // No variable or call has had a part in the tests so far.
    bool is_undecided;    // A test may or may not hold.
    bool is_over;         // An arm is sure to have been taken, so the rest is dead code.
    bool is_arm_dead;     // The current test never holds.
    bool may_go_on;
    bool is_loop; // Its one arm is the body of a `while`.
} Branching;

// `frame` must not be used until branching_end.
void branching_begin(Branching *branching, Frame *frame);

// False once the remaining tests need not be walked.
bool branching_continues(Branching *branching);

// Whether to walk the arm, in the frame `arm`, and then call arm_end. The last arm's test must be
// FORMULA_TRUE.
bool arm_begin(Branching *branching, Formula test, Frame *arm);
void arm_end(Branching *branching, Outcome outcome, const ValueFact *result);

// An arm that runs no code.
void arm_of_value(Branching *branching, Formula test, ValueFact result);

// Joins the arms into the frame, and gives the result of whichever ran.
ValueFact branching_end(Branching *branching);

// The hovers that core/flow makes possible, for every language: when a branch runs, and what a
// variable may hold. They take values to be ordinary, so none writes `=>`.
#pragma once
#include "core/flow/flow.h"
#include "core/ide/markup.h"

// One branch of a ladder.
typedef struct {
    const Expr *ladder; // NULL if there is none.
    uint32_t arm;       // The number of arms stands for the default.
    Span opening;       // Its keyword, or its case.
} LadderBranch;

// The branch that the word at `offset` opens.
LadderBranch branch_at(Flow *flow, uint32_t offset);

// "Runs when `50 <= score < 80`."
void explain_branch(Markup *markup, Flow *flow, LadderBranch branch);

// The same for each case of the table whose keyword is at `offset`, if there is one.
void explain_cases(Markup *markup, Flow *flow, uint32_t offset);

// The range or the few values of the variable whose name lies at `name`, if anything is known.
void explain_variable(Markup *markup, Flow *flow, Span name);

// Text in which backquotes mark code.
void write_with_code(Markup *markup, Str text);

// Tries the verdicts on random programs against the evaluator. For each "always", "redundant" and
// "simplify", the program is rewritten as the verdict allows, and must then do the same on every
// run in which the original does not fail. So must the program that `--fix` gives.
// `SOUNDNESS_PROGRAMS=N` tries more programs, and `SOUNDNESS_SEED=N` others.
#pragma once
#include "tests/support/fixture.h"
#include "tests/support/grammar.h"

typedef struct {
    const Language *language;
    const Settings *settings; // May be NULL.
    // `P` is a program. A run is three scripts in one scope: `<`, the program, and `>`.
    const Production *grammar;
    const char *padding; // Code that makes one more value, with `%u` where a name needs a number.
    // An edit after which the program behaves the same only if the finding is right.
    Edit (*assume_constant)(const Analysis *analysis, const Finding *finding, bool truth);
    Edit (*drop_operand)(const Analysis *analysis, const Finding *finding);
} Defendant;

// The findings that at least one run bore out.
typedef struct {
    uint32_t programs, constant, redundant, simplified, fixed;
} Tally;

Tally try_verdicts(const Defendant *defendant, uint32_t programs);

// Fails unless `text` has the same findings after each amount of padding, up to `most`.
void check_findings_stay(const Defendant *defendant, Str text, uint32_t most);

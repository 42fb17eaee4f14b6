// One-line cases for a rule. Each is the body of a proc with these parameters:
//
//     (bool a) (bool b) (bool c) (int n) (real r) (string s) (list l) (dict d) x ?y
#pragma once
#include "tests/support/fixture.h"

typedef struct {
    const char *body;
    // The start of "severity `source`: message", for the rule's only finding; NULL for none.
    const char *finding;
    const char *fixed; // If not NULL, the body after the finding's first fix, or as it was.
    const char *after_fix_option; // If not NULL, the body after `--fix`.
} Verdict;

// The script that holds `body`.
const char *verdict_script(const char *body);

// The body of such a script.
Str verdict_body(Str script);

#define check_verdicts(rule, verdicts) check_each_verdict(rule, verdicts, COUNT_OF(verdicts))

void check_each_verdict(const char *rule, const Verdict *verdicts, size_t count);

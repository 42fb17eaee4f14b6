// The command line of `check`.
#pragma once
#include "protocol/reports/report.h"
#include "server/commands/batch.h"

typedef struct {
    const ReportFormat *format;
    bool is_for_people; // The format is text, which a summary follows.
    bool fixes, shows_diff, shows_statistics;
    bool never_fails;
    Severity fail_on;
    RuleSet selected; // If there are any, the configuration's `select` and `ignore` do not count.
    RuleSet ignored;
    Str baseline, new_baseline; // Paths; empty for none.
} CheckOptions;

// Also fills in `batch`. False if the command is over, with `*status`.
bool check_options_read(CheckOptions *check, Batch *batch, int argc, char **argv, int *status);

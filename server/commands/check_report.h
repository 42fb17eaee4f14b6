// One file's part of the report of `check`, written by the thread that analysed it.
#pragma once
#include "core/registry/finding_limit.h"
#include "protocol/reports/statistics.h"
#include "server/commands/baseline_file.h"

typedef struct {
    const ReportFormat *format;
    Str root;                     // Where the paths in the report start.
    const BaselineFile *baseline; // Its findings are left out; may be NULL.
    Severity fails_test;          // The least severity that counts as a failed test.
} Reporter;

// Counts every finding, even those that MAX_REPORTED_FINDINGS keeps out of the report.
typedef struct {
    uint32_t found[SEVERITY_COUNT];
    uint32_t fixable;
    uint32_t known; // Those that the baseline accepts. The other counts leave them out.
    uint32_t entries, failed_tests; // These two count only what is in the report.
    Statistics by_rule;             // In the job's results.
} FindingCounts;

// How the report spells the file's path.
Str reporter_path(const Reporter *reporter, const FoundFile *found);

// The result lives in the job's scratch arena.
Str report_file(const Reporter *reporter, const Job *job, const Analysis *analysis,
                FindingCounts *counts);

// The entries that would accept the findings, without their paths. They live in the job's results.
BaselineEntries accept_findings(const Job *job, const Analysis *analysis);

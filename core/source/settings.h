// What a project's configuration says about analysing a file. A zeroed value is the default.
#pragma once
#include "core/source/finding.h"

// A set of rules, with the bit that catalogue_bit gives for each.
typedef uint64_t RuleSet;

typedef struct {
    StrList import_paths; // Absolute folders.
    StrList commands;     // Usages of a host's commands, such as "log level ?message ...?".
    RuleSet disabled;     // By `select` and `ignore`.
    RuleSet with_severity[SEVERITY_HINT + 1]; // The rules that `severity` gives each severity.
} Settings;

#include "server/commands/check_options.h"

#include "core/registry/catalogue.h"
#include "server/commands/console.h"

enum {
    OPTION_FORMAT = BATCH_OPTION_COUNT,
    OPTION_STATISTICS,
    OPTION_COLOR,
    OPTION_FIX,
    OPTION_DIFF,
    OPTION_FAIL_ON,
    OPTION_SELECT,
    OPTION_IGNORE,
    OPTION_BASELINE,
    OPTION_WRITE_BASELINE,
};

enum { COLOR_AUTO, COLOR_ALWAYS };

static const Option options[] = {
    BATCH_OPTIONS,
    {"format", 0, "text|json|sarif|github|gitlab|junit", "the kind of report (default: text)"},
    {"statistics", 0, NULL, "count the findings of each rule"},
    {"color", 0, "auto|always|never", "colour the text report (default: on a terminal)"},
    {"fix", 0, NULL, "apply the fixes that keep behaviour"},
    {"diff", 0, NULL, "write nothing; show what --fix would change"},
    {"fail-on", 0, "error|warning|hint|never", "the least severity that fails (default: warning)"},
    {"select", 0, "RULE,...", "report only these rules"},
    {"ignore", 0, "RULE,...", "do not report these rules"},
    {"baseline", 0, "FILE", "do not report the findings that FILE lists"},
    {"write-baseline", 0, "FILE", "list the findings in FILE instead of failing"},
};

// In the order of the choices of --format.
static const ReportFormat *const formats[] = {&report_text,   &report_json,   &report_sarif,
                                              &report_github, &report_gitlab, &report_junit};

static const Usage usage = {
    "check",
    "[PATH]...",
    "Report the faults in scripts.",
    options,
    COUNT_OF(options),
    "A PATH is a file, a folder (default: .) or \"-\" for standard input. Settings come\n"
    "from the nearest " CONFIG_FILE_NAME "; \"logic-ls explain\" lists the rules.\n\n"
    "Exit status: 0 clean; 1 a finding at or above --fail-on, or a change for --diff;\n"
    "2 wrong usage, bad configuration, or a file that cannot be read or written.",
    .takes_paths = true,
};

static RuleSet read_rules(Arena *arena, Arguments *arguments) {
    RuleSet rules = 0;
    for (const char *rest = arguments->value; *(rest += strspn(rest, ", "));) {
        Str name = {rest, strcspn(rest, ", ")};
        RuleSet rule = catalogue_bit(name);
        if (!rule) arguments_refuse(arguments, "%s", catalogue_describe_unknown(arena, name).data);
        rules |= rule;
        rest += name.length;
    }
    if (!rules) arguments_refuse(arguments, "--%s needs a rule", options[arguments->option].name);
    return rules;
}

static Str read_path(Arguments *arguments) {
    if (!*arguments->value) {
        arguments_refuse(arguments, "--%s needs a file", options[arguments->option].name);
    }
    return str_from(arguments->value);
}

static void refuse_conflicts(const CheckOptions *check, Arguments *arguments) {
    if (check->shows_diff && check->fixes) {
        arguments_refuse(arguments, "--diff writes nothing, so it cannot go with --fix");
    } else if (check->shows_diff && check->new_baseline.length) {
        arguments_refuse(arguments, "--diff writes nothing, so it cannot go with --write-baseline");
    } else if (check->shows_diff && !check->is_for_people) {
        arguments_refuse(arguments, "--diff prints a patch, so it cannot go with --format");
    } else if (check->shows_statistics && (check->shows_diff || check->new_baseline.length)) {
        arguments_refuse(arguments, "--%s reports no findings, so it cannot go with --statistics",
                         check->shows_diff ? "diff" : "write-baseline");
    } else if (check->baseline.length && check->new_baseline.length) {
        arguments_refuse(arguments, "--write-baseline lists every finding: leave out --baseline");
    }
}

bool check_options_read(CheckOptions *check, Batch *batch, int argc, char **argv, int *status) {
    Arguments arguments = {&usage, argc, argv};
    *check = (CheckOptions){.format = &report_text};
    int colour = COLOR_AUTO;
    int fail_on = SEVERITY_WARNING;
    while (arguments_next(&arguments)) {
        switch (arguments.option) {
        case OPTION_FORMAT: check->format = formats[arguments_choice(&arguments)]; break;
        case OPTION_STATISTICS: check->shows_statistics = true; break;
        case OPTION_COLOR: colour = arguments_choice(&arguments); break;
        case OPTION_FIX: check->fixes = true; break;
        case OPTION_DIFF: check->shows_diff = true; break;
        case OPTION_FAIL_ON: fail_on = arguments_choice(&arguments); break;
        case OPTION_SELECT: check->selected |= read_rules(batch->arena, &arguments); break;
        case OPTION_IGNORE: check->ignored |= read_rules(batch->arena, &arguments); break;
        case OPTION_BASELINE: check->baseline = read_path(&arguments); break;
        case OPTION_WRITE_BASELINE: check->new_baseline = read_path(&arguments); break;
        default: batch_take_argument(batch, &arguments);
        }
    }
    batch_end_arguments(batch, &arguments, check->fixes);
    check->never_fails = fail_on > SEVERITY_HINT;
    check->fail_on = check->never_fails ? SEVERITY_ERROR : (Severity)fail_on;
    check->is_for_people = check->format == &report_text;
    bool wants_colour = colour == COLOR_ALWAYS ||
                        (colour == COLOR_AUTO && !batch->filters_input && console_wants_colour());
    if (check->is_for_people && wants_colour) check->format = &report_coloured_text;
    refuse_conflicts(check, &arguments);
    *status = arguments.status;
    return !arguments.is_answered;
}

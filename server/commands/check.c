// `logic-ls check`. Each file's part of the report is written by the thread that analysed it, and
// the parts are joined in order of path.
#include "core/registry/catalogue.h"
#include "core/registry/fixer.h"
#include "core/registry/run.h"
#include "core/registry/suppression.h"
#include "server/commands/check_options.h"
#include "server/commands/check_report.h"
#include "server/commands/commands.h"
#include "server/commands/console.h"
#include "server/files/disk.h"

typedef struct {
    FindingCounts counts;
    uint32_t fixed;
} Tally;

typedef struct {
    CheckOptions options;
    Batch batch;
    BaselineFile baseline;
    Reporter reporter;
    Tally *tallies;          // One for each file.
    BaselineUpdate *updates; // Likewise, for --write-baseline.
} Check;

static void apply_options(const CheckOptions *options, Job *job) {
    if (!options->selected && !options->ignored) return;
    Settings *settings = arena_copy(job->worker.scratch, job->source.settings, sizeof *settings);
    if (options->selected) settings->disabled = ~options->selected;
    settings->disabled |= options->ignored;
    job->source.settings = settings;
}

// A syntax error hides findings. So does a rule that is off, whose unused suppressions go
// unnoticed.
static RuleSet complete_rules(const CheckOptions *options, const Analysis *analysis) {
    RuleSet rules = ~analysis->source.settings->disabled;
    if (options->selected || options->ignored)
        rules &= ~catalogue_bit(str_from(rule_unused_suppression.name));
    return analysis->has_syntax_error ? rules & catalogue_bit(STR("syntax")) : rules;
}

static void check_file(void *context, Job *job) {
    const Check *check = context;
    const CheckOptions *options = &check->options;
    apply_options(options, job);
    const Analysis *analysis = analysis_run(job->worker.scratch, &job->source);
    if (options->new_baseline.length) {
        check->updates[job->index] =
            (BaselineUpdate){accept_findings(job, analysis), complete_rules(options, analysis)};
        return;
    }
    if (!analysis->findings.count) return;
    FindingCounts counts;
    Str entries = report_file(&check->reporter, job, analysis, &counts);
    if (job->outcome->complaint.length || (counts.fixable && job_protection(job).reason.length))
        counts.fixable = 0;
    if (!options->shows_diff) job->outcome->output = arena_str(job->worker.results, entries);
    check->tallies[job->index].counts = counts;
    for (Severity severity = SEVERITY_ERROR; severity <= options->fail_on; severity++) {
        if (counts.found[severity] && !options->never_fails && job->outcome->status == STATUS_CLEAN)
            job->outcome->status = STATUS_FOUND;
    }
}

static void fix_file(void *context, Job *job) {
    const Check *check = context;
    apply_options(&check->options, job);
    Fixed fixed = fixer_run(job->worker.scratch, &job->source);
    if (!fixed.fix_count && !fixed.refusal.length) return;
    Str refusal = job_protection(job).reason;
    if (!refusal.length) refusal = fixed.refusal;
    if (refusal.length) {
        job_complain(job, STATUS_CLEAN, "not fixed: %s", refusal.data);
        return;
    }
    (check->options.shows_diff ? job_show_diff : job_rewrite)(job, fixed.text);
    check->tallies[job->index].fixed = fixed.fix_count;
}

static Tally total_of(const Check *check) {
    Tally total = {0};
    for (uint32_t i = 0; i < check->batch.files.count; i++) {
        const Tally *tally = &check->tallies[i];
        for (size_t j = 0; j < SEVERITY_COUNT; j++) total.counts.found[j] += tally->counts.found[j];
        total.counts.fixable += tally->counts.fixable;
        total.counts.known += tally->counts.known;
        if (check->options.shows_diff || check->batch.outcomes[i].original)
            total.fixed += tally->fixed;
    }
    return total;
}

static void add_findings_summary(Buffer *out, const FindingCounts *total) {
    size_t start = out->length;
    for (Severity severity = SEVERITY_ERROR; severity <= SEVERITY_HINT; severity++) {
        uint32_t count = total->found[severity];
        if (!count) continue;
        buffer_format(out, "%s%u %s%s", out->length > start ? ", " : "", count,
                      severity_name(severity), count == 1 ? "" : "s");
    }
    if (out->length == start)
        buffer_add_text(out, total->known ? "no new findings" : "no findings");
    if (total->known) buffer_format(out, " (%u in the baseline)", total->known);
    buffer_add_char(out, '.');
}

static void print_summary(const Check *check, const Tally *total, uint32_t accepted_count) {
    uint32_t file_count = batch_read_count(&check->batch);
    if (!file_count) return;
    Buffer out = {.arena = check->batch.arena};
    buffer_add_text(&out, "Checked ");
    add_counted(&out, file_count, "file: ", "files: ");
    if (check->options.new_baseline.length) {
        buffer_add_text(&out, "the baseline now lists ");
        add_counted(&out, accepted_count, "finding.", "findings.");
    } else {
        add_findings_summary(&out, &total->counts);
    }
    if (total->fixed) {
        buffer_add_text(&out, check->options.shows_diff ? " Would apply " : " Applied ");
        add_counted(&out, total->fixed, "fix.", "fixes.");
    } else if (total->counts.fixable) {
        buffer_format(&out, " --fix can mend %u.", total->counts.fixable);
    }
    buffer_add_char(&out, '\n');
    console_write_aside(buffer_str(&out));
}

static Str part_of_file(const Check *check, uint32_t index) {
    const Batch *batch = &check->batch;
    const Outcome *outcome = &batch->outcomes[index];
    const ReportFormat *format = check->options.format;
    bool has_trouble = outcome->status == STATUS_TROUBLE;
    if (!format->add_file || !(outcome->was_read || has_trouble)) return outcome->output;
    const FindingCounts *counts = &check->tallies[index].counts;
    Buffer part = {.arena = batch->arena};
    format->add_file(&part,
                     &(ReportFile){reporter_path(&check->reporter, &batch->files.items[index]),
                                   outcome->output, counts->entries, counts->failed_tests,
                                   has_trouble ? outcome->complaint : STR("")});
    return buffer_str(&part);
}

static void print_findings(const Check *check) {
    const Batch *batch = &check->batch;
    Buffer out = {.arena = batch->arena};
    StrList parts = {0};
    for (uint32_t i = 0; i < batch->files.count; i++) {
        Str part = part_of_file(check, i);
        if (part.length) VEC_PUSH(batch->arena, &parts, part);
    }
    RuleList rules = catalogue_distinct_rules(batch->arena);
    report_join(check->options.format, &out, &rules, &parts);
    (batch->filters_input ? console_write_aside : console_write)(buffer_str(&out));
}

static Statistics statistics_of(const Check *check) {
    Statistics total = {0};
    for (uint32_t i = 0; i < check->batch.files.count; i++) {
        const FindingCounts *counts = &check->tallies[i].counts;
        for (uint32_t j = 0; j < counts->by_rule.count; j++) {
            RuleCount row = counts->by_rule.items[j];
            if (!counts->fixable) row.fixable = 0; // The file is protected.
            statistics_add(check->batch.arena, &total, row);
        }
    }
    return total;
}

// The counts take the place of text or JSON. A service's format has no room for them, so they go
// beside it, into the job's log.
static void print_report(const Check *check) {
    const CheckOptions *options = &check->options;
    bool is_for_service = options->format->serves_forge;
    if (!options->shows_statistics || is_for_service) print_findings(check);
    if (!options->shows_statistics) return;
    Statistics statistics = statistics_of(check);
    Buffer out = {.arena = check->batch.arena};
    (options->format == &report_json ? statistics_write_json : statistics_write_text)(&out,
                                                                                      &statistics);
    bool is_aside = is_for_service || check->batch.filters_input;
    (is_aside ? console_write_aside : console_write)(buffer_str(&out));
}

static bool prepare(Check *check) {
    const CheckOptions *options = &check->options;
    Batch *batch = &check->batch;
    if (!batch_open(batch)) return false;
    check->tallies = ARENA_ARRAY(batch->arena, Tally, batch->files.count);
    check->updates = ARENA_ARRAY(batch->arena, BaselineUpdate, batch->files.count);
    Reporter *reporter = &check->reporter;
    *reporter = (Reporter){options->format, .fails_test = options->never_fails ? SEVERITY_WARNING
                                                                               : options->fail_on};
    if (options->format->serves_forge)
        reporter->root = disk_repository_of(batch->arena, batch->working_folder);
    if (!reporter->root.length) reporter->root = batch->working_folder;
    if (options->baseline.length) reporter->baseline = &check->baseline;
    bool writes = options->new_baseline.length > 0;
    Str path = writes ? options->new_baseline : options->baseline;
    return !path.length || baseline_file_read(&check->baseline, batch, path, writes);
}

static int run_check(Check *check) {
    const CheckOptions *options = &check->options;
    Batch *batch = &check->batch;
    if (!prepare(check)) return STATUS_TROUBLE;
    if (options->fixes || options->shows_diff) batch_run(batch, "Fixing", fix_file, check);
    if (options->fixes) batch_write(batch);
    batch_run(batch, "Checking", check_file, check);

    print_report(check);
    int status = batch_close(batch);
    Tally total = total_of(check);
    uint32_t accepted_count = 0;
    if (options->new_baseline.length &&
        !baseline_file_write(&check->baseline, batch, check->updates, &accepted_count)) {
        return STATUS_TROUBLE;
    }
    if (options->is_for_people && !batch->is_quiet) print_summary(check, &total, accepted_count);
    return console_finish(status);
}

int command_check(int argc, char **argv) {
    Arena arena = {0};
    Check check = {.batch = {&arena}};
    int status;
    if (check_options_read(&check.options, &check.batch, argc, argv, &status)) {
        status = run_check(&check);
    }
    arena_free(&arena);
    return status;
}

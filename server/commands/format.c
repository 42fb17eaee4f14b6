// `logic-ls format`: rewrites files in the standard layout, or says which ones are not in it.
#include "core/registry/run.h"
#include "protocol/reports/terminal.h"
#include "server/commands/batch.h"
#include "server/commands/commands.h"
#include "server/commands/console.h"
#include "server/config/editorconfig.h"

enum { OPTION_CHECK = BATCH_OPTION_COUNT, OPTION_DIFF };

static const Option options[] = {
    BATCH_OPTIONS,
    {"check", 0, NULL, "write nothing; name the files that would change"},
    {"diff", 0, NULL, "write nothing; show what would change"},
};

static const Usage usage = {
    "format",
    "[PATH]...",
    "Format Helena files in place: indentation, spacing and blank lines.",
    options,
    COUNT_OF(options),
    "A PATH is a file, a folder (default: .) or \"-\", which formats standard input to\n"
    "standard output. A file that is excluded or in another language is left alone,\n"
    "and so is one with a syntax error or an unfinished merge.\n\n"
    "Exit status: 0 done; 1 a file needs formatting, or has such an error or merge;\n"
    "2 wrong usage, bad configuration, or a file that cannot be read or written.",
    .takes_paths = true,
};

typedef struct {
    bool only_checks, shows_diff;
} Mode;

static void name_file(Job *job) {
    Buffer line = {.arena = job->worker.results};
    buffer_add_text(&line, "Would reformat: ");
    terminal_add(&line, job->found->path);
    buffer_add_char(&line, '\n');
    job->outcome->output = buffer_str(&line);
    job->outcome->status = STATUS_FOUND;
}

static void format_file(void *context, Job *job) {
    const Mode *mode = context;
    const Language *language = job->source.language;
    if (!language->format) {
        job->outcome->was_read = job->found->is_named;
        if (job->found->is_named) {
            job_complain(job, STATUS_CLEAN, "left alone: there is no formatter for %s",
                         language->id);
        }
        return;
    }
    Protection protection = job_protection(job);
    if (protection.reason.length) {
        job->outcome->was_read = protection.is_fault;
        job_complain(job, protection.is_fault ? STATUS_FOUND : STATUS_CLEAN, "not formatted: %s",
                     protection.reason.data);
        return;
    }
    Arena *scratch = job->worker.scratch;
    job->source.for_editor = true;
    Query whole = {
        analysis_run(scratch, &job->source), scratch, {0, (uint32_t)job->file.text.length}};
    whole.indent = editorconfig_indent(scratch, job->source.path);
    Formatting formatting = language->format(&whole);
    if (formatting.refusal.length) {
        job_complain(job, STATUS_FOUND, "not formatted: %.*s", STR_ARGS(formatting.refusal));
        return;
    }
    Str text = edits_apply(scratch, job->file.text, &formatting.edits);
    if (str_equal(text, job->file.text)) return;
    if (mode->shows_diff) {
        job_show_diff(job, text);
    } else if (mode->only_checks) {
        name_file(job);
    } else {
        job_rewrite(job, text);
    }
}

static void print_summary(const Batch *batch, bool writes) {
    uint32_t changed = 0;
    for (uint32_t i = 0; i < batch->files.count; i++) {
        changed += batch->outcomes[i].original || batch->outcomes[i].output.length;
    }
    uint32_t total = batch_read_count(batch);
    if (!total) return;
    Buffer line = {.arena = batch->arena};
    buffer_format(&line, "%s %u of ", writes ? "Reformatted" : "Would reformat", changed);
    add_counted(&line, total, "file.\n", "files.\n");
    console_write_aside(buffer_str(&line));
}

static int run_format(Batch *batch, Arguments *arguments) {
    Mode mode = {0};
    while (arguments_next(arguments)) {
        switch (arguments->option) {
        case OPTION_CHECK: mode.only_checks = true; break;
        case OPTION_DIFF: mode.shows_diff = true; break;
        default: batch_take_argument(batch, arguments);
        }
    }
    bool writes = !mode.only_checks && !mode.shows_diff;
    batch_end_arguments(batch, arguments, writes);
    if (arguments->is_answered) return arguments->status;
    if (!batch_open(batch)) return STATUS_TROUBLE;

    batch_run(batch, "Formatting", format_file, &mode);
    if (writes) batch_write(batch);
    batch_print_outputs(batch);
    int status = batch_close(batch);
    if (!batch->is_quiet && !batch->filters_input) print_summary(batch, writes);
    return console_finish(status);
}

int command_format(int argc, char **argv) {
    Arena arena = {0};
    int status = run_format(&(Batch){&arena}, &(Arguments){&usage, argc, argv});
    arena_free(&arena);
    return status;
}

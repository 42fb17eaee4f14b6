#include "server/commands/batch.h"

#include "core/base/path.h"
#include "core/text/diff.h"
#include "protocol/reports/terminal.h"
#include "server/commands/commands.h"
#include "server/commands/console.h"
#include "server/files/disk.h"
#include "server/files/operands.h"
#include "server/files/replace.h"
#include "server/system/attempt.h"

enum { QUIET_TICKS = 3 }; // A run that ends this soon shows no progress.

#define ERASE_LINE "\r\x1B[K"

static void add_operand(Batch *batch, const char *operand) {
    if (strcmp(operand, "-") == 0) {
        batch->reads_input = true;
        return;
    }
    StrList paths = operand_paths(batch->arena, operand);
    for (uint32_t i = 0; i < paths.count; i++)
        VEC_PUSH(batch->arena, &batch->paths, paths.items[i]);
}

void batch_take_argument(Batch *batch, Arguments *arguments) {
    switch (arguments->option) {
    case OPTION_LANGUAGE: batch->language = arguments_language(arguments); break;
    case OPTION_STDIN_FILENAME:
        batch->input_name = operand_path(batch->arena, arguments->value);
        break;
    case OPTION_FORCE_EXCLUDE: batch->force_exclude = true; break;
    case OPTION_JOBS: batch->jobs = (uint32_t)arguments_number(arguments, 1, UINT16_MAX); break;
    case OPTION_QUIET: batch->is_quiet = true; break;
    default: add_operand(batch, arguments->value);
    }
}

void batch_end_arguments(Batch *batch, Arguments *arguments, bool rewrites) {
    if (batch->input_name.length && batch->paths.count && !batch->reads_input) {
        arguments_refuse(arguments, "--stdin-filename needs \"-\" among the paths");
    }
    batch->reads_input |= batch->input_name.length > 0;
    if (!batch->input_name.length) batch->input_name = STR("-");
    if (!batch->paths.count && !batch->reads_input) VEC_PUSH(batch->arena, &batch->paths, STR("."));
    batch->filters_input = rewrites && batch->reads_input;
    if (batch->filters_input && batch->paths.count) {
        arguments_refuse(arguments, "standard input is rewritten to standard output, so \"-\" must "
                                    "be the only path");
    }
}

static void add_input(Batch *batch) {
    batch->input = read_standard_input(batch->arena);
    FoundFile input = {batch->input_name, .is_named = true};
    input.name = (FileName){path_resolve(batch->arena, batch->working_folder, input.path),
                            file_identity(batch->arena, input.path)};
    if (batch->force_exclude && walk_leaves_out(batch->configs, input.name, false)) return;
    input.config = config_for_folder(batch->configs, path_folder(input.name.identity));

    FoundFiles *files = &batch->files;
    VEC_PUSH(batch->arena, files, input);
    FoundFile *place = &VEC_LAST(files);
    for (; place > files->items && str_compare(place[-1].path, input.path) > 0; place--) {
        *place = place[-1];
    }
    *place = input;
    batch->input_file = place;
}

static int compare_configs(const void *a, const void *b) {
    return str_compare((*(const Config *const *)a)->path, (*(const Config *const *)b)->path);
}

static bool complain_of_mistakes(const Batch *batch) {
    VEC(const Config *) faulty = {0};
    const Config *config;
    for (uint32_t i = 0; (config = config_cache_at(batch->configs, i)); i++) {
        if (config->mistakes.count) VEC_PUSH(batch->arena, &faulty, config);
    }
    VEC_SORT(&faulty, compare_configs);
    for (uint32_t i = 0; i < faulty.count; i++) {
        config = faulty.items[i];
        Str path = config->path;
        path_below(batch->working_folder, path, &path);
        for (uint32_t j = 0; j < config->mistakes.count; j++) {
            Str line = config_describe(batch->arena, config, path, config->mistakes.items[j]);
            console_complain("%s", line.data);
        }
    }
    return faulty.count > 0;
}

bool batch_open(Batch *batch) {
    batch->working_folder = disk_working_folder(batch->arena);
    batch->configs = config_cache_new(batch->arena);
    batch->includers = includer_index_new(batch->arena, batch->jobs, false);
    Walk walk = {batch->paths, batch->working_folder, batch->configs, batch->jobs,
                 batch->force_exclude};
    batch->files = walk_files(batch->arena, &walk);
    if (batch->reads_input) add_input(batch);
    batch->outcomes = ARENA_ARRAY(batch->arena, Outcome, batch->files.count);
    return !complain_of_mistakes(batch);
}

static bool is_nameless(const FoundFile *found) { return str_is(found->path, "-"); }

static FileType type_of(const Batch *batch, const FoundFile *found, Str text) {
    if (batch->language && found->is_named) return (FileType){FILE_SCRIPT, batch->language};
    FileType type = file_type_of(found->name.identity, found->path, text);
    if (is_nameless(found) && type.kind == FILE_UNMARKED) type.kind = FILE_SCRIPT;
    return type;
}

typedef struct {
    Batch *batch;
    const char *activity;
    void (*process)(void *context, Job *job);
    void *context;
    uint32_t ticks;
} Pass;

static TextFile read_found(const Batch *batch, const FoundFile *found, Arena *arena) {
    if (found->problem.length) return (TextFile){READ_REFUSED, found->problem};
    return found == batch->input_file ? batch->input : read_text_file(arena, found->path);
}

static StrList find_includers(void *context, Str path, SearchExtent extent, Arena *arena) {
    const Batch *batch = context;
    return includers_of(batch->includers, arena, path, extent, batch->working_folder);
}

// One try at one file.
typedef struct {
    const Pass *pass;
    uint32_t index;
    Worker worker;
    Outcome outcome; // It replaces the file's own only if the try gets through.
} Task;

static void run_task(void *context) {
    Task *task = context;
    Batch *batch = task->pass->batch;
    const FoundFile *found = &batch->files.items[task->index];
    task->outcome = batch->outcomes[task->index];
    Job job = {task->worker,
               task->index,
               found,
               read_found(batch, found, task->worker.scratch),
               .outcome = &task->outcome,
               .batch = batch};
    if (job.file.status == READ_MISSING && !found->is_named) return; // It vanished after the walk.
    FileType type = type_of(batch, found, job.file.text);
    if (type.kind == FILE_FOREIGN && job.file.status != READ_MISSING && !found->problem.length) {
        job_complain(&job, STATUS_CLEAN, "skipped: " FOREIGN_REASON " (--language overrides this)");
        return;
    }
    if (job.file.status != READ_OK) {
        job_complain(&job, STATUS_TROUBLE, "%.*s", STR_ARGS(job.file.reason));
        return;
    }
    job.outcome->was_read = true;
    job.kind = type.kind;
    job.source = (Source){
        .language = type.language,
        .path = found->name.identity,
        .text = job.file.text,
        .encoding = job.file.encoding,
        .settings = &found->config->settings,
        .host = &(Host){disk_host.read, batch, find_includers},
    };
    task->pass->process(task->pass->context, &job);
}

static void process_file(void *context, uint32_t index, Worker worker) {
    Task task = {context, index, worker};
    Outcome *outcome = &task.pass->batch->outcomes[index];
    if (outcome->lacks_memory) return;
    if (attempt_run(worker.scratch, run_task, &task)) {
        *outcome = task.outcome;
        return;
    }
    outcome->complaint = STR(NO_MEMORY_REASON);
    outcome->status = STATUS_TROUBLE;
    outcome->was_read = false;
    outcome->lacks_memory = true;
}

static void show_progress(void *context, uint32_t started_count) {
    Pass *pass = context;
    if (++pass->ticks <= QUIET_TICKS) return;
    Batch *batch = pass->batch;
    console_write_aside(arena_format(batch->arena, ERASE_LINE "%s file %u of %u", pass->activity,
                                     started_count, batch->files.count));
}

static void run_pass(Pass *pass, void (*run)(void *context, uint32_t index, Worker worker)) {
    Batch *batch = pass->batch;
    ParallelWork work = {batch->files.count, batch->jobs, run, .context = pass};
    if (!batch->is_quiet && console_shows_progress()) work.tick = show_progress;
    parallel_run(batch->arena, &work);
    if (pass->ticks > QUIET_TICKS) console_write_aside(STR(ERASE_LINE));
}

void batch_run(Batch *batch, const char *activity, void (*process)(void *context, Job *job),
               void *context) {
    run_pass(&(Pass){batch, activity, process, context}, process_file);
}

static void write_file(void *context, uint32_t index, Worker worker) {
    Batch *batch = ((const Pass *)context)->batch;
    Job job = {worker, index, &batch->files.items[index], .outcome = &batch->outcomes[index]};
    const TextFile *original = job.outcome->original;
    if (!original) return;
    Str text = job.outcome->rewritten;
    Str problem = job.found == batch->input_file
                      ? replace_text(worker.results, &batch->input, text)
                      : replace_text_file(worker.scratch, job.found->path, original, text);
    if (!problem.length) return;
    job_complain(&job, STATUS_TROUBLE, "not written: %.*s", STR_ARGS(problem));
    job.outcome->original = NULL;
}

// Writing waits for a pass of its own, so that no file changes under another that imports it.
void batch_write(Batch *batch) {
    run_pass(&(Pass){batch, "Writing"}, write_file);
    if (batch->filters_input) console_write(batch->input.bytes);
}

uint32_t batch_read_count(const Batch *batch) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < batch->files.count; i++) count += batch->outcomes[i].was_read;
    return count;
}

int batch_close(Batch *batch) {
    int status = STATUS_CLEAN;
    bool has_complained = false;
    for (uint32_t i = 0; i < batch->files.count; i++) {
        const Outcome *outcome = &batch->outcomes[i];
        if (outcome->status > status) status = outcome->status;
        if (!outcome->complaint.length) continue;
        console_complain("%s: %s", batch->files.items[i].path.data, outcome->complaint.data);
        has_complained = true;
    }
    if (status == STATUS_CLEAN && !batch_read_count(batch) && !has_complained) {
        console_complain("warning: no script files found; what Git ignores or \"exclude\" names is "
                         "left out");
    }
    return status;
}

void batch_print_outputs(const Batch *batch) {
    Buffer all = {.arena = batch->arena};
    for (uint32_t i = 0; i < batch->files.count; i++) buffer_add(&all, batch->outcomes[i].output);
    console_write(buffer_str(&all));
}

void job_complain(Job *job, int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    job->outcome->complaint = arena_vformat(job->worker.results, format, arguments);
    va_end(arguments);
    if (status > job->outcome->status) job->outcome->status = status;
}

Protection job_protection(const Job *job) {
    Arena *scratch = job->worker.scratch;
    const FoundFile *found = job->found;
    if (found->leads_away) {
        return (Protection){arena_format(scratch, "a link leads out of the project, to %s",
                                         found->name.identity.data)};
    }
    FileName name = is_nameless(found) ? (FileName){0} : found->name;
    return protection_of(scratch, job->batch->configs, name, job->kind, &job->source);
}

void job_rewrite(Job *job, Str text) {
    Arena *results = job->worker.results;
    TextFile original = {.bytes = arena_str(results, job->file.bytes),
                         .encoding = job->file.encoding};
    job->outcome->original = arena_copy(results, &original, sizeof original);
    job->outcome->rewritten = arena_str(results, text);
}

static void add_diff_heading(Buffer *out, const char *start, Str path) {
    buffer_add_text(out, start);
    terminal_add(out, str_slice(path, path_root(path).length, path.length));
    // Without a tab, `patch` would end the name at its first space.
    buffer_add_text(out, str_find(path, STR(" "), 0) == STR_NOT_FOUND ? "\n" : "\t\n");
}

void job_show_diff(Job *job, Str text) {
    Arena *scratch = job->worker.scratch;
    // A patch applies to a file's bytes, and in UTF-8 the mark is part of the first line.
    Str before = job->file.text;
    Encoding encoding = job->file.encoding;
    if (encoding.has_mark && encoding.charset == CHARSET_UTF8) {
        encode_text(scratch, before, encoding, &before);
        encode_text(scratch, text, encoding, &text);
    }
    Buffer out = {.arena = scratch};
    // Neither `git apply` nor `patch` takes an absolute path, or one through a link.
    Str path = job->found->path;
    path_below(job->batch->working_folder, job->found->name.identity, &path);
    add_diff_heading(&out, "--- a/", path);
    add_diff_heading(&out, "+++ b/", path);
    terminal_add_lines(&out, diff_hunks(scratch, before, text));
    job->outcome->output = arena_str(job->worker.results, buffer_str(&out));
    job->outcome->status = STATUS_FOUND;
}

void add_counted(Buffer *out, uint32_t count, const char *singular, const char *plural) {
    buffer_format(out, "%u %s", count, count == 1 ? singular : plural);
}

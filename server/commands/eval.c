// `logic-ls eval`: runs scripts of any language, and prints how each ended.
#include "core/base/path.h"
#include "core/registry/file_kind.h"
#include "server/commands/commands.h"
#include "server/commands/console.h"
#include "server/commands/eval_report.h"
#include "server/commands/options.h"
#include "server/config/config.h"
#include "server/files/disk.h"
#include "server/files/identity.h"
#include "server/files/operands.h"
#include "server/files/read.h"

enum { OPTION_EXPRESSION, OPTION_LANGUAGE, OPTION_FORMAT, OPTION_MAX_STEPS, OPTION_MAX_MEMORY };
enum { FORMAT_TEXT, FORMAT_JSON };

static const Option options[] = {
    [OPTION_EXPRESSION] = {"expression", 'e', "SCRIPT",
                           "run SCRIPT; several run in order, in one scope"},
    [OPTION_LANGUAGE] = {"language", 0, "LANGUAGE",
                         "by default that of FILE's extension or #! line, or helena"},
    [OPTION_FORMAT] = {"format", 0, "text|json", "json prints one line for each script"},
    [OPTION_MAX_STEPS] = {"max-steps", 0, "N", "stop a script after N steps (1000000000)"},
    [OPTION_MAX_MEMORY] = {"max-memory", 0, "BYTES",
                           "stop when values need more; takes K, M or G (512M)"},
};

static const Usage usage = {
    .command = "eval",
    .operands = "(-e SCRIPT)... | FILE",
    .about =
        "Runs scripts and prints their results. A FILE of - is standard input.\n"
        "A script can read the files that it imports, and cannot write files or start programs.",
    .options = options,
    .option_count = COUNT_OF(options),
    .takes_paths = true,
    .notes = "Exit status: 0 if no script ends in an error, 1 if one does, and 2 for wrong usage\n"
             "or an unreadable FILE.",
};

typedef struct {
    Arena arena;
    StrList scripts;
    const char *file;
    const Language *language;
    int format;
    EvalOptions options;
} Request;

static uint64_t read_bytes(Arguments *arguments, Arena *arena) {
    static const char units[] = "KMG";
    Str value = str_from(arguments->value);
    const char *unit = value.length > 1 ? strchr(units, value.data[value.length - 1]) : NULL;
    unsigned shift = unit ? 10 * (unsigned)(unit - units + 1) : 0;
    if (unit) arguments->value = arena_str(arena, str_slice(value, 0, value.length - 1)).data;
    return arguments_number(arguments, 1, (uint64_t)INT64_MAX >> shift) << shift;
}

static void read_operand(Arguments *arguments, Request *request) {
    StrList paths = operand_paths(&request->arena, arguments->value);
    if (request->file || paths.count > 1) arguments_refuse(arguments, "eval runs only one file");
    request->file = paths.items[0].data;
}

static void read_option(Arguments *arguments, Request *request) {
    switch (arguments->option) {
    case OPTION_EXPRESSION:
        VEC_PUSH(&request->arena, &request->scripts, str_from(arguments->value));
        break;
    case OPTION_LANGUAGE: request->language = arguments_language(arguments); break;
    case OPTION_FORMAT: request->format = arguments_choice(arguments); break;
    case OPTION_MAX_STEPS:
        request->options.max_steps = arguments_number(arguments, 1, INT64_MAX);
        break;
    case OPTION_MAX_MEMORY:
        request->options.max_memory = read_bytes(arguments, &request->arena);
        break;
    default: read_operand(arguments, request);
    }
}

static void print_result(const Request *request, const EvalReport *report,
                         const EvalResult *result) {
    Buffer out = {.arena = report->arena}, aside = {.arena = report->arena};
    if (request->format == FORMAT_JSON) {
        eval_report_json(report, result, &out);
    } else {
        eval_report_text(report, result, &out, &aside);
    }
    console_write(buffer_str(&out));
    console_write_aside(buffer_str(&aside));
}

// `path` is that of the only script, or is empty.
static int run_scripts(const Request *request, Str path) {
    const Evaluator *evaluator = request->language->evaluator;
    void *session = evaluator->open(request->language, &request->options);
    Arena arena = {0};
    EvalReport report = {&arena, request->options.folder,
                         request->file ? STR("<stdin>") : STR("<script>"), request->language};
    int status = STATUS_CLEAN;
    for (uint32_t i = 0; i < request->scripts.count; i++) {
        arena_reset(&arena);
        EvalResult result = evaluator->run(session, path, request->scripts.items[i], &arena);
        print_result(request, &report, &result);
        if (eval_failed(&result)) status = STATUS_FOUND;
        if (result.exited) break;
    }
    arena_free(&arena);
    evaluator->close(session);
    return status;
}

static int run_request(Request *request) {
    Arena *arena = &request->arena;
    Str path = {0};
    request->options.folder = disk_working_folder(arena);
    if (request->file) {
        Str name = str_from(request->file);
        bool is_standard_input = str_is(name, "-");
        TextFile file =
            is_standard_input ? read_standard_input(arena) : read_text_file(arena, name);
        if (file.status != READ_OK) {
            console_complain("%s: %.*s", request->file, STR_ARGS(file.reason));
            return STATUS_TROUBLE;
        }
        VEC_PUSH(arena, &request->scripts, file.text);
        if (!is_standard_input) path = file_identity(arena, name);
    }
    if (!request->language) {
        Str start = request->file ? request->scripts.items[0] : STR("");
        request->language = file_type_of(path, str_from(request->file), start).language;
    }
    Str folder = path.length ? path_folder(path) : request->options.folder;
    const Config *config = config_for_folder(config_cache_new(arena), folder);
    request->options.import_paths = config->settings.import_paths;
    return run_scripts(request, path);
}

int command_eval(int argc, char **argv) {
    Request request = {.options = {DEFAULT_MAX_STEPS, DEFAULT_MAX_MEMORY, &disk_host}};
    Arguments arguments = {&usage, argc, argv};
    while (arguments_next(&arguments)) read_option(&arguments, &request);
    if (request.file && request.scripts.count)
        arguments_refuse(&arguments, "give either -e or a file, not both");
    if (!request.file && !request.scripts.count) {
        arguments_refuse(&arguments,
                         "nothing to run: give -e SCRIPT, a file, or - for standard input");
    }
    int status = arguments.is_answered ? arguments.status : run_request(&request);
    arena_free(&request.arena);
    return console_finish(status);
}

// Picks the command. With none, the program is a language server, as editors expect.
#include "core/base/suggest.h"
#include "core/registry/languages.h"
#include "protocol/json.h"
#include "server/commands/commands.h"
#include "server/commands/console.h"
#include "server/commands/wrap.h"
#include "server/system/attempt.h"
#include "server/system/platform.h"

enum { HELP_WIDTH = 79 }; // Some terminals of 80 columns wrap a line that fills the last one.

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} commands[] = {
    {"check", command_check, "lint files and folders"},
    {"eval", command_eval, "run scripts and print their results"},
    {"format", command_format, "format Helena files"},
    {"explain", command_explain, "describe a rule, or list the rules"},
    {"serve", command_serve, "speak LSP on standard input and output (the default)"},
};

static int print_help(void) {
    Arena arena = {0};
    Str purpose =
        arena_format(&arena, "A language server and linter for the boolean logic of scripts in %s.",
                     language_names(&arena).data);
    Buffer help = {.arena = &arena};
    wrap_text(&help, purpose.data, 0, HELP_WIDTH);
    buffer_add_text(&help, "\nUsage: logic-ls [COMMAND] [OPTION]...\n\nCommands:\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        buffer_format(&help, "  %-9s%s\n", commands[i].name, commands[i].summary);
    }
    buffer_add_text(&help, "\nOptions:\n"
                           "  -h, --help     show this help, or that of a command\n"
                           "  -V, --version  show the version\n");
    console_write(buffer_str(&help));
    arena_free(&arena);
    return console_finish(STATUS_CLEAN);
}

static int refuse_command(const char *name) {
    Suggestion suggestion = {.wanted = str_from(name)};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        suggestion_offer(&suggestion, str_from(commands[i].name));
    }
    if (suggestion.best.length) {
        console_complain("unknown command \"%s\"; did you mean \"%.*s\"?", name,
                         STR_ARGS(suggestion.best));
    } else {
        console_complain("unknown command \"%s\"", name);
    }
    console_write_aside(STR("Try \"logic-ls --help\".\n"));
    return STATUS_TROUBLE;
}

int main(int argc, char **argv) {
    platform_start(&argc, &argv);
    attempt_prepare();
    json_prepare();
    if (argc < 2) return command_serve(argc, argv);
    Str first = str_from(argv[1]);
    if (str_is(first, "--help") || str_is(first, "-h") || str_is(first, "help")) {
        return print_help();
    }
    if (str_is(first, "--version") || str_is(first, "-V")) {
        console_write(STR("logic-ls " LOGIC_LS_VERSION "\n"));
        return console_finish(STATUS_CLEAN);
    }
    if (str_starts_with(first, STR("-"))) return command_serve(argc, argv);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (str_is(first, commands[i].name)) return commands[i].run(argc - 1, argv + 1);
    }
    return refuse_command(argv[1]);
}

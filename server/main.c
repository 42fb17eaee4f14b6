// Picks the command. With none, the program is a language server, as editors expect.
#include <stdio.h>

#include "core/base/suggest.h"
#include "core/registry/languages.h"
#include "protocol/json.h"
#include "server/commands/commands.h"
#include "server/commands/wrap.h"
#include "server/system/attempt.h"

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

static void print_purpose(void) {
    Arena arena = {0};
    Str purpose =
        arena_format(&arena, "A language server and linter for the boolean logic of scripts in %s.",
                     language_names(&arena).data);
    Buffer lines = {.arena = &arena};
    wrap_text(&lines, purpose.data, 0, HELP_WIDTH);
    puts(lines.data);
    arena_free(&arena);
}

static int print_help(void) {
    print_purpose();
    puts("Usage: logic-ls [COMMAND] [OPTION]...\n\n"
         "Commands:");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        printf("  %-9s%s\n", commands[i].name, commands[i].summary);
    }
    puts("\nOptions:\n"
         "  -h, --help     show this help, or that of a command\n"
         "  -V, --version  show the version");
    return STATUS_CLEAN;
}

static int refuse_command(const char *name) {
    Suggestion suggestion = {.wanted = str_from(name)};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        suggestion_offer(&suggestion, str_from(commands[i].name));
    }
    fprintf(stderr, "logic-ls: unknown command \"%s\"", name);
    if (suggestion.best.length) {
        fprintf(stderr, "; did you mean \"%.*s\"?", STR_ARGS(suggestion.best));
    }
    fputs("\nTry \"logic-ls --help\".\n", stderr);
    return STATUS_TROUBLE;
}

int main(int argc, char **argv) {
    attempt_prepare();
    json_prepare();
    if (argc < 2) return command_serve(argc, argv);
    Str first = str_from(argv[1]);
    if (str_is(first, "--help") || str_is(first, "-h") || str_is(first, "help")) {
        return print_help();
    }
    if (str_is(first, "--version") || str_is(first, "-V")) {
        puts("logic-ls " LOGIC_LS_VERSION);
        return STATUS_CLEAN;
    }
    if (str_starts_with(first, STR("-"))) return command_serve(argc, argv);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (str_is(first, commands[i].name)) return commands[i].run(argc - 1, argv + 1);
    }
    return refuse_command(argv[1]);
}

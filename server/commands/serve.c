#include "server/commands/commands.h"
#include "server/commands/options.h"
#include "server/lsp/server.h"

enum { OPTION_STDIO, OPTION_CLIENT_PROCESS };

static const Option options[] = {
    [OPTION_STDIO] = {"stdio", 0, NULL, "use standard input and output (always so)"},
    [OPTION_CLIENT_PROCESS] = {"clientProcessId", 0, "N", "exit when process N does"},
};

static const Usage usage = {
    .command = "serve",
    .operands = "",
    .about = "Speaks the Language Server Protocol on standard input and output, for an editor.",
    .options = options,
    .option_count = COUNT_OF(options),
};

int command_serve(int argc, char **argv) {
    Arguments arguments = {&usage, argc, argv};
    int64_t editor = 0;
    while (arguments_next(&arguments)) {
        if (arguments.option == OPERAND) {
            arguments_refuse(&arguments, "unexpected argument \"%s\"", arguments.value);
        } else if (arguments.option == OPTION_CLIENT_PROCESS) {
            editor = (int64_t)arguments_number(&arguments, 0, INT32_MAX);
        }
    }
    if (arguments.is_answered) return arguments.status;
    if (uv_guess_handle(STANDARD_INPUT) == UV_TTY) {
        fputs("logic-ls: waiting for an editor on standard input; to check files, press Ctrl-C and "
              "see \"logic-ls --help\"\n",
              stderr);
    }
    return server_run(editor);
}

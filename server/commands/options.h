// Reads a command's arguments by a table, which also gives its help and its usage errors.
// Takes `--name value`, `--name=value`, `-n value` and `-nvalue`; `--` ends the options.
//
//     Arguments arguments = {&usage, argc, argv};
//     while (arguments_next(&arguments)) {
//         switch (arguments.option) { ... }
//     }
//     if (arguments.is_answered) return arguments.status;
#pragma once
#include "core/base/base.h"

typedef struct {
    const char *name;  // Without its dashes.
    char letter;       // Or 0.
    const char *value; // Its placeholder in the help; NULL for a flag. See arguments_choice.
    const char *help;
} Option;

typedef struct {
    const char *command;
    const char *operands; // As the help shows them, such as "[PATH]...".
    const char *about;
    const Option *options; // Without --help and --version, which every command has.
    size_t option_count;
    const char *notes; // The end of the help; may be NULL.
    bool takes_paths;  // Then a word that names a file is a path, even if it starts with a dash.
} Usage;

enum { OPERAND = -1 };

typedef struct {
    const Usage *usage;
    int argc;
    char **argv;       // From the command's name on.
    int option;        // What was just read: an index of the options, or OPERAND.
    const char *value; // The operand, or the option's value.
    bool is_answered;  // Help, the version or a usage error was printed: exit with `status`.
    int status;
    int read_count;
    bool is_past_options;
} Arguments;

// False at the end of the arguments, and once they are answered.
bool arguments_next(Arguments *arguments);

// Answers with a usage error, unless they are answered already. Gives the exit status.
PRINTF_LIKE(2, 3) int arguments_refuse(Arguments *arguments, const char *format, ...);

// These read the current option's value. They refuse a bad one, which ends the caller's loop.

// Its place among the choices of a placeholder such as "text|json"; 0 after a refusal.
int arguments_choice(Arguments *arguments);
uint64_t arguments_number(Arguments *arguments, uint64_t least, uint64_t most);
const struct Language *arguments_language(Arguments *arguments); // NULL after a refusal.

#include "server/commands/options.h"

#include <inttypes.h>

#include "core/base/buffer.h"
#include "core/base/suggest.h"
#include "core/ide/language.h"
#include "core/registry/languages.h"
#include "server/commands/commands.h"
#include "server/commands/console.h"
#include "server/files/disk.h"

enum { HELP_COLUMN = 29 };

static const Option common_options[] = {
    {"help", 'h', NULL, "show this help"},
    {"version", 'V', NULL, "show the version"},
};

// The command's own options, then the common ones, then NULL.
static const Option *option_at(const Usage *usage, size_t index) {
    if (index < usage->option_count) return &usage->options[index];
    index -= usage->option_count;
    return index < COUNT_OF(common_options) ? &common_options[index] : NULL;
}

static void add_option_help(Buffer *help, const Option *option) {
    size_t start = help->length;
    if (option->letter) buffer_format(help, "  -%c, ", option->letter);
    buffer_format(help, "%s--%s", option->letter ? "" : "      ", option->name);
    if (option->value) buffer_format(help, " %s", option->value);
    if (help->length - start + 2 > HELP_COLUMN) {
        buffer_add_char(help, '\n');
        start = help->length;
    }
    buffer_add_repeated(help, ' ', HELP_COLUMN - (help->length - start));
    buffer_format(help, "%s\n", option->help);
}

static void print_help(const Usage *usage) {
    Buffer help = {0};
    buffer_format(&help, "%s\n\nUsage: logic-ls %s [OPTION]...%s%s\n\nOptions:\n", usage->about,
                  usage->command, *usage->operands ? " " : "", usage->operands);
    const Option *option;
    for (size_t i = 0; (option = option_at(usage, i)); i++) add_option_help(&help, option);
    if (usage->notes) buffer_format(&help, "\n%s\n", usage->notes);
    console_write(buffer_str(&help));
    buffer_free(&help);
}

static void answer_common(Arguments *arguments, const Option *option) {
    if (option->letter == 'h') {
        print_help(arguments->usage);
    } else {
        console_write(STR("logic-ls " LOGIC_LS_VERSION "\n"));
    }
    arguments->is_answered = true;
    arguments->status = console_finish(STATUS_CLEAN);
}

int arguments_refuse(Arguments *arguments, const char *format, ...) {
    if (arguments->is_answered) return arguments->status;
    Arena arena = {0};
    va_list values;
    va_start(values, format);
    console_complain("%s", arena_vformat(&arena, format, values).data);
    va_end(values);
    console_write_aside(
        arena_format(&arena, "Try \"logic-ls %s --help\".\n", arguments->usage->command));
    arena_free(&arena);
    arguments->is_answered = true;
    arguments->status = STATUS_TROUBLE;
    return STATUS_TROUBLE;
}

static void refuse_option(Arguments *arguments, Str word) {
    Arena arena = {0};
    Suggestion suggestion = {.wanted = word};
    Str extended = {0};
    const Option *option;
    for (size_t i = 0; (option = option_at(arguments->usage, i)); i++) {
        Str spelling = arena_format(&arena, "--%s", option->name);
        suggestion_offer(&suggestion, spelling);
        if (!extended.length && str_starts_with(spelling, word)) extended = spelling;
    }
    Str meant = extended.length ? extended : suggestion.best;
    Str advice =
        meant.length ? arena_format(&arena, "; did you mean \"%s\"?", meant.data) : STR("");
    arguments_refuse(arguments, "unknown option \"%.*s\"%s", STR_ARGS(word), advice.data);
    arena_free(&arena);
}

// `attached` is the value that came in the option's own word, or NULL.
static void take_value(Arguments *arguments, const Option *option, const char *attached) {
    arguments->value = attached;
    if (!option->value && attached) {
        arguments_refuse(arguments, "--%s takes no value", option->name);
    } else if (option->value && !attached && arguments->read_count + 1 < arguments->argc) {
        arguments->value = arguments->argv[++arguments->read_count];
    } else if (option->value && !attached) {
        arguments_refuse(arguments, "--%s needs a value: %s", option->name, option->value);
    }
}

static void read_option(Arguments *arguments, const char *word) {
    bool is_long = word[1] == '-';
    Str spelling = {word, is_long ? strcspn(word, "=") : 2};
    const char *attached = word[spelling.length] ? word + spelling.length + is_long : NULL;
    const Option *option;
    for (size_t i = 0; (option = option_at(arguments->usage, i)); i++) {
        bool matches = is_long ? str_is(str_slice(spelling, 2, spelling.length), option->name)
                               : word[1] == option->letter && (option->value || !attached);
        if (!matches) continue;
        arguments->option = (int)i;
        take_value(arguments, option, attached);
        bool is_common = i >= arguments->usage->option_count;
        if (is_common && !arguments->is_answered) answer_common(arguments, option);
        return;
    }
    refuse_option(arguments, is_long ? spelling : str_from(word));
}

// A shell's `*` and pre-commit put no `--` before the names. Only an option's plain name wins over
// a file, or `--write-baseline=a.lna` in a stranger's repository would be obeyed.
static bool is_operand(const Arguments *arguments, const char *word) {
    if (arguments->is_past_options || word[0] != '-' || !word[1]) return true;
    if (!arguments->usage->takes_paths || strcmp(word, "--") == 0) return false;
    const Option *option;
    for (size_t i = 0; (option = option_at(arguments->usage, i)); i++) {
        if (word[1] == '-' ? strcmp(word + 2, option->name) == 0
                           : word[1] == option->letter && !word[2]) {
            return false;
        }
    }
    return disk_has(word);
}

bool arguments_next(Arguments *arguments) {
    while (!arguments->is_answered && arguments->read_count + 1 < arguments->argc) {
        const char *word = arguments->argv[++arguments->read_count];
        if (is_operand(arguments, word)) {
            arguments->option = OPERAND;
            arguments->value = word;
            return true;
        }
        if (strcmp(word, "--") != 0) {
            read_option(arguments, word);
            return !arguments->is_answered;
        }
        arguments->is_past_options = true;
    }
    return false;
}

static const Option *current_option(const Arguments *arguments) {
    return &arguments->usage->options[arguments->option];
}

static void refuse_value(Arguments *arguments, const char *expected) {
    arguments_refuse(arguments, "--%s takes %s, not \"%s\"", current_option(arguments)->name,
                     expected, arguments->value);
}

int arguments_choice(Arguments *arguments) {
    const char *choices = current_option(arguments)->value;
    for (int index = 0; *choices; index++) {
        Str choice = {choices, strcspn(choices, "|")};
        if (str_is(choice, arguments->value)) return index;
        choices += choice.length + (choices[choice.length] == '|');
    }
    refuse_value(arguments, current_option(arguments)->value);
    return 0;
}

uint64_t arguments_number(Arguments *arguments, uint64_t least, uint64_t most) {
    uint64_t number = 0;
    bool is_valid = *arguments->value;
    for (const char *c = arguments->value; is_valid && *c; c++) {
        uint64_t digit = (uint64_t)(*c - '0');
        is_valid = digit <= 9 && number <= (UINT64_MAX - digit) / 10;
        number = number * 10 + digit;
    }
    if (is_valid && least <= number && number <= most) return number;
    Buffer expected = {0};
    buffer_format(&expected, "a whole number from %" PRIu64 " to %" PRIu64, least, most);
    refuse_value(arguments, expected.data);
    buffer_free(&expected);
    return least;
}

const Language *arguments_language(Arguments *arguments) {
    const Language *language = language_by_id(str_from(arguments->value));
    if (language) return language;
    Buffer expected = {0};
    for (size_t i = 0; (language = language_at(i)); i++) {
        buffer_format(&expected, "%s%s", i ? "|" : "", language->id);
    }
    refuse_value(arguments, expected.data);
    buffer_free(&expected);
    return NULL;
}

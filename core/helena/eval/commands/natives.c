// The native modules of the two interpreters: the command that each exports, and its methods.
#include "core/helena/eval/commands/groups.h"

#define EXPORT(name, doc, methods, its_flags)                                                      \
    {                                                                                              \
        name, name " method ?arg ...?", doc, "kv", run_native_command, BUILTIN_NATIVE_COMMAND,     \
            FAMILY_NATIVE, methods, TAKES(1, ARGS_UNLIMITED), GIVES_ANY,                           \
            .flags = BUILTIN_HAS_NO_HELP | (its_flags)                                             \
    }

// `parameters` starts with a space, unless it is empty.
#define METHOD(command, its_family, name, parameters, doc, roles, run, ...)                        \
    {                                                                                              \
        name, command " " name parameters, doc, roles, run, BUILTIN_NATIVE_METHOD, its_family,     \
            __VA_ARGS__                                                                            \
    }

#define CONSOLE(name, parameters, doc, run)                                                        \
    METHOD("console", FAMILY_CONSOLE, name, parameters, doc, "v", run, TAKES(0, ARGS_UNLIMITED),   \
           GIVES(NIL))
#define JS_REGEXP(name, parameters, doc, roles, ...)                                               \
    METHOD("RegExp", FAMILY_JS_REGEXP, name, parameters, doc, roles, refuse_native_method,         \
           __VA_ARGS__)
#define FS(name, parameters, doc, roles, its_flags, ...)                                           \
    METHOD("fs", FAMILY_FS, name, parameters, doc, roles, refuse_native_method, __VA_ARGS__,       \
           .flags = BUILTIN_ERROR_SAYS_NODE | (its_flags))
#define CHILD_PROCESS(name, parameters, doc, ...)                                                  \
    METHOD("child_process", FAMILY_CHILD_PROCESS, name, parameters, doc, "sv",                     \
           refuse_native_method, __VA_ARGS__, GIVES(STRING), .flags = BUILTIN_ERROR_SAYS_NODE)
// Go's `slog` and `os` ignore any further arguments.
#define SLOG(name, doc, run)                                                                       \
    METHOD("slog", FAMILY_SLOG, name, " msg", doc, "v", run, TAKES(1, ARGS_UNLIMITED), GIVES(NIL))
#define GO_REGEXP(name, parameters, doc, roles, ...)                                               \
    METHOD("regexp", FAMILY_GO_REGEXP, name, parameters, doc, roles, refuse_native_method,         \
           TAKES(sizeof(roles) - 1, sizeof(roles) - 1), __VA_ARGS__)

#define GIVES_NIL_OR(type) .result = (TYPE_BIT(VALUE_NIL) | TYPE_BIT(VALUE_##type))
#define GIVES_REGEXP GIVES_ANY // It is of a type of the host's own.

enum { CONSOLE_ROW, JS_REGEXP_ROW, FS_ROW, CHILD_PROCESS_ROW, OS_ROW, SLOG_ROW, GO_REGEXP_ROW };

static const Builtin rows[] = {
    [CONSOLE_ROW] = EXPORT("console", "Prints to JavaScript's console.", FAMILY_CONSOLE, 0),
    [JS_REGEXP_ROW] = EXPORT("RegExp", "Makes and matches JavaScript's regular expressions.",
                             FAMILY_JS_REGEXP, 0),
    [FS_ROW] =
        EXPORT("fs", "Reads and writes files through Node.js.", FAMILY_FS, BUILTIN_ERROR_SAYS_NODE),
    [CHILD_PROCESS_ROW] = EXPORT("child_process", "Runs other programs through Node.js.",
                                 FAMILY_CHILD_PROCESS, BUILTIN_ERROR_SAYS_NODE),
    [OS_ROW] = EXPORT("os", "Reads files through Go.", FAMILY_OS, 0),
    [SLOG_ROW] = EXPORT("slog", "Writes to Go's log. A method that it lacks does nothing.",
                        FAMILY_SLOG, BUILTIN_IGNORES_UNKNOWN),
    [GO_REGEXP_ROW] =
        EXPORT("regexp", "Makes and matches Go's regular expressions.", FAMILY_GO_REGEXP, 0),

    CONSOLE("log", " ?value ...?", "Prints the values on one line.", console_log),
    CONSOLE("debug", " ?value ...?", "Prints the values as a debugging message.", console_log),
    CONSOLE("info", " ?value ...?", "Prints the values as information.", console_log),
    CONSOLE("warn", " ?value ...?", "Prints the values as a warning.", console_log),
    CONSOLE("error", " ?value ...?", "Prints the values as an error, and raises none.",
            console_log),
    CONSOLE("trace", " ?value ...?", "Prints the values, and the interpreter's own call stack.",
            console_trace),
    CONSOLE("assert", " test ?message ...?",
            "Prints the message unless the test is true, and goes on.", console_assert),
    CONSOLE("clear", "", "Clears the terminal.", print_nothing),
    CONSOLE("count", " label", "Adds one to a counter, and prints it.", console_count),
    CONSOLE("countReset", " label", "Sets a counter back to zero.", console_count_reset),
    CONSOLE("group", " label", "Prints the label, and indents what follows.", console_group),
    CONSOLE("groupCollapsed", " label", "Like group, but starts folded where the console can fold.",
            console_group),
    CONSOLE("groupEnd", "", "Ends the indentation of the last group.", console_group_end),
    CONSOLE("time", " label", "Starts a timer.", print_nothing),
    CONSOLE("timeEnd", " label", "Stops a timer, and prints its time.", console_time),
    CONSOLE("timeLog", " label ?value ...?", "Prints a timer's time so far, and the values.",
            console_time),
    CONSOLE("dir", " value", "Prints the object that holds a value in the interpreter.",
            console_show),
    CONSOLE("dirxml", " value", "Like dir.", console_show),
    CONSOLE("table", " value", "Prints a list or a dictionary as a table.", console_show),

    JS_REGEXP("new", " pattern ?flags?", "Compiles a regular expression.", "s", TAKES(1, 2),
              GIVES_REGEXP),
    JS_REGEXP(
        "exec", " regexp str",
        "The next match, as a dictionary with matches, index, input and groups; nil if there is none.",
        "vs", TAKES(2, 2), GIVES_NIL_OR(DICTIONARY)),
    JS_REGEXP("test", " regexp str", "Whether the string has a match.", "vs", TAKES(2, 2),
              GIVES(BOOLEAN)),
    JS_REGEXP("lastIndex", " regexp ?value?",
              "Where a global or sticky search goes on. With a value, sets that first.", "vi",
              TAKES(1, 2), GIVES(INTEGER)),

    FS("readFile", " path ?options? callback",
       "Starts to read a file. The callback later gets an error message and the text, of which one is nil.",
       "sv", BUILTIN_ENDS_IN_CALLBACK, TAKES(2, 3), GIVES(NIL)),
    FS("readFileSync", " path ?options?",
       "The text of a file. The options are a dictionary, such as [dict (encoding utf-8)].", "sv",
       0, TAKES(1, 2), GIVES(STRING)),
    FS("writeFile", " file data ?options? callback",
       "Starts to write a file. The callback later gets an error message, or nil.", "ssv",
       BUILTIN_ENDS_IN_CALLBACK, TAKES(3, 4), GIVES(NIL)),
    FS("writeFileSync", " file data ?options?",
       "Writes a file. The options are a dictionary with encoding, mode or flag.", "ssv", 0,
       TAKES(2, 3), GIVES(NIL)),

    CHILD_PROCESS("execSync", " command ?options?",
                  "Runs a command line in a shell, and gives what it printed.", TAKES(1, 2)),
    CHILD_PROCESS("execFileSync", " file ?args? ?options?",
                  "Runs a program with a tuple of arguments, and gives what it printed.",
                  TAKES(1, 3)),

    METHOD("os", FAMILY_OS, "ReadFile", " name", "The text of a file.", "sv", refuse_native_method,
           TAKES(1, ARGS_UNLIMITED), GIVES(STRING)),

    SLOG("Debug", "Logs a message at the debug level, which is hidden by default.", print_nothing),
    SLOG("Info", "Logs a message as information.", slog_print),
    SLOG("Warn", "Logs a message as a warning.", slog_print),
    SLOG("Error", "Logs a message as an error, and raises none.", slog_print),

    GO_REGEXP("QuoteMeta", " s", "A pattern that matches just this text.", "s", GIVES(STRING)),
    GO_REGEXP("Compile", " expr", "Compiles a regular expression.", "s", GIVES_REGEXP),
    GO_REGEXP("CompilePOSIX", " expr",
              "Compiles one in POSIX syntax, which prefers the longest match.", "s", GIVES_REGEXP),
    GO_REGEXP("FindAllString", " re s n",
              "The first n matches, or all if n is negative; nil if there is none.", "vsi",
              GIVES_NIL_OR(LIST)),
    GO_REGEXP("FindAllStringIndex", " re s n",
              "Like FindAllString, with the start and the end of each match.", "vsi",
              GIVES_NIL_OR(LIST)),
    GO_REGEXP("FindAllStringSubmatch", " re s n",
              "Like FindAllString, with each match as a list of its text and its groups.", "vsi",
              GIVES_NIL_OR(LIST)),
    GO_REGEXP("FindAllStringSubmatchIndex", " re s n",
              "Like FindAllStringSubmatch, with a start and an end in place of each text.", "vsi",
              GIVES_NIL_OR(LIST)),
    GO_REGEXP("FindString", " re s", "The first match, or an empty string.", "vs", GIVES(STRING)),
    GO_REGEXP("FindStringIndex", " re s",
              "The start and the end of the first match, in bytes; nil if there is none.", "vs",
              GIVES_NIL_OR(LIST)),
    GO_REGEXP("FindStringSubmatch", " re s",
              "The first match and its groups; nil if there is none.", "vs", GIVES_NIL_OR(LIST)),
    GO_REGEXP("FindStringSubmatchIndex", " re s",
              "Like FindStringSubmatch, with a start and an end in place of each text.", "vs",
              GIVES_NIL_OR(LIST)),
    GO_REGEXP("LiteralPrefix", " re",
              "A tuple of the text that starts every match, and whether that is the whole pattern.",
              "v", GIVES(TUPLE)),
    GO_REGEXP("Longest", " re", "Makes later searches prefer the longest match.", "v", GIVES(NIL)),
    GO_REGEXP("MatchString", " re s", "Whether the string has a match.", "vs", GIVES(BOOLEAN)),
    GO_REGEXP("NumSubexp", " re", "The number of groups.", "v", GIVES(INTEGER)),
    GO_REGEXP("ReplaceAllLiteralString", " re src repl",
              "The string with repl, as it is, in place of each match.", "vss", GIVES(STRING)),
    GO_REGEXP("ReplaceAllString", " re src repl",
              "The string with repl in place of each match. In repl, $1 stands for a group.", "vss",
              GIVES(STRING)),
    GO_REGEXP("Split", " re s n",
              "The pieces between the matches: at most n, or all if n is negative.", "vsi",
              GIVES(LIST)),
    GO_REGEXP("String", " re", "The pattern that it was compiled from.", "v", GIVES(STRING)),
    GO_REGEXP("SubexpIndex", " re s", "The number of the group that is named s, or -1.", "vs",
              GIVES(INTEGER)),
    GO_REGEXP("SubexpNames", " re",
              "The names of the groups, after an empty one for the whole match.", "v", GIVES(LIST)),
};

const BuiltinGroup native_group = {"Native modules", rows, COUNT_OF(rows)};

const NativeModule native_modules[NATIVE_MODULE_COUNT] = {
    {"javascript:console", &rows[CONSOLE_ROW], INTERPRETER_TYPESCRIPT, MESSAGE_INVALID_METHOD_NAME,
     MESSAGE_UNKNOWN_METHOD},
    {"javascript:RegExp", &rows[JS_REGEXP_ROW], INTERPRETER_TYPESCRIPT, MESSAGE_INVALID_METHOD_NAME,
     MESSAGE_UNKNOWN_METHOD},
    {"node:fs", &rows[FS_ROW], INTERPRETER_TYPESCRIPT, MESSAGE_INVALID_METHOD_VALUE,
     MESSAGE_UNKNOWN_METHOD},
    {"node:child_process", &rows[CHILD_PROCESS_ROW], INTERPRETER_TYPESCRIPT,
     MESSAGE_INVALID_METHOD_VALUE, MESSAGE_UNKNOWN_METHOD},
    {"go:os", &rows[OS_ROW], INTERPRETER_GO, MESSAGE_INVALID_METHOD_NAME,
     MESSAGE_UNSUPPORTED_METHOD},
    {"go:slog", &rows[SLOG_ROW], INTERPRETER_GO, MESSAGE_INVALID_METHOD_NAME, NULL},
    {"go:regexp", &rows[GO_REGEXP_ROW], INTERPRETER_GO, MESSAGE_INVALID_METHOD_NAME,
     MESSAGE_UNKNOWN_METHOD},
};

// The one table of Helena's commands and subcommands.
//
// The table is constant data, which any thread may read. Each file of commands/ holds the rows of
// one group beside their implementations. A row's "arguments" are always the words after its own
// name: in `list $l at 0`, `at` has one, and `$l` is its subject.
#pragma once
#include "core/helena/eval/builtin_id.h"
#include "core/helena/eval/value.h"

// Where a row's name is looked up: among commands, or among the subcommands of something.
typedef enum {
    FAMILY_COMMAND,
    FAMILY_BOOLEAN, // `true ? a b`: the subject is the first word.
    FAMILY_NUMBER,  // `1 + 2`: likewise.
    FAMILY_BOOL,    // The built-in ensembles, which scripts may extend: `list $l at 0`.
    FAMILY_INT,
    FAMILY_REAL,
    FAMILY_STRING,
    FAMILY_LIST,
    FAMILY_DICT,
    FAMILY_TUPLE,
    FAMILY_SCRIPT,
    FAMILY_ARGSPEC,
    FAMILY_SCOPE, // Commands that scripts make: `$scope eval {}`.
    FAMILY_MODULE,
    FAMILY_COROUTINE,
    FAMILY_NAMESPACE_META, // Metacommands: `[ns] eval {}`.
    FAMILY_ENSEMBLE_META,
    FAMILY_CALLABLE_META, // Of a macro, a closure or a proc.
    FAMILY_ALIAS_META,
    FAMILY_NATIVE,  // The one command that each native module exports. Only an import finds it.
    FAMILY_CONSOLE, // Their methods, which have no subject: `console log a`.
    FAMILY_JS_REGEXP,
    FAMILY_FS,
    FAMILY_CHILD_PROCESS,
    FAMILY_OS,
    FAMILY_SLOG,
    FAMILY_GO_REGEXP,
    FAMILY_COUNT,
} Family;

// What a command does with an argument. The letters spell Builtin.roles.
typedef enum {
    ROLE_VALUE = 'v',
    ROLE_STRING = 's',     // Needs a string form.
    ROLE_NUMBER = 'n',     // Converted to a number.
    ROLE_INTEGER = 'i',    // Converted to an integer.
    ROLE_LIST = 'l',       // A list, a tuple or a block of constants.
    ROLE_DICT = 'm',       // A dictionary, or a list of keys and values.
    ROLE_CONDITION = 'c',  // A boolean, or a script that is run for one.
    ROLE_BODY = 'b',       // A script that is run; for some commands a tuple will do.
    ROLE_BOUND_NAME = 'w', // A variable that is written, or a tuple of them.
    ROLE_READ_NAME = 'r',  // A variable that is read, tested or unset.
    ROLE_DEFINED = 'd',    // The name of a command that is defined.
    ROLE_COMMAND = 'x',    // A command, or its name.
    ROLE_ARGSPEC = 'a',
    ROLE_KEYWORD = 'k',
    ROLE_PATH = 'p',
} Role;

typedef enum {
    PURITY_EFFECTS,  // May change variables or commands, run any code, or jump.
    PURITY_READS,    // Changes nothing, but depends on variables or commands.
    PURITY_OPERANDS, // Pure, but for what its script operands or its comparator do.
    PURITY_PURE,     // Depends on its subject and arguments alone.
} Purity;

enum {
    BUILTIN_HAS_NO_HELP = 1U << 0U,
    BUILTIN_HELP_STOPS_SHORT = 1U << 1U, // `help` takes one argument fewer than the command.
    BUILTIN_COUNTS_OPERANDS = 1U << 2U,  // Its arity error says "operands", not "args".
    BUILTIN_ONLY_IN_MODULES = 1U << 3U,
    BUILTIN_NOT_IN_MODULES = 1U << 4U,   // The command-line hosts add it to the main script.
    BUILTIN_IGNORES_UNKNOWN = 1U << 5U,  // A method that it lacks does nothing, and gives nil.
    BUILTIN_ERROR_SAYS_NODE = 1U << 6U,  // Its arity error has "node:" before the usage.
    BUILTIN_ENDS_IN_CALLBACK = 1U << 7U, // Its last argument is a command, which is called later.
};

enum { ARGS_UNLIMITED = UINT8_MAX, BUILTIN_NAME_SIZE = 32 };

typedef struct Invocation Invocation; // command.h

struct Builtin {
    char name[BUILTIN_NAME_SIZE]; // Padded with NULs, so that a search compares whole words.
    const char *usage; // The reference's; see builtin_usage for one that starts with `<`.
    const char *doc;   // One line of plain text.
    // A Role for each argument; the last repeats. A leading `?` marks a first argument that
    // may be left out: "?dab". Read it through builtin_role.
    const char *roles;
    Result (*run)(const Invocation *call); // Only ever called with an accepted number of arguments.
    BuiltinId id;
    Family family;
    Family subcommands; // Where its own subcommands are; FAMILY_COMMAND if it has none.
    Purity purity;
    TypeSet result; // The types of an OK result; none for a command that always jumps.
    uint8_t min_args, max_args;
    uint8_t flags;
};

// The rows of one file: commands first, then subcommands in the order `subcommands` lists them.
typedef struct {
    const char *title;
    const Builtin *rows;
    uint32_t count;
} BuiltinGroup;

// The group at `index`, or NULL past the last.
const BuiltinGroup *builtin_group(uint32_t index);

// The rows of a family of subcommands, which are consecutive.
const Builtin *builtin_subcommands(Family family, uint32_t *count);

// NULL if there is no such row.
const Builtin *builtin_find(Family family, Str name);

static inline bool family_is_ensemble(Family family) {
    return family >= FAMILY_BOOL && family <= FAMILY_ARGSPEC;
}

// Whether its rows come from a native module: the exported commands, or the methods of one. Newer
// interpreters have more methods than the table, and no native family has `subcommands`.
static inline bool family_is_native(Family family) {
    return family >= FAMILY_NATIVE && family < FAMILY_COUNT;
}

typedef enum { INTERPRETER_ANY, INTERPRETER_TYPESCRIPT, INTERPRETER_GO } Interpreter;

typedef struct {
    const char *path;           // What `import` takes.
    const Builtin *command;     // What it exports. Its `subcommands` are the methods.
    Interpreter interpreter;    // The one that has it.
    const char *invalid_method; // The error for a method with no string form.
    const char *unknown_method; // For one that it lacks, with a "%s"; NULL if that is no error.
} NativeModule;

// The native module at `index`, or NULL past the last.
const NativeModule *native_module_at(uint32_t index);

// The module of an exported command or of a method. `row` must be of a native family.
const NativeModule *native_module_of(const Builtin *row);

// The command that a native module exports, or NULL if the table has no module of that path.
const Builtin *builtin_native_module(Str path);

// Whether `import` would ask the host for it, rather than read a file.
static inline bool path_is_native_module(Str path) {
    return str_starts_with(path, STR("javascript:")) || str_starts_with(path, STR("node:")) ||
           str_starts_with(path, STR("go:"));
}

static inline bool builtin_accepts(const Builtin *row, uint32_t count) {
    return count >= row->min_args && (row->max_args == ARGS_UNLIMITED || count <= row->max_args);
}

// The role of the argument at `index`, of `count`. The roles in the clauses of `catch` depend on
// their keywords, so they are given as values.
Role builtin_role(const Builtin *row, uint32_t index, uint32_t count);

// The usage, with `head` in place of a leading `<boolean>`, `<scope>` and the like, unless empty.
Str builtin_usage(Heap *heap, const Builtin *row, Str head);

// The reference's error for a count that the row does not accept; `head` as above.
Result builtin_arity_error(Heap *heap, const Builtin *row, Str head);

// For `if` and `catch`: the error in their keywords or in the number of their arguments, or OK.
// It looks at no test and no body, so any value may stand for those.
Result builtin_check_clauses(Heap *heap, const Builtin *row, const Value *args, uint32_t count);

// Applies a row to known values, with no machine and no scope, arity check included. `subject` is
// nil for a command. A row with subcommands takes the rest of its sentence, as in `true ? a b` or
// `list $l at 0`, and assumes that no script has changed the ensemble. The result is CODE_ABORT
// if it would take a machine (an impure row, a script operand) or if the heap runs out.
Result builtin_apply(Heap *heap, const Builtin *row, Value subject, const Value *args,
                     uint32_t count);

// Runs the row `subcommands` of any family.
Result list_family(const Invocation *call);

// What a row that may run scripts gives when builtin_apply has called it and it meets one.
Result result_needs_machine(Heap *heap);

// The groups of the command table, and what their files share.
#pragma once
#include "core/helena/eval/machine_frames.h"
#include "core/helena/eval/messages.h"

extern const BuiltinGroup logic_group, basic_group, variable_group, number_group, branch_group,
    loop_group, catch_group, string_group, list_group, dict_group, tuple_group, script_group,
    argspec_group, callable_group, coroutine_group, scope_group, module_group, host_group,
    native_group;

enum { NATIVE_MODULE_COUNT = FAMILY_COUNT - FAMILY_CONSOLE }; // Each has a family of methods.
extern const NativeModule native_modules[NATIVE_MODULE_COUNT];

// Shorthands for the end of a row.
#define TAKES(least, most) .min_args = (least), .max_args = (most)
#define GIVES(type) .result = TYPE_BIT(VALUE_##type)
#define GIVES_ANY .result = TYPES_ANY
#define PURE .purity = PURITY_PURE

// The row of `subcommands`, whose usage starts with `prefix`.
#define SUBCOMMANDS_ROW(its_family, prefix)                                                        \
    {                                                                                              \
        "subcommands", prefix " subcommands", "Lists the subcommands.", "", list_family,           \
            BUILTIN_SUBCOMMANDS, its_family, GIVES(LIST),                                          \
            .purity = (its_family) >= FAMILY_BOOL && (its_family) <= FAMILY_ARGSPEC ? PURITY_READS \
                                                                                    : PURITY_PURE  \
    }

// The row of a built-in ensemble, which converts a lone argument with `convert`.
#define ENSEMBLE_ROW(name, doc, role, convert, id, its_family, type)                               \
    {                                                                                              \
        name, name " value ?subcommand? ?arg ...?", doc, role "kv", convert, id,                   \
            .subcommands = (its_family), TAKES(0, ARGS_UNLIMITED), GIVES(type), PURE               \
    }

static inline Result body_is_no_script(Heap *heap) {
    return result_invalid(heap, MESSAGE_BODY_MUST_BE_SCRIPT);
}

// OK for what machine_start_body takes.
static inline Result check_script_or_tuple(Heap *heap, Value body) {
    if (body.type == VALUE_SCRIPT || body.type == VALUE_TUPLE) return result_ok(body);
    return result_invalid(heap, MESSAGE_BODY_MUST_BE_SCRIPT_OR_TUPLE);
}

// The boolean in the result of a condition. A result that is not OK passes.
static inline Result condition_of(Heap *heap, Result result) {
    return result.code == CODE_OK ? value_to_boolean(heap, result.value) : result;
}

// The argument at `index`, or NULL if the call has fewer.
static inline const Value *optional_arg(const Invocation *call, uint32_t index) {
    return index < call->count ? &call->args[index] : NULL;
}

// Drops the words of the sentence, so that a script can take its place. The arguments die.
static inline Machine *invocation_vacate(const Invocation *call) {
    call->machine->stack.count = call->base;
    return call->machine;
}

// branches.c and catch.c: see builtin_check_clauses. There is at least one argument.
Result check_if_clauses(Heap *heap, const Value *args, uint32_t count);
Result check_catch_clauses(Heap *heap, const Value *args, uint32_t count);

// basic.c: runs the one argument, a script or a tuple, in `scope`.
Result evaluate_in(const Invocation *call, Scope *scope);

// loops.c: the `foreach` of a list or a dictionary, which `convert` makes of the subject.
Result start_foreach(const Invocation *call, Result (*convert)(Heap *heap, Value value));

// numbers.c: `which` counts from `==` in the order of the rows.
bool comparison_holds(unsigned which, double left, double right);

// lists.c: what the range, remove, insert and replace of strings and lists share.
typedef struct {
    uint32_t start, end; // start <= end <= the length.
} Stretch;

// Reads `first` and the inclusive `last`, clamped to `length`. With no `last` the stretch is empty
// for an insert, and otherwise runs to the end.
Result read_stretch(const Invocation *call, uint32_t length, Stretch *stretch);

// `list` with the items of `count` lists in place of a stretch.
Result list_replacing(Heap *heap, const List *list, Stretch stretch, const Value *lists,
                      uint32_t count);

// The `length` and `at` of lists and tuples.
Result sequence_length(const Invocation *call);
Result sequence_at(const Invocation *call);

// host.c: finds the file that `import` or `source` names, and gives it parsed as a script. `folder`
// is NULL in the main script. `*path` becomes absolute. A module that the machine has met before
// is not read again: the value is then its entry in `machine->modules`.
Result load_file(Machine *machine, const String *folder, String **path, bool is_module);

// native_calls.c: the module that `import path` finds before any file: a native one, or one that
// `load` has registered. The value is nil if there is none.
Result find_registered_module(Machine *machine, String *path);

// native_calls.c: `load path name`, and what a plug-in is taken to export under `name`.
Result load_plugin(const Invocation *call);
Result plugin_export(Machine *machine, String *name);

// native_calls.c: the `run` of an exported command, and of a method that only its host can run.
Result run_native_command(const Invocation *call);
Result refuse_native_method(const Invocation *call);

// printing.c: the methods of `console` and `slog`.
Result console_log(const Invocation *call);
Result console_trace(const Invocation *call);
Result console_assert(const Invocation *call);
Result console_show(const Invocation *call);
Result console_count(const Invocation *call);
Result console_count_reset(const Invocation *call);
Result console_group(const Invocation *call);
Result console_group_end(const Invocation *call);
Result console_time(const Invocation *call);
Result slog_print(const Invocation *call);
Result print_nothing(const Invocation *call);

// catch.c: whether an error would now meet a `catch` on its way out.
bool machine_is_in_catch(Machine *machine);

// modules.c: `import name ?alias?`, of a module or of a namespace's metacommand.
Result import_from_self(const Invocation *call);

// argspecs.c: the `argspec` of a metacommand.
Result argspec_of_self(const Invocation *call);

// Commands as values, and what a row's implementation is given.
#pragma once
#include "core/helena/eval/builtin.h"
#include "core/helena/eval/string_value.h"

typedef struct Machine Machine;       // machine_frames.h
typedef struct Suspension Suspension; // machine_frames.h
typedef struct Scope Scope;           // scope.h

typedef enum {
    COMMAND_BUILTIN,
    COMMAND_NUMBER, // Stands for any number that starts a sentence.
    COMMAND_PREFIX, // Stands for any tuple that does.
    COMMAND_ALIAS,
    COMMAND_MACRO,
    COMMAND_CLOSURE,
    COMMAND_PROC,
    COMMAND_NAMESPACE,
    COMMAND_ENSEMBLE, // With a row if it is built in.
    COMMAND_OBJECT,   // Has the fixed subcommands of its family.
    COMMAND_NATIVE,   // With a row, unless it comes from a plug-in: its value is then its name.
} CommandKind;

typedef enum {
    COROUTINE_INACTIVE,
    COROUTINE_RUNNING,
    COROUTINE_SUSPENDED,
    COROUTINE_FAILED,
    COROUTINE_DONE,
} CoroutineState;

typedef struct Command Command;

struct Command {
    Object header;
    CommandKind kind;
    Family family; // Of a COMMAND_OBJECT.
    const Builtin *row;
    // Where it keeps its commands, or where its body runs. For a built-in, its root scope.
    Scope *scope;
    Argspec *argspec;
    Script *body;
    Value value; // The guard of a result, the target of an alias, or a coroutine's last result.
    // What it returns when it has no argument: its metacommand, or a metacommand's own command.
    // NULL for itself.
    Command *partner;
    Suspension *suspension; // Of a suspended coroutine.
    CoroutineState state;
    bool has_guard;
};

// A pure row is given no machine, scope or command. The arguments lie on the machine's stack, so
// they move when anything is pushed.
struct Invocation {
    Heap *heap;
    const Builtin *row;
    const Value *args;
    uint32_t count;
    uint32_t base; // Where the sentence starts on the machine's stack.
    Value subject;
    Machine *machine;
    Scope *scope;  // The caller's.
    Command *self; // The built-in, or the object whose subcommand this is.
};

Command *command_new(Heap *heap, CommandKind kind, Scope *scope);

// An object with the subcommands of `family`.
Command *command_new_object(Heap *heap, Family family, Scope *scope);

// A metacommand that shares the scope, argspec and value of `command`.
Command *command_new_meta(Heap *heap, Family family, const Command *command);

static inline Value value_of_command(Command *command) { return value_of(VALUE_COMMAND, command); }

// builtin_find, cached in the name.
static inline const Builtin *builtin_named(Family family, String *name) {
    if (name->family != family) {
        name->builtin = builtin_find(family, name->text);
        name->family = (uint8_t)family;
    }
    return name->builtin;
}

// The reference's error for a wrong number of arguments.
Result usage_error(Heap *heap, Str usage);

// The reference's error for a word that names no subcommand.
Result subcommand_error(Heap *heap, Value word);

// An abort, so that no `catch` goes on to a result that the real host would not give.
Result refuse_unsupported(Heap *heap, const char *format, Str detail);

// The arity error of `call->row`, which names the subject where the usage has a place for it.
Result invocation_arity_error(const Invocation *call);

// Checks the number of arguments, and runs the row.
static inline Result invocation_run(const Invocation *call) {
    if (!builtin_accepts(call->row, call->count)) return invocation_arity_error(call);
    return call->row->run(call);
}

// Takes the first argument as the name of a row of `family`, and runs that on the rest.
Result invocation_run_subcommand(Invocation *call, Family family);

// The string form of a sentence's first word, or else a stand-in such as `<proc>`.
Str command_label(Heap *heap, Value head, const Command *command);

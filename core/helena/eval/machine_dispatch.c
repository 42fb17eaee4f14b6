// Finds the command of a sentence and calls it. Tuples, aliases, namespaces and ensembles only
// rewrite the words on the stack, which are then dispatched again.
#include "core/helena/eval/binder.h"
#include "core/helena/eval/callable.h"
#include "core/helena/eval/messages.h"

#define RESULT_REWRITTEN ((Result){.code = CODE_REWRITTEN})

typedef enum {
    REACHED_DIRECTLY,
    REACHED_BY_PREFIX,     // Or by an alias. `^` and `|>` refuse that.
    REACHED_AS_SUBCOMMAND, // As the only sentence of a script of its own.
} Route;

typedef struct {
    Machine *machine;
    Scope *scope;
    uint32_t base;
    Route route;
    int64_t piped; // See machine_dispatch.
} Sentence;

static Result unresolved(Heap *heap, Value head) {
    const String *name = value_as_string(heap, head);
    if (!name) return result_error(heap, FAULT_UNKNOWN_COMMAND, MESSAGE_INVALID_COMMAND_NAME);
    return result_error_with(heap, FAULT_UNKNOWN_COMMAND, MESSAGE_CANNOT_RESOLVE_COMMAND,
                             name->text);
}

static Result run_nothing(const Sentence *sentence) {
    return (Result){.code = sentence->route == REACHED_DIRECTLY ? CODE_IDLE : CODE_OK};
}

// In the reference, a `|>` does nothing if the last command to be resolved was also one.
static Result run_pipe(const Sentence *sentence, const Invocation *call) {
    Machine *machine = sentence->machine;
    Value *words = machine->stack.items + sentence->base;
    Frame *script = sentence->piped == NO_PIPED_SLOT ? NULL : &VEC_LAST(&machine->frames);
    const Command *next =
        call->count ? machine_resolve(machine, call->scope, call->args) : call->self;
    if ((next && next->row == call->row) || (script && script_frame_follows_mark(script))) {
        if (script) script_frame_mark(script);
        return run_nothing(sentence);
    }
    words[0] = words[1];
    words[1] = script ? machine->stack.items[sentence->piped] : VALUE_NONE;
    return RESULT_REWRITTEN;
}

static Result list_subcommands(Heap *heap, Value keyword, const Command *owner) {
    List *names = table_names(heap, &owner->scope->commands, 1);
    names->items[0] = keyword;
    return result_ok(value_of(VALUE_LIST, names));
}

// Makes the word at `at`, which names a subcommand of a namespace or an ensemble, the command.
static Result select_subcommand(Sentence *sentence, const Command *owner, uint32_t at) {
    Heap *heap = sentence->machine->heap;
    Stack *stack = &sentence->machine->stack;
    Value *words = stack->items + sentence->base;
    uint32_t count = stack->count - sentence->base;
    String *name = value_as_string(heap, words[at]);
    if (name && str_equal(name->text, STR("subcommands"))) {
        if (at + 1 == count) return list_subcommands(heap, words[at], owner);
        Str label = command_label(heap, words[0], owner);
        if (owner->argspec) label = argspec_usage(heap, owner->argspec, label, 0);
        return result_error_with(heap, FAULT_ARITY, MESSAGE_USAGE_OF_SUBCOMMANDS, label);
    }
    const Value *command = name ? table_get(&owner->scope->commands, name) : NULL;
    if (!command) return subcommand_error(heap, words[at]);
    words[0] = *command;
    for (uint32_t i = at + 1; i < count; i++) words[i - 1] = words[i];
    stack->count--;
    if (owner->kind == COMMAND_NAMESPACE) sentence->scope = owner->scope;
    sentence->route = REACHED_AS_SUBCOMMAND;
    sentence->piped = NO_PIPED_SLOT;
    return RESULT_REWRITTEN;
}

// The ensemble's own arguments are the `bound` words after the first.
static Result enter_ensemble(Sentence *sentence, const Command *ensemble, uint32_t bound) {
    Machine *machine = sentence->machine;
    uint32_t first = sentence->base + 1;
    if (first + bound < machine->stack.count)
        return select_subcommand(sentence, ensemble, 1 + bound);
    return result_ok(
        value_sequence(machine->heap, VALUE_TUPLE, machine->stack.items + first, bound));
}

// Puts the values that the binder left on top in place of the ensemble's own arguments.
static uint32_t take_bound_values(Machine *machine, const Argspec *argspec, uint32_t base) {
    Stack *stack = &machine->stack;
    stack->count -= argspec->count;
    List *bound =
        value_sequence(machine->heap, VALUE_LIST, stack->items + stack->count, argspec->count).list;
    uint32_t count = 0;
    for (uint32_t i = 0; i < bound->count; i++) {
        if (bound->items[i].type != VALUE_INTERNAL) bound->items[count++] = bound->items[i];
    }
    stack_splice(machine->heap, stack, base + 1, argspec->required, bound->items, count);
    return count;
}

static Result resume_ensemble(Machine *machine, Frame *frame, Result result) {
    const Command *ensemble = frame->subject;
    result = binder_resume(machine, ensemble->argspec, BIND_NOWHERE, NULL, result);
    if (result.code == CODE_PENDING) return result;
    if (result.code != CODE_OK) return machine_finish(machine, result);
    Sentence sentence = {machine, frame->scope, frame->base};
    uint32_t bound = take_bound_values(machine, ensemble->argspec, frame->base);
    result = enter_ensemble(&sentence, ensemble, bound);
    if (result.code != CODE_REWRITTEN) return machine_finish(machine, result);
    machine->frames.count--;
    return machine_call(machine, sentence.scope, sentence.base);
}

static const FrameKind ensemble_frame = {resume_ensemble};

static Result run_ensemble(Sentence *sentence, Invocation *call) {
    Command *ensemble = call->self;
    const Argspec *argspec = ensemble->argspec;
    if (call->row && call->count == 1) return call->row->run(call);
    if (call->count < argspec->required) {
        Str label = command_label(call->heap, call->subject, ensemble);
        return result_error_with(call->heap, FAULT_ARITY, MESSAGE_USAGE_OF_ENSEMBLE,
                                 argspec_usage(call->heap, argspec, label, 0));
    }
    if (argspec->is_plain) return enter_ensemble(sentence, ensemble, argspec->required);
    Result prepared = binder_prepare(call->machine, argspec, call->base + 1, argspec->required);
    if (prepared.code != CODE_OK) return prepared;
    invocation_push_frame(call, &ensemble_frame)->subject = ensemble;
    return RESULT_PENDING;
}

static Result run_builtin(Invocation *call) {
    if (call->row->family == FAMILY_COMMAND) return invocation_run(call);
    if (!call->count) return invocation_arity_error(call);
    call->subject = *call->args++;
    call->count--;
    return invocation_run(call);
}

static Result run_number(Invocation *call) {
    Value head = call->subject;
    if (!value_is_number(head)) call->subject = value_to_real(call->heap, head).value;
    if (!call->count) return result_ok(value_of_number(call->heap, call->subject.number));
    return invocation_run_subcommand(call, FAMILY_NUMBER);
}

static Result refuse_plugin_call(const Invocation *call) {
    return refuse_unsupported(call->heap, "cannot call \"%s\": logic-ls runs no plug-in",
                              call->self->value.string->text);
}

static bool is_intrinsic(const Builtin *row) {
    return row->id == BUILTIN_LAST_RESULT || row->id == BUILTIN_PIPE;
}

// Runs any command but a plain built-in, a number, a macro, a closure or a proc.
static Result run_other(Sentence *sentence, Invocation *call) {
    Stack *stack = &sentence->machine->stack;
    Value *head = stack->items + sentence->base;
    Command *command = call->self;
    switch (command->kind) {
    case COMMAND_BUILTIN:
        if (sentence->route == REACHED_BY_PREFIX) return run_builtin(call);
        return command->row->id == BUILTIN_PIPE ? run_pipe(sentence, call) : run_nothing(sentence);
    case COMMAND_PREFIX:
        stack_splice(call->heap, stack, call->base, 1, head->list->items, head->list->count);
        sentence->route = REACHED_BY_PREFIX;
        return RESULT_REWRITTEN;
    case COMMAND_ALIAS:
        *head = command->value;
        sentence->route = REACHED_BY_PREFIX;
        return RESULT_REWRITTEN;
    case COMMAND_NATIVE: return command->row ? invocation_run(call) : refuse_plugin_call(call);
    default: break;
    }
    if (!call->count)
        return result_ok(value_of_command(command->partner ? command->partner : command));
    if (command->kind == COMMAND_NAMESPACE) return select_subcommand(sentence, command, 1);
    if (command->kind == COMMAND_ENSEMBLE) return run_ensemble(sentence, call);
    return invocation_run_subcommand(call, command->family);
}

Result machine_dispatch(Machine *machine, Scope *scope, uint32_t base, int64_t piped) {
    Sentence sentence = {machine, scope, base, REACHED_DIRECTLY, piped};
    do {
        const Value *words = machine->stack.items + base;
        uint32_t count = machine->stack.count - base;
        if (!count) return run_nothing(&sentence);
        Command *command = machine_resolve(machine, sentence.scope, words);
        if (!command) return unresolved(machine->heap, *words);
        CommandKind kind = command->kind;
        if (kind == COMMAND_MACRO || kind == COMMAND_CLOSURE || kind == COMMAND_PROC) {
            return callable_invoke(machine, sentence.scope, base, command);
        }
        Invocation call = {machine->heap, command->row, words + 1,      count - 1, base,
                           *words,        machine,      sentence.scope, command};
        if (kind == COMMAND_BUILTIN && !is_intrinsic(command->row)) return run_builtin(&call);
        if (kind == COMMAND_NUMBER) return run_number(&call);
        Result result = run_other(&sentence, &call);
        if (result.code != CODE_REWRITTEN) return result;
    } while (heap_spend(machine->heap, 1));
    return result_exhausted(machine->heap);
}

Result machine_call(Machine *machine, Scope *scope, uint32_t base) {
    Result result = machine_dispatch(machine, scope, base, NO_PIPED_SLOT);
    if (result.code != CODE_PENDING) machine->stack.count = base;
    return result.code == CODE_IDLE ? result_ok(VALUE_NONE) : result;
}

Result machine_call_with(Machine *machine, Scope *scope, Value command, Value argument) {
    uint32_t base = machine->stack.count;
    machine_push(machine, command);
    machine_push(machine, argument);
    return machine_call(machine, scope, base);
}

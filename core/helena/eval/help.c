#include "core/helena/eval/help.h"

#include "core/helena/eval/argspec.h"
#include "core/helena/eval/messages.h"

// The question, as it passes from a namespace or an ensemble to one of its subcommands.
typedef struct {
    Heap *heap;
    Value *words; // The command's name and its arguments.
    uint32_t count;
    Str label;     // What the usage starts with.
    uint32_t skip; // How many parameters the label has covered.
} Question;

static bool has_help(const Command *command) {
    switch (command->kind) {
    case COMMAND_BUILTIN: return !(command->row->flags & BUILTIN_HAS_NO_HELP);
    case COMMAND_NUMBER:
    case COMMAND_PREFIX:
    case COMMAND_NATIVE:
    case COMMAND_ALIAS: return false;
    case COMMAND_OBJECT:
        return command->family != FAMILY_COROUTINE && command->family != FAMILY_ALIAS_META;
    default: return true;
    }
}

static Value spaced(Heap *heap, Str first, Str second) {
    Buffer text = {0};
    buffer_add(&text, first);
    buffer_add_char(&text, ' ');
    buffer_add(&text, second);
    Value joined = value_string(heap, buffer_str(&text));
    buffer_free(&text);
    return joined;
}

static Result help_for_any_subcommand(Heap *heap, Str label) {
    return result_ok(spaced(heap, label, STR("?subcommand? ?arg ...?")));
}

static Result help_for_row(Heap *heap, const Builtin *row, Str head, uint32_t count) {
    uint32_t most = row->max_args - (row->flags & BUILTIN_HELP_STOPS_SHORT ? 1 : 0);
    if (row->max_args != ARGS_UNLIMITED && count > most)
        return builtin_arity_error(heap, row, head);
    return result_ok(value_string(heap, builtin_usage(heap, row, head)));
}

static Result help_for_family(const Question *question, Family family, Str head) {
    String *name = value_as_string(question->heap, question->words[1]);
    const Builtin *row = name ? builtin_named(family, name) : NULL;
    if (!row) return subcommand_error(question->heap, question->words[1]);
    return help_for_row(question->heap, row, head, question->count - 2);
}

static Result help_for_builtin(const Question *question, const Builtin *row) {
    uint32_t count = question->count - 1;
    if (row->subcommands == FAMILY_BOOLEAN && count) {
        return help_for_family(question, FAMILY_BOOLEAN, str_from(row->name));
    }
    if (row->family != FAMILY_COMMAND && count) count--; // The subject.
    return help_for_row(question->heap, row, (Str){0}, count);
}

static Result help_for_object(const Question *question, Family family) {
    Str head =
        family == FAMILY_SCOPE || family == FAMILY_MODULE ? question->label : STR("<metacommand>");
    if (question->count == 1) return help_for_any_subcommand(question->heap, head);
    return help_for_family(question, family, head);
}

static Result help_for_callable(const Question *question, const Argspec *argspec) {
    Str usage = argspec_usage(question->heap, argspec, question->label, question->skip);
    uint32_t count = question->count - 1;
    if (count >= argspec->required && !argspec_accepts(argspec, count)) {
        return usage_error(question->heap, usage);
    }
    return result_ok(value_string(question->heap, usage));
}

// Answers for a namespace or an ensemble, or else rewrites the question for the subcommand that
// the result holds.
static Result help_for_owner(Question *question, const Command *owner) {
    Heap *heap = question->heap;
    Value *words = question->words;
    if (owner->row) { // A built-in ensemble ignores the way to it.
        question->label = command_label(heap, words[0], owner);
        question->skip = 0;
    }
    const Argspec *argspec = owner->argspec;
    uint32_t at = 1 + (argspec ? argspec->required : 0);
    Str label =
        argspec ? argspec_usage(heap, argspec, question->label, question->skip) : question->label;
    if (question->count <= at) return help_for_any_subcommand(heap, label);
    String *name = value_as_string(heap, words[at]);
    if (!name) return subcommand_error(heap, words[at]);
    Value usage = spaced(heap, label, name->text);
    if (str_equal(name->text, STR("subcommands"))) {
        return question->count > at + 1 ? usage_error(heap, usage.string->text) : result_ok(usage);
    }
    const Value *found = table_get(&owner->scope->commands, name);
    if (!found) return subcommand_error(heap, words[at]);
    if (!has_help(found->command)) {
        return result_error_with(heap, FAULT_INVALID_ARGUMENT, "no help for subcommand \"%s\"",
                                 name->text);
    }
    words[0] = words[at];
    memmove(words + 1, words, at * sizeof(Value));
    *question = (Question){heap, words + 1, question->count - 1, usage.string->text, at - 1};
    return (Result){.code = CODE_REWRITTEN, .value = *found};
}

static Result refuse(Heap *heap, Value head, const Command *command) {
    const String *name = value_as_string(heap, head);
    Fault fault = command ? FAULT_INVALID_ARGUMENT : FAULT_UNKNOWN_COMMAND;
    if (!name)
        return result_error(heap, fault,
                            command ? "no help for command" : MESSAGE_INVALID_COMMAND_NAME);
    return result_error_with(
        heap, fault, command ? "no help for command \"%s\"" : MESSAGE_UNKNOWN_COMMAND, name->text);
}

Result help_for(Machine *machine, const Scope *scope, Value *words, uint32_t count) {
    Heap *heap = machine->heap;
    const Command *command = machine_resolve(machine, scope, words);
    if (!command || !has_help(command)) return refuse(heap, words[0], command);
    Question question = {heap, words, count, command_label(heap, words[0], command)};
    while (command->kind == COMMAND_NAMESPACE || command->kind == COMMAND_ENSEMBLE) {
        if (!heap_spend(heap, 1)) return result_exhausted(heap);
        Result result = help_for_owner(&question, command);
        if (result.code != CODE_REWRITTEN) return result;
        command = result.value.command;
    }
    if (command->kind == COMMAND_BUILTIN) return help_for_builtin(&question, command->row);
    if (command->kind == COMMAND_OBJECT) return help_for_object(&question, command->family);
    return help_for_callable(&question, command->argspec);
}

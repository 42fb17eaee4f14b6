// Matches arguments to parameters. Positional ones are taken in order; the options between two of
// them may come in any order, and `--` ends such a run.
#include "core/helena/eval/argspec.h"

#include "core/helena/eval/string_value.h"

typedef struct {
    Heap *heap;
    const Argspec *argspec;
    const Value *args;
    const bool *known;
    uint32_t count;
    ArgumentBinding *bindings;
    uint32_t next;      // The argument to take next. Past the end after an option with no value.
    uint32_t parameter; // The parameter to fill next.
    int64_t required;   // How many arguments must be left for required parameters.
    int64_t optional;   // How many optional positional parameters have no argument yet.
} Binder;

static ArgumentBinding unbound(const Parameter *parameter) {
    if (parameter->kind == PARAMETER_REQUIRED) return (ArgumentBinding){BINDING_MISSING};
    if (parameter->kind == PARAMETER_REMAINDER) return (ArgumentBinding){BINDING_REST};
    if (parameter->is_flag) return (ArgumentBinding){BINDING_FALSE};
    return (ArgumentBinding){parameter->has_default ? BINDING_DEFAULT : BINDING_ABSENT};
}

// The reference leaves a variable undefined if its argument lies past the end.
static ArgumentBinding take_one(Binder *binder) {
    uint32_t index = binder->next++;
    return index < binder->count ? (ArgumentBinding){BINDING_ARGUMENT, index, 1}
                                 : (ArgumentBinding){BINDING_ABSENT};
}

static ArgumentBinding take_rest(Binder *binder, uint32_t wanted) {
    uint32_t first = binder->next < binder->count ? binder->next : binder->count;
    uint32_t left = binder->count - first;
    binder->next = first + (wanted < left ? wanted : left);
    return (ArgumentBinding){BINDING_REST, first, binder->next - first};
}

// Optional parameters take what the required ones leave, from the left; the remainder, the rest.
static void bind_without_options(Binder *binder) {
    const Argspec *argspec = binder->argspec;
    uint32_t spare = binder->count - argspec->required;
    uint32_t optional = spare < argspec->optional ? spare : argspec->optional;
    uint32_t rest = spare - optional;
    for (uint32_t i = 0; i < argspec->count; i++) {
        ParameterKind kind = argspec->parameters[i].kind;
        if (kind == PARAMETER_REMAINDER) {
            binder->bindings[i] = take_rest(binder, rest);
        } else if (kind == PARAMETER_REQUIRED || optional) {
            optional -= kind == PARAMETER_OPTIONAL;
            binder->bindings[i] = take_one(binder);
        } else {
            binder->bindings[i] = unbound(&argspec->parameters[i]);
        }
    }
}

static void bind_positionals(Binder *binder) {
    const Argspec *argspec = binder->argspec;
    for (; binder->parameter < argspec->count && binder->next < binder->count;
         binder->parameter++) {
        const Parameter *parameter = &argspec->parameters[binder->parameter];
        if (parameter->options) return;
        ArgumentBinding *binding = &binder->bindings[binder->parameter];
        int64_t spare = (int64_t)(binder->count - binder->next) - binder->required;
        if (parameter->kind == PARAMETER_REQUIRED) {
            binder->required--;
            *binding = take_one(binder);
        } else if (parameter->kind == PARAMETER_OPTIONAL && spare > 0) {
            binder->optional--;
            *binding = take_one(binder);
        } else if (parameter->kind == PARAMETER_REMAINDER && spare > binder->optional) {
            *binding = take_rest(binder, (uint32_t)(spare - binder->optional));
        }
    }
}

// The index of the parameter with this option, or the number of parameters.
static uint32_t find_option(const Binder *binder, String *name) {
    const Argspec *argspec = binder->argspec;
    heap_spend(binder->heap, argspec->count / 8);
    for (uint32_t i = 0; name && i < argspec->count; i++) {
        const List *options = argspec->parameters[i].options;
        for (uint32_t j = 0; options && j < options->count; j++) {
            if (string_equal(options->items[j].string, name)) return i;
        }
    }
    return argspec->count;
}

static bool is_terminator(const String *word) { return word && str_equal(word->text, STR("--")); }

static Result not_an_option(Heap *heap, const String *word) {
    if (!word) return result_invalid(heap, "invalid option");
    if (is_terminator(word)) return result_invalid(heap, "unexpected option terminator");
    return result_error_with(heap, FAULT_INVALID_ARGUMENT, "unknown option \"%s\"", word->text);
}

static Result take_option(Binder *binder, uint32_t index) {
    const Parameter *parameter = &binder->argspec->parameters[index];
    ArgumentBinding *binding = &binder->bindings[index];
    if (binding->kind == BINDING_ARGUMENT || binding->kind == BINDING_TRUE) {
        return argspec_option_error(binder->heap, FAULT_INVALID_ARGUMENT,
                                    "duplicate values for option \"%s\"", parameter->options);
    }
    if (parameter->is_flag) {
        *binding = (ArgumentBinding){BINDING_TRUE, binder->next++, 1};
    } else if (parameter->kind != PARAMETER_REMAINDER) {
        binder->next++;
        *binding = take_one(binder);
    }
    if (parameter->kind == PARAMETER_REQUIRED) binder->required -= 2;
    return result_ok(VALUE_NONE);
}

static bool is_next_unknown(const Binder *binder) {
    return binder->next < binder->count && binder->known && !binder->known[binder->next];
}

static Result undecided(Heap *heap) {
    return result_abort(heap, FAULT_UNSUPPORTED, "an unknown argument may be an option");
}

static Result bind_options(Binder *binder) {
    const Argspec *argspec = binder->argspec;
    uint32_t first = binder->parameter, end = first, required = 0;
    for (; end < argspec->count && argspec->parameters[end].options; end++) {
        required += argspec->parameters[end].kind == PARAMETER_REQUIRED;
    }
    for (uint32_t taken = first; taken < end && binder->next < binder->count; taken++) {
        if (is_next_unknown(binder)) return undecided(binder->heap);
        String *word = value_as_string(binder->heap, binder->args[binder->next]);
        uint32_t index = find_option(binder, word);
        if (index == argspec->count && !required) break;
        if (index == argspec->count) return not_an_option(binder->heap, word);
        if (index < first || index >= end) {
            return result_error_with(binder->heap, FAULT_INVALID_ARGUMENT,
                                     "unexpected option \"%s\"", word->text);
        }
        Result result = take_option(binder, index);
        if (result.code != CODE_OK) return result;
        required -= argspec->parameters[index].kind == PARAMETER_REQUIRED;
    }
    if (is_next_unknown(binder)) return undecided(binder->heap);
    if (binder->next < binder->count) {
        binder->next += is_terminator(value_as_string(binder->heap, binder->args[binder->next]));
    }
    binder->parameter = end;
    return result_ok(VALUE_NONE);
}

static Result bind_with_options(Binder *binder) {
    const Argspec *argspec = binder->argspec;
    for (uint32_t i = 0; i < argspec->count; i++) {
        binder->bindings[i] = unbound(&argspec->parameters[i]);
    }
    while (binder->next < binder->count) {
        if (binder->parameter == argspec->count) {
            return result_error(binder->heap, FAULT_ARITY, "extra values after arguments");
        }
        bind_positionals(binder);
        Result result = bind_options(binder);
        if (result.code != CODE_OK) return result;
    }
    return result_ok(VALUE_NONE);
}

Result argspec_bind(Heap *heap, const Argspec *argspec, const Value *args, const bool *known,
                    uint32_t count, ArgumentBinding *bindings, uint32_t *culprit) {
    Binder binder = {heap,
                     argspec,
                     args,
                     known,
                     count,
                     bindings,
                     .required = argspec->required,
                     .optional = argspec->optional};
    if (!argspec->has_options) {
        bind_without_options(&binder);
        return result_ok(VALUE_NONE);
    }
    Result result = bind_with_options(&binder);
    *culprit = binder.next;
    return result;
}

Result argspec_missing_error(Heap *heap, const Parameter *parameter) {
    if (parameter->options) {
        return argspec_option_error(heap, FAULT_ARITY, "missing value for option \"%s\"",
                                    parameter->options);
    }
    return result_error_with(heap, FAULT_ARITY, "missing value for argument \"%s\"",
                             parameter->name->text);
}

// Argument specifications, and the one binder of arguments to them.
// Nothing here runs a guard or a default, so the evaluator and the analysis can both use it.
#pragma once
#include "core/helena/eval/value.h"

typedef enum { PARAMETER_REQUIRED, PARAMETER_OPTIONAL, PARAMETER_REMAINDER } ParameterKind;

typedef struct {
    String *name;   // Without its `?` or `*`.
    List *options;  // The option's names as strings, such as `-v`; NULL for a positional one.
    Value guard;    // A command, called on the value; its result is bound.
    Value fallback; // The default. A script is run for its result.
    ParameterKind kind;
    bool is_flag, has_guard, has_default;
    uint32_t word;      // Which word of the argspec declares it.
    uint32_t name_word; // If that word is a tuple or a block: which of its words is the name.
} Parameter;

struct Argspec {
    Object header;
    uint32_t count;
    uint32_t required; // The fewest arguments of a call; a required option counts for two.
    uint32_t optional; // Positional ones only.
    bool has_remainder, has_options;
    bool is_plain; // Only required positional parameters, with no guard.
    Parameter parameters[];
};

typedef enum {
    BINDING_ARGUMENT, // The argument at `first`.
    BINDING_REST,     // A tuple of the `count` arguments from `first`.
    BINDING_TRUE,     // A flag that was given, at `first`.
    BINDING_FALSE,    // A flag that was not.
    BINDING_DEFAULT,
    BINDING_ABSENT,  // The variable is not defined.
    BINDING_MISSING, // A required one has no value: see argspec_missing_error.
} BindingKind;

typedef struct {
    BindingKind kind;
    uint32_t first, count;
} ArgumentBinding;

// Reads a list, a tuple or a block. The value of an OK result is a VALUE_ARGSPEC.
Result argspec_parse(Heap *heap, Value specification);

// The usage of the parameters from `skip` on, after `prefix`, which may be empty: "f a ?b?".
Str argspec_usage(Heap *heap, const Argspec *argspec, Str prefix, uint32_t skip);

// The test behind "wrong # args". With options, it only counts the required arguments.
static inline bool argspec_accepts(const Argspec *argspec, uint32_t count) {
    return count >= argspec->required && (argspec->has_options || argspec->has_remainder ||
                                          count <= argspec->required + argspec->optional);
}

// Says in `bindings`, one for each parameter, where its value comes from, for an accepted count.
// `known[i]` is false for an argument whose value is unknown; NULL means that all are known.
// Values are only read if there are options. The result is OK, the reference's error about an
// option, or CODE_ABORT if the answer depends on an unknown argument. For an error, `*culprit` is
// the index of the argument at fault.
Result argspec_bind(Heap *heap, const Argspec *argspec, const Value *args, const bool *known,
                    uint32_t count, ArgumentBinding *bindings, uint32_t *culprit);

// The error of a call that leaves `parameter` BINDING_MISSING.
Result argspec_missing_error(Heap *heap, const Parameter *parameter);

// An error with the names of an option, as in `-v|--verbose`, in place of the `%s` of `format`.
Result argspec_option_error(Heap *heap, Fault fault, const char *format, const List *names);

// Reads the body of a macro, closure or proc: a script, or a tuple of a guard and a script. The
// value of an OK result is the script; `*guard` points at the guard, or is NULL.
Result body_specifier_parse(Heap *heap, Value specifier, const Value **guard);

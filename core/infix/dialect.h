// All that the shared parser, evaluator and analysis know of a language.
// docs/contributing/adding-a-language.md walks through it.
#pragma once
#include "core/base/buffer.h"
#include "core/infix/tree.h"
#include "core/logic/form.h"

typedef struct Vm Vm;
typedef struct Frame Frame;
typedef struct Grammar Grammar;
typedef struct Check Check;

// One step of an evaluation; see vm.h.
typedef void (*Step)(Vm *vm, Frame *frame);

enum { ANY_COUNT = UINT8_MAX, ALL_EAGER = INT32_MAX };

// A construct that no shared node kind fits.
struct SpecialForm {
    const char *name; // In the plural, for "unsupported: …".
    Step run;         // NULL if it is parsed but not evaluated.
    uint32_t eager;   // So many children are evaluated once, before `run`; the rest at any time.
};

// Gives a VALUE_METHOD for its one child.
extern const SpecialForm infix_method_form;

// A name that the language defines.
struct Builtin {
    const char *name;
    uint32_t least, most; // Arguments. `most` may be ANY_COUNT.
    const char *usage;    // NULL for a constant.
    Step run;             // Its locals are itself and the arguments. NULL if it is not evaluated.
    const char *summary;  // For hover; may be NULL.
    Value constant;
    uint8_t first_lazy;  // If not 0, arguments from this one on, counting from 1, come unevaluated.
    bool takes_unknowns; // `run` looks out for VALUE_UNKNOWN, and so finds faults in an analysis.
    uint8_t variant;     // Tells apart the builtins that share `run`.
};

typedef enum {
    VERDICT_FALSE,
    VERDICT_TRUE,
    VERDICT_INVALID, // Testing it is an error.
    VERDICT_ASK,     // Code must run to tell.
} Verdict;

// The kinds of failure that a script can meet.
typedef enum {
    FAULT_NONE,
    FAULT_ARITY,
    FAULT_NOT_BOOLEAN,
    FAULT_UNDEFINED,
    FAULT_NOT_CALLABLE,
    FAULT_IMMUTABLE,
    FAULT_MISMATCH,
    FAULT_OPERAND,
    FAULT_NIL_OPERAND,
    FAULT_ZERO_DIVISOR,
    FAULT_THROWN,
    FAULT_COUNT,
} Fault;

// How a container is displayed. With no `open`, it has no stable form.
typedef struct {
    const char *open, *separator, *close;
} Layout;

typedef struct {
    const char *nil, *truth, *falsehood;
    Layout list, tuple, pair, map;
    const char *after_key;
    bool containers_are_informal; // These layouts are ours: a script cannot make such text.
    // Adds a value that is none of the above. False if it has no stable form.
    bool (*add_scalar)(Buffer *buffer, Value value);
} Display;

struct Dialect {
    const Grammar *grammar;
    const Builtin *builtins; // Ended by one with no name.
    const Check *checks;     // Its rules, ended by one with no name.

    // Names.
    const char *loaders;          // Parted by spaces: using one makes a program open. May be NULL.
    bool binds_top_level_by_name; // A function sees the latest top-level declaration.
    bool binds_all_by_name;       // Scopes are searched as the code runs.
    bool lacks_closures;
    bool assigns_only_declared; // Assigning any other name fails before the script runs.
    bool unset_is_nil;
    bool (*has_unlisted_library)(Str name); // Whether an unset name may be in it. May be NULL.

    // Logic.
    Notation notation;
    const char *unequal;                    // The operator that is the opposite of `==`.
    const char *summaries[NODE_KIND_COUNT]; // For hover; may be NULL. Backquotes mark code.
    Verdict (*truth)(Value value);
    Step test;              // For VERDICT_ASK. Its local is the value; it gives a boolean.
    bool has_truthiness;    // Values other than booleans may be tested.
    bool has_mutable_truth; // A call can change the truth of a value, as by filling a list.
    bool tells_floats_from_integers; // 1 == 1.0 is false.
    bool converts_left;              // `and` and `or` give a boolean if the left side decides,
    bool converts_right;             // and if the right one does.
    bool counts_booleans;            // true == 1.
    bool wraps_integers;             // At 32 bits.
    bool truncates_remainders;       // -7 % 3 is -1.
    bool miscompiles_discards;       // Unused, `or` runs both sides and `and` only the left.

    // Applies an Operation; `right` is VALUE_NONE for a unary one. May fail or refuse.
    Value (*operate)(Vm *vm, Operation operation, Value left, Value right);
    Step overload; // Replaces it for two locals of which the first has a prototype. May be NULL.
    void (*store)(Vm *vm, Value container, Value key, Value value); // May be NULL.
    Value (*item_at)(Vm *vm, Value source, uint32_t index); // For NODE_EACH; VALUE_NONE at the end.
    Step call_other; // Calls what is no function; its locals are as a builtin's. May be NULL.
    Step drain;      // Reads its local, a stream, into a pack. NULL without streams.
    Step exhaust;    // The same, but keeps nothing.
    bool has_lazy_arguments; // A callee may choose when its arguments are evaluated.
    bool calls_give_packs;   // A function that does not return gives no values at all.
    bool declarations_give_true;
    bool throws_fault_names; // A caught failure is the symbol that starts its message.
    bool is_unconfirmed;     // Its failures are assumed, not known, so `check` reports none.
    const char *faults[FAULT_COUNT]; // How the message of each starts; may be NULL.
    // Adds a call of one arm of a function, such as `f(a, b)`. `name` may be empty.
    void (*add_usage)(const Program *program, Buffer *usage, Str name, const Node *arm);
    // Words the failure of a call with `count` arguments. NULL if every count is accepted.
    void (*fail_arity)(Vm *vm, const Node *function, uint32_t count, const char *usage);
    Display display;

    // The same language as its implementation has it, where that departs from its guide.
    // `check` reports only what holds for both, and hover shows both.
    const Dialect *implementation;
};

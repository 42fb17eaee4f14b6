// The one evaluator: a machine with an explicit stack of frames, metered in steps and bytes.
//
// A frame's Step is called again and again, with `frame->step` telling where it stands. Each call
// does a little work and ends by at most one of: starting another frame (whose value is on top of
// the stack at the next call), finishing, or raising a signal. Garbage is collected only between
// calls, so a value must be on the stack by then to survive.
#pragma once
#include "core/infix/dialect.h"

typedef enum {
    SIGNAL_NONE,
    SIGNAL_BREAK,
    SIGNAL_CONTINUE,
    SIGNAL_RETURN,
    SIGNAL_FAULT,   // The script fails here, as it would on its own implementation.
    SIGNAL_REFUSAL, // We cannot say what the script does. Nothing catches this.
} Signal;

struct Frame {
    Step run;
    bool (*catches)(Vm *vm, Frame *frame); // May be NULL. If it takes the signal, it sets the step.
    const Node *node;
    Object *scope; // NULL at the top level.
    uint32_t step;
    uint32_t base; // Where its locals begin on the stack.
};

// While the analysis borrows the machine, it answers for the variables that the machine lacks.
// The machine then changes nothing that outlives the run, and keeps all it makes.
typedef struct {
    Value (*read)(void *context, const Node *name);
    void *context;
} Surroundings;

struct Vm {
    Program *program;
    const Dialect *dialect;
    Surroundings surroundings; // Zeroed in `eval`.
    VEC(Frame) frames;
    VEC(Value) stack;
    VEC(Value) globals; // By variable.
    Buffer output;
    Buffer scratch; // For text that one step builds.
    uint64_t steps_left, max_memory;
    const atomic_bool *cancelled; // May be NULL. Once it is set, the steps run out.

    Object *newest;
    size_t heap_bytes, next_collection;

    Signal signal;
    Fault fault;
    Value carried;      // What is returned or thrown.
    const Node *source; // Where the signal arose.
    Object *source_scope;
    Buffer message;
};

// Running. Each gives the value, or VALUE_NONE with `vm->signal` saying why.

void vm_init(Vm *vm, Program *program, uint64_t max_memory);
void vm_free(Vm *vm);
Value vm_evaluate(Vm *vm, const Node *node);
Value vm_apply(Vm *vm, const Node *node, const Value *operands,
               uint32_t count); // Its first children.
Value vm_perform(Vm *vm, Step step, const Node *node, Value local);

// For steps: locals.

static inline void vm_push(Vm *vm, Value value) { VEC_PUSH(NULL, &vm->stack, value); }
static inline Value vm_pop(Vm *vm) { return VEC_POP(&vm->stack); }
static inline Value vm_top(const Vm *vm) { return VEC_LAST(&vm->stack); }

// Valid until the next push.
static inline Value *vm_locals(const Vm *vm, const Frame *frame) {
    return vm->stack.items + frame->base;
}

static inline uint32_t vm_local_count(const Vm *vm, const Frame *frame) {
    return vm->stack.count - frame->base;
}

// For steps: starting frames.

// The new frame's locals are the top `local_count` values. It inherits the node and the scope.
Frame *vm_start(Vm *vm, const Frame *frame, Step step, uint32_t local_count);
void vm_enter(Vm *vm, const Node *node, Object *scope);
void vm_test(Vm *vm, const Frame *frame, Value value); // Gives its truth as a boolean.
void vm_match(Vm *vm, const Frame *frame, const Node *pattern, Value subject); // Gives a boolean.

// Gives the value of the arm's body, or VALUE_NONE if `subject` does not match.
void vm_try_arm(Vm *vm, const Node *arm, Object *scope, Value subject);

static inline void vm_enter_child(Vm *vm, const Frame *frame, uint32_t index) {
    vm_enter(vm, frame->node->children[index], frame->scope);
}

// Evaluates the next of the first `count` children; true once all are locals. Counts in `step`.
bool vm_operands(Vm *vm, Frame *frame, uint32_t count);

// Replaces each pack among the frame's locals by its items.
void vm_spread(Vm *vm, const Frame *frame);

// Steps that others start. Their locals are given in the comments.
void vm_step_invoke(Vm *vm, Frame *frame); // Callee, argument…
void vm_step_truth(Vm *vm, Frame *frame);  // A value to test.

// For steps: ending.

// What `node` gives if it evaluates to `value`: a pack's first item, unless the node spreads.
Value vm_narrow(const Node *node, Value value);

void vm_finish(Vm *vm, Value value);
void vm_become(Vm *vm, const Node *node, Object *scope); // Finishes with the value of `node`.
void vm_continue_as(Frame *frame, Step step);            // Keeps the locals.

// These give VALUE_NONE. Only the first signal of a step counts, and finishing does not undo it.
PRINTF_LIKE(3, 4) Value vm_fail(Vm *vm, Fault fault, const char *format, ...);
Value vm_refuse(Vm *vm, const char *construct); // "unsupported: …"
Value vm_fail_operands(Vm *vm, Value left, Value right);
void vm_refuse_for_memory(Vm *vm);
void vm_raise(Vm *vm, Signal signal, Value carried);

// Accounts for work that grows with the data. False, with a refusal, when the steps are spent.
bool vm_charge(Vm *vm, uint64_t steps);

// The heap.

Value vm_new(Vm *vm, ValueKind kind);
Value vm_new_list(Vm *vm, ValueKind kind, const Value *items, uint32_t count);
Value vm_new_code(Vm *vm, ValueKind kind, const Node *node, Object *scope);
Value vm_new_text(Vm *vm, ValueKind kind, Str text); // Copies it.
Object *vm_new_scope(Vm *vm, Object *parent);
void vm_append(Vm *vm, Object *list, Value item);
Value vm_get(Vm *vm, const Object *map, Value key); // VALUE_NONE if it has no such key.
void vm_put(Vm *vm, Object *map, Value key, Value value);
void vm_collect(Vm *vm);
void vm_free_objects(Vm *vm);

// Between the runs of an analysis: what exists now may have changed unseen by the next run.
void vm_freeze(Vm *vm);

bool vm_are_same(Value a, Value b); // One kind, and equal contents; objects by identity.

// Variables.

Value vm_lookup(Vm *vm, const Node *name, Object *scope); // VALUE_NONE while it is unset.
void vm_declare(Vm *vm, const Node *name, Object *scope, Value value);
void vm_assign(Vm *vm, const Node *name, Object *scope, Value value);

// Text.

// Adds a value as its language turns it into text. False, with a refusal, if we cannot.
bool vm_add_text(Vm *vm, Buffer *buffer, Value value);
Value vm_concatenate(Vm *vm, const Value *parts, uint32_t count);

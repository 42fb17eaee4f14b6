// The inside of the machine, for the commands that run scripts.
//
// The machine's loop hands a result to the top frame, and that gives the next result. A command
// never runs a script itself: it pushes frames and returns CODE_PENDING, which starts the top one.
// Once it has pushed a frame, it may return nothing else.
// A frame owns the stack from its base up, starting with the words of the sentence that made it.
// A yield lifts off the frames above the nearest one that `catches_yield`, as a Suspension.
//
// Garbage is collected only between frames and before a sentence, so C code may hold any pointer
// until it returns. What must live longer goes in a frame or on the stack.
#pragma once
#include "core/helena/eval/machine.h"
#include "core/helena/eval/scope.h"
#include "core/helena/eval/stack.h"

// More codes, which never leave the machine.
#define CODE_PENDING ((Code)(CODE_ABORT + 1))   // Frames were pushed; the top one has yet to start.
#define CODE_IDLE ((Code)(CODE_ABORT + 2))      // The sentence ran no command.
#define CODE_REWRITTEN ((Code)(CODE_ABORT + 3)) // It has other words now, to be dispatched again.

#define RESULT_PENDING ((Result){.code = CODE_PENDING})

typedef struct Frame Frame;

// Which results a frame hands on untouched, which lets `tailcall` drop it.
typedef enum {
    PASSES_NOTHING,
    PASSES_RETURNS, // Returns and errors.
    PASSES_JUMPS,   // All but OK.
} Passage;

typedef struct {
    // `frame` is the top one, and moves when another is pushed. Every frame must end on an abort.
    Result (*resume)(Machine *machine, Frame *frame, Result result);
    Passage passes;
} FrameKind;

struct Frame {
    const FrameKind *kind;
    Scope *scope;
    void *subject;  // An object, or NULL.
    uint64_t index; // `index` and `step` are the kind's own.
    uint32_t step;
    uint32_t base;
    bool catches_yield;
};

struct Suspension {
    Object header;
    List *values;
    uint32_t count;
    Frame frames[]; // With bases counted from the first value.
};

// A level of an error's call stack.
typedef struct Trace {
    Object header;
    Place place;
    struct Trace *inner;
    uint32_t depth; // With this one.
} Trace;

struct Machine {
    Heap *heap;
    Stack stack;
    VEC(Frame) frames;
    size_t collect_at; // In bytes of the heap.
    MachineOptions options;
    Scope *root;
    String *working_folder;
    String *script_folder;  // Of the script being run; NULL if it has no file.
    String *booleans[2];    // The names that booleans have as commands.
    Table modules;          // By path. Nil while it is loading.
    Suspension *suspension; // Of the last yield.
    Trace *trace;           // Of the error on its way out. Whoever ends the error clears it.
    Command number, prefix;
    Table counters;       // Of `console count`, by label.
    uint32_t group_depth; // How many times `console group` has indented the output.
    bool met_native_module;
};

static inline Value *frame_slots(const Machine *machine, const Frame *frame) {
    return machine->stack.items + frame->base;
}

// Only while the frame is on top.
static inline uint32_t frame_size(const Machine *machine, const Frame *frame) {
    return machine->stack.count - frame->base;
}

static inline void machine_push(Machine *machine, Value value) {
    stack_push(machine->heap, &machine->stack, value);
}

void machine_grow_frames(Machine *machine, uint32_t extra);

static inline Frame *machine_push_frame(Machine *machine, const FrameKind *kind, Scope *scope,
                                        uint32_t base) {
    if (machine->frames.count == machine->frames.capacity) machine_grow_frames(machine, 1);
    Frame *frame = &machine->frames.items[machine->frames.count++];
    *frame = (Frame){.kind = kind, .scope = scope, .base = base};
    return frame;
}

// A frame for the sentence of `call`, in its scope.
static inline Frame *invocation_push_frame(const Invocation *call, const FrameKind *kind) {
    return machine_push_frame(call->machine, kind, call->scope, call->base);
}

// Ends the top frame, and gives `result` for the one below.
static inline Result machine_finish(Machine *machine, Result result) {
    machine->stack.count = VEC_POP(&machine->frames).base;
    return result;
}

extern const FrameKind script_frame;

// Starts a script above all that is on the stack.
static inline Result machine_start_script(Machine *machine, Scope *scope, Script *script) {
    machine_push_frame(machine, &script_frame, scope, machine->stack.count)->subject = script;
    return RESULT_PENDING;
}

// Starts a script, or a tuple as a sentence. `body` must be one of the two.
Result machine_start_body(Machine *machine, Scope *scope, Value body);

// Starts the words from `base` up as a sentence.
Result machine_start_sentence(Machine *machine, Scope *scope, uint32_t base);

// Runs the words from `base` up as a sentence, at once if its command pushes no frame. It is for
// frames only: were commands to call it, the C stack would have no bound.
Result machine_call(Machine *machine, Scope *scope, uint32_t base);

// The same for a command and one argument.
Result machine_call_with(Machine *machine, Scope *scope, Value command, Value argument);

enum { NO_PIPED_SLOT = -1 };

// machine_call for the script on top: `piped` is the slot of the value that `|>` would take. The
// result may also be CODE_IDLE, and unless it is pending the caller must drop the words.
Result machine_dispatch(Machine *machine, Scope *scope, uint32_t base, int64_t piped);

// The command that a first word stands for, or NULL.
static inline Command *machine_resolve(Machine *machine, const Scope *scope, const Value *head) {
    String *name = NULL;
    if (head->type == VALUE_STRING) {
        name = head->string;
    } else if (head->type == VALUE_BOOLEAN) {
        name = machine->booleans[head->boolean];
    } else if (value_is_number(*head)) {
        return &machine->number;
    } else if (head->type == VALUE_COMMAND) {
        return head->command;
    } else if (head->type == VALUE_TUPLE) {
        return &machine->prefix;
    } else {
        name = value_as_string(machine->heap, *head);
        if (!name) return NULL;
    }
    Command *command = scope_find_command(machine->heap, scope, name);
    return command || !string_is_number(name) ? command : &machine->number;
}

// Whether a script frame only waits to hand on the result of its last sentence.
bool script_frame_is_ending(const Frame *frame);

// Marks the running sentence of a script frame, and asks whether the one before it was marked.
void script_frame_mark(Frame *frame);
bool script_frame_follows_mark(const Frame *frame);

// Removes the frames from `first` up to `end`, with their slots. Those above them move down.
void machine_drop_frames(Machine *machine, uint32_t first, uint32_t end);

// Puts suspended frames back on top. The next result goes to the one that yielded.
void machine_restore(Machine *machine, const Suspension *suspension);

void machine_add_trace(Machine *machine, Place place);

// Collects garbage if that is due. OK, or the abort for a limit that is passed.
Result machine_enforce_limits(Machine *machine, Value in_hand);

// Charges a step, and says whether machine_enforce_limits has anything to do.
static inline bool machine_tick(Machine *machine) {
    return --machine->heap->steps < 0 || machine->heap->bytes > machine->collect_at;
}

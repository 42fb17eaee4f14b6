// The frame that runs a script. Its subject is the Script and its step the next instruction; its
// slots are the program's registers and then the operands.
#include "core/helena/eval/machine_frames.h"
#include "core/helena/eval/program.h"

enum { LAST_RESULT, RESULT_AT_DEPTH };

static void observe(const Machine *machine, const Instruction *instruction, Result result) {
    if (machine->options.observer && instruction->place.node) {
        machine->options.observer(machine->options.observer_context, instruction->place, result);
    }
}

// Takes a result that is not OK out of the script. Only a yield may come back.
static Result interrupt(Machine *machine, const Instruction *instruction, Result result) {
    if (result.code == CODE_YIELD) return result;
    if (instruction->operation == OP_CALL || instruction->operation == OP_VARIABLE) {
        observe(machine, instruction, result);
    }
    if (result.code == CODE_ERROR || result.code == CODE_ABORT) {
        machine_add_trace(machine, instruction->place);
    }
    return machine_finish(machine, result);
}

// Notes the result of a sentence, which is NULL if it ran no command.
static inline void end_sentence(Machine *machine, const Frame *frame, const Instruction *call,
                                const Value *result) {
    Value *registers = frame_slots(machine, frame);
    Value *at_depth = &registers[RESULT_AT_DEPTH + call->depth];
    Value value = value_load(result ? result : &registers[LAST_RESULT]);
    if (result) registers[LAST_RESULT] = at_depth[0] = value;
    at_depth[1] = VALUE_NONE;
    if (call->keeps) machine->stack.items[machine->stack.count++] = value;
    if (machine->options.observer) observe(machine, call, result_ok(value));
}

static inline Result run_sentence(Machine *machine, Frame *frame, const Instruction *call,
                                  uint32_t base) {
    if (call->spreads && !stack_spread(machine->heap, &machine->stack, base)) {
        return result_exhausted(machine->heap);
    }
    if (machine_tick(machine)) {
        Result limit = machine_enforce_limits(machine, VALUE_NONE);
        if (limit.code != CODE_OK) return limit;
    }
    if (machine->options.on_call && call->place.node)
        machine->options.on_call(machine->options.observer_context, call->place);
    return machine_dispatch(machine, frame->scope, base,
                            frame->base + RESULT_AT_DEPTH + call->depth);
}

// Pushes the constants and variables from `next` on. Gives the first other instruction, or the
// one whose variable is missing.
static inline const Instruction *push_plain_words(Machine *machine, const Scope *scope,
                                                  const Instruction *next) {
    Value *top = machine->stack.items + machine->stack.count;
    for (; next->operation <= OP_VARIABLE; next++) {
        const Value *word = &next->value;
        if (next->operation == OP_VARIABLE) {
            word = scope_find_variable(scope, word->string);
            if (!word) break;
            if (machine->options.observer) observe(machine, next, result_ok(*word));
        }
        *top++ = *word;
    }
    machine->stack.count = (uint32_t)(top - machine->stack.items);
    return next;
}

static Result build_word(Machine *machine, const Frame *frame, const Instruction *instruction) {
    Value *registers = frame_slots(machine, frame);
    if (instruction->operation == OP_LAST_RESULT) return result_ok(registers[LAST_RESULT]);
    if (instruction->operation == OP_VARIABLE)
        return scope_resolve(machine->heap, frame->scope, instruction->value);
    registers[RESULT_AT_DEPTH + instruction->depth + 1] = VALUE_NONE;
    return word_build(machine->heap, frame->scope, instruction, &machine->stack);
}

static Result interpret(Machine *machine, Frame *frame, const Program *program) {
    Stack *stack = &machine->stack;
    for (const Instruction *next = program->code + frame->step;; next++) {
        next = push_plain_words(machine, frame->scope, next);
        if (next->operation == OP_CALL) {
            uint32_t base = stack->count - next->count;
            frame->step = (uint32_t)(next + 1 - program->code);
            Result result = run_sentence(machine, frame, next, base);
            if (result.code == CODE_PENDING) return RESULT_PENDING;
            stack->count = base;
            if (result.code != CODE_OK && result.code != CODE_IDLE)
                return interrupt(machine, next, result);
            end_sentence(machine, frame, next, result.code == CODE_OK ? &result.value : NULL);
        } else if (next->operation == OP_END) {
            return machine_finish(machine, result_ok(frame_slots(machine, frame)[LAST_RESULT]));
        } else {
            Result word = build_word(machine, frame, next);
            if (word.code != CODE_OK) return interrupt(machine, next, word);
            stack->items[stack->count++] = word.value;
        }
    }
}

static Result start_script(Machine *machine, Frame *frame, Script *script) {
    if (!script->program) {
        Place culprit = {0};
        Result compiled = script_compile(machine->heap, script, &culprit);
        machine_add_trace(machine, culprit);
        if (compiled.code != CODE_OK) return machine_finish(machine, compiled);
    }
    const Program *program = script->program;
    Stack *stack = &machine->stack;
    stack_reserve(machine->heap, stack, program->registers + program->stack_size);
    Value *registers = stack->items + stack->count;
    stack->count += program->registers;
    for (uint32_t i = 0; i < program->registers; i++) registers[i] = VALUE_NONE;
    return interpret(machine, frame, program);
}

static Result resume_script(Machine *machine, Frame *frame, Result result) {
    Script *script = frame->subject;
    if (result.code == CODE_PENDING) return start_script(machine, frame, script);
    if (!frame->step) return machine_finish(machine, result); // Aborted before it started.
    const Program *program = script->program;
    const Instruction *call = &program->code[frame->step - 1];
    if (result.code != CODE_OK) return interrupt(machine, call, result);
    // After a suspension the frame may lie higher on the stack than where it started.
    stack_reserve(machine->heap, &machine->stack, program->stack_size);
    end_sentence(machine, frame, call, &result.value);
    return interpret(machine, frame, program);
}

const FrameKind script_frame = {resume_script, PASSES_JUMPS};

bool script_frame_is_ending(const Frame *frame) {
    const Script *script = frame->subject;
    return script->program->code[frame->step].operation == OP_END;
}

void script_frame_mark(Frame *frame) { frame->index = frame->step; }

bool script_frame_follows_mark(const Frame *frame) {
    const Script *script = frame->subject;
    uint32_t step = frame->step - 1;
    while (step && script->program->code[step - 1].operation != OP_CALL) step--;
    return step && step == frame->index;
}

static Result resume_sentence(Machine *machine, Frame *frame, Result result) {
    if (result.code != CODE_PENDING) return machine_finish(machine, result);
    machine->frames.count--;
    return machine_call(machine, frame->scope, frame->base);
}

// Only carries a sentence from a command to the machine's loop.
static const FrameKind sentence_frame = {resume_sentence};

Result machine_start_sentence(Machine *machine, Scope *scope, uint32_t base) {
    machine_push_frame(machine, &sentence_frame, scope, base);
    return RESULT_PENDING;
}

Result machine_start_body(Machine *machine, Scope *scope, Value body) {
    if (body.type == VALUE_SCRIPT) return machine_start_script(machine, scope, body.script);
    uint32_t base = machine->stack.count;
    stack_splice(machine->heap, &machine->stack, base, 0, body.list->items, body.list->count);
    return machine_start_sentence(machine, scope, base);
}

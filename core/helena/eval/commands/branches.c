#include "core/helena/eval/commands/groups.h"
#include "core/helena/eval/shapes.h"

static Result missing(Heap *heap, const char *what) {
    return result_error_with(heap, FAULT_ARITY, "wrong # args: missing %s", str_from(what));
}

Result check_if_clauses(Heap *heap, const Value *args, uint32_t count) {
    if (count == 1) return missing(heap, "if body");
    for (uint32_t i = IF_FIRST_CLAUSE; i < count;) {
        const String *keyword = value_as_string(heap, args[i]);
        if (!keyword) return result_invalid(heap, MESSAGE_INVALID_KEYWORD);
        Clause clause = if_clause(keyword->text);
        if (clause == CLAUSE_NONE) {
            return result_error_with(heap, FAULT_INVALID_ARGUMENT, MESSAGE_INVALID_KEYWORD_NAMED,
                                     keyword->text);
        }
        if (count - i < clause_size(clause)) {
            if (clause == CLAUSE_ELSE) return missing(heap, "else body");
            return missing(heap, count - i == 1 ? "elseif test" : "elseif body");
        }
        i += clause_size(clause);
    }
    return result_ok(VALUE_NONE);
}

static Result start_branch(Machine *machine, Scope *scope, Result body) {
    if (body.code == CODE_IDLE) return result_ok(VALUE_NONE);
    if (body.code != CODE_OK) return body;
    if (body.value.type != VALUE_SCRIPT) return body_is_no_script(machine->heap);
    return machine_start_script(machine, scope, body.value.script);
}

// Ends the top frame, and runs the chosen body in its place.
static Result take_branch(Machine *machine, const Frame *frame, Result body) {
    Scope *scope = frame->scope;
    return start_branch(machine, scope, machine_finish(machine, body));
}

// Goes on from the value of the test at `*test` among the arguments of `if`. Gives the chosen body,
// CODE_IDLE if there is none, or CODE_PENDING if it stops at a test that is a script.
static Result choose_body(Heap *heap, const Value *args, uint32_t count, uint32_t *test,
                          Value value) {
    for (;;) {
        Result truth = value_to_boolean(heap, value);
        if (truth.code != CODE_OK) return truth;
        if (truth.value.boolean) return result_ok(args[*test + 1]);
        *test += 3;
        if (*test >= count) return (Result){.code = CODE_IDLE};
        value = args[*test];
        if (if_clause(value_as_string(heap, args[*test - 1])->text) == CLAUSE_ELSE)
            return result_ok(value);
        if (value.type == VALUE_SCRIPT) return RESULT_PENDING;
    }
}

// The step is the test that ran.
static Result resume_if(Machine *machine, Frame *frame, Result result) {
    const Value *args = frame_slots(machine, frame) + 1;
    if (result.code == CODE_OK) {
        result = choose_body(machine->heap, args, frame_size(machine, frame) - 1, &frame->step,
                             result.value);
    }
    if (result.code != CODE_PENDING) return take_branch(machine, frame, result);
    return machine_start_script(machine, frame->scope, args[frame->step].script);
}

static const FrameKind if_frame = {resume_if, PASSES_JUMPS};

static Result run_if(const Invocation *call) {
    Result result = check_if_clauses(call->heap, call->args, call->count);
    if (result.code != CODE_OK) return result;
    uint32_t test = 0;
    if (call->args[0].type != VALUE_SCRIPT) {
        result = choose_body(call->heap, call->args, call->count, &test, call->args[0]);
        if (result.code != CODE_PENDING)
            return start_branch(invocation_vacate(call), call->scope, result);
    }
    invocation_push_frame(call, &if_frame)->step = test;
    return machine_start_script(call->machine, call->scope, call->args[test].script);
}

// The subject of `when` is its list of cases, and the step is the test in hand.
enum { WHEN_AWAITS_NOTHING, WHEN_AWAITS_COMMAND, WHEN_AWAITS_TEST };
enum { WHEN_COMMAND_SLOT = 1 };

static Result start_prefixed_test(Machine *machine, Frame *frame, Value command) {
    const List *cases = frame->subject;
    const Value *test = &cases->items[frame->step];
    bool is_tuple = test->type == VALUE_TUPLE;
    uint32_t base = machine->stack.count;
    machine_push(machine, command);
    stack_splice(machine->heap, &machine->stack, base + 1, 0, is_tuple ? test->list->items : test,
                 is_tuple ? test->list->count : 1);
    frame->index = WHEN_AWAITS_TEST;
    return machine_start_sentence(machine, frame->scope, base);
}

// Gives the value of a test that needs no running.
static Result start_test(Machine *machine, Frame *frame) {
    if (when_shape(frame_size(machine, frame) - 1).has_command) {
        Value command = frame_slots(machine, frame)[WHEN_COMMAND_SLOT];
        if (command.type != VALUE_SCRIPT) return start_prefixed_test(machine, frame, command);
        frame->index = WHEN_AWAITS_COMMAND;
        return machine_start_script(machine, frame->scope, command.script);
    }
    const List *cases = frame->subject;
    Value test = cases->items[frame->step];
    frame->index = WHEN_AWAITS_TEST;
    if (test.type != VALUE_SCRIPT && test.type != VALUE_TUPLE) return result_ok(test);
    return machine_start_body(machine, frame->scope, test);
}

static Result resume_when(Machine *machine, Frame *frame, Result result) {
    const List *cases = frame->subject;
    if (frame->index == WHEN_AWAITS_TEST) result = condition_of(machine->heap, result);
    if (result.code != CODE_OK && result.code != CODE_PENDING)
        return machine_finish(machine, result);
    if (frame->index == WHEN_AWAITS_COMMAND)
        return start_prefixed_test(machine, frame, result.value);
    if (frame->index == WHEN_AWAITS_TEST) {
        if (result.value.boolean)
            return take_branch(machine, frame, result_ok(cases->items[frame->step + 1]));
        frame->step += 2;
    }
    if (frame->step + 1 < cases->count) return start_test(machine, frame);
    if (!when_has_default(cases->count)) return machine_finish(machine, result_ok(VALUE_NONE));
    return take_branch(machine, frame, result_ok(cases->items[frame->step]));
}

static const FrameKind when_frame = {resume_when, PASSES_JUMPS};

static Result run_when(const Invocation *call) {
    Result cases = value_to_list(call->heap, call->args[when_shape(call->count).cases]);
    if (cases.code != CODE_OK) return cases;
    invocation_push_frame(call, &when_frame)->subject = cases.value.list;
    return RESULT_PENDING;
}

static const Builtin rows[] = {
    {"if", "if test body ?elseif test body ...? ?else? ?body?",
     "Runs the body of the first test that is true, or else that of else.", "cb", run_if,
     BUILTIN_IF, TAKES(1, ARGS_UNLIMITED), GIVES_ANY},
    {"when", "when ?command? {?test body ...? ?default?}",
     "Runs the body of the first test that is true. A command is put before each test.", "?xl",
     run_when, BUILTIN_WHEN, TAKES(1, 2), GIVES_ANY},
};

const BuiltinGroup branch_group = {"Branches", rows, COUNT_OF(rows)};

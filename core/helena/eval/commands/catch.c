#include "core/helena/eval/commands/groups.h"
#include "core/helena/eval/shapes.h"

// The clause that handles a body that ends with `code`.
static Clause handler_of(Code code) {
    switch (code) {
    case CODE_RETURN: return CLAUSE_RETURN;
    case CODE_YIELD: return CLAUSE_YIELD;
    case CODE_ERROR: return CLAUSE_ERROR;
    case CODE_BREAK: return CLAUSE_BREAK;
    case CODE_CONTINUE: return CLAUSE_CONTINUE;
    default: return CLAUSE_NONE;
    }
}

static bool binds_value(Code code) { return clause_has_parameter(handler_of(code)); }

Result check_catch_clauses(Heap *heap, const Value *args, uint32_t count) {
    for (uint32_t i = CATCH_FIRST_CLAUSE; i < count;) {
        const String *keyword = value_as_string(heap, args[i]);
        if (!keyword) return result_invalid(heap, MESSAGE_INVALID_KEYWORD);
        Clause clause = catch_clause(keyword->text);
        if (clause == CLAUSE_NONE) {
            return result_error_with(heap, FAULT_INVALID_ARGUMENT, MESSAGE_INVALID_KEYWORD_NAMED,
                                     keyword->text);
        }
        if (count - i < clause_size(clause)) {
            const char *format = count - i + 1 == clause_size(clause)
                                     ? "wrong #args: missing %s handler body"
                                     : "wrong #args: missing %s handler parameter";
            return result_error_with(heap, FAULT_ARITY, format, keyword->text);
        }
        if (clause_has_parameter(clause) && !value_as_string(heap, args[i + 1])) {
            return result_error_with(heap, FAULT_INVALID_ARGUMENT,
                                     MESSAGE_INVALID_HANDLER_PARAMETER, keyword->text);
        }
        i += clause_size(clause);
    }
    return result_ok(VALUE_NONE);
}

// `catch body` describes how the body ended.
static Result resume_description(Machine *machine, Frame *frame, Result result) {
    (void)frame;
    if (result.code == CODE_ABORT) return machine_finish(machine, result);
    machine->trace = NULL;
    Value parts[] = {value_borrowed_string(machine->heap, str_from(code_name(result.code))),
                     result.value};
    uint32_t count = result.code == CODE_OK || binds_value(result.code) ? 2 : 1;
    return machine_finish(machine,
                          result_ok(value_sequence(machine->heap, VALUE_TUPLE, parts, count)));
}

static const FrameKind description_frame = {resume_description};

// With clauses, the frame's last slots hold the result that is on its way out, and its subject is
// the body if that has yielded.
enum { HELD_CODE, HELD_FAULT, HELD_VALUE, HELD_TRACE, HELD_SLOTS };
enum { IN_BODY, IN_HANDLER, IN_FINALLY, YIELDING };
enum { FIRST_CLAUSE_SLOT = 1 + CATCH_FIRST_CLAUSE };

static Value *held_slots(const Machine *machine) {
    return machine->stack.items + machine->stack.count - HELD_SLOTS;
}

static void hold(Machine *machine, Result result) {
    Value *held = held_slots(machine);
    held[HELD_CODE] = value_integer(result.code);
    held[HELD_FAULT] = value_integer(result.fault);
    held[HELD_VALUE] = result.value;
    held[HELD_TRACE] = value_of(VALUE_INTERNAL, machine->trace);
    machine->trace = NULL;
}

static Code held_code(const Machine *machine) {
    return (Code)held_slots(machine)[HELD_CODE].number;
}

// Lets the held result out. After a yield the frame stays, to resume the body.
static Result release(Machine *machine, Frame *frame) {
    const Value *held = held_slots(machine);
    Result result = {held_code(machine), (Fault)held[HELD_FAULT].number, held[HELD_VALUE]};
    machine->trace = (Trace *)held[HELD_TRACE].object;
    frame->step = YIELDING;
    return result.code == CODE_YIELD ? result : machine_finish(machine, result);
}

// The words of the first clause of a kind, or NULL.
static const Value *find_clause(const Machine *machine, const Frame *frame, Clause wanted) {
    const Value *word = frame_slots(machine, frame) + FIRST_CLAUSE_SLOT;
    while (word < held_slots(machine)) {
        Clause clause = catch_clause(value_as_string(machine->heap, *word)->text);
        if (clause == wanted) return word;
        word += clause_size(clause);
    }
    return NULL;
}

static Result start_clause(Machine *machine, Scope *scope, Value body) {
    if (body.type != VALUE_SCRIPT) return machine_finish(machine, body_is_no_script(machine->heap));
    return machine_start_script(machine, scope, body.script);
}

static Result conclude(Machine *machine, Frame *frame) {
    const Value *finally = find_clause(machine, frame, CLAUSE_FINALLY);
    if (!finally) return release(machine, frame);
    frame->step = IN_FINALLY;
    return start_clause(machine, frame->scope, finally[1]);
}

static Result end_body(Machine *machine, Frame *frame, Result result) {
    hold(machine, result);
    frame->catches_yield = false;
    frame->subject = result.code == CODE_YIELD ? machine->suspension : NULL;
    const Value *handler = find_clause(machine, frame, handler_of(result.code));
    if (!handler) return conclude(machine, frame);
    frame->step = IN_HANDLER;
    if (!binds_value(result.code)) return start_clause(machine, frame->scope, handler[1]);
    Scope *local = scope_new_local(machine->heap, frame->scope, 1);
    scope_assign(machine->heap, local, ASSIGN_LOCAL, handler[1], result.value);
    return start_clause(machine, local, handler[2]);
}

static Result end_handler(Machine *machine, Frame *frame, Result result) {
    if (result.code == CODE_OK) {
        hold(machine, result);
    } else if (result.code != CODE_PASS) {
        return machine_finish(machine, result);
    }
    return held_code(machine) == CODE_YIELD ? release(machine, frame) : conclude(machine, frame);
}

static Result resume_catch(Machine *machine, Frame *frame, Result result) {
    if (result.code == CODE_ABORT) return machine_finish(machine, result);
    switch (frame->step) {
    case IN_BODY: return end_body(machine, frame, result);
    case IN_HANDLER: return end_handler(machine, frame, result);
    case IN_FINALLY:
        return result.code == CODE_OK ? release(machine, frame) : machine_finish(machine, result);
    default:
        frame->step = IN_BODY;
        frame->catches_yield = true;
        machine_restore(machine, frame->subject);
        return result;
    }
}

static const FrameKind catch_frame = {resume_catch};

bool machine_is_in_catch(Machine *machine) {
    heap_spend(machine->heap, machine->frames.count);
    for (uint32_t i = 0; i < machine->frames.count; i++) {
        const FrameKind *kind = machine->frames.items[i].kind;
        if (kind == &catch_frame || kind == &description_frame) return true;
    }
    return false;
}

static Result run_catch(const Invocation *call) {
    Result checked = check_catch_clauses(call->heap, call->args, call->count);
    if (checked.code != CODE_OK) return checked;
    Value body = call->args[0];
    if (body.type != VALUE_SCRIPT) return body_is_no_script(call->heap);
    bool has_clauses = call->count > 1;
    invocation_push_frame(call, has_clauses ? &catch_frame : &description_frame)->catches_yield =
        true;
    for (int i = 0; has_clauses && i < HELD_SLOTS; i++) machine_push(call->machine, VALUE_NONE);
    return machine_start_script(call->machine, call->scope, body.script);
}

static Result pass(const Invocation *call) {
    (void)call;
    return (Result){.code = CODE_PASS};
}

static const Builtin rows[] = {
    {"catch",
     "catch body ?return value handler? ?yield value handler? ?error message handler? "
     "?break handler? ?continue handler? ?finally handler?",
     "Runs the body, then the handler for how it ended. With no clause, gives that as a tuple.",
     "bv", run_catch, BUILTIN_CATCH, TAKES(1, ARGS_UNLIMITED), GIVES_ANY},
    {"pass", "pass", "In a handler of catch, lets through what was caught.", "", pass,
     BUILTIN_PASS},
};

const BuiltinGroup catch_group = {"Handlers", rows, COUNT_OF(rows)};

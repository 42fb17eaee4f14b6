// Runs the evaluator on what is known, within a budget for each run and one for the whole file.
#include "core/infix/analysis/walk.h"

// One run takes at most a twentieth of the file's steps and a quarter of its bytes, so that an
// endless loop leaves some to the others. It gets the fewest even when nothing is left, so that
// simple operators still fold.
enum { MOST_STEPS = 10000, FEWEST_STEPS = 32, MOST_BYTES = 1 << 20, FEWEST_BYTES = 512 };

enum { BYTES_PER_EDITOR_STEP = 64 }; // Reading streams has no budget of bytes, so they cost steps.

typedef struct {
    uint64_t steps;
    size_t bytes;
} Meter;

static Meter start_run(Walk *walk, const Budget *steps) {
    Vm *vm = walk->vm;
    vm_freeze(vm);
    buffer_truncate(&vm->output, 0);
    vm->steps_left = budget_share(steps, FEWEST_STEPS, MOST_STEPS);
    vm->max_memory = vm->heap_bytes + budget_share(&walk->bytes, FEWEST_BYTES, MOST_BYTES);
    return (Meter){vm->steps_left, vm->heap_bytes};
}

static uint32_t most_arguments(Value callee) {
    if (callee.kind == VALUE_BUILTIN) return callee.builtin->most;
    const Node *function = callee.object->node;
    uint32_t most = 0;
    for (uint32_t i = 0; i < function->count; i++) {
        uint32_t count = function->children[i]->children[0]->count;
        if (count > most) most = count;
    }
    return most;
}

// The function may be the callee, or the receiver of a built-in message that calls it.
static void locate_arity(const Walk *walk, Failure *failure) {
    const Node *call = failure->node;
    if (call->kind != NODE_CALL) return;
    Value callee = walk_fact(walk, call->children[0])->value;
    bool is_relayed = walk->dialect->binds_all_by_name;
    if (is_relayed) callee = walk_fact(walk, call->children[1])->value;
    if (callee.kind == VALUE_FUNCTION) failure->function = callee.object->node;
    if (is_relayed || (callee.kind != VALUE_FUNCTION && callee.kind != VALUE_BUILTIN)) return;
    uint32_t first_surplus = most_arguments(callee) + 1;
    if (first_surplus >= call->count) return;
    Span surplus =
        span_join(call->children[first_surplus]->span, call->children[call->count - 1]->span);
    if (surplus.start < surplus.end) failure->span = surplus;
}

void walk_fail(Walk *walk, const Node *node, Fault fault, Str message) {
    // A setting under a test may have another value wherever the test lets it through.
    bool may_be_ruled_out =
        has_trait(walk->facts, node, TRAIT_SETTING) && walk->path.formula != FORMULA_TRUE;
    bool is_unlikely =
        fault != FAULT_ARITY && (walk->path.formula == FORMULA_FALSE || may_be_ruled_out);
    if (is_unlikely || walk->dialect->is_unconfirmed ||
        infix_is_unclosed_at(walk->facts->script, node->span.end)) {
        return;
    }
    Failure failure = {node, node->span, fault, arena_str(walk->arena, message),
                       .may_be_intended = walk->try_depth};
    if (fault == FAULT_ARITY) locate_arity(walk, &failure);
    VEC_PUSH(walk->arena, &walk->facts->failures, failure);
}

// A fault deeper in a callee is not reported here: its place is there.
static bool end_run(Walk *walk, const Node *node, Meter meter) {
    const Vm *vm = walk->vm;
    budget_spend(&walk->steps, meter.steps - vm->steps_left);
    budget_spend(&walk->bytes, vm->heap_bytes - meter.bytes);
    if (vm->output.length) walk_fact(walk, node)->traits |= TRAIT_EFFECT;
    if (vm->signal == SIGNAL_FAULT && vm->source == node && vm->fault != FAULT_THROWN) {
        walk_fail(walk, node, vm->fault, buffer_str(&vm->message));
    }
    return !vm->signal;
}

bool walk_apply(Walk *walk, const Node *node, const Value *operands, uint32_t count,
                Value *result) {
    Meter meter = start_run(walk, &walk->steps);
    walk->vm->max_memory += count * sizeof(Value) * 4;
    walk->vm->steps_left = meter.steps += count;
    *result = vm_apply(walk->vm, node, operands, count);
    return end_run(walk, node, meter);
}

bool walk_fold(Walk *walk, const Node *node, uint32_t count) {
    Value few[4];
    Value *operands = count <= COUNT_OF(few) ? few : ARENA_ARRAY(walk->arena, Value, count);
    for (uint32_t i = 0; i < count; i++) {
        Value value = walk_fact(walk, node->children[i])->value;
        operands[i] = is_known(value) ? value : plain_value(VALUE_UNKNOWN);
    }
    return walk_apply(walk, node, operands, count, &walk_fact(walk, node)->value);
}

Verdict walk_verdict(Walk *walk, const Node *node) {
    Value value = walk_fact(walk, node)->value;
    Verdict verdict = walk->dialect->truth(value);
    if (verdict != VERDICT_ASK) return verdict;
    Meter meter = start_run(walk, &walk->steps);
    Value truth = vm_perform(walk->vm, vm_step_truth, node, value);
    walk->vm->source = NULL; // The caller knows whether the script tests it at all.
    if (end_run(walk, node, meter)) return truth.boolean;
    walk_invalidate(walk, node);
    return VERDICT_ASK;
}

void walk_fail_test(Walk *walk, const Node *node) {
    Meter meter = start_run(walk, &walk->steps);
    vm_perform(walk->vm, vm_step_truth, node, walk_fact(walk, node)->value);
    end_run(walk, node, meter);
}

// This has a budget of its own, so that an editor gets the findings that `check` does.
void walk_read_stream(Walk *walk, const Node *node) {
    if (budget_is_spent(&walk->editor_steps)) return;
    Facts *facts = walk->facts;
    Meter meter = start_run(walk, &walk->editor_steps);
    walk->reads_only_stable = true;
    Value pack = vm_perform(walk->vm, walk->dialect->drain, node, walk_fact(walk, node)->value);
    walk->reads_only_stable = false;
    budget_spend(&walk->editor_steps,
                 meter.steps - walk->vm->steps_left +
                     (walk->vm->heap_bytes - meter.bytes) / BYTES_PER_EDITOR_STEP);
    if (!pack.kind) return;
    VEC_PUSH(walk->arena, &facts->stream_items, pack);
    *map_slot(&facts->read_streams, node->id) = facts->stream_items.count;
}

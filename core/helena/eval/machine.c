#include "core/helena/eval/machine.h"

#include "core/base/path.h"
#include "core/helena/eval/collector.h"
#include "core/helena/eval/machine_frames.h"

// Little enough to stay in the processor's cache, and enough to pay for marking a small program.
enum { MIN_GARBAGE_BYTES = 256 << 10 };

Machine *machine_new(Heap *heap, const MachineOptions *options) {
    Machine *machine = HEAP_NEW(Machine);
    machine->heap = heap;
    machine->options = *options;
    machine->root = scope_new_root(heap, NULL, false);
    machine->working_folder = value_string(heap, options->folder).string;
    machine->booleans[false] = value_as_string(heap, value_boolean(false));
    machine->booleans[true] = value_as_string(heap, value_boolean(true));
    machine->number.kind = COMMAND_NUMBER;
    machine->prefix.kind = COMMAND_PREFIX;
    return machine;
}

static void free_stacks(Machine *machine) {
    stack_free(machine->heap, &machine->stack);
    machine->heap->bytes -= machine->frames.capacity * sizeof(Frame);
    VEC_FREE(&machine->frames);
}

void machine_free(Machine *machine) {
    free_stacks(machine);
    if (!machine->heap->arena) collect_everything(machine->heap);
    heap_free(machine);
}

void machine_grow_frames(Machine *machine, uint32_t extra) {
    machine->heap->bytes -= machine->frames.capacity * sizeof(Frame);
    VEC_RESERVE(NULL, &machine->frames, extra);
    machine->heap->bytes += machine->frames.capacity * sizeof(Frame);
}

void machine_drop_frames(Machine *machine, uint32_t first, uint32_t end) {
    if (first == end) return;
    Frame *frames = machine->frames.items;
    uint32_t from = frames[first].base;
    uint32_t slots = (end < machine->frames.count ? frames[end].base : machine->stack.count) - from;
    stack_splice(machine->heap, &machine->stack, from, slots, NULL, 0);
    for (; end < machine->frames.count; first++, end++) {
        frames[first] = frames[end];
        frames[first].base -= slots;
    }
    machine->frames.count = first;
}

// Waits until the heap has doubled, or less near the limit, so that collecting takes linear time.
static size_t next_collection(const Heap *heap) {
    size_t garbage = heap->bytes > MIN_GARBAGE_BYTES ? heap->bytes : MIN_GARBAGE_BYTES;
    size_t room = heap->max_bytes - heap->bytes, least = heap->max_bytes / 8;
    if (room < least) room = least;
    return heap->bytes + (garbage < room ? garbage : room);
}

Result machine_enforce_limits(Machine *machine, Value in_hand) {
    Heap *heap = machine->heap;
    if (!heap->arena && heap->bytes > machine->collect_at) collect_garbage(machine, in_hand);
    if (heap->steps < 0 || heap->bytes > heap->max_bytes) return result_exhausted(heap);
    machine->collect_at = heap->arena ? heap->max_bytes : next_collection(heap);
    return result_ok(VALUE_NONE);
}

// Lifts off the frames above the nearest one that catches a yield. False if there is none.
static bool suspend(Machine *machine) {
    uint32_t kept = machine->frames.count;
    while (kept && !machine->frames.items[kept - 1].catches_yield) kept--;
    if (!kept) return false;
    const Frame *frames = machine->frames.items + kept;
    uint32_t count = machine->frames.count - kept;
    uint32_t base = count ? frames->base : machine->stack.count;
    Suspension *suspension =
        object_new(machine->heap, OBJECT_SUSPENSION, sizeof(Suspension) + count * sizeof(Frame));
    suspension->values = value_sequence(machine->heap, VALUE_LIST, machine->stack.items + base,
                                        machine->stack.count - base)
                             .list;
    suspension->count = count;
    for (uint32_t i = 0; i < count; i++) {
        suspension->frames[i] = frames[i];
        suspension->frames[i].base -= base;
    }
    machine->frames.count = kept;
    machine->stack.count = base;
    machine->suspension = suspension;
    return true;
}

void machine_restore(Machine *machine, const Suspension *suspension) {
    uint32_t base = machine->stack.count;
    const List *values = suspension->values;
    stack_splice(machine->heap, &machine->stack, base, 0, values->items, values->count);
    machine_grow_frames(machine, suspension->count);
    for (uint32_t i = 0; i < suspension->count; i++) {
        Frame *frame = &machine->frames.items[machine->frames.count++];
        *frame = suspension->frames[i];
        frame->base += base;
    }
}

static Result run_frames(Machine *machine, Result result) {
    const atomic_bool *cancelled = machine->options.cancelled;
    while (machine->frames.count) {
        if (cancelled && atomic_load_explicit(cancelled, memory_order_relaxed))
            machine->heap->steps = -1;
        if (result.code == CODE_YIELD && !suspend(machine)) break;
        if (machine_tick(machine) && result.code != CODE_ABORT) {
            Result limit = machine_enforce_limits(machine, result.value);
            if (limit.code != CODE_OK) result = limit;
        }
        Frame *frame = &VEC_LAST(&machine->frames);
        result = frame->kind->resume(machine, frame, result);
    }
    return result;
}

Result machine_run(Machine *machine, Value script) {
    Heap *heap = machine->heap;
    free_stacks(machine); // They may be as large as the last script's limit allowed.
    machine->suspension = NULL;
    machine->trace = NULL;
    machine->collect_at = 0;
    const Origin *origin = script.script->place.origin;
    machine->script_folder =
        origin && origin->path ? value_string(heap, path_folder(origin->path->text)).string : NULL;
    return run_frames(machine, machine_start_script(machine, machine->root, script.script));
}

Result machine_resume(Machine *machine, Value value) {
    return run_frames(machine, result_ok(value));
}

bool machine_met_native_module(const Machine *machine) { return machine->met_native_module; }

void machine_add_trace(Machine *machine, Place place) {
    uint32_t depth = machine->trace ? machine->trace->depth : 0;
    if (!place.origin || depth == MACHINE_MAX_TRACE) return;
    if (depth && machine->trace->place.node == place.node) return;
    Trace *trace = object_new(machine->heap, OBJECT_TRACE, sizeof(Trace));
    *trace = (Trace){trace->header, place, machine->trace, depth + 1};
    machine->trace = trace;
}

uint32_t machine_trace(const Machine *machine, Place places[MACHINE_MAX_TRACE]) {
    for (const Trace *trace = machine->trace; trace; trace = trace->inner) {
        places[trace->depth - 1] = trace->place;
    }
    return machine->trace ? machine->trace->depth : 0;
}

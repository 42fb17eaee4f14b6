#include "core/helena/eval/commands/groups.h"
#include "core/helena/eval/selector.h"

static Result convert(const Invocation *call) { return value_to_list(call->heap, call->args[0]); }

Result sequence_length(const Invocation *call) {
    Result list = value_to_list(call->heap, call->subject);
    return list.code == CODE_OK ? result_ok(value_integer(list.value.list->count)) : list;
}

Result sequence_at(const Invocation *call) {
    Result list = value_to_list(call->heap, call->subject);
    if (list.code != CODE_OK) return list;
    return value_at(call->heap, list.value, call->args[0], optional_arg(call, 1));
}

static uint32_t clamp(double index, uint32_t least, uint32_t most) {
    if (index < least) return least;
    return index > most ? most : (uint32_t)index;
}

Result read_stretch(const Invocation *call, uint32_t length, Stretch *stretch) {
    Result first = value_to_integer(call->heap, call->args[0]);
    if (first.code != CODE_OK) return first;
    bool inserts = call->row->id == BUILTIN_LIST_INSERT || call->row->id == BUILTIN_STRING_INSERT;
    stretch->start = clamp(first.value.number, 0, length);
    stretch->end = inserts ? stretch->start : length;
    if (inserts || call->count == 1) return first;
    Result last = value_to_integer(call->heap, call->args[1]);
    if (last.code == CODE_OK) stretch->end = clamp(last.value.number + 1, stretch->start, length);
    return last;
}

Result list_replacing(Heap *heap, const List *list, Stretch stretch, const Value *lists,
                      uint32_t count) {
    size_t total = list->count - (stretch.end - stretch.start);
    for (uint32_t i = 0; i < count; i++) {
        Result added = value_to_list(heap, lists[i]);
        if (added.code != CODE_OK) return added;
        total += added.value.list->count;
    }
    if (!heap_affords(heap, total * sizeof(Value))) return result_exhausted(heap);
    List *result = list_new(heap, (uint32_t)total);
    memcpy(result->items, list->items, stretch.start * sizeof(Value));
    Value *next = result->items + stretch.start;
    for (uint32_t i = 0; i < count; i++) {
        const List *added = value_to_list(heap, lists[i]).value.list;
        memcpy(next, added->items, added->count * sizeof(Value));
        next += added->count;
    }
    memcpy(next, list->items + stretch.end, (list->count - stretch.end) * sizeof(Value));
    return result_ok(value_of(VALUE_LIST, result));
}

static Result append(const Invocation *call) {
    Result subject = value_to_list(call->heap, call->subject);
    if (subject.code != CODE_OK) return subject;
    const List *list = subject.value.list;
    return list_replacing(call->heap, list, (Stretch){list->count, list->count}, call->args,
                          call->count);
}

// range, remove, insert and replace.
static Result edit(const Invocation *call) {
    Result subject = value_to_list(call->heap, call->subject);
    if (subject.code != CODE_OK) return subject;
    const List *list = subject.value.list;
    Stretch stretch;
    Result read = read_stretch(call, list->count, &stretch);
    if (read.code != CODE_OK) return read;
    if (call->row->id == BUILTIN_LIST_RANGE) {
        return result_ok(value_sequence(call->heap, VALUE_LIST, list->items + stretch.start,
                                        stretch.end - stretch.start));
    }
    uint32_t added = call->row->id != BUILTIN_LIST_REMOVE;
    return list_replacing(call->heap, list, stretch, &call->args[call->count - 1], added);
}

typedef struct {
    Heap *heap;
    const String *key;
    uint32_t index;
} SortItem;

static int compare_items(const void *first, const void *second) {
    const SortItem *a = first, *b = second;
    heap_spend(a->heap, 1);
    int order = string_compare(a->heap, a->key, b->key);
    return order ? order : (a->index > b->index) - (a->index < b->index);
}

static Result sort_as_strings(Heap *heap, List *list) {
    if (list->count < 2) return result_ok(value_of(VALUE_LIST, list));
    SortItem *items = object_new_bytes(heap, list->count * sizeof(SortItem), NULL);
    for (uint32_t i = 0; i < list->count; i++) {
        Result key = value_to_string(heap, list->items[i]);
        if (key.code != CODE_OK) return key;
        items[i] = (SortItem){heap, key.value.string, i};
    }
    sort_stable(items, list->count, sizeof(SortItem), compare_items);
    List *sorted = list_new(heap, list->count);
    for (uint32_t i = 0; i < list->count; i++) sorted->items[i] = list->items[items[i].index];
    return result_ok(value_of(VALUE_LIST, sorted));
}

// A binary insertion sort, as that needs few comparisons and little state between them. The
// subject is a private copy of the list, of which the first `step` items are in order. The next
// belongs between two bounds, which are in slots.
enum { COMPARATOR_SLOT, LOW_SLOT, HIGH_SLOT, SORT_SLOTS };

static Result resume_sort(Machine *machine, Frame *frame, Result result) {
    List *list = frame->subject;
    Value *slots = frame_slots(machine, frame);
    uint32_t low = (uint32_t)slots[LOW_SLOT].number, high = (uint32_t)slots[HIGH_SLOT].number;
    if (result.code != CODE_PENDING) {
        if (result.code == CODE_OK) result = value_to_integer(machine->heap, result.value);
        if (result.code != CODE_OK) return machine_finish(machine, result);
        uint32_t middle = (low + high) / 2;
        if (result.value.number > 0) high = middle;
        if (result.value.number <= 0) low = middle + 1;
    }
    if (low == high) {
        Value item = list->items[frame->step];
        size_t moved = (frame->step - low) * sizeof(Value);
        memmove(list->items + low + 1, list->items + low, moved);
        heap_spend(machine->heap, moved / HEAP_BYTES_PER_STEP);
        list->items[low] = item;
        low = 0;
        high = ++frame->step;
    }
    if (frame->step == list->count)
        return machine_finish(machine, result_ok(value_of(VALUE_LIST, list)));
    slots[LOW_SLOT] = value_integer(low);
    slots[HIGH_SLOT] = value_integer(high);
    Value words[] = {slots[COMPARATOR_SLOT], list->items[(low + high) / 2],
                     list->items[frame->step]};
    uint32_t base = machine->stack.count;
    stack_splice(machine->heap, &machine->stack, base, 0, words, COUNT_OF(words));
    return machine_call(machine, frame->scope, base);
}

static const FrameKind sort_frame = {resume_sort, PASSES_JUMPS};

// Only the Go implementation takes a comparator. For a word that is no command both fail, and the
// reference's message is given.
static Result sort(const Invocation *call) {
    if (call->count && !call->machine) return result_needs_machine(call->heap);
    if (call->count && !machine_resolve(call->machine, call->scope, call->args)) {
        return invocation_arity_error(call);
    }
    Result subject = value_to_list(call->heap, call->subject);
    if (subject.code != CODE_OK) return subject;
    List *list = subject.value.list;
    if (!call->count || list->count < 2) return sort_as_strings(call->heap, list);
    Value slots[SORT_SLOTS] = {call->args[0], value_integer(0), value_integer(0)};
    stack_splice(call->heap, &invocation_vacate(call)->stack, call->base, 0, slots, SORT_SLOTS);
    invocation_push_frame(call, &sort_frame)->subject =
        value_sequence(call->heap, VALUE_LIST, list->items, list->count).list;
    return RESULT_PENDING;
}

static Result for_each(const Invocation *call) { return start_foreach(call, value_to_list); }

static const Builtin rows[] = {
    ENSEMBLE_ROW("list", "Converts a tuple, or a block of constants, to a list.", "l", convert,
                 BUILTIN_LIST, FAMILY_LIST, LIST),

    SUBCOMMANDS_ROW(FAMILY_LIST, "list value"),
    {"length", "list value length", "The number of elements.", "", sequence_length,
     BUILTIN_LIST_LENGTH, FAMILY_LIST, GIVES(INTEGER), PURE},
    {"at", "list value at index ?default?", "The element at an index, counted from 0.", "iv",
     sequence_at, BUILTIN_LIST_AT, FAMILY_LIST, TAKES(1, 2), GIVES_ANY, PURE},
    {"range", "list value range first ?last?", "The elements from first to last, or to the end.",
     "i", edit, BUILTIN_LIST_RANGE, FAMILY_LIST, TAKES(1, 2), GIVES(LIST), PURE},
    {"append", "list value append ?list ...?", "The list followed by the elements of the others.",
     "l", append, BUILTIN_LIST_APPEND, FAMILY_LIST, TAKES(0, ARGS_UNLIMITED), GIVES(LIST), PURE},
    {"remove", "list value remove first last", "The list without the elements from first to last.",
     "iiv", edit, BUILTIN_LIST_REMOVE, FAMILY_LIST, TAKES(2, 3), GIVES(LIST), PURE,
     .flags = BUILTIN_HELP_STOPS_SHORT},
    {"insert", "list value insert index value2",
     "The list with the elements of another put in before an index.", "il", edit,
     BUILTIN_LIST_INSERT, FAMILY_LIST, TAKES(2, 2), GIVES(LIST), PURE},
    {"replace", "list value replace first last value2",
     "The list with the elements of another in place of those from first to last.", "iil", edit,
     BUILTIN_LIST_REPLACE, FAMILY_LIST, TAKES(3, 3), GIVES(LIST), PURE},
    {"sort", "list value sort",
     "The list in the order of strings. In the Go implementation a comparator may follow.", "x",
     sort, BUILTIN_LIST_SORT, FAMILY_LIST, TAKES(0, 1), GIVES(LIST), .purity = PURITY_OPERANDS,
     .flags = BUILTIN_HELP_STOPS_SHORT},
    {"foreach", "list value foreach ?index? element body", "Runs the body for each element.",
     "?wwb", for_each, BUILTIN_LIST_FOREACH, FAMILY_LIST, TAKES(2, 3), GIVES_ANY,
     .flags = BUILTIN_HELP_STOPS_SHORT},
};

const BuiltinGroup list_group = {"Lists", rows, COUNT_OF(rows)};

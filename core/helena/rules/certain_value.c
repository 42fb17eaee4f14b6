#include "core/helena/rules/certain_value.h"

#include "core/helena/rules/calls.h"

// Far more than any value that can be shown needs, and little enough to give up on a huge one soon.
enum { DISPLAY_STEPS = 1 << 16, DISPLAY_BYTES = 1 << 20 };

bool fact_certain_value(const Facts *facts, Logic *logic, Heap *heap, const ValueFact *fact,
                        Formula path_condition, Value *value) {
    if (fact_value(heap, facts->names, fact, value)) return true;
    Truth truth =
        fact_is_truth(fact) ? logic_decide(logic, path_condition, fact->formula) : TRUTH_UNKNOWN;
    *value = value_boolean(truth == TRUTH_TRUE);
    return truth != TRUTH_UNKNOWN;
}

bool call_certain_value(const Facts *facts, Logic *logic, Heap *heap, const CallFact *call,
                        Value *value) {
    if (call->flags & (CALL_FAILS | CALL_ALWAYS_JUMPS)) return false;
    if (fact_certain_value(facts, logic, heap, &call->result, call->path_condition, value))
        return true;

    // The analysis decides no formula, so it does not know which way a tautology chooses.
    BuiltinId id = call_id(call);
    if (!id_is_choice(id) || !fact_is_truth(&call->words[0])) return false;
    Truth truth = logic_decide(logic, call->path_condition, call->words[0].formula);
    if (truth == TRUTH_UNKNOWN) return false;
    uint32_t chosen = (truth == TRUTH_TRUE) == (id == BUILTIN_CHOOSE) ? 2 : 3;
    *value = VALUE_NONE;
    return chosen >= call->sentence->count ||
           fact_certain_value(facts, logic, heap, &call->words[chosen], call->path_condition,
                              value);
}

Heap heap_for_display(Arena *arena) { return heap_in_arena(arena, DISPLAY_STEPS, DISPLAY_BYTES); }

bool display_value(Heap *heap, Value value, Str *text) {
    if (value.type == VALUE_COMMAND) return false;
    Result shown = value_display(heap, value);
    return shown.code == CODE_OK && value_text(heap, shown.value, text);
}

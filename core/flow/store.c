#include "core/flow/store.h"

enum { FIRST_LOG_CAPACITY = 64 }; // Most files never need more.

Store store_new(Arena *arena, StateJoin join, void *context) {
    Store store = {arena, join, context};
    VEC_RESERVE(arena, &store.undo_log, FIRST_LOG_CAPACITY);
    VEC_RESERVE(arena, &store.write_log, FIRST_LOG_CAPACITY);
    return store;
}

// Leaves the write log as it is.
static void restore_states(Store *store, StoreMark mark, uint32_t kept_owner) {
    while (store_has_changed(store, mark)) {
        const Write *old = &VEC_POP(&store->undo_log);
        if (old->slot->owner == kept_owner) continue;
        old->slot->state = old->state;
        old->slot->symbolic_at = 0;
    }
}

void store_undo_outside(Store *store, StoreMark mark, uint32_t owner) {
    restore_states(store, mark, owner);
    store->write_log.count = mark.write_count;
}

void store_undo(Store *store, StoreMark mark) { store_undo_outside(store, mark, 0); }

// Leaves one of the arm ends from `first` on for each slot, with the join of its states, and counts
// those states in the slot.
static void join_by_slot(Store *store, uint32_t first) {
    Write *ends = store->arm_ends.items;
    uint32_t count = first;
    for (uint32_t i = first; i < store->arm_ends.count; i++) {
        Slot *slot = ends[i].slot;
        if (slot->arms++) {
            Write *joined = &ends[slot->joined_index];
            joined->state = store->join(store->context, joined->state, ends[i].state);
        } else {
            slot->joined_index = count;
            ends[count++] = ends[i];
        }
    }
    store->arm_ends.count = count;
}

void store_end_merge(Store *store, const Merge *merge) {
    if (store->arm_ends.count == merge->first_end) return;
    join_by_slot(store, merge->first_end);
    for (uint32_t i = merge->first_end; i < store->arm_ends.count; i++) {
        Write joined = store->arm_ends.items[i];
        // An arm that did not write the variable has left it as it is now.
        if (joined.slot->arms < merge->arms)
            joined.state = store->join(store->context, joined.state, joined.slot->state);
        joined.slot->arms = 0;
        store_write(store, joined.slot, joined.state);
    }
    store->arm_ends.count = merge->first_end;
}

void store_join_since(Store *store, StoreMark mark) {
    // Each write counts as the end of an arm, and there is always one more arm that wrote nothing.
    Merge merge = {store->arm_ends.count, UINT32_MAX};
    for (uint32_t i = mark.write_count; i < store->write_log.count; i++) {
        VEC_PUSH(store->arena, &store->arm_ends, store->write_log.items[i]);
    }
    store_undo(store, mark);
    store_end_merge(store, &merge);
}

static void keep_last_states(Store *store, StoreMark mark) {
    uint32_t first = store->arm_ends.count;
    for (uint32_t i = mark.undo_count; i < store->undo_log.count; i++) {
        Slot *slot = store->undo_log.items[i].slot;
        if (!slot->arms++) VEC_PUSH(store->arena, &store->arm_ends, (Write){slot, slot->state});
    }
    for (uint32_t i = first; i < store->arm_ends.count; i++) {
        store->arm_ends.items[i].slot->arms = 0;
    }
}

void store_end_arm(Store *store, Merge *merge, StoreMark mark, bool comes_to_merge) {
    merge->arms += comes_to_merge;
    if (!store_has_changed(store, mark)) return;
    if (comes_to_merge) keep_last_states(store, mark);
    // The write log keeps the arm's states: a jump out of it may leave any of them in force.
    restore_states(store, mark, 0);
}

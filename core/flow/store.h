// The store: what each variable holds at the place that an analysis has come to.
//
// There is only one, and it is never copied. Each write is logged instead, so that a branch costs
// as much as it writes, however many variables there are:
//
//     x = 1                      write x
//     if c { x = 2 }             mark; write x; end the arm, which keeps 2 and undoes x to 1
//     else { y = 3 }             mark; write y; end the arm
//                                merge: x is the join of 2 and 1, y that of 3 and "absent"
//
// A state is the language's own. It is immutable, and lives as long as the store.
#pragma once
#include "core/base/vec.h"
#include "core/logic/logic.h"

// One variable. It must not move while a log names it.
typedef struct {
    const void *state;
    uint32_t owner; // Not zero. The body that it belongs to: see store_undo_outside.
    // The language may name a value that the state does not tell by a term, and note when. Every
    // change of the state sets that time to zero.
    Term symbolic_value;
    uint32_t symbolic_at;
    uint32_t arms, joined_index; // Scratch for a merge; `arms` is zero between merges.
} Slot;

typedef struct {
    Slot *slot;
    const void *state;
} Write;

typedef VEC(Write) WriteList;

// Gives a state that holds whenever either does.
typedef const void *(*StateJoin)(void *context, const void *a, const void *b);

typedef struct {
    Arena *arena;
    StateJoin join;
    void *context;
    WriteList undo_log;  // The state before each write.
    WriteList write_log; // The state after each, even if the end of its arm has undone it.
    WriteList arm_ends;  // The last states of the arms of the open merges.
} Store;

// Lives as long as `arena`. For one thread.
Store store_new(Arena *arena, StateJoin join, void *context);

static inline void store_write(Store *store, Slot *slot, const void *state) {
    VEC_PUSH(store->arena, &store->undo_log, (Write){slot, slot->state});
    VEC_PUSH(store->arena, &store->write_log, (Write){slot, state});
    slot->state = state;
    slot->symbolic_at = 0;
}

// A place in the logs. Undoing to an earlier mark ends its life.
typedef struct {
    uint32_t undo_count, write_count;
} StoreMark;

static inline StoreMark store_mark(const Store *store) {
    return (StoreMark){store->undo_log.count, store->write_log.count};
}

static inline bool store_has_changed(const Store *store, StoreMark mark) {
    return store->undo_log.count > mark.undo_count;
}

// The writes since `mark` never happened.
void store_undo(Store *store, StoreMark mark);

// The same, but the variables of `owner` keep their states.
void store_undo_outside(Store *store, StoreMark mark, uint32_t owner);

// Control may have left at any point since `mark`, as it may from a loop or the body of a `catch`.
// Each variable then holds the join of all the states that it has had since.
void store_join_since(Store *store, StoreMark mark);

// Arms of which exactly one runs. Merges nest.
typedef struct {
    uint32_t first_end; // In Store.arm_ends.
    uint32_t arms;      // Those that come to the merge.
} Merge;

static inline Merge store_begin_merge(const Store *store) { return (Merge){store->arm_ends.count}; }

// Undoes the arm that began at `mark`. One that has jumped away does not come to the merge.
void store_end_arm(Store *store, Merge *merge, StoreMark mark, bool comes_to_merge);

// Each variable that an arm wrote holds the join of its states at the ends of all the arms.
void store_end_merge(Store *store, const Merge *merge);

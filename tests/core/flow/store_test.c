// Runs random programs of writes, branches, interruptible code and dead code through the store, and
// through a model that copies the whole state at each branch. A state is a set of small numbers.
#include "core/flow/store.h"
#include "tests/support/fixture.h"
#include "tests/support/random.h"

enum { VARIABLES = 4, PROGRAMS = 2000, MAX_DEPTH = 4, SET_BITS = 64 };

typedef struct {
    uint64_t sets[VARIABLES];
} Model;

typedef struct {
    Store store;
    Slot slots[VARIABLES];
    Random random;
    Model now;
    Model written; // Everything that has been written since the innermost interruptible code began.
} Machine;

static const void *set_new(uint64_t set) { return arena_copy(fixture_arena(), &set, sizeof set); }

static uint64_t set_of(const void *state) { return *(const uint64_t *)state; }

static const void *unite(void *context, const void *a, const void *b) {
    return set_new(set_of(a) | set_of(b));
}

static void add_model(Model *into, const Model *more) {
    for (int i = 0; i < VARIABLES; i++) into->sets[i] |= more->sets[i];
}

static void run_code(Machine *machine, int depth);

static void run_write(Machine *machine) {
    uint32_t variable = random_below(&machine->random, VARIABLES);
    uint64_t set = UINT64_C(1) << random_below(&machine->random, SET_BITS);
    store_write(&machine->store, &machine->slots[variable], set_new(set));
    machine->now.sets[variable] = set;
    machine->written.sets[variable] |= set;
}

// The last arm always comes to the merge, and each of the others may jump away.
static void run_branches(Machine *machine, int depth) {
    Model before = machine->now, joined = {0};
    Merge merge = store_begin_merge(&machine->store);
    for (uint32_t left = 1 + random_below(&machine->random, 3); left > 0; left--) {
        StoreMark mark = store_mark(&machine->store);
        run_code(machine, depth + 1);
        bool comes_to_merge = left == 1 || random_below(&machine->random, 3);
        store_end_arm(&machine->store, &merge, mark, comes_to_merge);
        if (comes_to_merge) add_model(&joined, &machine->now);
        machine->now = before;
    }
    store_end_merge(&machine->store, &merge);
    machine->now = joined;
}

static void run_interruptibly(Machine *machine, int depth) {
    Model before = machine->now, written_before = machine->written;
    StoreMark mark = store_mark(&machine->store);
    machine->written = (Model){0};
    run_code(machine, depth + 1);
    store_join_since(&machine->store, mark);
    machine->now = before;
    add_model(&machine->now, &machine->written);
    add_model(&machine->written, &written_before);
}

static void run_dead(Machine *machine, int depth) {
    Model before = machine->now, written_before = machine->written;
    StoreMark mark = store_mark(&machine->store);
    run_code(machine, depth + 1);
    store_undo(&machine->store, mark);
    machine->now = before;
    machine->written = written_before;
}

static void run_code(Machine *machine, int depth) {
    for (uint32_t left = random_below(&machine->random, 4); left > 0; left--) {
        switch (random_below(&machine->random, depth < MAX_DEPTH ? 7 : 1)) {
        case 4: run_branches(machine, depth); break;
        case 5: run_interruptibly(machine, depth); break;
        case 6: run_dead(machine, depth); break;
        default: run_write(machine);
        }
        for (int i = 0; i < VARIABLES; i++)
            assert_int_equal(set_of(machine->slots[i].state), machine->now.sets[i]);
    }
}

static void agrees_with_copying_the_whole_state(void **state) {
    for (uint32_t seed = 0; seed < PROGRAMS; seed++) {
        Machine machine = {store_new(fixture_arena(), unite, NULL), .random = {seed}};
        for (int i = 0; i < VARIABLES; i++) {
            machine.slots[i] = (Slot){set_new(1), .owner = 1};
            machine.now.sets[i] = 1;
        }
        run_code(&machine, 0);
        assert_int_equal(machine.store.arm_ends.count, 0);
    }
}

static void an_undo_can_spare_the_variables_of_one_owner(void **state) {
    Store store = store_new(fixture_arena(), unite, NULL);
    Slot own = {set_new(1), .owner = 7}, other = {set_new(1), .owner = 8};
    StoreMark mark = store_mark(&store);
    store_write(&store, &own, set_new(2));
    store_write(&store, &other, set_new(2));
    store_undo_outside(&store, mark, 7);
    assert_int_equal(set_of(own.state), 2);
    assert_int_equal(set_of(other.state), 1);
    assert_false(store_has_changed(&store, mark));
}

static void a_write_and_its_undo_both_end_a_symbolic_value(void **state) {
    Store store = store_new(fixture_arena(), unite, NULL);
    Slot slot = {set_new(1), .owner = 1, .symbolic_at = 5};
    StoreMark mark = store_mark(&store);
    store_write(&store, &slot, set_new(2));
    assert_int_equal(slot.symbolic_at, 0);
    slot.symbolic_at = 6;
    store_undo(&store, mark);
    assert_int_equal(slot.symbolic_at, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(agrees_with_copying_the_whole_state),
        FIXTURE_TEST(an_undo_can_spare_the_variables_of_one_owner),
        FIXTURE_TEST(a_write_and_its_undo_both_end_a_symbolic_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

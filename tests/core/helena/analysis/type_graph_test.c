// The laws of inferred types, on random ones, and the fixed point of their flows.
#include "core/helena/analysis/values/type_graph.h"
#include "tests/support/fixture.h"
#include "tests/support/random.h"

enum { SAMPLES = 3000, DEPTH = 4, KEYS = 16 };

static FieldKey random_key(Random *random) {
    uint32_t key = random_below(random, KEYS);
    return random_below(random, 2) ? key : key_of_index(key % MAX_TYPED_ITEMS);
}

static InferredType random_type(Random *random, uint32_t depth) {
    static const Kinds kinds[] = {
        KIND_LIST,    KIND_TUPLE,  KIND_DICTIONARY, KIND_WORD | KIND_CALLABLE,
        KIND_NUMERAL, KIND_STRING, KIND_SCRIPT,     KIND_NIL,
        KIND_UNSEEN};
    InferredType type = {kinds[random_below(random, COUNT_OF(kinds))]};
    while (depth && (type.kinds & KINDS_CONTAINER) && random_below(random, 3)) {
        Transfer hold = {TRANSFER_HOLD, .detail = random_key(random)};
        type = type_join(fixture_arena(), type,
                         type_transfer(fixture_arena(), hold, random_type(random, depth - 1)));
    }
    return type;
}

static void a_join_holds_both_and_adds_nothing_twice(void **state) {
    Random random = {1};
    for (int i = 0; i < SAMPLES; i++) {
        InferredType a = random_type(&random, DEPTH), b = random_type(&random, DEPTH);
        InferredType joined = type_join(fixture_arena(), a, b);
        assert_true(type_is_within(a, joined) && type_is_within(b, joined));
        assert_ptr_equal(type_join(fixture_arena(), joined, b).contents, joined.contents);
    }
}

// A use is judged by the kinds alone, and may be passed over as soon as they allow it.
static void more_values_never_give_fewer_kinds(void **state) {
    Arena *arena = fixture_arena();
    Random random = {2};
    for (int i = 0; i < SAMPLES; i++) {
        InferredType small = random_type(&random, DEPTH);
        InferredType large = type_join(arena, small, random_type(&random, DEPTH));
        Demand demand = 1 + random_below(&random, DEMAND_COMMAND);
        assert_true(type_may_pass(large, demand) >= type_may_pass(small, demand));
        static const TransferKind reads[] = {TRANSFER_NARROW, TRANSFER_ELEMENT, TRANSFER_KEYED,
                                             TRANSFER_INDEXED, TRANSFER_DRAWN};
        Transfer read = {reads[random_below(&random, COUNT_OF(reads))], demand,
                         random_key(&random)};
        assert_int_equal(
            type_transfer(arena, read, small).kinds & ~type_transfer(arena, read, large).kinds, 0);
    }
}

// As in `loop {set l [list ($l)]}`.
static void a_list_that_holds_itself_stops_growing(void **state) {
    TypeGraph graph;
    type_graph_init(&graph, fixture_arena(), 0);
    TypeVariable list = type_variable_new(&graph, (InferredType){KIND_LIST});
    TypeVariable element = type_derive(&graph, list, (Transfer){TRANSFER_ELEMENT});
    assert_int_equal(type_kinds(&graph, element), 0);
    type_connect(&graph, list, (Transfer){TRANSFER_HOLD}, list);
    type_add(&graph, list, (InferredType){KIND_NIL});
    assert_true(type_graph_is_valid(&graph));
    assert_int_equal(type_kinds(&graph, element), KIND_LIST | KIND_NIL | KIND_HANDED_IN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_join_holds_both_and_adds_nothing_twice),
        FIXTURE_TEST(more_values_never_give_fewer_kinds),
        FIXTURE_TEST(a_list_that_holds_itself_stops_growing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// The laws of the abstract values, on every pair and triple of a sample of all their forms. Whether
// an abstract value stands for a concrete one is asked of the evaluator's own conversions.
#include "core/helena/analysis/values/folding.h"
#include "core/helena/analysis/values/lattice.h"
#include "core/helena/eval/string_value.h"
#include "tests/support/fixture.h"

enum {
    MAX_WIDENING_STEPS = VALUE_TYPE_COUNT + 3
}; // A step for each type, each flag and the start.

typedef struct {
    Values values;
    VEC(Value) concrete;
    VEC(ValueFact) facts;
} Sample;

#define FOR_EACH_FACT(fact, sample)                                                                \
    for (const ValueFact *(fact) = (sample)->facts.items;                                          \
         (fact) < (sample)->facts.items + (sample)->facts.count; (fact)++)

static ValueFact text(Sample *sample, const char *spelling) {
    return fact_text(name_of_text(&sample->values, str_from(spelling)), NULL);
}

static ValueFact list_of(Sample *sample, ValueForm form, const ValueFact *items, uint32_t count) {
    FactList *list = fact_list_new(&sample->values, count);
    for (uint32_t i = 0; i < count; i++) list->items[i] = items[i];
    return fact_of_list(&sample->values, list, form);
}

#define LIST(form, ...)                                                                            \
    list_of(sample, form, (ValueFact[]){__VA_ARGS__}, COUNT_OF(((ValueFact[]){__VA_ARGS__})))

static void add(Sample *sample, ValueFact fact) {
    VEC_PUSH(fixture_arena(), &sample->facts, fact);
    Value value;
    if (fact_to_value(&sample->values, &fact, &value))
        VEC_PUSH(fixture_arena(), &sample->concrete, value);
}

static void add_known(Sample *sample, ValueFact blocks[2]) {
    Values *values = &sample->values;
    const Tree *tree = values->main->tree;
    Site site = {values->main};
    static const char *const texts[] = {"a", "b", "c", "true", "false", "1", "2.5", ""};
    for (size_t i = 0; i < COUNT_OF(texts); i++) add(sample, text(sample, texts[i]));
    Value scalars[] = {VALUE_NONE,       value_boolean(true), value_boolean(false),
                       value_integer(1), value_integer(2),    value_real(2.5)};
    for (size_t i = 0; i < COUNT_OF(scalars); i++)
        add(sample, fact_of_value(values, &site, scalars[i]));
    add(sample, fact_of_value(values, &site, value_of(VALUE_LIST, list_new(&values->heap, 0))));
    for (uint32_t i = 0; i < 2; i++) {
        const Node *block = tree_child(tree, tree_child(tree, tree->root, 0), i);
        fact_set_block(values, &blocks[i], values->main, block, false);
        add(sample, blocks[i]);
    }
}

static Sample *sample_new(void) {
    Arena *arena = fixture_arena();
    Sample *sample = ARENA_NEW(arena, Sample);
    Values *values = &sample->values;
    Str source = STR("{x} {y}");
    values_init(values, arena, STR(""), helena_parse(arena, values_interner(arena, 0), source));
    ValueFact blocks[2];
    add_known(sample, blocks);
    ValueFact a = text(sample, "a"), b = text(sample, "b"), c = text(sample, "c");
    ValueFact one = text(sample, "1"), yes = text(sample, "true"), no = text(sample, "false");
    ValueFact any = fact_any(values), string = fact_unknown(values, TYPE_BIT(VALUE_STRING));
    ValueFact number = fact_unknown(values, TYPES_NUMBER);
    ValueFact boolean = fact_unknown(values, TYPE_BIT(VALUE_BOOLEAN));
    ValueFact two_and_a_half = text(sample, "2.5");
    ValueFact facts[] = {
        fact_nothing(),
        any,
        string,
        number,
        boolean,
        fact_unknown(values, TYPE_BIT(VALUE_INTEGER)),
        fact_unknown(values, TYPES_TEXTUAL),
        fact_unknown(values, TYPES_LISTLIKE),
        fact_join(values, &yes, &no),
        fact_join(values, &yes, &boolean),
        fact_join(values, &one, &two_and_a_half),
        fact_join(values, &one, &number),
        LIST(FORM_CHOICE, a, b),
        LIST(FORM_CHOICE, b, c),
        LIST(FORM_CHOICE, c, b, a),
        LIST(FORM_CHOICE, a, one, yes),
        LIST(FORM_CHOICE, yes, no),
        LIST(FORM_CHOICE, a, blocks[0]),
        LIST(FORM_CHOICE, blocks[0], blocks[1]),
        LIST(FORM_CHOICE, a, b, text(sample, "d"), text(sample, "e"), text(sample, "f"),
             text(sample, "g"), text(sample, "h"), text(sample, "i")),
        LIST(FORM_TUPLE, a),
        LIST(FORM_TUPLE, a, one),
        LIST(FORM_TUPLE, b, one),
        LIST(FORM_TUPLE, a, any),
        LIST(FORM_TUPLE, string, one),
        LIST(FORM_TUPLE, LIST(FORM_CHOICE, a, b), boolean),
    };
    for (size_t i = 0; i < COUNT_OF(facts); i++) add(sample, facts[i]);
    return sample;
}

static bool admits(Sample *sample, const ValueFact *fact, Value value) {
    Heap *heap = &sample->values.source_heap;
    if (!fact_may_be(fact, value.type)) return false;
    switch (fact->form) {
    case FORM_UNKNOWN:
        return (!(fact->flags & FACT_IS_TRUTH) || value_to_boolean(heap, value).code == CODE_OK) &&
               (!(fact->flags & FACT_IS_NUMERIC) || value_to_real(heap, value).code == CODE_OK);
    case FORM_TEXT: return str_equal(value.string->text, name_text(&sample->values, fact->text));
    case FORM_BOOLEAN: return value.boolean == (fact->formula == FORMULA_TRUE);
    case FORM_NUMBER: return value.number == fact->number;
    case FORM_BLOCK: return value.script->place.node == fact->block->node;
    case FORM_OBJECT: return value.object == fact->object;
    default: break;
    }
    bool is_choice = fact->form == FORM_CHOICE;
    if (!is_choice && value.list->count != fact->list->count) return false;
    for (uint32_t i = 0; i < fact->list->count; i++) {
        Value item = is_choice ? value : value.list->items[i];
        if (admits(sample, &fact->list->items[i], item) == is_choice) return is_choice;
    }
    return !is_choice;
}

static bool is_within(Sample *sample, ValueFact a, ValueFact b) {
    return fact_is_within(&sample->values, &a, &b);
}

static bool are_equal(Sample *sample, ValueFact a, ValueFact b) {
    return is_within(sample, a, b) && is_within(sample, b, a);
}

static ValueFact join(Sample *sample, ValueFact a, ValueFact b) {
    return fact_join(&sample->values, &a, &b);
}

static ValueFact meet(Sample *sample, ValueFact a, ValueFact b) {
    return fact_meet(&sample->values, &a, &b);
}

static void the_order_has_a_top_and_a_bottom_and_is_transitive(void **state) {
    Sample *sample = sample_new();
    FOR_EACH_FACT(a, sample) {
        assert_true(is_within(sample, *a, *a));
        assert_true(is_within(sample, fact_nothing(), *a));
        assert_true(is_within(sample, *a, fact_any(&sample->values)));
        FOR_EACH_FACT(b, sample) {
            assert_true(a == b || !are_equal(sample, *a, *b));
            FOR_EACH_FACT(c, sample) {
                if (is_within(sample, *a, *b) && is_within(sample, *b, *c))
                    assert_true(is_within(sample, *a, *c));
            }
        }
    }
}

static void each_operation_keeps_the_concrete_values_that_it_must(void **state) {
    Sample *sample = sample_new();
    FOR_EACH_FACT(a, sample) FOR_EACH_FACT(b, sample) {
        ValueFact joined = join(sample, *a, *b);
        ValueFact met = meet(sample, *a, *b);
        ValueFact widened = fact_widen(&sample->values, a, b);
        for (uint32_t i = 0; i < sample->concrete.count; i++) {
            Value value = sample->concrete.items[i];
            bool in_a = admits(sample, a, value), in_b = admits(sample, b, value);
            if (in_a && is_within(sample, *a, *b)) assert_true(in_b);
            if (in_a || in_b) assert_true(admits(sample, &joined, value));
            if (in_a || in_b) assert_true(admits(sample, &widened, value));
            assert_int_equal(admits(sample, &met, value), in_a && in_b);
        }
    }
}

static void join_is_an_upper_bound_whatever_the_order_of_its_operands(void **state) {
    Sample *sample = sample_new();
    FOR_EACH_FACT(a, sample) {
        assert_true(are_equal(sample, join(sample, *a, *a), *a));
        assert_true(are_equal(sample, join(sample, *a, fact_nothing()), *a));
        FOR_EACH_FACT(b, sample) {
            ValueFact joined = join(sample, *a, *b);
            assert_true(is_within(sample, *a, joined));
            assert_true(are_equal(sample, joined, join(sample, *b, *a)));
            assert_true(are_equal(sample, joined, join(sample, joined, *b)));
            FOR_EACH_FACT(c, sample) {
                assert_true(are_equal(sample, join(sample, joined, *c),
                                      join(sample, *a, join(sample, *b, *c))));
            }
        }
    }
}

static void meet_is_the_greatest_lower_bound(void **state) {
    Sample *sample = sample_new();
    FOR_EACH_FACT(a, sample) FOR_EACH_FACT(b, sample) {
        ValueFact met = meet(sample, *a, *b);
        assert_true(is_within(sample, met, *a));
        assert_true(are_equal(sample, met, meet(sample, *b, *a)));
        assert_true(are_equal(sample, *a, meet(sample, *a, join(sample, *a, *b))));
        FOR_EACH_FACT(c, sample) {
            if (is_within(sample, *c, *a) && is_within(sample, *c, *b))
                assert_true(is_within(sample, *c, met));
            assert_true(
                are_equal(sample, meet(sample, met, *c), meet(sample, *a, meet(sample, *b, *c))));
        }
    }
}

static void a_meet_is_the_same_value_and_a_join_is_another(void **state) {
    Sample *sample = sample_new();
    ValueFact any = fact_any(&sample->values);
    ValueFact number = fact_unknown(&sample->values, TYPES_NUMBER);
    assert_int_equal(meet(sample, any, number).term, any.term);
    assert_int_equal(meet(sample, any, number).types, TYPES_NUMBER);
    assert_int_equal(join(sample, any, any).term, any.term);
    assert_int_not_equal(join(sample, any, number).term, any.term);
    assert_int_not_equal(fact_widen(&sample->values, &any, &number).term, any.term);
}

static void two_lists_that_are_not_one_object_may_still_meet(void **state) {
    Sample *sample = sample_new();
    Values *values = &sample->values;
    ValueFact lists[2];
    for (size_t i = 0; i < COUNT_OF(lists); i++) {
        Value empty = value_of(VALUE_LIST, list_new(&values->heap, 0));
        lists[i] = fact_of_value(values, &(Site){values->main}, empty);
    }
    assert_int_equal(meet(sample, lists[0], lists[1]).types, TYPE_BIT(VALUE_LIST));
}

static void widening_stops_growing(void **state) {
    Sample *sample = sample_new();
    uint32_t count = sample->facts.count;
    for (uint32_t start = 0; start < count; start++) {
        ValueFact old = fact_nothing();
        uint32_t steps = 0;
        for (uint32_t i = 0; i < 2 * count; i++) {
            const ValueFact *next = &sample->facts.items[(start + i) % count];
            ValueFact widened = fact_widen(&sample->values, &old, next);
            assert_true(is_within(sample, old, widened) && is_within(sample, *next, widened));
            if (is_within(sample, *next, old)) assert_true(are_equal(sample, widened, old));
            steps += !is_within(sample, widened, old);
            old = widened;
        }
        assert_in_range(steps, 1, MAX_WIDENING_STEPS);
    }
    // A join would grow with each new name.
    ValueFact a = text(sample, "a"), b = text(sample, "b");
    assert_int_equal(join(sample, a, b).form, FORM_CHOICE);
    assert_int_equal(fact_widen(&sample->values, &a, &b).form, FORM_UNKNOWN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_order_has_a_top_and_a_bottom_and_is_transitive),
        FIXTURE_TEST(each_operation_keeps_the_concrete_values_that_it_must),
        FIXTURE_TEST(join_is_an_upper_bound_whatever_the_order_of_its_operands),
        FIXTURE_TEST(meet_is_the_greatest_lower_bound),
        FIXTURE_TEST(a_meet_is_the_same_value_and_a_join_is_another),
        FIXTURE_TEST(two_lists_that_are_not_one_object_may_still_meet),
        FIXTURE_TEST(widening_stops_growing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

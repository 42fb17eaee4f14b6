#include "core/logic/terms.h"

#include "tests/support/fixture.h"

static Terms terms_new(void) { return (Terms){fixture_arena(), logic_new(fixture_arena())}; }

static void a_term_is_its_operator_and_its_operands(void **state) {
    Terms terms = terms_new();
    Term x = logic_new_term(terms.logic);
    Term y = logic_new_term(terms.logic);
    TermOperator minus = {1, 7};
    Term difference = terms_apply(&terms, minus, (Term[]){x, y}, 2);
    assert_int_equal(terms_apply(&terms, minus, (Term[]){x, y}, 2), difference);
    assert_int_not_equal(terms_apply(&terms, minus, (Term[]){y, x}, 2), difference);
    assert_int_not_equal(terms_apply(&terms, minus, (Term[]){x, y}, 1), difference);
    assert_int_not_equal(terms_apply(&terms, (TermOperator){7, 1}, (Term[]){x, y}, 2), difference);
    assert_int_not_equal(terms_constant(&terms, minus), difference);

    const TermDefinition *definition = terms_definition(&terms, difference);
    assert_int_equal(definition->applied.detail, 7);
    assert_int_equal(definition->count, 2);
    assert_int_equal(definition->operands[1], y);
    assert_null(terms_definition(&terms, x));
}

// Among so many, some pairs share a 32-bit hash.
static void terms_that_share_a_hash_stay_apart(void **state) {
    enum { COUNT = 300000 };
    Terms terms = terms_new();
    for (int round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < COUNT; i++) {
            Term operand = i / 1000 + 1;
            assert_int_equal(terms_apply(&terms, (TermOperator){0, i % 1000}, &operand, 1), i + 1);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_term_is_its_operator_and_its_operands),
        FIXTURE_TEST(terms_that_share_a_hash_stay_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "core/flow/budget.h"
#include "core/flow/path.h"
#include "tests/support/fixture.h"

static void cases_give_the_truth_of_the_first_that_holds(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula a = logic_unknown(logic), b = logic_unknown(logic), c = logic_unknown(logic);
    // if a {false} elseif b {c} else {true}
    Formula tests[] = {a, b, FORMULA_TRUE}, truths[] = {FORMULA_FALSE, c, FORMULA_TRUE};
    Cases cases = cases_none();
    for (size_t i = 0; i < COUNT_OF(tests); i++) {
        cases_add_truth(logic, &cases, tests[i], truths[i]);
        cases_pass(logic, &cases, tests[i]);
    }
    Formula expected = logic_and(logic, logic_not(a), logic_or(logic, logic_not(b), c));
    assert_true(cases_have_formula(&cases));
    assert_true(logic_equivalent(logic, FORMULA_TRUE, cases.truth, expected));
    assert_int_equal(cases.none_taken, FORMULA_FALSE);

    cases_add_truth(logic, &cases, FORMULA_NONE, c);
    assert_false(cases_have_formula(&cases));
}

static void a_path_condition_forgets_what_does_not_fit(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula a = logic_unknown(logic), b = logic_unknown(logic), c = logic_unknown(logic);
    PathCondition path = path_assume_within(logic, path_always(), a, 1, 2);
    path = path_assume_within(logic, path, b, 1, 2);
    assert_int_equal(logic_decide(logic, path.formula, logic_and(logic, a, b)), TRUTH_TRUE);
    assert_int_equal(path_assume_within(logic, path, c, 3, 2).formula, path.formula);

    path = path_assume_within(logic, path, c, 1, 2);
    assert_int_equal(logic_decide(logic, path.formula, c), TRUTH_TRUE);
    assert_int_equal(logic_decide(logic, path.formula, a), TRUTH_UNKNOWN);

    PathCondition dead = path_assume(logic, path, FORMULA_FALSE);
    assert_int_equal(path_assume_within(logic, dead, a, 2, 2).formula, FORMULA_FALSE);
}

static void a_budget_shares_out_what_is_left(void **state) {
    Budget budget = budget_new(10, 2, 45);
    int64_t floor = budget_floor(&budget, 30);
    assert_int_equal(budget_share(&budget, 5, 40), 40);
    budget_spend(&budget, 29);
    assert_true(budget_is_above(&budget, floor));
    assert_true(budget_take(&budget));
    assert_false(budget_is_above(&budget, floor));
    budget_spend(&budget, 1000);
    assert_true(budget_is_spent(&budget));
    assert_false(budget_take(&budget));
    assert_int_equal(budget_share(&budget, 5, 40), 5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(cases_give_the_truth_of_the_first_that_holds),
        FIXTURE_TEST(a_path_condition_forgets_what_does_not_fit),
        FIXTURE_TEST(a_budget_shares_out_what_is_left),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

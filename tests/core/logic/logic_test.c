#include "core/logic/logic.h"

#include <math.h>

#include "core/logic/operands.h"
#include "tests/core/logic/formulas.h"
#include "tests/support/fixture.h"

static void decides_as_brute_force_does(void **state) {
    uint32_t constant_count = 0;
    for (uint64_t seed = 0; seed < 300; seed++) {
        Sampler sampler = sampler_new(fixture_arena(), seed);
        Sample atoms[6];
        for (size_t i = 0; i < COUNT_OF(atoms); i++) atoms[i] = sample_atom(&sampler);
        for (uint32_t round = 0; round < 16; round++) {
            Sample path_condition = sample_over(&sampler, atoms, COUNT_OF(atoms), 1 + round % 3);
            Sample sample = sample_over(&sampler, atoms, COUNT_OF(atoms), 1 + round % 8);
            Truth truth = sample_truth(&path_condition, &sample);
            assert_int_equal(logic_decide(sampler.logic, path_condition.formula, sample.formula),
                             truth);
            assert_int_equal(logic_decide(sampler.logic, FORMULA_NONE, sample.formula),
                             sample_truth(NULL, &sample));
            constant_count += truth != TRUTH_UNKNOWN;
        }
    }
    assert_in_range(constant_count, 500, 4000);
}

static Truth either(Domain domain, Relation first, double a, Relation second, double b) {
    Logic *logic = logic_new(fixture_arena());
    Term x = logic_new_term(logic);
    Formula left = logic_compare(logic, x, domain, first, a);
    return logic_decide(logic, FORMULA_TRUE,
                        logic_or(logic, left, logic_compare(logic, x, domain, second, b)));
}

static void minds_the_domain(void **state) {
    assert_int_equal(either(DOMAIN_INTEGER, RELATION_LESS_EQUAL, 2, RELATION_GREATER_EQUAL, 3),
                     TRUTH_TRUE);
    assert_int_equal(either(DOMAIN_REAL, RELATION_LESS_EQUAL, 2, RELATION_GREATER_EQUAL, 3),
                     TRUTH_UNKNOWN);
    assert_int_equal(either(DOMAIN_REAL, RELATION_LESS, 3, RELATION_GREATER_EQUAL, 3), TRUTH_TRUE);
    assert_int_equal(either(DOMAIN_FLOAT, RELATION_LESS, 3, RELATION_GREATER_EQUAL, 3),
                     TRUTH_UNKNOWN);
    assert_int_equal(either(DOMAIN_FLOAT, RELATION_NOT_EQUAL, 1, RELATION_NOT_EQUAL, 2),
                     TRUTH_TRUE);
    assert_int_equal(either(DOMAIN_INTEGER, RELATION_EQUAL, 1e300, RELATION_EQUAL, 1e300),
                     TRUTH_UNKNOWN);
    assert_int_equal(either(DOMAIN_REAL, RELATION_LESS, NAN, RELATION_GREATER_EQUAL, NAN),
                     TRUTH_UNKNOWN);
}

static void folds_only_literals(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula a = logic_unknown(logic);
    assert_int_equal(logic_and(logic, a, FORMULA_FALSE), FORMULA_FALSE);
    assert_int_equal(logic_choose(logic, a, FORMULA_TRUE, FORMULA_FALSE), a);
    assert_int_equal(logic_choose(logic, a, FORMULA_FALSE, FORMULA_TRUE), logic_not(a));
    assert_int_equal(logic_or(logic, a, FORMULA_NONE), FORMULA_NONE);
    assert_false(logic_is_literal(logic_or(logic, a, logic_not(a))));
    assert_int_equal(logic_decide(logic, a, FORMULA_NONE), TRUTH_UNKNOWN);
}

static void relates_probable_truths_only_while_presuming(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Term x = logic_new_term(logic);
    Formula first = logic_probably_holds(logic, x);
    Formula both_ways = logic_or(logic, first, logic_not(logic_probably_holds(logic, x)));
    for (int round = 0; round < 4; round++) {
        logic_presume(logic, round % 2);
        assert_int_equal(logic_decide(logic, FORMULA_TRUE, both_ways),
                         round % 2 ? TRUTH_TRUE : TRUTH_UNKNOWN);
        assert_int_equal(logic_decide(logic, first, first), TRUTH_TRUE);
    }
}

static void a_fork_leaves_its_base_alone(void **state) {
    Logic *base = logic_new(fixture_arena());
    Formula a = logic_unknown(base);
    Formula b = logic_unknown(base);
    Logic *fork = logic_fork(fixture_arena(), base);
    Formula first = logic_and(fork, a, b);
    assert_true(logic_equivalent(fork, FORMULA_TRUE, first, logic_and(fork, b, a)));
    assert_false(
        logic_equivalent(fork, FORMULA_TRUE, first, logic_and(fork, a, logic_unknown(fork))));
    assert_int_equal(logic_or(logic_fork(fixture_arena(), base), a, b), logic_not(first));
}

// (x0 and y0) or (x1 and y1) or …, whose diagram is small only if each x is next to its y.
static Formula some_pair(Logic *logic, const Formula *atoms, int pairs, bool backwards) {
    Formula formula = FORMULA_FALSE;
    for (int i = 0; i < pairs; i++) {
        int at = backwards ? pairs - 1 - i : i;
        formula = logic_or(logic, formula, logic_and(logic, atoms[at], atoms[pairs + at]));
    }
    return formula;
}

static Formula all_of(Logic *logic, Formula *atoms, int count) {
    Formula all = FORMULA_TRUE;
    for (int i = 0; i < count; i++) {
        atoms[i] = logic_unknown(logic);
        all = logic_and(logic, all, atoms[i]);
    }
    return all;
}

static void decides_64_variables_whatever_was_asked_before(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula atoms[64];
    Formula all = all_of(logic, atoms, 64);
    assert_int_equal(logic_decide(logic, all, atoms[63]), TRUTH_TRUE);
    assert_true(logic_equivalent(logic, FORMULA_TRUE, some_pair(logic, atoms, 32, false),
                                 some_pair(logic, atoms, 32, true)));
}

static void gives_up_a_blow_up_and_goes_on(void **state) {
    Logic *logic = logic_new(fixture_arena());
    for (int round = 0; round < 20; round++) {
        Formula atoms[64];
        Formula all = all_of(logic, atoms, 64);
        Formula hard = logic_or(logic, all, some_pair(logic, atoms, 32, false));
        assert_int_equal(logic_decide(logic, FORMULA_TRUE, logic_or(logic, hard, logic_not(hard))),
                         TRUTH_UNKNOWN);
        assert_int_equal(logic_decide(logic, hard, logic_or(logic, atoms[0], logic_not(atoms[0]))),
                         TRUTH_TRUE);
    }
}

static void needs_no_stack_for_a_deep_formula(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula first = logic_unknown(logic);
    Formula deep = first;
    for (int i = 0; i < 20000; i++) deep = logic_and(logic, deep, logic_unknown(logic));
    assert_int_equal(logic_decide(logic, FORMULA_TRUE, logic_and(logic, deep, logic_not(first))),
                     TRUTH_FALSE);
}

static void names_the_operands_that_can_go(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula a = logic_unknown(logic);
    Formula b = logic_unknown(logic);
    ChainOperand operands[] = {{logic_or(logic, a, b)}, {logic_unknown(logic)}, {a}, {a}};
    Chain chain = {true, FORMULA_TRUE, operands, COUNT_OF(operands)};
    RedundancyList found = chain_redundancies(logic, &chain);
    assert_int_equal(found.count, 2);
    assert_true(found.items[0].operand == 3 && found.items[0].cause == REDUNDANT_EARLIER);
    assert_true(found.items[1].operand == 0 && found.items[1].cause == REDUNDANT_LATER);

    operands[1].is_risky = true;
    assert_int_equal(chain_redundancies(logic, &chain).count, 1);
    chain.path_condition = b;
    assert_int_equal(chain_redundancies(logic, &chain).items[1].cause, REDUNDANT_HERE);
    assert_int_equal(chain_decider(logic, &chain), 4);
    chain.path_condition = logic_not(a);
    assert_int_equal(chain_decider(logic, &chain), 2);
    assert_int_equal(chain_redundancies(logic, &chain).count, 0);
}

static void a_redundant_operand_with_an_effect_keeps_its_guard(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula a = logic_unknown(logic);
    Formula a_or_b = logic_or(logic, a, logic_unknown(logic));
    ChainOperand operands[] = {{a_or_b}, {a_or_b, .is_risky = true}, {a}};
    RedundancyList found =
        chain_redundancies(logic, &(Chain){true, FORMULA_TRUE, operands, COUNT_OF(operands)});
    assert_int_equal(found.count, 1);
    assert_int_equal(found.items[0].operand, 1);
}

static void tells_terms_apart_however_many_lie_between(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula first = logic_unknown(logic);
    for (int i = 0; i < 200; i++) {
        Formula later = logic_unknown(logic);
        Formula both = logic_and(logic, first, later);
        assert_false(logic_may_overlap(logic, first, later));
        assert_true(logic_is_plain(logic, FORMULA_TRUE, both));
        assert_true(logic_may_overlap(logic, both, later));
        assert_false(logic_is_plain(logic, later, both));
    }
}

static void takes_a_long_formula_to_overlap_any(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula other = logic_unknown(logic);
    Formula all = FORMULA_TRUE;
    for (int i = 0; i < MAX_LISTED_ATOMS; i++) all = logic_and(logic, all, logic_unknown(logic));
    TermList terms;
    assert_true(logic_list_terms(logic, all, &terms));
    assert_int_equal(terms.count, MAX_LISTED_ATOMS);
    assert_true(logic_is_plain(logic, other, all));

    all = logic_and(logic, all, logic_unknown(logic));
    assert_false(logic_list_terms(logic, all, &terms));
    assert_true(logic_may_overlap(logic, other, all));
    assert_int_equal(logic_decide(logic, other, all), TRUTH_UNKNOWN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(decides_as_brute_force_does),
        FIXTURE_TEST(minds_the_domain),
        FIXTURE_TEST(folds_only_literals),
        FIXTURE_TEST(relates_probable_truths_only_while_presuming),
        FIXTURE_TEST(a_fork_leaves_its_base_alone),
        FIXTURE_TEST(decides_64_variables_whatever_was_asked_before),
        FIXTURE_TEST(gives_up_a_blow_up_and_goes_on),
        FIXTURE_TEST(needs_no_stack_for_a_deep_formula),
        FIXTURE_TEST(names_the_operands_that_can_go),
        FIXTURE_TEST(a_redundant_operand_with_an_effect_keeps_its_guard),
        FIXTURE_TEST(tells_terms_apart_however_many_lie_between),
        FIXTURE_TEST(takes_a_long_formula_to_overlap_any),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

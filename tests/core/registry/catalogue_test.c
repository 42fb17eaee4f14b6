#include "core/registry/catalogue.h"
#include "core/registry/languages.h"
#include "core/registry/run.h"
#include "tests/support/fixture.h"

static void each_name_has_a_bit_of_its_own(void **state) {
    Catalogue rules = catalogue_list(fixture_arena());
    RuleSet seen = 0;
    for (uint32_t i = 0; i < rules.count; i++) {
        RuleSet bit = catalogue_bit(str_from(rules.items[i].rule->name));
        assert_true(bit);
        assert_int_equal(!(seen & bit), catalogue_starts_name(&rules, i));
        seen |= bit;
    }
    assert_false(catalogue_bit(STR("unheard-of")));
}

static bool raises(const Rule *rule, const char *script) {
    const Analysis *analysis =
        analysis_run(fixture_arena(), &(Source){language_at(0), .text = str_from(script)});
    return analysis->findings.count == 1 && analysis->findings.items[0].rule == rule;
}

static void the_examples_of_general_rules_hold(void **state) {
    Catalogue rules = catalogue_list(fixture_arena());
    for (uint32_t i = 0; i < rules.count; i++) {
        if (rules.items[i].language) continue;
        assert_true(raises(rules.items[i].rule, rules.items[i].rule->bad));
        assert_false(raises(rules.items[i].rule, rules.items[i].rule->good));
    }
}

static void suggests_a_name(void **state) {
    assert_contains(catalogue_describe_unknown(fixture_arena(), STR("file_encoding")),
                    "\"file-encoding\"?");
    assert_contains(catalogue_describe_unknown(fixture_arena(), STR("encoding")),
                    "\"file-encoding\"?");
    assert_contains(catalogue_describe_unknown(fixture_arena(), STR("E501")), "logic-ls explain");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(each_name_has_a_bit_of_its_own),
        FIXTURE_TEST(the_examples_of_general_rules_hold),
        FIXTURE_TEST(suggests_a_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

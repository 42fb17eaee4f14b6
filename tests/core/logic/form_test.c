#include "core/logic/form.h"

#include "tests/core/logic/formulas.h"
#include "tests/support/fixture.h"

enum { ATOMS = 5 };

// The leaves' values for one input, a bit each.
static uint64_t leaf_values(const TableInput *condition, const Sample *atoms, uint32_t input) {
    uint64_t values = 0;
    for (uint32_t leaf = 0; leaf < condition->leaves.count; leaf++) {
        const Sample *atom = atoms;
        while (atom->formula != condition->leaves.items[leaf].formula) atom++;
        values |= (uint64_t)atom->values[input] << leaf;
    }
    return values;
}

static uint32_t count_matches(RowList rows, uint64_t values, bool result) {
    uint32_t count = 0;
    for (const Row *row = rows.items; row < rows.items + rows.count; row++) {
        if ((values & row->tested) != row->values) continue;
        assert_int_equal(row->result, result);
        count++;
    }
    return count;
}

static bool evaluate(const Form *form, uint64_t values) {
    bool value = form->kind == FORM_LEAF ? values >> form->leaf & 1U : form->kind != FORM_OR;
    for (uint32_t i = 0; i < form->parts.count; i++) {
        bool part = evaluate(&form->parts.items[i], values);
        value = form->kind == FORM_AND ? value && part : value || part;
    }
    return value != form->negated;
}

static void tables_and_forms_agree_with_brute_force(void **state) {
    uint32_t checked = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        Sampler sampler = sampler_new(fixture_arena(), seed);
        Sample atoms[ATOMS];
        for (uint32_t i = 0; i < ATOMS; i++) atoms[i] = sample_atom(&sampler);
        Sample sample = sample_over(&sampler, atoms, ATOMS, 2 + seed % 12);
        if (sample_truth(NULL, &sample) != TRUTH_UNKNOWN) continue;
        TableInput condition = {sample.formula};
        for (uint32_t i = 0; i < ATOMS; i++) {
            table_add_leaf(sampler.logic, &condition, (Leaf){atoms[i].formula});
        }
        RowList table = logic_table(sampler.logic, &condition, 32);
        RowList cover = logic_cover(sampler.logic, &condition, true, 32);
        const Form *form = logic_smallest(sampler.logic, &condition);
        assert_non_null(form);
        for (uint32_t input = 0; input < INPUT_COUNT; input++) {
            uint64_t values = leaf_values(&condition, atoms, input);
            bool result = sample.values[input];
            assert_int_equal(count_matches(table, values, result), 1);
            assert_int_equal(count_matches(cover, values, result) > 0, result);
            assert_int_equal(evaluate(form, values), result);
        }
        checked++;
    }
    assert_true(checked > 300);
}

// `postfix` is letters and the operators & | !.
static Str smallest(const char *postfix) {
    static const Notation notation = {{.between = " and "},
                                      {.between = " or "},
                                      {"not "},
                                      {"(", NULL, ")"},
                                      false,
                                      "true",
                                      "false"};
    Logic *logic = logic_new(fixture_arena());
    TableInput condition = {0};
    Formula stack[32] = {0};
    Formula *top = stack;
    for (const char *at = postfix; *at; at++) {
        if (*at == '!') {
            *top = logic_not(*top);
        } else if (*at == '&' || *at == '|') {
            top--;
            *top = (*at == '&' ? logic_and : logic_or)(logic, top[0], top[1]);
        } else {
            *++top = logic_holds(logic, (Term)*at);
            table_add_leaf(logic, &condition, (Leaf){*top, {at, 1}});
        }
    }
    condition.formula = *top;
    Buffer text = {.arena = fixture_arena()};
    form_write(&text, logic_smallest(logic, &condition), condition.leaves.items, &notation);
    return buffer_str(&text);
}

static void finds_the_usual_simplifications(void **state) {
    assert_str(smallest("aab|&"), "a");
    assert_str(smallest("ab&ab!&|"), "a");
    assert_str(smallest("aa!|"), "true");
    assert_str(smallest("aa!&"), "false");
    assert_str(smallest("aa!b&|"), "a or b");
    assert_str(smallest("a!b!&!"), "a or b");
    assert_str(smallest("a!b!&c!&"), "not (a or b or c)");
    assert_str(smallest("ab&ac&|"), "a and (b or c)");
    assert_str(smallest("ab&a!c&|bc&|"), "(a and b) or (not a and c)");
    assert_str(smallest("ac&ad&|bc&|bd&|e|"), "((a or b) and (c or d)) or e");
}

static void gives_no_table_when_the_leaves_do_not_determine_it(void **state) {
    Logic *logic = logic_new(fixture_arena());
    Formula a = logic_unknown(logic);
    TableInput condition = {logic_and(logic, a, logic_unknown(logic))};
    table_add_leaf(logic, &condition, (Leaf){a});
    assert_int_equal(logic_table(logic, &condition, 8).count, 0);
    assert_null(logic_smallest(logic, &condition));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(tables_and_forms_agree_with_brute_force),
        FIXTURE_TEST(finds_the_usual_simplifications),
        FIXTURE_TEST(gives_no_table_when_the_leaves_do_not_determine_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

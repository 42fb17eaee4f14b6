// What the logic rules leave alone, or only hint at, because its author means it.
#include "core/helena/language.h"
#include "tests/core/infix/scripts.h"

static void a_setting_proves_nothing(void **state) {
    check_findings(&language_helena, "proc f {(bool a)} {\n"
                                     "  set on true\n"
                                     "  && {|| {! $on} $a} {! $a}\n"
                                     "}\n");
    check_findings(&language_hypermath, "local debug = false\n"
                                        "print((debug or a) and not a)\n");
}

static void nor_does_it_through_a_test_or_a_variable(void **state) {
    check_findings(&language_hypermath, "local debug = false\n"
                                        "if debug or a then\n"
                                        "  if a then print(1) end\n"
                                        "end\n");
    check_findings(&language_hypermath, "local debug = false\n"
                                        "local loud = debug or a > 1\n"
                                        "print(loud and a <= 1)\n");
}

static void a_fault_beside_a_setting_is_still_found(void **state) {
    check_findings(&language_hypermath, "local debug = false\n"
                                        "if debug or a then\n"
                                        "  print(a and not a)\n"
                                        "#       ^^^^^^^^^^^ warning[constant-condition]\n"
                                        "end\n");
}

static void a_literal_that_converts_a_value_stays(void **state) {
    check_rule(&language_hypermath, "redundant-operand",
               "x = a and true\n"
               "x = a or false\n"
               "x = a and true or false\n"
               "x = n < 1 and 1 or 2\n"
               "x = n < 1 and true\n"
               "#             ^^^^ hint[redundant-operand]\n");
    check_rule(&language_muse, "redundant-operand",
               "fn f(a) => a and true;\n"
               "fn g(a) => true and a;\n");
}

static void a_negation_may_be_handed_on(void **state) {
    check_rule(&language_hypermath, "constant-condition",
               "local on = read_switch()\n"
               "if on then\n"
               "  local off = not on\n"
               "  x, y = 1, not on\n"
               "  show({dimmed = not on})\n"
               "  switch(not on)\n"
               "  return not on\n"
               "#        ^^^^^^ hint[constant-condition]: always false here\n"
               "end\n");
    check_findings(&language_xarpite, "on -> on ? {dimmed: !on} : NULL\n");
}

static void an_if_in_an_else_carries_the_ladder_on(void **state) {
    check_rule(&language_helena, "constant-condition",
               "proc sign {(int n)} {\n"
               "  if [$n < 0] {idem minus} else {\n"
               "    if [$n == 0] {idem zero} elseif [$n > 0] {idem plus} else {idem odd}\n"
               "#                                    ^^^^^^ hint[constant-condition]\n"
               "  }\n"
               "}\n");
}

static void a_test_repeated_in_the_last_arm_is_no_case(void **state) {
    check_findings(&language_helena, "proc f {(bool a) (bool b)} {\n"
                                     "  if $a {idem 1} elseif $b {\n"
                                     "    if $b {idem 2}\n"
                                     "#      ^^ warning[constant-condition]\n"
                                     "  }\n"
                                     "}\n");
    check_findings(&language_hypermath, "if a then print(1) elseif b then\n"
                                        "  if b then print(2) end\n"
                                        "#    ^ warning[constant-condition]\n"
                                        "end\n");
}

static void a_literal_that_a_choice_gives_stays(void **state) {
    check_findings(&language_hypermath, "wrap = wrap == nil and true or wrap\n"
                                        "is_wide = width > 80 and true or false\n"
                                        "hidden = not hidden and true or nil\n"
                                        "fits = width > 0 and width < 80 or false\n"
                                        "shown = mode == 1 and wide or mode == 2 and true\n"
                                        "if verbose and level or nil then print(level) end\n");
    check_findings(&language_xarpite, "width -> width > 80 && TRUE || FALSE\n");
}

static void any_other_literal_is_left_over(void **state) {
    check_findings(&language_hypermath, "if true and wide or tall then print(1) end\n"
                                        "#  ^^^^ hint[redundant-operand]\n"
                                        "if wide or tall and true then print(2) end\n"
                                        "#                   ^^^^ hint[redundant-operand]\n"
                                        "if wide or false then print(3) end\n"
                                        "#          ^^^^^ hint[redundant-operand]\n");
    check_findings(&language_muse,
                   "fn fits(n) => n > 0 and n < 80 or false;\n"
                   "#                                 ^^^^^ hint[redundant-operand]\n");
}

static void an_assertion_may_repeat_a_test(void **state) {
    check_findings(&language_hypermath, "if count > 0 then\n"
                                        "  assert(count ~= 0, \"no samples\")\n"
                                        "end\n");
    check_findings(&language_muse, "fn mean(sum, count) {\n"
                                   "  if count > 0 { $assert(count != 0); sum / count }\n"
                                   "}\n");
}

static void a_last_case_may_give_what_the_default_does(void **state) {
    check_findings(&language_muse,
                   "fn fee(age) => if age < 6 { 0 } else if age < 65 { 12 } else { 12 };\n");
    check_findings(&language_xarpite, "fee := age -> age < 6 ? 0 : age < 65 ? 12 : 12\n"
                                      "flat := age -> age < 65 ? 12 : 12\n"
                                      "#              ^^^^^^^^ warning[identical-branches]\n"
                                      "fee(30) + flat(30)\n");
}

static void a_choice_may_give_what_it_tests(void **state) {
    check_findings(&language_hypermath, "title = name and name or \"none\"\n"
                                        "#                ^^^^ hint[redundant-operand]\n"
                                        "if width and width or height then print(title) end\n"
                                        "#            ^^^^^ warning[redundant-operand]\n");
}

static void code_that_is_switched_off_gets_one_hint(void **state) {
    check_rule(&language_hypermath, "constant-condition",
               "if false and is_stale(cache) then rebuild() end\n"
               "if ready and false and is_stale(cache) then rebuild() end\n"
               "#  ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ hint[constant-condition]\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_setting_proves_nothing),
        FIXTURE_TEST(nor_does_it_through_a_test_or_a_variable),
        FIXTURE_TEST(a_fault_beside_a_setting_is_still_found),
        FIXTURE_TEST(a_literal_that_converts_a_value_stays),
        FIXTURE_TEST(a_negation_may_be_handed_on),
        FIXTURE_TEST(an_if_in_an_else_carries_the_ladder_on),
        FIXTURE_TEST(a_test_repeated_in_the_last_arm_is_no_case),
        FIXTURE_TEST(a_literal_that_a_choice_gives_stays),
        FIXTURE_TEST(any_other_literal_is_left_over),
        FIXTURE_TEST(an_assertion_may_repeat_a_test),
        FIXTURE_TEST(a_last_case_may_give_what_the_default_does),
        FIXTURE_TEST(a_choice_may_give_what_it_tests),
        FIXTURE_TEST(code_that_is_switched_off_gets_one_hint),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// A table of cases that is written out in full gets hints at most.
#include "tests/core/infix/scripts.h"

static void a_full_table_raises_no_warning(void **state) {
    check_findings(&language_hypermath, "if a and b then print(1)\n"
                                        "elseif a and not b then print(2)\n"
                                        "elseif not a and b then print(3)\n"
                                        "elseif not a and not b then print(4)\n"
                                        "else print(5) end\n");
    check_findings(&language_hypermath, "x = a and b and 1 or a and not b and 2 or not a and 3\n"
                                        "y = a and b and 1 or a and not b and 2 or 3\n");
    check_findings(&language_xarpite, "a && b ? 1 : a && !b ? 2 : !a ? 3 : NULL\n"
                                      "a ? 1 : !a ? 2 : NULL\n");
    check_findings(&language_muse,
                   "if a and b { 1 } else if a and not b { 2 } else if not a { 3 };\n");
    check_findings(&language_atomo,
                   "f = { a b |\n"
                   "  condition: { (a && b) -> 1; (a && b not) -> 2; a not -> 3 }\n"
                   "}\n");
}

static void a_nested_table_raises_no_warning(void **state) {
    check_findings(&language_hypermath, "function f(n)\n"
                                        "  if n < 0 then return 1 else\n"
                                        "    print(n)\n"
                                        "    if not (n < 0) and n < 9 then return 2 end\n"
                                        "  end\n"
                                        "end\n");
    check_findings(&language_hypermath, "if a then\n"
                                        "  if a and b then print(1) else print(2) end\n"
                                        "else\n"
                                        "  if not a then print(3) else error(\"no\") end\n"
                                        "end\n");
    check_findings(&language_muse,
                   "fn f(a, b) { if a { if a and b { 1 } else if a and not b { 2 } } };\n");
}

static void a_fault_in_a_table_is_still_a_warning(void **state) {
    check_findings(&language_hypermath, "if a then print(1)\n"
                                        "elseif a and b then print(2)\n"
                                        "#      ^^^^^^^ warning[constant-condition]\n"
                                        "elseif b and c and b then print(3) end\n"
                                        "#                  ^ warning[redundant-operand]\n");
    check_findings(&language_hypermath, "if a then if a and b then print(1) end end\n"
                                        "#            ^ warning[redundant-operand]\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_full_table_raises_no_warning),
        FIXTURE_TEST(a_nested_table_raises_no_warning),
        FIXTURE_TEST(a_fault_in_a_table_is_still_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

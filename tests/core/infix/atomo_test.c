// Atomo: its values, its findings and its hovers.
#include "tests/core/infix/scripts.h"

static void answers_boolean_messages(void **state) {
    CHECK_EXAMPLES(
        &language_atomo, {"False || 3", "3"}, {"True or: 1", "True"},
        {"False and: nope", "!unsupported: `nope`"},
        {"False or: 1", "!message not understood: an integer is not a block"},
        {"\"\" not", "!message not understood: a string is not a boolean"},
        {"yes = { \"y\" print }; True (and: yes) (== \"y\") not", "y\nFalse"},
        {"if: True then: { 1 } else: 2", "!message not understood"},
        {"condition: { }", "!error: @no-true-branches"},
        {"False && condition: { 5 }", "!expected `test -> value`"},
        {"\"u\" print unless: False; \"w\" print when: False", "u\n@ok"},
        {"n = 0; until: { n == 2 } do: { n += 1 }; { n = n * 5 } while: { False }; n", "10"},
        {"when: True do: { x | 1 }", "@ok"}, {"{ } call", "!error: @no-expressions"},
        {"{ a b | a } call: 1",
         "!block expected 2 arguments, given 1: should be \"block call: (a, b)\""});
}

static void groups_as_its_parser_does(void **state) {
    CHECK_EXAMPLES(&language_atomo, {"10 - 2 * 3 - 1", "5"},
                   {"False && True && True || True", "False"}, {"True || False && False", "True"},
                   {"operator right 7 &&\n1 == True && 1", "True"},
                   {"operator 9 || ⏭ False && False || True", "False"}, {"True &&(False)", "False"},
                   {"True &&False", "!an operator needs a space"}, {"1 -1", "!expected"},
                   {"True&&False", "!unsupported: `True&&False`"},
                   {"not(True)", "!unsupported: macro quotes"});
}

static void follows_the_layout(void **state) {
    CHECK_EXAMPLES(&language_atomo, {"True\n&& False", "!unsupported"},
                   {"[True\n False]", "[True, False]"}, {"(True\n  && False)", "False"},
                   {"{\n  1\n  2\n} call", "2"}, {"a--b = 1 -- note\n{-1}-}\na--b", "1"},
                   {"1;; 2", "!expected an expression"});
}

static void keeps_scopes_apart(void **state) {
    CHECK_EXAMPLES(&language_atomo, {"a = 1; False || (a = 2); { a = 3 } call; a", "1"},
                   {"a = 1; { unless: False do: { a = 2 }; a } call", "2"},
                   {"m := n * 2 ⏭ n = 2 ⏭ m", "4"}, {"{ otherwise | otherwise } call: 1", "1"});
}

static void lets_a_script_redefine_messages(void **state) {
    CHECK_EXAMPLES(
        &language_atomo, {"True not := True ⏭ (True not, False not)", "(True, True)"},
        {"Integer and: b := 9 ⏭ (1 && 2, True && 2)", "(9, 2)"},
        {"if: True then: a else: b := 7 ⏭ condition: { True -> 1 }", "7"},
        {"(a: Boolean) xor: b := a /= b ⏭ True xor: False", "True"},
        {"fact: 0 := 1; fact: n := n * (fact: (n - 1)); fact: 25", "15511210043330985984000000"},
        {"True not := True ⏭ 1 /= 1", "!unsupported"},
        {"macro (a || b) a", "!unsupported: macros"});
}

static void calculates_and_shows(void **state) {
    CHECK_EXAMPLES(&language_atomo,
                   {"(-7 / 2, -7 % 3, 7/2 + 1/2, 1 == 1.0, 1/2 < 1, 0x1F, 0o17)",
                    "(-4, 2, 4/1, True, True, 31, 15)"},
                   {"(0.01, 2.5, 1e7, 100.0)", "(1.0e-2, 2.5, 1.0e7, 100.0)"},
                   {"((2 ^ 64) - 1, (0 - (10 ^ 20)) / 7, (0 - (10 ^ 20)) % 7)",
                    "(18446744073709551615, -14285714285714285715, 5)"},
                   {"(2 ^ 70) / (2 ^ 68) == 4", "True"},
                   {"(\"é1\\n\\65\\&\\SOH\", $\\n, $(, @a:b:, 1 -> 2)",
                    "(\"\\233\\&1\\nA\\SOH\", $\\n, $(, @a:b:, 1 -> 2)"},
                   {"[1, [2]] == [1.0, [2]]", "True"}, {"\"a\" display; $b print", "a$b\n$b"},
                   {"\"a\" < \"b\"", "!message not understood"}, {"1 / 0", "!divide by zero"});
}

static void reports_certain_failures(void **state) {
    check_findings(
        &language_atomo,
        "if: ready then: { 1 }\n"
        "#^^^^^^^^^^^^^^^^^^^^ error[arity]: message @if:then: not understood: should be \"if: test then:\n"
        "a and: { b } or: { c }\n"
        "#< error[arity]: message @and:or: not understood\n"
        "both = { p q | p && q }\n"
        "both call: (a, b); both call: (a, b, c)\n"
        "{ p q | p } call: True\n"
        "#< error[arity]: block expected 2 arguments, given 1\n"
        "1 && a\n"
        "#^ error[invalid-boolean]\n"
        "if: a then: { 1 } else: 2\n"
        "#< error[invalid-argument]: message not understood: an integer is not a block\n"
        "a != b\n"
        "# ^^ error[invalid-argument]: message @!= not understood\n"
        "not ready\n"
        "#^^ error[invalid-argument]: message @not not understood\n"
        "True = False\n"
        "#< error[invalid-argument]\n");
}

static void leaves_alone_what_is_not_evaluated_or_is_redefined(void **state) {
    check_findings(&language_atomo, "Integer not := True\n"
                                    "if: t then: y := y call\n"
                                    "0 not; if: True then: { 1 }\n"
                                    "'(1 && 2); `(if: ~a); @(1 and: _)\n"
                                    "x match: { 1 && 2 -> 3; (n: Integer) -> n }\n"
                                    "False and: 1; { }\n");
    check_findings(&language_atomo, "<p><%= @title %></p>\n");
    check_findings(&language_atomo, "load: \"other.atomo\"\n"
                                    "0 not; if: True then: { 1 }\n");
    check_findings(&language_atomo, "macro (ignore: e) 'True\n"
                                    "ignore: (1 && 2)\n");
}

static void reports_logic_and_traps(void **state) {
    check_findings(
        &language_atomo,
        "{ a n |\n"
        "  a || a not\n"
        "# ^^^^^^^^^^ warning[constant-condition]: always True\n"
        "  n > 5 && n > 2\n"
        "#          ^^^^^ warning[redundant-operand]\n"
        "  True || a\n"
        "#         ^ hint[short-circuited]\n"
        "  a && n == 1 || b\n"
        "# ^^^^^^^^^^^^^^^^ warning[unusual-grouping]: Atomo takes all of `n == 1 || b`\n"
        "  n + n * 2 - 1\n"
        "  a && n == 1 && b\n"
        "  a\n"
        "  || b\n"
        "# ^^ warning[detached-operator]\n"
        "  -- logic-ls: ignore constant-condition\n"
        "  a && a not\n"
        "}\n");
}

static void shows_only_certain_values(void **state) {
    assert_hover_value(&language_atomo, "‸if: (1 < 2) then: { \"a\" } else: { \"b\" }", "\"a\"");
    assert_hover_value(&language_atomo, "True ‸&& 1", "1");
    assert_hover_value(&language_atomo, "{ a | a not ‸|| a }", "True");
    assert_contains(hover_text(&language_atomo, "{ a b | a ‸or: { b } }"), "It is False when");
    assert_hover_value(&language_atomo,
                       "a = 1; if: c then: { a = 2 } else: { 0 }; when: c do: { a = 3 }; a ‸== 1",
                       "");
    assert_hover_value(&language_atomo, "a = 1; 3 times: { a = a + 1 }; a ‸== 1", "");
    assert_hover_value(&language_atomo, "x = 1; f = { x }; { x = 2; f ‸call }", "");
    assert_hover_value(&language_atomo, "True not := True\nTrue ‸not", "");
    assert_hover_value(&language_atomo, "otherwise = False\n‸otherwise", "False");
}

static void speaks_of_an_inverted_test_as_it_is_written(void **state) {
    check_findings(&language_atomo,
                   "{ a | until: { a || a not } do: { 1 } }\n"
                   "#              ^^^^^^^^^^ warning[constant-condition]: always True\n");
    assert_contains(hover_text(&language_atomo, "‸unless: True do: { 1 }"), "never runs");
    assert_lacks(hover_text(&language_atomo, "‸unless: False do: { 1 }"), "never runs");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(speaks_of_an_inverted_test_as_it_is_written),
        FIXTURE_TEST(answers_boolean_messages),
        FIXTURE_TEST(groups_as_its_parser_does),
        FIXTURE_TEST(follows_the_layout),
        FIXTURE_TEST(keeps_scopes_apart),
        FIXTURE_TEST(lets_a_script_redefine_messages),
        FIXTURE_TEST(calculates_and_shows),
        FIXTURE_TEST(reports_certain_failures),
        FIXTURE_TEST(leaves_alone_what_is_not_evaluated_or_is_redefined),
        FIXTURE_TEST(reports_logic_and_traps),
        FIXTURE_TEST(shows_only_certain_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

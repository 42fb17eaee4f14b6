// HyperMath: its values, its findings and its hovers.
#include "tests/core/infix/scripts.h"

static void gives_operands_and_skips_the_rest(void **state) {
    CHECK_EXAMPLES(
        &language_hypermath,
        {"print(0 and \"\", false || nil, !0, not nil == false)", "\tnil\tfalse\tfalse\n"},
        {"print(1 or f(), nil && f(), 1 != 2)", "1\tnil\ttrue\n"},
        {"print(nil or f())", "!cannot call nil"}, {"print(\"a\n)", "!unfinished string"},
        {"a or b", "!expected `=` or arguments"},
        {"print(1 < 2 < 3)", "!attempt to compare a boolean with a number"});
}

static void passes_any_number_of_values(void **state) {
    CHECK_EXAMPLES(
        &language_hypermath,
        {"function f(a, b) return b, a end print(f(1), f(1, 2, 3))", "nil\t2\t1\n"},
        {"function none() end print(none()) print((none()), none() or 1)", "\nnil\t1\n"},
        {"function v(...) return arg.n, arg[2] end print(v(5, 6, 7))", "3\t6\n"},
        {"function w(...) return ... end local a, b, c = w(1, 2) a, b = b, a print(a, b, c)",
         "2\t1\tnil\n"},
        {"o = {v = 1} function o:m(x) return self.v, x end print(o:m(2))", "1\t2\n"},
        {"local l = 1 g = 2 ⏭ print(l, g)", "nil\t2\n"},
        {"local function odd(n) return n ~= 0 and not odd(n - 1) end print(odd(5))", "true\n"});
}

static void runs_statements(void **state) {
    CHECK_EXAMPLES(
        &language_hypermath,
        {"for i = 1, 9, 2 do if i > 5 then break elseif i == 3 then print \"three\" else print(i) end end",
         "1\nthree\n5\n"},
        {"n = 0 repeat local done = n >= 2 n = n + 1 until done while n < 5 do n = n * 2 end print(n)",
         "6\n"},
        {"t = {1, 2; k = false, [3] = 3} t.k = t.k or #t print(t.k, t.none)", "3\tnil\n"},
        {"fs = {} for i = 1, 2 do fs[i] = function() return i end end print(fs[1](), fs[2]())",
         "1\t2\n"},
        {"print(-7 % 3, \"2\" * 2, 1 .. 'a', 1 / 0, 0xFF, 1e-3, .5, 2 ^ -1, \"\\65\\q\")",
         "2\t4\t1a\tinf\t255\t0.001\t0.5\t0.5\tAq\n"},
        {"/* a */ print(1) -- b\n--[[ c\n]] print(2)", "1\n2\n"});
}

static void names_what_it_does_not_run(void **state) {
    CHECK_EXAMPLES(&language_hypermath, {"print([1, 2; 3, 4])", "!unsupported: matrices"},
                   {"print(2i)", "!unsupported: imaginary numbers"},
                   {"a = 3 print(a--1\n)", "!unsupported"}, {"print(type)", "!unsupported: type"},
                   {"x = 1 $ 2", "!unsupported"});
}

static void tolerates_what_the_manual_leaves_open(void **state) {
    check_findings(&language_hypermath, "m = [1, 2; 3:2:7, -x]' .* [[1,2];[3,4]]\n"
                                        "m(2, :) = m(1:2, end) \\ lib::solve(m', 2j)\n"
                                        "global g, h\n"
                                        "for i = 1:3 do continue end\n"
                                        "s = [[ it's \"text\" ]] .. [=[ ]] ]=]\n"
                                        "x += 1 @ 2\n"
                                        "y = a and not a--b\n"
                                        "function f(a, b) end\n"
                                        "f(); f(1, 2, 3); unknown(nil + 1)\n");
    check_findings(&language_hypermath, "<html><body>true and (</body></html>\n");
}

static void reports_syntax_and_goes_on(void **state) {
    check_findings(&language_hypermath,
                   "print(true and)\n"
                   "#             ^ error[syntax]: expected an expression, not `)`\n"
                   "print(a and not a)\n"
                   "#     ^^^^^^^^^^^ warning[constant-condition]: always falsy\n"
                   "print((a or b)\n"
                   "#    ^ error[syntax]: missing `)`\n"
                   "x = 1\n");
    check_findings(&language_hypermath, "function f(a)\n"
                                        "  if a then\n"
                                        "# ^^ error[syntax]: missing `end`\n"
                                        "    print(a)\n"
                                        "end\n");
    check_findings(&language_hypermath, "if a then\n"
                                        "#^ error[syntax]: missing `end`\n"
                                        "  print(a)\n");
}

static void reports_logic_under_its_truthiness(void **state) {
    check_findings(
        &language_hypermath,
        "if mode == 1 or 2 then end\n"
        "#  ^^^^^^^^^^^^^^ warning[constant-condition]: always truthy, because of the operand `2`\n"
        "x = 0 or limit\n"
        "#        ^^^^^ hint[short-circuited]\n"
        "if n > 5 then work() elseif n > 7 then work() end\n"
        "#                           ^^^^^ warning[constant-condition]: always false here\n"
        "if a and (b or a) then end\n"
        "#         ^^^^^^ warning[redundant-operand]\n"
        "y = given or 1\n"
        "z = a and b and a\n"
        "if a or b then c = a or b end\n"
        "if n < 2 or n >= 2 then end\n"
        "if ready then step() if ready then end end\n"
        "debug = false\n"
        "if debug and a then end\n"
        "while true do break end\n"
        "if a or not a then end // logic-ls: ignore constant-condition\n");
}

static void shows_only_certain_values(void **state) {
    assert_hover_value(&language_hypermath, "print(nil ‸|| \"x\")", "x");
    assert_hover_value(&language_hypermath, "print(‸not 0)", "false");
    assert_hover_value(&language_hypermath, "x = nil x = x or 10 print(‸x)", "10");
    assert_hover_value(&language_hypermath, "local a, b = 1, false print(a ‸and b)", "false");
    assert_hover_value(&language_hypermath,
                       "function either(a, b) return a or b end print(‸either(nil, 2))", "2");
    assert_hover_value(&language_hypermath, "print(unset ‸or 1)", "");
    assert_contains(hover_text(&language_hypermath, "function f(x) return x ‸or \"default\" end"),
                    "Always truthy");
    assert_hover_value(&language_hypermath, "x = 1 if c then x = 2 end print(‸x)", "");
    assert_hover_value(&language_hypermath, "x = 1 while c do print(‸x) x = 2 end", "");
    assert_hover_value(&language_hypermath, "x = 1 function set() x = 2 end set() print(‸x)", "");
    assert_hover_value(&language_hypermath, "x = 1 dofile(\"other\") print(‸x)", "");
    assert_hover_value(&language_hypermath, "t = {on = true} change(t) print(‸not t.on)", "");
    assert_hover_value(&language_hypermath, "x = 1 x = 2 + * print(‸x)", "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(gives_operands_and_skips_the_rest),
        FIXTURE_TEST(passes_any_number_of_values),
        FIXTURE_TEST(runs_statements),
        FIXTURE_TEST(names_what_it_does_not_run),
        FIXTURE_TEST(tolerates_what_the_manual_leaves_open),
        FIXTURE_TEST(reports_syntax_and_goes_on),
        FIXTURE_TEST(reports_logic_under_its_truthiness),
        FIXTURE_TEST(shows_only_certain_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

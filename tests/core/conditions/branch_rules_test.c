// The rules about whole ladders and loops. docs/reference/rules.md has an example in each language.
#include "tests/core/helena/rules/verdicts.h"
#include "tests/core/infix/scripts.h"

static void stuck_loop(void **state) {
    const Verdict verdicts[] = {
        {"while {$n > 0} {$n - 1}",
         "warning `$n > 0`: the loop never ends once it starts: nothing"},
        {"while {$n > 0} {set n [$n + 1]}",
         "warning `$n > 0`: the loop never ends once it starts: its body"},
        {"while {$n > 0} {set n [$n - 1]}", NULL},
        {"while {$n > 0} {if $a {break}}", NULL},
        {"while {$n > 0} {yield}", NULL},
        {"while {$n > 0} {eval $x}", NULL},
        {"macro step {} {set n [$n - 1]}; while {$n > 0} {step}", NULL},
        {"while true {idem 1}", NULL},
    };
    check_verdicts("stuck-loop", verdicts);
    check_rule(&language_hypermath, "stuck-loop",
               "while not job.done do poll() end\n"
               "local ready = start()\n"
               "local function wake() ready = true end\n"
               "while not ready do poll(wake) end\n");
}

static void identical_branches(void **state) {
    const Verdict verdicts[] = {
        {"if $a {idem $n} else { idem $n }", "warning `$a`: this test decides nothing"},
        {"if $a {return $n}; return $n", "warning `$a`: this test decides nothing"},
        {"if $a {idem $n} elseif $b {idem $n} else {idem 0}",
         "hint `$a`: this branch and the next"},
        {"if $a {idem \"p q\"} else {idem \"p  q\"}", NULL},
        {"if $a {} else {}", NULL},
        {"when $n {(== 1) {idem low} (== 2) {idem low} {idem high}}", NULL},
    };
    check_verdicts("identical-branches", verdicts);
}

static void uncovered_case(void **state) {
    const Verdict verdicts[] = {
        {"return [when $n {(< 7) {idem a} (> 7) {idem b}}]",
         "warning `when`: no branch handles `n` = 7"},
        {"return [when $n {(< 7) {idem a} (> 6) {idem b}}]", NULL},
        {"return [when $n {(< 7) {idem a} (> 7) {idem b} {idem c}}]", NULL},
        {"return [when $n {(< 7) {idem a} (< 9) {idem b}}]", NULL},
        {"if [$n < 7] {set s a} elseif [$n > 7] {set s b}; idem $s", NULL},
    };
    check_verdicts("uncovered-case", verdicts);
}

static void repeated_condition(void **state) {
    const Verdict verdicts[] = {
        {"if [$n < 0] {set s a}; if [$n < 0] {set s b}", "hint `$n < 0`: the same test"},
        {"if [$n < 0] {set n [$n + 9]}; if [$n < 0] {set s b}", NULL},
        {"if [$x next] {set s a}; if [$x next] {set s b}", NULL},
    };
    check_verdicts("repeated-condition", verdicts);
}

static void needless_condition(void **state) {
    const Verdict verdicts[] = {
        {"if [$n != 3] {set n 3}", "hint `$n != 3`: this test is needless"},
        {"if [$n == 3] {set n 3}", "hint `$n == 3`: the assignment changes nothing"},
        {"if [$r == 0] {set r 0}", NULL},
        {"if [$n != 3] {set n 3; set a true}", NULL},
    };
    check_verdicts("needless-condition", verdicts);
    check_rule(&language_hypermath, "needless-condition", "if x then x = true end\n");
}

static void simplify(void **state) {
    const Verdict verdicts[] = {
        {"if [$n > 1] {true} else {false}", "hint", "$n > 1", "$n > 1"},
        {"if [$n > 1] {false} else {true}", "hint", "! [$n > 1]"},
        {"if [$n > 1] {return true}; return false", "hint"},
        {"if [$n > 1] {set z true} else {set z false}", "hint", "set z [$n > 1]"},
    };
    check_verdicts("simplify", verdicts);
    check_rule(&language_hypermath, "simplify",
               "function f(n) if n > 1 then return true else return false end end\n"
               "#< hint[simplify]: can be simplified to `return n > 1`\n"
               "function g(n) if n then return true else return false end end\n");
}

static void unreachable(void **state) {
    check_rule(&language_muse, "unreachable",
               "fn f(n) {\n"
               "  if n > 1 { return 1 } else { throw :no };\n"
               "  n + 1\n"
               "#<warning[unreachable]\n"
               "}\n");
    check_rule(&language_hypermath, "unreachable",
               "function f(n)\n"
               "  if n then return 1 else return 2 end\n"
               "  print(n)\n"
               "#<warning[unreachable]\n"
               "end\n");
    check_rule(&language_atomo, "unreachable",
               "{ v | v match: { 0 -> error: @zero; n -> 1 }; v }\n");
}

static void typed_equality_leaves_room_for_a_float(void **state) {
    check_findings(&language_xarpite, "x -> x == 1 ? 1 : x >= 1 && x <= 1 ? 2 : 3\n");
    check_findings(&language_xarpite, "x -> x == 1 && x > 1\n"
                                      "#    ^^^^^^^^^^^^^^^ warning[constant-condition]\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(stuck_loop),         FIXTURE_TEST(identical_branches),
        FIXTURE_TEST(uncovered_case),     FIXTURE_TEST(repeated_condition),
        FIXTURE_TEST(needless_condition), FIXTURE_TEST(simplify),
        FIXTURE_TEST(unreachable),        FIXTURE_TEST(typed_equality_leaves_room_for_a_float),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

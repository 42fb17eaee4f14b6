// What a hover says of branches, variables and truth tables, from the code before them.
#include "core/helena/language.h"
#include "tests/core/helena/rules/verdicts.h"
#include "tests/core/infix/scripts.h"

static Str hover(const char *body) { return hover_text(&language_helena, verdict_script(body)); }

static void says_when_a_branch_runs(void **state) {
    assert_contains(hover("‸if [$n > 5] {idem a}"), "This branch runs when `$n > 5`.");
    assert_contains(hover("if [$n > 5] {idem a} ‸elseif {$n > 1} {idem b}"),
                    "runs when `2 <= $n <= 5`.");
    assert_contains(hover("if [$n > 5] {idem a} elseif $a {idem b} ‸else {idem c}"),
                    "runs when `$n <= 5` and `$a` is false.");
    assert_contains(hover("if [$r > 5] {idem a} ‸else {idem c}"),
                    "runs when `$r <= 5` (or it is NaN).");
    assert_contains(hover("if [$r > 5] {idem a} elseif {$r <= 5} {idem b} ‸else {idem c}"),
                    "This branch runs only for NaN.");
    assert_contains(hover("if [$n > 5] {return a}; ‸if [$n > 9] {idem b}"),
                    "This branch never runs.");
    assert_contains(hover("‸when $n {(< 0) {idem a} (< 9) {idem b} {idem c}}"),
                    "- `idem b` when `0 <= $n <= 8`");
    assert_contains(hover("when $n {(< 0) {idem a} ‸(< 9) {idem b} {idem c}}"),
                    "runs when `0 <= $n <= 8`.");
    assert_contains(hover("when {{$n < 0} {idem a} ‸{$n < 9} {idem b} {idem c}}"),
                    "runs when `0 <= $n <= 8`.");
    assert_contains(hover("when $n {(< 0) {idem a} (< 9) {idem b} ‸{idem c}}"),
                    "runs when `$n >= 9`.");
}

static void in_every_language(void **state) {
    assert_contains(hover_text(&language_hypermath, "if n > 5 then a() ‸elseif n > 1 then b() end"),
                    "runs when `1 < n <= 5`.");
    assert_contains(hover_text(&language_hypermath, "if n then a() ‸else b() end"),
                    "runs when `n` is falsy.");
    assert_contains(hover_text(&language_hypermath, "‸if n and m then a() else b() end"),
                    "runs when `n` is truthy and `m` is truthy.");
    assert_contains(hover_text(&language_muse, "fn f(n) => if n > 5 { 1 } ‸else { 2 }"),
                    "runs when `n <= 5`.");
    assert_contains(
        hover_text(&language_muse, "fn f(n) => ‸match n { < 5 => 1, < 9 => 2, _ => 3 }"),
        "- `2` when `5 <= n < 9`");
    assert_contains(hover_text(&language_atomo, "{ n | if: (n > 5) then: { 1 } ‸else: { 2 } }"),
                    "runs when `n <= 5`.");
    assert_contains(hover_text(&language_xarpite, "n -> n > 5 ‸? 1 : 2"), "runs when `n > 5`.");
    assert_contains(
        hover_text(&language_hypermath, "function f(n) if n < 0 then return end; return ‸n end"),
        "Here `n >= 0`, if it is a number.");
}

static void gives_the_values_of_a_variable(void **state) {
    assert_contains(hover("if [|| [$n < 1] [$n > 6]] {return a}; idem $‸n"), "Here `1 <= n <= 6`.");
    assert_contains(hover("set z [$a ? open closed]; idem $‸z"), "Here `z` is `closed` or `open`.");
    assert_contains(hover("set z [list $l length]; idem $‸z"), "Here `z >= 0`.");
    assert_contains(hover("if [$r < 1] {return a}; idem $‸r"),
                    "Here `r >= 1`, if it is a number other than NaN.");
    assert_contains(hover("idem $‸n"), "$n\n\nA parameter of type integer.");
}

static void a_table_has_no_impossible_row(void **state) {
    Str cycle = hover("‸[&& [$n < $r] [$r < $x]] ? [$x < $n] $a");
    assert_contains(cycle, "true     true     false");
    assert_true(str_find(cycle, STR("true     true     true"), 0) == STR_NOT_FOUND);
    assert_contains(hover("‸|| [&& [$r < 1] $a] [$r >= 1]"), "│ false (only for NaN)");
    assert_contains(hover("‸&& $a $b"),
                    "It is true when `$a` and `$b` are true. Otherwise it is false.");
    assert_contains(hover("‸|| $a $b $c"), "It is false when `$a`, `$b` and `$c` are false.");
    assert_contains(hover("‸&& [$n > 1] [$n < 9]"),
                    "It is true when `$n > 1` and `$n < 9` are true.");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(says_when_a_branch_runs),
        FIXTURE_TEST(in_every_language),
        FIXTURE_TEST(gives_the_values_of_a_variable),
        FIXTURE_TEST(a_table_has_no_impossible_row),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// A table of cases that is written out in full gets hints at most, and `--fix` leaves it.
#include "core/helena/language.h"
#include "core/registry/fixer.h"
#include "tests/core/helena/rules/verdicts.h"
#include "tests/support/markers.h"

static void assert_left_alone(const char *body) {
    const char *script = verdict_script(body);
    check_findings(&language_helena, script);
    Source source = {.language = &language_helena, .text = str_from(script)};
    assert_str(fixer_run(fixture_arena(), &source).text, script);
}

static void a_full_table_stays(void **state) {
    assert_left_alone("when {\n"
                      "  {&& $a $b} {idem 1}\n"
                      "  {&& $a [! $b]} {idem 2}\n"
                      "  {&& [! $a] $b} {idem 3}\n"
                      "  {&& [! $a] [! $b]} {idem 4}\n"
                      "  {idem unknown}\n"
                      "}");
    assert_left_alone("if [&& $a $b] {idem 1} elseif [&& $a [! $b]] {idem 2}");
    assert_left_alone("|| {&& $a $b} {&& $a [! $b]} {&& [! $a] $b}");
    assert_left_alone("|| [&& $a $b] [&& $a [! $b]] [&& [! $a] $b]");
}

static void spelt_out_bounds_stay(void **state) {
    assert_left_alone("if [$n < 0] {\n"
                      "  idem low\n"
                      "} elseif {&& {$n >= 0} {$n < 9}} {\n"
                      "  idem middle\n"
                      "} elseif [$n >= 9] {\n"
                      "  idem high\n"
                      "} else {\n"
                      "  idem unknown\n"
                      "}");
    assert_left_alone("when ($n) {(< 0) {idem 1} (== 0) {idem 2} (> 0) {idem 3} {idem 4}}");
    assert_left_alone("if [$n < 0] {} elseif [$n >= 0] {} else {idem $n; error impossible}");
}

static void a_nested_table_stays(void **state) {
    assert_left_alone("if $a {\n"
                      "  if [&& $a $b] {idem 1} else {idem 2}\n"
                      "} else {\n"
                      "  [&& [! $a] $b] ? 3 4\n"
                      "}");
    assert_left_alone("if [$n < 0] {idem 1} else {\n"
                      "  if [&& [$n >= 0] [$n < 9]] {idem 2} else {\n"
                      "    if [$n >= 9] {idem 3}\n"
                      "  }\n"
                      "}");
    assert_left_alone("if $c {if [&& $c $a] {idem 1} elseif [&& $c $b] {idem 2}}");
    assert_left_alone("macro either {p one q two} {if $p $one elseif $q $two}\n"
                      "either {&& $a $b} {idem 1} {&& $a [! $b]} {idem 2}");
}

static void a_fault_in_a_table_is_still_reported(void **state) {
    static const Verdict redundant[] = {
        {"if $a {} elseif [&& $b $c $b] {}", "warning `$b`", NULL, "if $a {} elseif [&& $b $c] {}"},
        {"if $a {if [&& $a $b] {}}", "warning `$a`", NULL, "if $a {if $b {}}"},
        {"if $a {} elseif [&& [! $a] $b] {}", "hint `[! $a]`", "if $a {} elseif $b {}"},
    };
    check_verdicts("redundant-operand", redundant);
    static const Verdict constant[] = {
        {"when {{&& $a $b} {} {&& $a [! $b]} {} {&& $b $a} {}}", "warning `&& $b $a`"},
        {"when ($n) {(< 0) {} (>= 0) {} (> 5) {} {}}", "warning `(>= 0)`"},
        {"if $a {if $a {idem 1}} else {idem 2}", "warning `$a`"},
    };
    check_verdicts("constant-condition", constant);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_full_table_stays),
        FIXTURE_TEST(spelt_out_bounds_stay),
        FIXTURE_TEST(a_nested_table_stays),
        FIXTURE_TEST(a_fault_in_a_table_is_still_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

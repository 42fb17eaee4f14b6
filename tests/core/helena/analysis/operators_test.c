// A value before an operator is taken for a number or a boolean, unless code is seen to get there.
#include "core/helena/language.h"
#include "tests/support/markers.h"

// The script stops the concrete run at once, as one that reads its input does.
#define CHECK(text)                                                                                \
    check_findings(&language_helena, "--- main.lna\nload p.js p; import p (input); input\n" text)

static void slips_in_operators_are_warnings(void **state) {
    CHECK(
        "proc empty {n} {$n = 0}\n"
        "#                  ^ warning[unknown-subcommand]: unknown subcommand \"=\"; did you mean \"==\"? (assuming that the first word is a number or a boolean)\n"
        "proc inside {n} {[$n > 0] || [$n < 9]}\n"
        "#                         ^^ warning[unknown-subcommand]: unknown subcommand \"||\"; || comes before\n"
        "proc both {n m} {$n > 0 && $m > 0}\n"
        "#< warning[arity]\n"
        "proc half {n} {$n / }\n"
        "#< warning[arity]\n"
        "proc odd {n} {[$n + 1] % 2}\n"
        "#< warning[unknown-subcommand]\n"
        "proc next {n} {$n + one}\n"
        "#< warning[invalid-argument]: invalid number \"one\"\n");
}

static void a_caller_that_passes_code_withdraws_them(void **state) {
    CHECK("proc any {*words} {}\n"
          "proc named {f} {$f = 0}\n"
          "named any\n"
          "proc prefixed {f} {$f < 1 2 3}\n"
          "prefixed (any 1)\n"
          "proc stored {table} {$table(equal) = 0}\n"
          "stored [dict (equal [[macro {*words} {}]] size 3)]\n"
          "proc equal {a b} {$a == $b}\n"
          "equal (string x) x\n"
          "proc chained {f} {[$f < 1] && 2}\n"
          "chained any\n");
    CHECK("proc size {table} {$table(size) = 0}\n"
          "#< warning[unknown-subcommand]\n"
          "size [dict (equal [[macro {*words} {}]] size 3)]\n");
}

static void a_script_with_operators_of_its_own_withdraws_them(void **state) {
    CHECK("namespace version {macro = {other} {true}}\n"
          "proc same {a b} {$a = $b}\n"
          "proc less {a b} {$a =< $b}\n"
          "#< warning[unknown-subcommand]\n");
}

static void a_command_in_a_variable_may_take_any_word(void **state) {
    CHECK(
        "proc banner {print} {$print \"==\" title; $print \"*\"; $print -v file; $print ======= x}\n");
    CHECK("set next 0\n"
          "if [string $next != 0] {$next run}\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(slips_in_operators_are_warnings),
        FIXTURE_TEST(a_caller_that_passes_code_withdraws_them),
        FIXTURE_TEST(a_script_with_operators_of_its_own_withdraws_them),
        FIXTURE_TEST(a_command_in_a_variable_may_take_any_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

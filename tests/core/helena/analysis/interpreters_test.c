// Only what is wrong in both interpreters is reported.
#include "core/helena/language.h"
#include "tests/core/helena/rules/verdicts.h"
#include "tests/support/markers.h"

static void a_result_comment_may_follow_either(void **state) {
    static const Verdict verdicts[] = {
        {"string naïve length # => 9", "warning `9`: the result is `5`, or `6` in Go"},
        {"string naïve at 1 # => n", "warning `n`: the result is `a`"},
        {"string naïve remove 0 1 # => ve", "warning `ve`: the result is `ïve`"},
        {"string naïve append s # => naïve", "warning"},
        {"dict (x 1 y 2) keys # => [list (y z)]", "warning"},

        {"string naïve length # => 5"},
        {"string naïve length # => 6"},
        {"string naïve at 4 # => v"},
        {"set w naïve; idem $w[4] # => v"},
        {"string naïve range 4 # => ve"},
        {"string naïve range 0 4 # => naïv"},
        {"string naïve insert 4 - # => naï-ve"},
        {"string naïve remove 2 3 # => nave"},
        {"string naïve replace 2 3 i # => naive"},
        {"macro size {w} {string $w length}; [size ñ] * 2 # => 4"},
        {"string 😀 < ～ # => false"},
        {"string [1 / 0] length # => 4"},
        {"idem \"[1 / 100000] s\" # => \"1e-05 s\""},
        {"idem ([-1 / 0] 1) # => (-Inf 1)"},
        {"dict (x 1 y 2) keys # => [list (y x)]"},
        {"catch {int \" 1 \"} error m {idem 0} # => 0"},
    };
    check_verdicts("wrong-result-comment", verdicts);
}

static void no_condition_is_constant_in_just_one(void **state) {
    static const Verdict verdicts[] = {
        {"&& [$n > [string ab length]] [$n < 3]", "warning"},
        {"&& [$n >= [string é length]] [$n < 2]"},
        {"&& [$n > 1] [$n <= [string é length]]"},
    };
    check_verdicts("constant-condition", verdicts);
}

static void an_error_must_fail_in_both(void **state) {
    check_findings(&language_helena, "proc a {} {string né at 2}\n"
                                     "proc b {} {real inf; real NaN; + 1_000 0x1p4; 1_000 * 2}\n"
                                     "proc c {} {int 9007199254740993; int [1e9 * 1e9]}\n"
                                     "proc d {} {int \"\"; int 0x10; int 2.0}\n"
                                     "proc e {} {string né at 3}\n"
                                     "#< error[invalid-argument]\n"
                                     "proc f {} {real infinite}\n"
                                     "#< error[invalid-argument]\n");
}

// This is a warning, unless a run shows that `$a` is no command with such a subcommand.
#define SLIP "proc both {a b} {$a && $b}\n"
#define RUN "loop x [list (true)] {if $ready {both $x $x}}\n"

static void check_confirmed(const char *start, bool is_confirmed) {
    const char *marker =
        is_confirmed ? "#< error[unknown-subcommand]\n" : "#< warning[unknown-subcommand]\n";
    Str text = arena_format(fixture_arena(), SLIP "%s%s\n" RUN, marker, start);
    check_rule(&language_helena, "unknown-subcommand", text.data);
}

static void a_run_must_fail_in_each_interpreter_that_can_run_the_file(void **state) {
    check_confirmed("import go:slog (slog); slog Info go; set ready true", true);
    check_confirmed("import javascript:console; set ready true", true);
    check_confirmed("catch {import node:fs} error m {import go:os}; set ready true", true);
    check_confirmed("load a.so a; import a (trim); set ready true", true);

    check_confirmed("set ready false; catch {import node:fs; set ready true}", false);
    check_confirmed("set ready false; catch {import go:os; set ready true}", false);
    check_confirmed("set ready false; catch {load a.so a; set ready true}", false);
    check_confirmed("set ready [[string é length] == 1]", false);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_result_comment_may_follow_either),
        FIXTURE_TEST(no_condition_is_constant_in_just_one),
        FIXTURE_TEST(an_error_must_fail_in_both),
        FIXTURE_TEST(a_run_must_fail_in_each_interpreter_that_can_run_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

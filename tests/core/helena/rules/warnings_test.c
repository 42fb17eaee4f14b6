#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "tests/core/helena/rules/verdicts.h"
#include "tests/support/markers.h"

static void constant_condition(void **state) {
    static const Verdict verdicts[] = {
        {"|| $a [! $a]", "warning `|| $a [! $a]`: always true: `! $a` is true whenever"},
        {"&& $a {idem $b} {! $a}", "warning `&& $a {idem $b} {! $a}`: always false"},
        {"! [&& $a [! $a]]", "warning `! [&& $a [! $a]]`: always true"},
        {"|| $b [&& $a [! $a]]", "warning `&& $a [! $a]`"},
        {"&& [$n > 2] [$n < 3]", "warning"},
        {"|| [$n < 3] [3 <= $n]", "warning"},
        {"|| [$r != 1] [$r != 2]", "warning"},
        {"&& [$x < 2] [$x > 5]", "warning"},
        {"&& [$n < $r] [$r < $n]", "warning"},
        {"&& [string $s == on] [string $s == off]", "warning"},
        {"&& [exists y] [! [exists y]]", "warning"},
        {"if [$n == 2.5] {idem 1}", "warning `$n == 2.5`: always false"},
        {"let limit 5; && [$n < $limit] [$n > 9]", "hint"},
        {"set other [! $a]; && $a $other", "warning"},
        {"set t [|| $a [! $a]]; return [! $t]", "warning `|| $a [! $a]`"},
        {"macro xor {p q} {$p ? [! $q] [bool $q]}; if [xor $a $a] {}", "warning `xor $a $a`"},
        {"if $a {if $a {idem 1}}", "warning `$a`: always true here"},
        {"if $a {} elseif [&& $a $b] {}", "warning `&& $a $b`: always false here"},
        {"if $a {} else {$a ? 1 2}", "warning `$a`: always false here"},
        {"if $a {|| $a $b}", "warning `|| $a $b`: always true here"},
        {"if [$n > 0] {} elseif {$n > 5} {}", "warning `$n > 5`"},
        {"when ($n) {(< 5) {} (< 3) {}}", "warning `(< 3)`"},
        {"when (string $s ==) {on {} off {} on {}}", "warning `on`"},
        {"if $a {} elseif [! $a] {} else {idem 1}", "warning `! $a`: always true here"},
        {"if [$n < 0] {} elseif [$n >= 0] {}", "hint"},
        {"when {{$n < 0} {} {$n >= 0} {}}", "hint"},
        {"if [$n < 0] {} elseif [$n >= 0] {} else {error impossible}", "hint"},
        {"when {\n{$n < 0} {}\n{$n >= 0} {}\n{idem 1}\n}", "warning"},
        {"&& $a false", "warning `&& $a false`: always false, because"},
        {"&& false $a", "hint"},
        {"if $a {! $a}", "hint `! $a`: always false here"},
        {"|| $x [! $x]", "warning `|| $x [! $x]`: always true"},
        {"if $x {} elseif [&& $x $a] {}", "warning `&& $x $a`: always false here"},
        {"|| {$x} true", "hint"},

        {"&& [$r > 2] [$r < 3]"},
        {"|| [$r < 3] [$r >= 3]"}, // Not for NaN.
        {"&& [$n < 2] [$r > 5]"},
        {"|| [$x] [! [$x]]"},
        {"&& $a {set a false; idem true} {! $a}"},
        {"if $a {set a $b; if $a {}}"},
        {"if $a {while {bool $a} {set a $b}}"},
        {"if $a {set a [! $a]}"},
        {"while true {break}; && true [1 > 2]"},
        {"set debug false; if [&& $a $debug] {}"},
        {"set debug false; && $a [|| $debug [! $a]]"},
        {"set debug false; if [|| $debug $a] {if $a {}}"},
        {"proc debug {} {false}; && $a [debug]"},
        {"&& $a {|| $a $b}"},
        {"macro && {p q} {idem $p}; && $a [! $a]"},
    };
    check_verdicts("constant-condition", verdicts);
}

static void redundant_operand(void **state) {
    static const Verdict verdicts[] = {
        {"&& $a [|| $a $b]", "warning `[|| $a $b]`: `[|| $a $b]` is redundant", "bool $a"},
        {"&& $a {|| $a $b}", "warning `{|| $a $b}`"},
        {"if [|| [&& $a $b] $a] {}", "warning `[&& $a $b]`", "if $a {}"},
        {"&& $a $b $a", "warning `$a`", "&& $a $b"},
        {"&& [$n > 0] {$n > 5}", "warning `[$n > 0]`", "$n > 5"},
        {"if $a {&& $a $b}", "warning `$a`: `$a` is redundant: an earlier test", "if $a {bool $b}"},
        {"|| $a {&& [! $a] $b}", "warning `[! $a]`", NULL, "|| $a {bool $b}"},
        {"&& $a #{why}# $a", "warning", "&& $a #{why}# $a"},
        {"if [$n < 5] {} elseif [&& [$n >= 5] [$n < 9]] {}", "hint `[$n >= 5]`"},
        {"|| $c $a {|| $b $a}", "warning `$a`", NULL, "|| $c {|| $b $a}"},
        {"&& $x [|| $x $a]", "warning `[|| $x $a]`", "&& $x [|| $x $a]"},
        {"&& $x true", "hint `true`", "&& $x"},

        {"&& [$n >= 8] [$n < 19]"},
        {"&& [$n > 0] {bool [list $l at $n]} [$n > 5]"},
        {"&& $a {set b true; idem $a}"},
        {"let verbose true; && $verbose $a"},
        {"let limit 5; && [$n < $limit] [$n < 100]"},
        {"if [! [exists y]] {} elseif [&& [exists y] {$y > 0}] {}"},
        {"&& $a $a [! $a]"},
        {"&& [|| $a $b] {|| $a $b [set c true]} $a"},
    };
    check_verdicts("redundant-operand", verdicts);
}

static void eager_operand(void **state) {
    static const Verdict verdicts[] = {
        {"&& [exists y] [$y > 0]",
         "warning `[$y > 0]`: brackets run before `&&` does, so `exists y`",
         "&& [exists y] {$y > 0}", "&& [exists y] [$y > 0]"},
        {"&& {exists y} $y", "warning `$y`", "&& {exists y} {bool $y}"},
        {"|| [! [exists y]] [! [[get y] > 0]]", "warning"},
        {"&& [dict $d has k] [[dict $d get k] > 0]", "warning"},
        {"&& [exists d($s)] [$d($s) > 0]", "warning"},
        {"|| [[list $l length] == 0] [[list $l at 0] > 0]", "warning"},
        {"&& [$n < [list $l length]] [$l[$n] > 0]", "warning"},
        {"&& [string $s != \"\"] [string [string $s at 0] == a]", "warning"},
        {"|| $a [error no]", "warning `[error no]`: brackets run before `||` does, so its `error`"},
        {"&& $a [set b true]", "hint"},
        {"&& [$n < 3] [[list $l at $n] > 0]", "hint"},
        {"if [exists y] {&& [exists y] [$y > 0]}", "hint"},
        {"if [[list $l length] == 0] {return}; && [[list $l length] > 1] [$l[0] > 1]", "hint"},
        {"[exists y] ? $y 0", "warning `$y`", "if [exists y] {idem $y} else {idem 0}"},
        {"if [! [exists y]] {} elseif [$y > 0] {}", "warning `[$y > 0]`"},
        {"proc g {(int k)} {|| [$k == 0] [g [$k - 1]]}", "warning `[g [$k - 1]]`"},
        {"proc g {(int k)} {[$k == 0] ? 1 [$k * [g [$k - 1]]]}", "warning"},
        {"&& [$n != 0] [[9 / $n] > 1]", "hint"},
        {"set k 0; closure bump {} {set k [$k + 1]; true}; && $a [bump]", "hint"},

        {"&& [$n > 0] [$n < 9] [$x]"},
        {"&& [exists y] [[get y 0] > 0]"},
        {"&& [exists y] [&& $a {$y > 0}]"},
        {"&& [dict $d has k] [[dict $d get other] > 0]"},
        {"&& [dict $d has k] [[dict $d get k 0] > 0]"},
        {"|| [[list $l length] > 5] [[list $l at 0] > 0]"},
        {"&& [exists n] [$n > 0]"},
        {"proc g {(int k)} {if [$k < 1] {return true}; && $k [g [$k - 1]]}"},
    };
    check_verdicts("eager-operand", verdicts);
}

static void eager_loop_test(void **state) {
    static const Verdict verdicts[] = {
        {"while [$n < 3] {set n [$n + 1]}", "warning `[$n < 3]`", "while {$n < 3} {set n [$n + 1]}",
         "while [$n < 3] {set n [$n + 1]}"},
        {"while [$x < 3] {set x [$x + 1]}", "warning"},
        {"set go true; while $go {set go false}", "warning `$go`",
         "set go true; while {bool $go} {set go false}"},
        {"while [$x] {}", "hint"},

        {"while [true] {break}"},
        {"while $a {break}"},
        {"set test {$n < 3}; while $test {set n [$n + 1]}"},
        {"while [idem {$n < 3}] {set n [$n + 1]}"},
    };
    check_verdicts("eager-loop-test", verdicts);
}

static void unreachable(void **state) {
    static const Verdict verdicts[] = {
        {"return 1; idem 2; return 3; idem 4", "warning `idem 2; return 3; idem 4`: never runs"},
        {"error no\nidem 2", "warning `idem 2`"},
        {"tailcall {idem 1}; idem 2", "warning"},
        {"while true {break; idem 2}", "warning `idem 2`"},
        {"loop i $l {continue; idem $i}", "warning `idem $i`"},
        {"if $a {return 1} else {error no}; idem 2", "warning `idem 2`: never runs: the `if`"},

        {"return 1 # done"},
        {"yield 1; idem 2"},
        {"if $a {return 1}; idem 2"},
        {"let debug true; if $debug {return 1}; idem 2"},
        {"catch {return 1}; idem 2"},
        {"|| $a {return 1}; idem 2"},
        {"idem {return 1; not code}"},
        {"macro return {v} {idem $v}; return 1; idem 2"},
    };
    check_verdicts("unreachable", verdicts);
}

static void wrong_result_comment(void **state) {
    static const Verdict verdicts[] = {
        {"! true # => true", "warning `true`: the result is `false`", "! true # => false",
         "! true # => true"},
        {"! true\r\n#=>true", "warning"},
        {"|| $a [! $a] # => false", "warning"},
        {"true ? yes no # => no", "warning"},
        {"false ? yes # => yes", "warning `yes`: the result is `[]`"},
        {"1 + 2 # => 4", "warning"},
        {"idem (1 2) # => (2 1)", "warning"},
        {"true subcommands # => [list (? !?)]", "warning"},
        {"proc g {p} {! $p}; g true # => true", "warning"},

        {"! true # => false"},
        {"! true # => true, if it were false"},
        {"! true\n\n# => true"},
        {"! true # => boolean"},
        {"set count 0 # => reset"},
        {"! $a # => true"},
        {"idem \"a b\" # => \"a b\""},
        {"idem a # => \"a\""},
        {"false ? a # => nil"},
        {"1 / 3 # => 0.33"},
        {"1 + 1 # => 2.0"},
        {"list (1 2) # => (1 2)"},
        {"list (1 2 3) # => (1 ...)"},
        {"if true { # => 1\n idem 2}"},
        {"idem {! true # => true\n}"},
    };
    check_verdicts("wrong-result-comment", verdicts);
}

static void a_clause_after_else_is_unreachable(void **state) {
    static const Verdict verdicts[] = {
        {"if $a {} else {} else {idem 1}", "warning `else {idem 1}`: never runs: the `else`"},
        {"if $a {} elseif $b {} else {} elseif $x {} else {}", "warning `elseif $x {} else {}`"},

        {"if $a {} elseif $b {} else {idem 1}"},
        {"if $a {} $s {} $s {}"},
        {"if $a {} else {} $s {}"},
        {"macro if {*} {}; if $a {} else {} else {}"},
    };
    check_verdicts("unreachable", verdicts);
}

static void recursion_leaves_budget_for_later_calls(void **state) {
    Buffer text = {.arena = fixture_arena()};
    buffer_add_text(&text, "proc seek {a n} {|| [$n > 9] {seek $a [$n + 1]} {seek $n $a}}\n");
    for (int i = 0; i < 30; i++) buffer_add_text(&text, "proc {a (int n)} {seek $a $n}\n");
    buffer_add_text(&text, "proc not {(bool a)} {! $a}\n"
                           "proc f {(bool a)} {|| $a [not $a]}\n"
                           "#< warning[constant-condition]\n");
    check_rule(&language_helena, "constant-condition", text.data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(constant_condition),   FIXTURE_TEST(redundant_operand),
        FIXTURE_TEST(eager_operand),        FIXTURE_TEST(eager_loop_test),
        FIXTURE_TEST(unreachable),          FIXTURE_TEST(a_clause_after_else_is_unreachable),
        FIXTURE_TEST(wrong_result_comment), FIXTURE_TEST(recursion_leaves_budget_for_later_calls),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "core/helena/language.h"
#include "tests/core/helena/rules/verdicts.h"
#include "tests/support/markers.h"

static void short_circuited(void **state) {
    static const Verdict verdicts[] = {
        {"&& $a false $b {idem $c}",
         "hint `$b {idem $c}`: never tested: an earlier operand is always false"},
        {"|| [! false] $a", "hint `$a`"},
        {"&& false {idem true}", "hint"},

        {"&& $a false"},
        {"&& true $a"},
        {"&& false $*l"},
        {"let debug false; && $debug $a"},
        {"macro && {p q} {idem $q}; && false $b"},
    };
    check_verdicts("short-circuited", verdicts);
}

static void simplify(void **state) {
    static const Verdict verdicts[] = {
        {"! [! [$n < 2]]", "hint `! [! [$n < 2]]`: can be simplified to `$n < 2`", "$n < 2"},
        {"set z [! {! $a}]", "hint", "set z $a"},
        {"idem \"[! [! $a]]z\"", "hint", "idem \"[bool $a]z\""},
        {"&& [$n < 2]", "hint", "$n < 2"},
        {"! [$n < 2]", "hint", "$n >= 2"},
        {"! {string $s == on}", "hint", "string $s != on"},
        {"$a ? true false", "hint", "bool $a", "string $a"},
        {"$a !? true false", "hint", "! $a", "string [! $a]"},
        {"$a ? [true] [false]", "hint", NULL, "bool $a"},
        {"if [[$n < 2] ? true false] {}", "hint", NULL, "if [$n < 2] {}"},
        {"if {$n < 2} {true} else {false}", "hint", NULL, "$n < 2"},
        {"if {$n < 2} {return true} else {return false}", "hint", "return [$n < 2]",
         "return [string [$n < 2]]"},
        {"$x ? true false", "hint", "bool $x", "$x ? true false"},
        {"if $x {false} else {true}", "hint", NULL, "! $x"},
        {"|| [&& $a $b] [&& $a [! $b]]", "hint", NULL, "bool $a"},
        {"|| [&& $a $b] [&& $a $c]", "hint", NULL, "&& $a [|| $b $c]"},
        {"|| $a [&& [! $a] $b]", "hint", NULL, "|| $a $b"},
        {"! [&& [! $a] [! $b]]", "hint", NULL, "|| $a $b"},
        {"! [! #{sic}# $a]", "hint", "! [! #{sic}# $a]"},
        {"macro bool {v} {}; ! [! $a]", "hint", "macro bool {v} {}; ! [! $a]"},

        {"! [! $x]"},
        {"&& $x"},
        {"! [$r < 2]"},
        {"$a ? 1 0"},
        {"&& [! $a] [! $b] [! $c]"},
        {"|| {&& $a $b} {&& $a $c} {&& $b $c}"},
        {"|| {&& $a {$x}} {&& $a $b}"},
        {"let debug false; || [&& $a $b] [&& $a $debug]"},
    };
    check_verdicts("simplify", verdicts);
}

static void unused(void **state) {
    static const Verdict verdicts[] = {
        {"set z 1; idem $a", "hint `z`: variable \"z\" is never read"},
        {"let z 1; idem $a", "hint `z`: constant"},
        {"proc g {p q} {idem $p}", "hint `q`: parameter"},
        {"proc g {*rest} {}", "hint `rest`: parameter"},
        {"loop item $l {idem 1}", "hint `item`"},
        {"module m {macro g {} {}; export g}; m import g", "hint `g`: import \"g\" is never used"},

        {"set _z 1; proc g {_} {}"},
        {"proc g {*} {}; macro h {p *} {idem $p}"},
        {"set z 1; get $s"},
        {"set z 1; eval $x"},
        {"set z 1; macro g {} {idem $z}; g"},
        {"proc g {?p} {exists p}"},
        {"ensemble e {v} {proc zero {v} {idem 0}}"},
    };
    check_verdicts("unused", verdicts);
}

static void duplicate_key(void **state) {
    static const Verdict verdicts[] = {
        {"dict (red 1 green 2 red 3)", "hint `red`: key `red` is repeated"},
        {"dict {red 1; red 3}", "hint `red`"},
        {"dict {red; 1 red; 3}", "hint `red`"},
        {"dict (red 1 \"r\\x65d\" 2)", "hint `\"r\\x65d\"`"},
        {"dict (\"\" 1 \"\" 2)", "hint"},
        {"dict (red $n $s 2 red [$n + 1])", "hint `red`"},
        {"dict (red ($*l) red 2)", "hint `red`"},
        {"dict (red 1 red 2) get $s", "hint `red`"},
        {"dict $d merge (red 1) {blue 1 blue 2}", "hint `blue`"},

        {"dict (red red green red)"},
        {"dict (1 a 01 b Red c red d)"},
        {"dict (red [dict (red 1)] blue (red 1 red 2))"},
        {"dict (red 1) merge (red 2) (red 3)"},
        {"dict $d add red (red 1 red 2)"},
        {"dict ($s 1 $s 2 [$x] 3 [$x] 4)"},
        {"set k red; dict (red 1 $k 2)"},
        {"dict (red 1 $*l red 2 $*l)"},
        {"dict {red 1 $*l red 2 $*l}"},
        {"dict $*l (red 1 red 2)"},
        {"dict (red 1 red 2 blue)"},
        {"dict {red 1; red}"},
        {"dict {red 1; red $n}"},
        {"set pairs (red 1 red 2); dict $pairs"},
        {"list (red 1 red 2)"},
        {"dict"},
        {"idem {dict (red 1 red 2)}"},
        {"macro dict {p} {idem $p}; dict (red 1 red 2)"},
        {"if $a {macro dict {p} {idem $p}}; dict (red 1 red 2)"},
        {"[dict] eval {macro all {p} {idem $p}}; dict (red 1 red 2) all"},
        {"[dict] eval {macro size {p} {idem $p}}; dict (red 1 red 2) size"},
    };
    check_verdicts("duplicate-key", verdicts);
}

static void duplicate_key_notes_the_key_that_it_replaces(void **state) {
    const Analysis *analysis = check_rule(&language_helena, "duplicate-key",
                                          "dict (a 1 a 2 a 3)\n"
                                          "#         ^ hint[duplicate-key]\n"
                                          "#             ^ hint[duplicate-key]\n");
    const Finding *findings = analysis->findings.items;
    assert_int_equal(findings[0].notes.items[0].location.span.start, strlen("dict ("));
    assert_int_equal(findings[1].notes.items[0].location.span.start, findings[0].span.start);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(short_circuited),
        FIXTURE_TEST(simplify),
        FIXTURE_TEST(unused),
        FIXTURE_TEST(duplicate_key),
        FIXTURE_TEST(duplicate_key_notes_the_key_that_it_replaces),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// What earlier sentences settle in Helena, and what must keep them from doing so.
#include "core/helena/language.h"
#include "tests/core/helena/rules/verdicts.h"
#include "tests/support/markers.h"

static void a_path_outlives_its_branch(void **state) {
    const Verdict verdicts[] = {
        {"if [$n > 10] {return a}; if [$n > 50] {return b}",
         "warning `$n > 50`: always false here"},
        {"if [$n > 50] {return a}; if [$n > 10] {return b}", NULL},
        {"if [$n > 10] {idem a}; if [$n > 50] {return b}", NULL},
        {"if [! $a] {error no}; if $a {idem 1} else {idem 2}", "warning `$a`: always true here"},
        {"list $l foreach v {if [$v < 0] {continue}; if [$v < -1] {return $v}}",
         "warning `$v < -1`: always false here"},
        {"while {$n > 0} {set n [$n - 1]}; if [$n > 3] {return a}",
         "warning `$n > 3`: always false"},
        {"while {$n > 0} {if $a {break}; set n [$n - 1]}; if [$n > 3] {return a}", NULL},
        {"macro must {ok} {if [! $ok] {error no}}; must [$n > 0]; if [$n == 0] {return a}",
         "warning `$n == 0`: always false here"},
    };
    check_verdicts("constant-condition", verdicts);
}

static void a_write_ends_what_was_known(void **state) {
    const Verdict verdicts[] = {
        {"if [$n > 10] {return a}; set n [$n * $x]; if [$n > 50] {return b}", NULL},
        {"macro bump {} {set n 99}; if [$n > 10] {return a}; if $a {bump}; if [$n > 50] {return b}",
         NULL},
        {"closure bump {} {set n 99}; if [$n > 10] {return a}; $x bump; if [$n > 50] {return b}",
         NULL},
        {"if [$n > 10] {return a}; eval $x; if [$n > 50] {return b}", NULL},
        {"if [$n > 10] {return a}; set $s 99; if [$n > 50] {return b}", NULL},
        {"set z 0; catch {set z 1; int $s; set z 2} error _ {}; if [$z == 1] {return a}", NULL},
        {"macro top {} {idem 1}; proc over {v} {$v > [top]}; if [over $n] {return a}\n"
         "macro top {} {idem 0}; if [over $n] {return b}",
         NULL},
    };
    check_verdicts("constant-condition", verdicts);
}

static void values_have_bounds(void **state) {
    const Verdict verdicts[] = {
        {"if [[list $l length] < 0] {return a}", "warning `[list $l length] < 0`: always false"},
        {"set z [list $l append ($x)]; if [[list $z length] == 0] {return a}",
         "warning `[list $z length] == 0`: always false"},
        {"set z [list $l append $x]; if [[list $z length] == 0] {return a}", NULL},
        {"set z [dict $d add k 1]; if [dict $z has k] {idem 1} else {idem 2}",
         "warning `dict $z has k`: always true"},
        {"set z [dict $d add k 1]; if [dict $z has j] {idem 1} else {idem 2}", NULL},
        {"if $a {set z 1} else {set z 2}; if [$z == 3] {return a}",
         "warning `$z == 3`: always false"},
        {"set z 0; while {$z < $n} {set z [$z + 1]}; if [$z < 0] {return a}",
         "warning `$z < 0`: always false"},
        {"set z 0; while {$z < $n} {set z [$z + 1]}; if [$z > 7] {return a}", NULL},
    };
    check_verdicts("constant-condition", verdicts);
}

static void differences_mind_reals_and_nan(void **state) {
    const Verdict verdicts[] = {
        {"if [&& [$n < $r] [$r < $x] [$x < $n]] {return a}", "warning `&& [$n < $r]"},
        {"if [&& [$n > 1] [$n < 2]] {return a}", "warning `&& [$n > 1] [$n < 2]`: always false"},
        {"if [&& [$r > 1] [$r < 2]] {return a}", NULL},
        {"if [$r != $r] {return nan}", NULL},
        {"if [$r < 0] {return a}; if [$r >= 0] {return b}; idem nan", "hint `$r >= 0`"},
    };
    check_verdicts("constant-condition", verdicts);
}

static void a_helper_is_seen_through(void **state) {
    const Verdict verdicts[] = {
        {"proc big {v} {$v > 9}; if [big $n] {return a}; if [$n > 20] {return b}",
         "warning `$n > 20`: always false here"},
        {"proc big {v} {$v > 9}; if [big $r] {return a}; if [$n > 20] {return b}", NULL},
        {"proc side {v} {[$v < 0] ? -1 1}; if [[side $n] == 0] {return a}",
         "warning `[side $n] == 0`: always false"},
        {"proc down {v} {if [$v > 0] {down [$v - 1]} else {idem $v}}; if [[down $n] == -2] {return a}",
         NULL},
    };
    check_verdicts("constant-condition", verdicts);
}

static void what_an_author_may_mean_is_no_warning(void **state) {
    const Verdict verdicts[] = {
        {"if [$n < 0] {return a}; if [$n < 0] {error impossible}", "hint `$n < 0`"},
        {"if [$n < 0] {idem a} elseif {$n >= 0} {idem b}", "hint `$n >= 0`"},
        {"if [$n > 0] {idem a} elseif {$n < 2} {idem b}", "hint `$n < 2`"},
        {"|| {exists y} {set y 1; true}; idem $y", NULL},
        {"let limit 3; if [$limit > 5] {return a}", NULL},
    };
    check_verdicts("constant-condition", verdicts);
}

static void a_plain_intent_gets_a_repair_that_only_editors_offer(void **state) {
    const Verdict verdicts[] = {
        {"if [&& [$n > 22] [$n < 6]] {return a}", "warning",
         "if [|| [$n > 22] [$n < 6]] {return a}", "if [&& [$n > 22] [$n < 6]] {return a}"},
        {"if [$n > 10] {return a}; if [$n > 50] {return b}", "warning",
         "if [$n > 50] {return b}; if [$n > 10] {return a}",
         "if [$n > 10] {return a}; if [$n > 50] {return b}"},
        {"if [$n > 10] {idem a} elseif [$n > 50] {idem b}", "warning",
         "if [$n > 50] {idem b} elseif [$n > 10] {idem a}"},
        {"set z [$a ? open closed]; if [string $z == clsoed] {return a}", "warning",
         "set z [$a ? open closed]; if [string $z == closed] {return a}",
         "set z [$a ? open closed]; if [string $z == clsoed] {return a}"},
    };
    check_verdicts("constant-condition", verdicts);
}

static void an_operand_that_varies_is_not_called_settled(void **state) {
    const Verdict verdicts[] = {
        {"if [|| $a [$n < 0]] {|| {! $a} {$n != 3}}",
         "warning `{! $a}`: `{! $a}` is redundant: given an earlier test, the operands after it"},
    };
    check_verdicts("redundant-operand", verdicts);
}

static void a_test_of_a_faulty_flag_gets_a_hint(void **state) {
    check_findings(&language_helena, "proc f {(int n)} {\n"
                                     "  set odd [&& [$n > 1] [$n < 0]]\n"
                                     "#          ^^^^^^^^^^^^^^^^^^^^ warning[constant-condition]\n"
                                     "  if $odd {idem 1}\n"
                                     "#    ^^^^ hint[constant-condition]\n"
                                     "}\n");
}

static void a_note_names_the_code_that_decides(void **state) {
    const char *script =
        verdict_script("set z [$n + 1]; if [$z > 3] {return a}; if [$n > 9] {return b}");
    const Analysis *analysis = fixture_open(&language_helena, script, NULL)->query.analysis;
    bool has_note = false;
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        if (strcmp(finding->rule->name, "constant-condition") != 0) continue;
        assert_str(str_at(analysis->source.text, finding->notes.items[0].location.span), "$z > 3");
        assert_str(finding->notes.items[0].message, "this test was false");
        has_note = true;
    }
    assert_true(has_note);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_path_outlives_its_branch),
        FIXTURE_TEST(a_write_ends_what_was_known),
        FIXTURE_TEST(values_have_bounds),
        FIXTURE_TEST(differences_mind_reals_and_nan),
        FIXTURE_TEST(a_helper_is_seen_through),
        FIXTURE_TEST(what_an_author_may_mean_is_no_warning),
        FIXTURE_TEST(a_plain_intent_gets_a_repair_that_only_editors_offer),
        FIXTURE_TEST(an_operand_that_varies_is_not_called_settled),
        FIXTURE_TEST(a_test_of_a_faulty_flag_gets_a_hint),
        FIXTURE_TEST(a_note_names_the_code_that_decides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

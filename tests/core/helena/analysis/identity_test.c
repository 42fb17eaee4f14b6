// Which values the analysis takes for the same, as the logic rules show it.
#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "tests/support/markers.h"

static void one_operation_on_the_same_values_is_one_value(void **state) {
    check_findings(&language_helena,
                   "proc last {(list l)} {loop {return [list $l at [[list $l length] - 1]]}}\n"
                   "proc f {(list l) (dict d) (string s)} {\n"
                   "  && [[last $l] < 2] [[last $l] > 5]\n"
                   "#< warning[constant-condition]\n"
                   "  && [$d(a b) < 2] [$d(a b) > 5]\n"
                   "#< warning[constant-condition]\n"
                   "  && [[int $s] < 2] [$s > 5]\n"
                   "#< warning[constant-condition]\n"
                   "  && [[get s 0] < 2] [[get s 0] > 5]\n"
                   "#< warning[constant-condition]\n"
                   "}\n");
}

static void a_text_is_not_the_number_that_it_spells(void **state) {
    check_findings(&language_helena, "proc f {(string s)} {\n"
                                     "  && [string $s == 01] [string [int $s] == 1]\n"
                                     "}\n");
}

static void each_variable_exists_on_its_own(void **state) {
    check_findings(&language_helena, "proc f {(bool a) (bool b) (int n)} {\n"
                                     "  if $a {set x $n}\n"
                                     "  if $b {set y $n}\n"
                                     "  && [[get x 0] > 0] [[get y 0] == 0]\n"
                                     "}\n");
    check_findings(&language_helena, "proc f {(bool a) (bool b)} {\n"
                                     "  if $a {set x 1}\n"
                                     "  if [! [exists x]] {\n"
                                     "    if $b {set x 1}\n"
                                     "    if [exists x] {idem $x}\n"
                                     "  }\n"
                                     "}\n");
}

static void a_namespace_may_change_between_two_reads(void **state) {
    check_findings(&language_helena, "proc f {(bool a)} {\n"
                                     "  namespace one {set v 1}\n"
                                     "  namespace two {set v 1}\n"
                                     "  set o [$a ? [one] [two]]\n"
                                     "  && [$o(v) == 1] {[one] eval {set v 2}; $o(v) == 2}\n"
                                     "}\n");
    check_findings(&language_helena, "macro drain {o} {\n"
                                     "  if [$o(left) > 0] {\n"
                                     "    while {$o(left) > 0} {$o call take}\n"
                                     "  }\n"
                                     "}\n");
}

static void two_nans_differ_though_each_equals_itself(void **state) {
    check_findings(&language_helena, "proc f {(int n)} {\n"
                                     "  set r [/ $n $n]\n"
                                     "  && [$r == $r] [$r != [/ $n $n]]\n"
                                     "}\n");
}

static void a_flag_excuses_only_the_values_that_it_is_combined_with(void **state) {
    Buffer between = {.arena = fixture_arena()};
    for (int i = 0; i < 130; i++) {
        buffer_format(&between, " v%d", i);
        check_findings(&language_helena, arena_format(fixture_arena(),
                                                      "proc f {(bool a)%s (bool b)} {\n"
                                                      "  set debug false\n"
                                                      "  if [|| $debug $a] {if $a {}}\n"
                                                      "  && $b [! $b]\n"
                                                      "#< warning[constant-condition]\n"
                                                      "}\n",
                                                      between.data)
                                             .data);
    }
}

static void a_long_condition_with_a_flag_excuses_only_its_own_values(void **state) {
    Buffer operands = {.arena = fixture_arena()};
    for (int i = 0; i < 300; i++) buffer_format(&operands, " [$n == %d]", i);
    check_findings(&language_helena, arena_format(fixture_arena(),
                                                  "proc f {(int n) (bool b)} {\n"
                                                  "  set debug false\n"
                                                  "  if [|| $debug%s] {if [$n < 0] {}}\n"
                                                  "  && $b [! $b]\n"
                                                  "#< warning[constant-condition]\n"
                                                  "}\n",
                                                  operands.data)
                                         .data);
}

static void a_flag_excuses_a_stored_condition_at_the_top_level(void **state) {
    check_findings(&language_helena, "import node:fs (fs)\n"
                                     "set found [bool [fs existsSync a.txt]]\n"
                                     "set forced false\n"
                                     "set runs [|| $forced $found]\n"
                                     "&& $runs [! $found]\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(one_operation_on_the_same_values_is_one_value),
        FIXTURE_TEST(a_text_is_not_the_number_that_it_spells),
        FIXTURE_TEST(each_variable_exists_on_its_own),
        FIXTURE_TEST(a_namespace_may_change_between_two_reads),
        FIXTURE_TEST(two_nans_differ_though_each_equals_itself),
        FIXTURE_TEST(a_flag_excuses_only_the_values_that_it_is_combined_with),
        FIXTURE_TEST(a_long_condition_with_a_flag_excuses_only_its_own_values),
        FIXTURE_TEST(a_flag_excuses_a_stored_condition_at_the_top_level),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// Types flow to their uses with no guard, and a use that no such value can pass is a warning.
#include "core/helena/language.h"
#include "tests/support/markers.h"

// The script stops the concrete run at once, as one that reads its input does.
#define CHECK(text)                                                                                \
    check_findings(&language_helena, "--- main.lna\nload p.js p; import p (input); input\n" text)

static void types_go_round_loops_and_through_calls(void **state) {
    CHECK(
        "set seen [dict ()]\n"
        "loop word [input] {\n"
        "  input [list $seen length]\n"
        "#             ^^^^^ warning[invalid-argument]: invalid list (assuming that this is of type dictionary\n"
        "  set seen [dict $seen add $word 1]\n"
        "}\n");
    CHECK("proc words {} {\n"
          "  set all [list ()]\n"
          "  while {input} {set all [list $all append ([input])]}\n"
          "  get all\n"
          "}\n"
          "proc width {items} {string $items length}\n"
          "#< warning[invalid-argument]: value has no string representation\n"
          "width [words]\n");
    CHECK("set path [list ()]\n"
          "while {input} {set path [string $path append /]}\n"
          "#< warning[invalid-argument]\n");
}

static void a_later_lap_or_caller_may_bring_the_right_type(void **state) {
    CHECK("set best none\n"
          "loop item [input] {\n"
          "  if [string $item != first] {input [list $best length]}\n"
          "  set best [list ($item)]\n"
          "}\n");
    CHECK("proc count {items listed} {if $listed {list $items length}}\n"
          "count [dict ()] false\n"
          "proc later {} {count [list ()] true}\n");
    CHECK("set state [dict ()]\n"
          "closure reset {} {set state [list ()]}\n"
          "input [[macro {} {reset}]]\n"
          "list $state length\n");
    CHECK("proc depth {tree} {list $tree length}\n"
          "depth [list ()]\n"
          "set handler depth\n"
          "$handler [input]\n");
}

static void containers_keep_what_they_hold(void **state) {
    CHECK(
        "set rows [list ()]\n"
        "while {input} {set rows [list $rows append ([dict (name \"n[input]\" cells [list ([input])])])]}\n"
        "loop row $rows {\n"
        "  string $row(name) length\n"
        "  list $row(cells) length\n"
        "  list $row(name) length\n"
        "#< warning[invalid-argument]\n"
        "  idem $row[0]\n"
        "#< warning[invalid-argument]: value is not index-selectable\n"
        "}\n");
    CHECK("proc split {} {if [input] {return ([list ()] 0)}; idem ([list (a)] [[input] + 1])}\n"
          "set (items count) [split]\n"
          "list $items length\n"
          "list $count length\n"
          "#< warning[invalid-argument]\n");
}

static void a_macro_sees_the_types_of_its_callers(void **state) {
    CHECK("macro total {} {dict $stock size; string $stock length}\n"
          "#< warning[invalid-argument]\n"
          "set stock [dict (tea [input])]\n"
          "total\n");
    CHECK("macro start {} {set queue [list ([input])]}\n"
          "start\n"
          "idem $queue(first)\n"
          "#< warning[invalid-argument]: value is not key-selectable\n");
}

static void a_use_narrows_what_it_is_sure_to_come_before(void **state) {
    CHECK(
        "proc twice {n} {$n < 2; list $n length}\n"
        "#< warning[invalid-argument]: invalid list (assuming that this is of type number, as an earlier use\n"
        "proc either {n listed} {if $listed {list $n length} else {$n + 1}}\n"
        "proc digit {n} {$n > 9; idem $n[0]}\n"
        "proc pairs {l} {dict $l size; list $l length}\n");
}

static void a_test_of_the_type_allows_for_others(void **state) {
    CHECK(
        "proc listed {value} {catch {list $value} error message {return false}; true}\n"
        "proc show {value} {if [listed $value] {list $value length} else {string $value length}}\n"
        "show [list ([input])]\n");
}

static void code_for_another_type_may_wait_for_its_caller(void **state) {
    CHECK("proc show {v listed} {if $listed {list $v length} else {string $v length}}\n"
          "show [list ([input])] true\n"
          "proc early {v listed} {if $listed {return [list $v length]}; string $v length}\n"
          "early [list ([input])] true\n"
          "proc sentinel {v} {if [string $v == \"\"] {return 0}; list $v length}\n"
          "sentinel \"\"\n"
          "proc tried {n} {$n + 1}\n"
          "catch {tried [list ([input])]}\n");
}

static void an_argument_must_suit_the_first_use_of_its_parameter(void **state) {
    CHECK("import lib.lna (size pick)\n"
          "size [dict (a [input])]\n"
          "#< warning[invalid-argument]: invalid list\n"
          "pick false [dict (a [input])]\n"
          "proc greet {?name} {input $name}\n"
          "greet\n"
          "#< warning[arity]: cannot resolve variable \"name\"\n"
          "proc wave {?name} {if [exists name] {input $name}}\n"
          "wave\n"
          "--- lib.lna\n"
          "proc size {items} {list $items length}\n"
          "proc pick {listed items} {if [! $listed] {return 0}; list $items length}\n"
          "export size; export pick\n");
}

static void a_list_is_a_dictionary_only_if_it_may_hold_pairs(void **state) {
    CHECK("set (names pairs apart) ([list ()] [list ()] [list ()])\n"
          "loop name [input] {\n"
          "  set names [list $names append ($name)]\n"
          "  set pairs [list $pairs append ($name 1)]\n"
          "  set apart [list $apart append ($name)]\n"
          "  set apart [list $apart append (1)]\n"
          "}\n"
          "dict $pairs size\n"
          "dict $apart size\n"
          "dict $names get first\n"
          "dict $names size\n"
          "#< warning[invalid-argument]: invalid key-value list\n");
}

static void a_sentence_that_lacks_its_value_is_blamed_for_the_use(void **state) {
    CHECK("set all [list]\n"
          "#        ^^^^ warning[invalid-argument]: `list` with no argument gives its metacommand\n"
          "while {input} {set all [list $all append (1)]}\n"
          "list $all length\n");
    CHECK("set meta [list]\n"
          "while {input} {$meta eval {}}\n");
    CHECK("proc total {items} {loop item $items {input $item}; return}\n"
          "#< warning[invalid-argument]: `return` with no argument\n"
          "set sum 0\n"
          "while {input} {set sum [total [input]]}\n"
          "1 + $sum\n");
    CHECK("proc report {} {input; return}\n"
          "input [report]\n");
    CHECK(
        "set count [list [input]]\n"
        "#< warning[invalid-argument]: `list` with no subcommand gives the whole list; did you mean to add `length`?\n"
        "while {input} {set count [$count - 1]}\n");
}

static void keys_are_no_pairs(void **state) {
    CHECK("proc names {ages} {dict [dict $ages keys] values}\n"
          "#< warning[invalid-argument]: invalid key-value list\n"
          "proc nested {all} {dict [dict $all get first] values}\n");
    CHECK("proc around {x} {dict (($x 1) ($x 2)) foreach (a b) {input $a $b}}\n"
          "#< error[invalid-argument]: invalid key\n"
          "proc fields {x} {dict (a ($x 1) $x (2)) foreach (a b) {input $a $b}}\n");
}

static void a_loop_needs_a_source_and_a_body(void **state) {
    CHECK(
        "proc spell {word} {loop letter [string $word] {input $letter}}\n"
        "#< warning[invalid-argument]: invalid source: `string` with no subcommand gives the whole string\n"
        "proc draw {source} {loop item $source {input $item}}\n");
    CHECK("set items [list ()]\n"
          "while {input} {set items [list $items append ([input])]}\n"
          "loop item $items\n"
          "#< warning[invalid-argument]: body must be a script\n");
}

static void a_choice_with_one_value_may_give_nil(void **state) {
    CHECK("proc sign {n} {idem \"[[$n < 0] ? -]$n\"}\n"
          "#< warning[invalid-argument]: value has no string representation\n"
          "proc maybe {n} {input [[$n < 0] ? negative]}\n");
}

static void an_option_needs_its_value(void **state) {
    CHECK("proc wait {-for (?seconds 1)} {input $seconds}\n"
          "wait\n"
          "wait -for 2\n"
          "wait -for\n"
          "#< warning[arity]: cannot resolve variable \"seconds\"\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(types_go_round_loops_and_through_calls),
        FIXTURE_TEST(a_later_lap_or_caller_may_bring_the_right_type),
        FIXTURE_TEST(containers_keep_what_they_hold),
        FIXTURE_TEST(a_macro_sees_the_types_of_its_callers),
        FIXTURE_TEST(a_use_narrows_what_it_is_sure_to_come_before),
        FIXTURE_TEST(a_test_of_the_type_allows_for_others),
        FIXTURE_TEST(code_for_another_type_may_wait_for_its_caller),
        FIXTURE_TEST(an_argument_must_suit_the_first_use_of_its_parameter),
        FIXTURE_TEST(a_list_is_a_dictionary_only_if_it_may_hold_pairs),
        FIXTURE_TEST(a_sentence_that_lacks_its_value_is_blamed_for_the_use),
        FIXTURE_TEST(keys_are_no_pairs),
        FIXTURE_TEST(a_loop_needs_a_source_and_a_body),
        FIXTURE_TEST(a_choice_with_one_value_may_give_nil),
        FIXTURE_TEST(an_option_needs_its_value),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

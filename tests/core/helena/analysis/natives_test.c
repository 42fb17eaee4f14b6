// Calls of native modules, and of names that have several definitions.
#include "core/helena/language.h"
#include "tests/support/markers.h"

// The script stops the concrete run at once, as one that reads its input does.
#define CHECK(text)                                                                                \
    check_findings(&language_helena, "--- main.lna\nload p.js p; import p (input); input\n" text)

static void methods_are_checked(void **state) {
    CHECK(
        "import node:fs (fs)\n"
        "fs readFlieSync a.txt\n"
        "#  ^^^^^^^^^^^^ warning[unknown-subcommand]: unknown method \"readFlieSync\"; did you mean \"readFileSync\"?\n"
        "fs readFileSync\n"
        "#< warning[arity]\n"
        "fs readdirSync .\n"
        "import go:os (OS)\n"
        "#< warning[bad-import]\n");
}

static void a_logging_call_changes_no_variable(void **state) {
    CHECK("import javascript:console (console)\n"
          "proc check {(int n)} {\n"
          "  if [$n > 5] {console log n; if [$n < 2] {}}\n"
          "#< warning[constant-condition]\n"
          "}\n");
}

static void a_stand_in_may_have_methods_of_its_own(void **state) {
    CHECK(
        "catch {import go:slog (slog)} error message {namespace slog {macro Infos {a b} {}; macro Info {a} {}}}\n"
        "slog Infos a b\n"
        "slog Info\n"
        "#< warning[arity]\n"
        "slog Inof a\n"
        "#< warning[unknown-subcommand]\n");
    CHECK("catch {import javascript:console (console)} error message {macro console {*words} {}}\n"
          "console lgo a\n"
          "#< warning[unknown-subcommand]\n"
          "console timeStamp\n");
}

static void a_call_fails_only_if_each_definition_rejects_it(void **state) {
    CHECK(
        "if [input] {proc area {side} {}} else {proc area {width height} {}}\n"
        "area 1\n"
        "area 1 2\n"
        "area 1 2 3\n"
        "#< warning[arity]: wrong # args: should be \"area width height\" (assuming that the command is one of\n");
    CHECK("proc step {} {}\n"
          "while {input} {\n"
          "  if [input] {step 1}\n"
          "  proc step {n} {}\n"
          "}\n");
}

static void what_the_definitions_agree_on_is_kept(void **state) {
    CHECK("if [input] {proc lines {} {list ()}} else {proc lines {} {list (a)}}\n"
          "string [lines] length\n"
          "#< error[invalid-argument]\n");
}

static void a_comparator_is_called_with_two_elements(void **state) {
    CHECK("proc shorter {a b} {[string $a length] - [string $b length]}\n"
          "list [input] sort shorter\n"
          "list [input] sort shortre\n"
          "#< warning[unknown-command]\n"
          "list [input] sort (shorter a)\n"
          "#< warning[arity]\n");
}

static void a_later_definition_does_not_hide_an_earlier_call(void **state) {
    CHECK("proc area {width height} {$width * $height}\n"
          "proc report {} {area 2}\n"
          "#< warning[arity]\n"
          "report\n"
          "proc area {width height ?unit} {input $width $height $unit}\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(methods_are_checked),
        FIXTURE_TEST(a_logging_call_changes_no_variable),
        FIXTURE_TEST(a_stand_in_may_have_methods_of_its_own),
        FIXTURE_TEST(a_call_fails_only_if_each_definition_rejects_it),
        FIXTURE_TEST(what_the_definitions_agree_on_is_kept),
        FIXTURE_TEST(a_comparator_is_called_with_two_elements),
        FIXTURE_TEST(a_later_definition_does_not_hide_an_earlier_call),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

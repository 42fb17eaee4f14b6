// A name that nothing defines is a warning, unless code that really may run there could spell it.
#include "core/helena/language.h"
#include "tests/support/markers.h"

// The script stops the concrete run at once, as one that reads its input does.
#define CHECK(text)                                                                                \
    check_findings(&language_helena, "--- main.lna\nload p.js p; import p (input); input\n" text)

static void conditions_indexes_and_plugins_define_nothing(void **state) {
    CHECK(
        "set limit 3\n"
        "proc over {items at strict} {\n"
        "  input limit_name\n"
        "  if $strict {return $items[$at]}\n"
        "  loop item $items {}\n"
        "  idem $limit\n"
        "#< warning[unknown-variable]: cannot resolve variable \"limit\"; a proc sees no outer variable\n"
        "}\n"
        "idem (limit)\n");
}

static void code_that_gets_there_may_define_what_it_spells(void **state) {
    CHECK("proc attempt {test} {if $test {idem $reason}}\n"
          "set tests [list ({set reason none; true})]\n"
          "while {input} {attempt $tests[[input]]}\n");
    CHECK("proc fill {setter} {$setter answer 1; idem $answer}\n");
    CHECK("input line\n"
          "idem $line\n");
}

static void a_computed_name_may_be_any_that_it_could_spell(void **state) {
    CHECK("set total 0\n"
          "set at [input]\n"
          "set cell/$at 1\n"
          "idem $cell/3\n"
          "idem $row/3\n"
          "#< warning[unknown-variable]\n");
    CHECK(
        "set total 0\n"
        "set [input] 1\n"
        "idem ($width $totals $fatal $notal)\n"
        "idem $totla\n"
        "#< warning[unknown-variable]: cannot resolve variable \"totla\"; did you mean \"total\"?\n");
}

static void a_macro_lacks_what_no_caller_has(void **state) {
    CHECK("macro drain {} {if [$level > 0] {drain}; set level [$leevl - 1]}\n"
          "#< error[unknown-variable]\n"
          "set level 3\n"
          "drain\n");
    CHECK("macro show {} {input $level}\n"
          "#< warning[unknown-variable]\n"
          "set level 3\n"
          "proc report {} {show}\n");
    CHECK("macro add {item} {list $items append ($item)}\n"
          "idem [[macro {a b} {$a + $bb}]]\n"
          "#< warning[unknown-variable]\n");
}

static void an_imported_macro_may_extend_an_ensemble_or_call_a_hook(void **state) {
    CHECK("import lib.lna (install)\n"
          "install\n"
          "list (1 2) sum\n"
          "--- lib.lna\n"
          "macro install {} {[list] eval {proc sum {l} {+ $*l}}}\n"
          "export install\n");
    CHECK("macro run {} {emit done}\n"
          "export run\n");
}

static void an_import_with_no_names_is_blamed_for_what_it_could_bring(void **state) {
    CHECK("[string] eval {import p}\n"
          "#< warning[bad-import]: this imports no name, and \"pad\" is missing\n"
          "string a pad 3\n"
          "#< error[unknown-subcommand]\n");
    CHECK("import lib.lna\n"
          "idem done\n"
          "--- lib.lna\n"
          "proc pad {} {}\n"
          "export pad\n");
}

static void a_failed_load_or_source_is_one_fault(void **state) {
    CHECK("laod extras.js extras\n"
          "#< error[unknown-command]\n"
          "import extras (pad)\n");
    CHECK("source lib.lna twice\n"
          "#< error[arity]\n"
          "helper\n");
}

static void a_name_in_braces_is_a_read(void **state) {
    CHECK("set title [input]\n"
          "$title run\n"
          "input \"${titel}: $title\"\n"
          "#< error[unknown-variable]: cannot resolve variable \"titel\"\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(conditions_indexes_and_plugins_define_nothing),
        FIXTURE_TEST(code_that_gets_there_may_define_what_it_spells),
        FIXTURE_TEST(a_computed_name_may_be_any_that_it_could_spell),
        FIXTURE_TEST(a_macro_lacks_what_no_caller_has),
        FIXTURE_TEST(an_imported_macro_may_extend_an_ensemble_or_call_a_hook),
        FIXTURE_TEST(an_import_with_no_names_is_blamed_for_what_it_could_bring),
        FIXTURE_TEST(a_failed_load_or_source_is_one_fault),
        FIXTURE_TEST(a_name_in_braces_is_a_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

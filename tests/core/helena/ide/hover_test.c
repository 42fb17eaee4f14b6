#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "tests/core/helena/rules/verdicts.h"

static Str hover_as(MarkupKind markup, const char *text, const Settings *settings) {
    Query query = fixture_open(&language_helena, text, settings)->query;
    query.markup = markup;
    return language_helena.hover(&query).text;
}

static Str hover(const char *body) { return hover_as(MARKUP_PLAIN, verdict_script(body), NULL); }

// What follows the first arrow, to the end of its line; "none" if there is no arrow.
static Str value(const char *body) {
    Str text = hover(body);
    size_t arrow = str_find(text, STR("=>"), 0);
    if (arrow == STR_NOT_FOUND) return STR("none");
    size_t end = str_find(text, STR("\n"), arrow);
    return str_slice(text, arrow + 3, end == STR_NOT_FOUND ? text.length : end);
}

static void speaks_of_an_if_in_a_file_with_no_test(void **state) {
    assert_contains(hover_as(MARKUP_PLAIN, "‸if $*clauses", NULL), "if test body");
}

static void leaves_nothing_of_its_own_in_the_analysis(void **state) {
    Query query = fixture_open(&language_helena, "‸dict {k {! $a}}", NULL)->query;
    for (int i = 0; i < 2; i++) {
        Arena own = {0};
        query.arena = &own;
        assert_contains(language_helena.hover(&query).text, "=> [dict (k {! $a})]");
        arena_free(&own);
    }
}

static void gives_a_certain_value(void **state) {
    assert_str(value("‸&& true false"), "false");
    assert_str(value("&& true [‸! false]"), "true");
    assert_str(value("false ‸? a"), "[]");
    assert_str(value("1 + 2 ‸* 3"), "7");
    assert_str(value("string abc ‸length"), "3");
    assert_str(value("‸|| $a [! $a]"), "true");
    assert_str(value("[|| $a [! $a]] ‸? yes no"), "yes");
    assert_str(value("if $a {! ‸$a}"), "true");
    assert_str(value("if [$n > 5] {$n ‸> 2}"), "true");
    assert_str(value("let z (1 2); idem $‸z"), "(1 2)");
    assert_str(value("proc implies {p q} {|| [! $p] $q}; ‸implies true false"), "false");
    assert_str(value("alias not !; ‸not true"), "false");
    assert_str(value("‸string \"=> 1\" length"), "4");
}

static void gives_no_other(void **state) {
    assert_str(value("‸&& $a $b"), "none");
    assert_str(value("‸&& $a [string $s == \"=> true\"]"), "none");
    assert_str(value("# g 1 => 2\nproc g {p} {idem $p}; ‸g $x"), "none");
    assert_str(value("‸! 1"), "none");
    assert_str(value("‸if $a {! true} # => false"), "none");
    assert_str(value("idem {‸! true}"), "none");
    assert_str(value("set z true; while {‸&& $z true} {set z false}"), "none");
    assert_str(hover("# ‸! true"), "");
    assert_str(hover("‸tru"), "");
}

static void says_why(void **state) {
    assert_contains(hover("‸&& $a false {$x} $b"),
                    "Decided by `false`. `{$x}` is never run. `$b` is never tested.");
    assert_contains(hover("‸&& [$n < 2] [$n > 5]"),
                    "Decided by `[$n > 5]`, which is false whenever `[$n < 2]` is true.");
    assert_contains(hover("if $a {‸|| $b $a}"), "`$a`, which is true here, by an earlier test.");
    assert_contains(hover("‸|| $x [! $x]"),
                    "]\n\nAlways true, unless a variable here holds a script.");
    assert_contains(hover("if $a {} elseif [‸&& $a $b] {}"), "The test is always false here");
    assert_contains(hover("if $a {‸&& $a $b}"), "Here `$a` is true.");
    assert_contains(hover("‸&& true [1 < 2]"), "Every operand is true.");
    assert_contains(hover("[1 < 2] ‸!? yes no"), "`[1 < 2]` is true, which chooses `no`.");
    assert_contains(hover("if $a {} ‸elseif $a {}"), "always false here");
}

static void tabulates_a_few_unknowns(void **state) {
    assert_contains(
        hover_as(MARKUP_MARKDOWN, verdict_script("‸|| [&& $a $b] [&& $a [$n < 2]]"), NULL),
        "$a     $b     $n < 2 │ result\n"
        "─────────────────────┼───────\n"
        "true   true   any    │ true\n"
        "true   false  true   │ true\n"
        "true   false  false  │ false\n"
        "false  any    any    │ false\n"
        "```\n"
        "\n"
        "Simplest form: `&& $a [|| $b [$n < 2]]`");
    assert_contains(hover("‸! $a"), "true  │ false\nfalse │ true\n\nThis is its simplest form.");
    assert_contains(hover("proc implies {(bool p) (bool q)} {|| [! $p] $q}; ‸implies $x $y"),
                    "`|| [! $x] $y`");
    assert_contains(hover("$a ‸? 1 2"), "true  │ 1");
    assert_contains(hover("[bool] eval {macro xor {p q} {$p ? [! $q] [bool $q]}}; bool $a ‸xor $b"),
                    "true   true  │ false");
    assert_contains(
        hover("‸&& [string $s == \"a rather long piece of text\"] [! [dict $d has some-long-key]]"),
        "- `B` is `dict $d has some-long-key`");
}

static void lists_cases_for_many_unknowns(void **state) {
    Buffer text = {.arena = fixture_arena()};
    buffer_add_text(&text, "proc g {");
    for (int i = 0; i < 20; i++) buffer_format(&text, "(bool v%d) ", i);
    buffer_add_text(&text, "} {‸&&");
    for (int i = 0; i < 20; i += 5) {
        buffer_format(&text, " [|| $v%d $v%d $v%d $v%d [! $v%d]]", i, i + 1, i + 2, i + 3, i + 4);
    }
    buffer_add_text(&text, "}");
    Str shown = hover(text.data);
    assert_contains(shown, "It is false in any of these cases:\n");
    assert_contains(shown, "\n- `$v4` is true, and `$v0`, `$v1`, `$v2` and `$v3` are false\n");
    assert_contains(shown, "Otherwise it is true.\n\nThis is its simplest form.");
}

static void documents_commands(void **state) {
    assert_contains(hover("‸&& $a $b"), "`&& arg ?arg ...?`\n\n");
    assert_contains(hover("true ‸? 1 2"), "true ? arg ?arg?");
    assert_contains(hover("list $l ‸at"), "list value at index ?default?");
    assert_contains(hover("# Doubles it.\nproc g {p ?q} {}; ‸g $x"),
                    "`g p ?q?` (proc)\n\nDoubles it.");
    assert_contains(hover("[bool] eval {macro xor {p q} {}}; bool $a ‸xor $b"), "bool p xor q");
    assert_contains(hover("proc g {(‸bool p)} {}"), "bool value ?subcommand?");
    assert_contains(
        hover_as(MARKUP_PLAIN,
                 "import lib.lna (g)\n‸g 1\n--- lib.lna\n# Shared.\nproc g {p} {}\nexport g\n",
                 NULL),
        "`g p` (proc from `lib.lna`)\n\nShared.");
    Str usage = STR("log level ?message ...?");
    assert_contains(hover_as(MARKUP_PLAIN, "‸log info", &(Settings){.commands = {&usage, 1, 1}}),
                    "`log level ?message ...?` (command of the host)");
}

static void a_set_in_another_body_changes_no_value(void **state) {
    assert_contains(hover("proc other {} {set k 0}\nproc g {} {set k 3; loop {idem ‸$k}}"), "=> 3");
    assert_contains(
        hover("proc other {} {set k 0}\nmodule {set j 0}\nproc g {} {set j 3; loop {idem ‸$j}}"),
        "=> 3");
    Str unknown_code =
        hover("proc other {} {idem {set k 0; true}}\nproc g {t} {set k 3; loop {idem ‸$k; ! $t}}");
    assert_int_equal(str_find(unknown_code, STR("=>"), 0), STR_NOT_FOUND);
}

static void describes_variables(void **state) {
    assert_str(hover("idem ‸$n"), "$n\n\nA parameter of type integer.");
    assert_str(hover("idem $‸y"), "$y\n\nAn optional parameter.");
    assert_str(hover("$‸y < 2"), "$y\n\nAn optional parameter of type number, judging by its use.");
    assert_str(hover("proc g {‸p} {}; g [list ($y)]; g [dict ()]"),
               "$p\n\nA parameter of type list or dictionary, judging by the code in sight.");
    assert_str(hover("# The limit.\nlet ‸z [1 + 1]"),
               "$z\n\n=> 2\n\nA constant of type integer.\n\nThe limit.");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(speaks_of_an_if_in_a_file_with_no_test),
        FIXTURE_TEST(leaves_nothing_of_its_own_in_the_analysis),
        FIXTURE_TEST(gives_a_certain_value),
        FIXTURE_TEST(gives_no_other),
        FIXTURE_TEST(says_why),
        FIXTURE_TEST(tabulates_a_few_unknowns),
        FIXTURE_TEST(lists_cases_for_many_unknowns),
        FIXTURE_TEST(documents_commands),
        FIXTURE_TEST(a_set_in_another_body_changes_no_value),
        FIXTURE_TEST(describes_variables),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

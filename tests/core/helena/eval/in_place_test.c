#include "core/helena/language.h"
#include "core/ide/selection.h"
#include "tests/support/fixture.h"

static SelectionResult run_in(const Fixture *fixture) {
    const Source *source = &fixture->query.analysis->source;
    EvalOptions options = {100000, 1 << 24, &fixture->host, STR("/project")};
    return selection_run(source->language, &options,
                         (Selection){source->path, source->text, fixture->query.span},
                         fixture_arena());
}

static SelectionResult run(const char *text) {
    return run_in(fixture_open(&language_helena, text, NULL));
}

static Str shown(const char *text) {
    EvalResult result = run(text).result;
    return !result.code ? STR("nothing") : result.message.data ? result.message : result.value;
}

static void sees_what_stands_above_it(void **state) {
    assert_str(shown("proc twice {n} {$n * 2}\n‸twice 4\nerror later"), "8");
    assert_str(shown("set a 1\n‸idem $a\nset a 2"), "1");
    assert_str(shown("import lib.lna (one)\n‸one\n--- lib.lna\nproc one {} {1}\nexport one\n"),
               "1");
    assert_str(shown("proc f {} {1}\nexport f\nf‸"), "1");
    assert_str(shown("idem (a b)\n‸|> tuple length"), "2");
    assert_str(shown("‸later\nproc later {} {}"), "cannot resolve command \"later\"");
}

static void takes_the_code_that_is_meant(void **state) {
    assert_str(shown("if true {\n  idem a\n} else {\n  idem b\n}‸"), "a");
    assert_str(shown("&& true \\\n  ‸[1 > 2]"), "false");
    assert_str(shown("‸set a 1; set b 2 # Both."), "2");
    assert_str(shown("set a hello\nidem (‸$a‸ b)"), "hello");
    assert_str(shown("set a [list (x y)]\nidem ‸$a[1]‸"), "y");
    assert_str(shown("set a 2\n‸&& true [$a > 1]‸ false"), "true");
    assert_str(shown("true\n# Only ‸words."), "nothing");
    assert_str(shown("true\n‸\ntrue"), "nothing");
}

static void gets_the_values_of_the_files_own_calls(void **state) {
    const char *text = "proc adult {age} {\n  ! ‸[$age < limit]‸\n}";
    assert_true(run(text).is_unreached);
    SelectionResult found = run(
        "proc adult {age} {\n  ! ‸[$age < [limit]]‸\n}\nproc limit {} {18}\nadult 9; adult 30; adult 40");
    assert_str(found.result.value, "true");
    assert_int_equal(found.runs, 3);
    assert_true(found.varies && !found.is_unreached);
    assert_str(shown("proc f {} {\n  ‸g 2\n}\nproc g {n} {$n + 1}"), "3");
    assert_str(shown("proc f {} {\n  ‸catch {error a} error e {idem $e}\n}\nf"), "a");
    assert_string_equal(run("proc f {} {\n  ‸return 1\n}\nf").result.code, "return");
}

static void keeps_only_its_own_output(void **state) {
    assert_str(run("import javascript:console (console)\nconsole log a\n"
                   "proc f {} {\n  console log b\n  ‸console log c\n  console log d\n}\nf")
                   .result.output,
               "c\n");
}

static void passes_over_failures_around_it(void **state) {
    SelectionResult found = run("set a 1\nerror first\nidem {\nloop {}\nset b 2\n‸+ $a $b");
    assert_str(found.result.value, "3");
    assert_str(found.context_failure, "first");
    assert_int_equal(found.context_offset, 8);
    assert_contains(shown("‸loop {}"), "step limit");
    assert_str(shown("set a 1\n‸idem [$a"), "unmatched left bracket");
}

// The text with the comment, or why there is none.
static Str commented(const char *text) {
    Fixture *fixture = fixture_open(&language_helena, text, NULL);
    SelectionResult found = run_in(fixture);
    Edit edit;
    Str refusal = selection_result_comment(fixture_arena(), fixture->query.analysis, &found, &edit);
    if (refusal.length) return refusal;
    return edits_apply(fixture_arena(), fixture->query.analysis->source.text,
                       &(EditList){&edit, 1, 1});
}

static void writes_the_result_as_a_comment(void **state) {
    assert_str(commented("‸! true  \r\nnext"), "! true # => false\r\nnext");
    assert_str(commented("‸! true  # => true\n"), "! true  # => false\n");
    assert_str(commented("‸! true\n# => true\n"), "! true\n# => false\n");
    assert_str(commented("if true {\r\n  ‸idem \"a b\" # Why.\r\n}"),
               "if true {\r\n  idem \"a b\" # Why.\r\n  # => \"a b\"\r\n}");
    assert_str(commented("if true {‸! true‸}"), "more code follows it on its line");
    assert_str(commented("‸! true #{a}# extra"), "it ends in an error or a jump");
    assert_str(commented("‸idem \"a\\nb\""), "its value does not fit on a line");
    assert_str(commented("‸idem \\\\"), "its value does not fit on a line");
    assert_str(commented("list (1 2) foreach n {\n  ‸$n > 1\n}"),
               "it runs several times, with different results");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(sees_what_stands_above_it),
        FIXTURE_TEST(takes_the_code_that_is_meant),
        FIXTURE_TEST(gets_the_values_of_the_files_own_calls),
        FIXTURE_TEST(keeps_only_its_own_output),
        FIXTURE_TEST(passes_over_failures_around_it),
        FIXTURE_TEST(writes_the_result_as_a_comment),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

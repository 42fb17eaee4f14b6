#include "core/helena/eval/builtin.h"
#include "core/helena/eval/evaluator.h"
#include "tests/core/helena/eval/script_cases.h"
#include "tests/support/fixture.h"

#define CONSOLE "import javascript:console (console); "
#define FS "import node:fs (fs); "

static void a_native_command_needs_an_import(void **state) {
    static const ScriptCase cases[] = {
        {"console log a", "error: cannot resolve command \"console\""},
        {CONSOLE "console log a", "[]"},
        {"import go:slog ((slog say)); say Info a", "[]"},
        {"import go:os m; m exports", "[list (os)]"},
        {"[import go:slog] import slog say; say Info a", "[]"},
        {"module m {import go:slog (slog); export slog}; m import slog; slog Warn a", "[]"},
        {"import node:fs (readFile)", "error: unknown export \"readFile\""},
        {CONSOLE "help console", "error: no help for command \"console\""},
    };
    check_scripts(cases);
}

static void methods_are_checked_in_the_words_of_their_module(void **state) {
    static const ScriptCase cases[] = {
        {CONSOLE "console", "error: wrong # args: should be \"console method ?arg ...?\""},
        {CONSOLE "console lgo", "error: unknown method \"lgo\""},
        {CONSOLE "console subcommands", "error: unknown method \"subcommands\""},
        {CONSOLE "console []", "error: invalid method name"},
        {FS "fs", "error: wrong # args: should be \"node:fs method ?arg ...?\""},
        {FS "fs []", "error: invalid method value"},
        {FS "fs readFileSync",
         "error: wrong # args: should be \"node:fs readFileSync path ?options?\""},
        {FS "catch {fs read} error m {idem caught}", "caught"},
        {"import go:os (os); os Open a", "error: unsupported method Open"},
        {"import go:slog (slog); slog Verbose a", "[]"},
        {"import go:slog (slog); slog Info", "error: wrong # args: should be \"slog Info msg\""},
        {"import go:regexp (regexp); regexp FindAllStringSubmatchIndex a",
         "error: wrong # args: should be \"regexp FindAllStringSubmatchIndex re s n\""},
        {"import go:regexp (regexp); regexp FindAllStringSubm a",
         "error: unknown method \"FindAllStringSubm\""},
    };
    check_scripts(cases);
}

static void no_catch_hides_a_call_of_native_code(void **state) {
    static const ScriptCase cases[] = {
        {FS "catch {fs readFileSync a}",
         "error: cannot call \"fs readFileSync\": logic-ls runs no native code"},
        {"catch {import node:path}",
         "error: cannot import \"node:path\": logic-ls knows no such native module"},
        {"load a.so text; import text (trim (pad fill)); idem done", "done"},
        {"load a.so text; [string] eval {import text ((pad fill))}; catch {string a fill}",
         "error: cannot call \"pad\": logic-ls runs no plug-in"},
        {"load a.so text; [import text] exports",
         "error: cannot list the exports: logic-ls runs no plug-in"},
    };
    check_scripts(cases);
}

static EvalResult run(const char *script) {
    static const EvalOptions options = {.max_steps = 10000000, .max_memory = 1 << 20};
    void *session = helena_evaluator.open(NULL, &options);
    Str text = arena_format(fixture_arena(), CONSOLE "import go:slog (slog); %s", script);
    EvalResult result = helena_evaluator.run(session, STR(""), text, fixture_arena());
    helena_evaluator.close(session);
    return result;
}

static void console_and_slog_print(void **state) {
    static const ScriptCase cases[] = {
        {"console log", "\n"},
        {"console warn a [1.5] [true] [] {b c}", "a 1.5 true null {b c}\n"},
        {"console log (a [1] () \"it's\\n\")", "[ 'a', 1, [], \"it's\\n\" ]\n"},
        {"console log [dict (a (((b))))] [dict ()]",
         "Map(1) { 'a' => [ [ [Array] ] ] } Map(0) {}\n"},
        {"console log \"%s: %i%% %d %s\" a 2.5 x", "a: 2% NaN %s\n"},
        {"console log 100%%", "100%%\n"},
        {"console group a; console log b\\nc; console groupEnd; console log d", "a\n  b\n  c\nd\n"},
        {"console count a; console count a; console countReset a; console count a",
         "a: 1\na: 2\na: 1\n"},
        {"console assert true a; console assert false b", "Assertion failed: b\n"},
        {"console time t; console timeLog t a; console timeEnd t", "t: 0ms a\nt: 0ms\n"},
        {"slog Debug a; slog Info b c; slog Error d; error stop", "INFO b\nERROR d\n"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_str(run(cases[i].script).output, cases[i].outcome);
}

static void output_counts_against_the_memory_limit(void **state) {
    EvalResult result = run("while true {console group again}");
    assert_string_equal(result.code, "error");
    assert_in_range(result.output.length, 1, 1 << 20);
}

static void a_callback_is_the_last_argument(void **state) {
    const Builtin *row =
        builtin_find(builtin_native_module(STR("node:fs"))->subcommands, STR("readFile"));
    assert_int_equal(builtin_role(row, 1, 2), ROLE_COMMAND);
    assert_int_equal(builtin_role(row, 1, 3), ROLE_VALUE);
    assert_int_equal(builtin_role(row, 2, 3), ROLE_COMMAND);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_native_command_needs_an_import),
        FIXTURE_TEST(methods_are_checked_in_the_words_of_their_module),
        FIXTURE_TEST(no_catch_hides_a_call_of_native_code),
        FIXTURE_TEST(console_and_slog_print),
        FIXTURE_TEST(output_counts_against_the_memory_limit),
        FIXTURE_TEST(a_callback_is_the_last_argument),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "tests/core/helena/eval/script_cases.h"

#include "core/helena/eval/evaluator.h"

static const struct {
    const char *path, *text;
} files[] = {
    {"/proj/lib/count.lna", "set n 0; closure next {} {set n [$n + 1]}; export next"},
    {"/proj/lib/twice.lna", "import count.lna (next); closure twice {} {next; next}; export twice"},
    {"/proj/lib/fails.lna", "\nproc f {} {! 1}\nf"},
    {"/proj/lib/broken.lna", "idem {"},
    {"/proj/lib/a.lna", "import b.lna"},
    {"/proj/lib/b.lna", "import a.lna"},
    {"/proj/settings.lna", "set level 3"},
    {"/shared/extra.lna", "export idem"},
    {"/project/near.lna", "export +"},
    {"/project/bin/near.lna", "export -"},
    {"/project/above.lna", "export *"},
};

static ReadResult read_file(void *context, Str path, Arena *arena) {
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        if (str_is(path, files[i].path)) return (ReadResult){READ_OK, str_from(files[i].text)};
    }
    if (str_is(path, "/proj/lib")) return (ReadResult){READ_REFUSED, .reason = STR("is a folder")};
    return (ReadResult){READ_MISSING};
}

static const Host host = {read_file};
static Str import_paths[] = {STR_INIT("/shared")};
static const EvalOptions options = {100000, 16 << 20, &host, STR_INIT("/proj"), {import_paths, 1}};

static void a_module_shows_only_its_exports(void **state) {
    static const ScriptCase cases[] = {
        {"module m {proc a {} {idem 1}; export a; export b}; m import a c; idem ([c] [m exports])",
         "(1 [list (a b)])"},
        {"module m {proc a {} {}}; m import a", "error: unknown export \"a\""},
        {"module m {export a}; m import a", "error: cannot resolve export \"a\""},
        {"proc outer {} {}; module {outer}", "error: cannot resolve command \"outer\""},
        {"module {yield}", "error: unexpected yield"},
        {"export a", "error: cannot resolve command \"export\""},
        {"module {exit}", "error: cannot resolve command \"exit\""},
    };
    check_scripts(cases);
}

static void a_file_is_loaded_once(void **state) {
    static const ScriptCase cases[] = {
        {"import lib/twice.lna (twice); import ./lib/../lib/count.lna ((next n)); twice; n", "3"},
        {"import lib/count.lna m; m exports", "[list (next)]"},
        {"[import extra.lna] exports", "[list (idem)]"},
        {"import lib/count.lna ((a b c))", "error: invalid (name alias) tuple"},
        {"source settings.lna; get level", "3"},
    };
    check_script_cases(cases, COUNT_OF(cases), &options);
}

static void says_why_a_file_cannot_be_loaded(void **state) {
    static const ScriptCase cases[] = {
        {"import lib/a.lna", "error: circular imports are forbidden"},
        {"catch {import lib/fails.lna} error m {}; import lib/fails.lna",
         "error: invalid boolean \"1\""},
        {"import lib/broken.lna", "error: unmatched left brace"},
        {"import none",
         "error: error reading module: ENOENT: no such file or directory, open '/proj/none'"},
        {"import lib", "error: error reading module: is a folder, open '/proj/lib'"},
        {"import settings.lna\\0", "error: invalid path"},
        {"source none", "error: ENOENT: no such file or directory, open '/proj/none'"},
    };
    check_script_cases(cases, COUNT_OF(cases), &options);
}

static void no_catch_hides_a_refusal(void **state) {
    static const ScriptCase cases[] = {
        {"picol {}", "error: logic-ls does not run the Picol dialect"},
        {"catch {exit} finally {error unreached}", "[]"},
    };
    check_scripts(cases);
}

static void a_file_looks_beside_itself_and_then_above(void **state) {
    Arena arena = {0};
    void *session = helena_evaluator.open(NULL, &options);
    Str script = STR("idem ([[import near.lna] exports] [[import above.lna] exports])");
    EvalResult result = helena_evaluator.run(session, STR("/project/bin/main.lna"), script, &arena);
    assert_str(result.value, "([list (-)] [list (\"*\")])");
    helena_evaluator.close(session);
    arena_free(&arena);
}

static void assert_frame(EvalFrame frame, const char *path, const char *source) {
    assert_str(frame.path, path);
    assert_str(str_at(frame.text, frame.span), source);
}

static void the_call_stack_crosses_files(void **state) {
    Arena arena = {0};
    void *session = helena_evaluator.open(NULL, &options);
    EvalResult result = helena_evaluator.run(session, STR(""), STR("import lib/fails.lna"), &arena);
    assert_int_equal(result.stack.count, 3);
    assert_frame(result.stack.items[0], "/proj/lib/fails.lna", "! 1");
    assert_frame(result.stack.items[1], "/proj/lib/fails.lna", "f");
    assert_frame(result.stack.items[2], "", "import lib/fails.lna");
    result = helena_evaluator.run(session, STR(""), STR("import lib/broken.lna"), &arena);
    assert_frame(result.stack.items[0], "/proj/lib/broken.lna", "{");
    helena_evaluator.close(session);
    arena_free(&arena);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_module_shows_only_its_exports),
        cmocka_unit_test(a_file_is_loaded_once),
        cmocka_unit_test(says_why_a_file_cannot_be_loaded),
        cmocka_unit_test(no_catch_hides_a_refusal),
        cmocka_unit_test(a_file_looks_beside_itself_and_then_above),
        cmocka_unit_test(the_call_stack_crosses_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

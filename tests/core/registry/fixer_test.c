#include "core/registry/fixer.h"
#include "tests/support/fixture.h"

static const Rule rule_rewrite = {.name = "rewrite", .severity = SEVERITY_HINT};

// A language in which each of these texts is a finding with a fix, and `?` a syntax error.
static void analyze(Analysis *analysis) {
    static const struct {
        Str found, replacement;
        bool keeps_behaviour;
    } rewrites[] = {
        {STR_INIT("(x)"), STR_INIT("x"), true},     {STR_INIT("aa"), STR_INIT("a"), true},
        {STR_INIT("risky"), STR_INIT(""), false},   {STR_INIT("break"), STR_INIT("?"), true},
        {STR_INIT("tick"), STR_INIT("tock"), true}, {STR_INIT("tock"), STR_INIT("tick"), true},
        {STR_INIT(";"), STR_INIT("\n"), true},
    };
    Str text = analysis->source.text;
    analysis->has_syntax_error = str_find(text, STR("?"), 0) != STR_NOT_FOUND;
    for (size_t i = 0; i < COUNT_OF(rewrites); i++) {
        for (size_t at = 0; (at = str_find(text, rewrites[i].found, at)) != STR_NOT_FOUND; at++) {
            Span span = {(uint32_t)at, (uint32_t)(at + rewrites[i].found.length)};
            Finding *finding = analysis_report(analysis, &rule_rewrite, span, "found");
            analysis_add_fix(analysis, finding, STR("Rewrite"),
                             (Edit){span, rewrites[i].replacement}, rewrites[i].keeps_behaviour);
        }
    }
}

static void check_fixing(const char *text, const char *result, uint32_t count,
                         const char *refusal) {
    static const Language language = {.line_comment = "#", .analyze = analyze};
    Fixed fixed = fixer_run(fixture_arena(), &(Source){&language, .text = str_from(text)});
    assert_str(fixed.text, result);
    assert_int_equal(fixed.fix_count, count);
    assert_str(fixed.refusal, refusal);
}

static void goes_on_to_a_fixed_point(void **state) {
    check_fixing("(((x))) (x)", "x x", 4, "");
    check_fixing("aaaaa", "a", 4, "");
}

static void leaves_fixes_that_change_behaviour(void **state) {
    check_fixing("risky (x)", "risky x", 1, "");
}

static void keeps_the_line_ends(void **state) {
    check_fixing("x;y\r\n", "x\r\ny\r\n", 1, "");
    check_fixing("(x)\r\n(x)\n", "x\r\nx\n", 2, "");
}

static void applies_nothing_if_the_result_is_unsound(void **state) {
    check_fixing("(x) break", "(x) break", 0, "the result would not parse");
    check_fixing("(x) ?", "(x) ?", 0, "it has a syntax error");
    check_fixing("?", "?", 0, "");
    check_fixing("tick", "tick", 0, "the fixes undo each other");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(goes_on_to_a_fixed_point),
        FIXTURE_TEST(leaves_fixes_that_change_behaviour),
        FIXTURE_TEST(keeps_the_line_ends),
        FIXTURE_TEST(applies_nothing_if_the_result_is_unsound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

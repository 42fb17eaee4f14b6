#include "core/helena/language.h"
#include "core/registry/file_encoding.h"
#include "core/registry/run.h"
#include "tests/support/fixture.h"

static Finding only_finding(const char *text, Encoding encoding) {
    Source source = {&language_helena, .text = str_from(text), .encoding = encoding};
    const Analysis *analysis = analysis_run(fixture_arena(), &source);
    assert_int_equal(analysis->findings.count, 1);
    return analysis->findings.items[0];
}

static Str only_message(const char *text) { return only_finding(text, (Encoding){0}).message; }

static void says_how_the_file_was_saved(void **state) {
    assert_contains(only_finding("! true", (Encoding){.has_mark = true}).message,
                    "byte-order mark");
    assert_contains(only_finding("! true", (Encoding){CHARSET_UTF16_BE, true}).message, "UTF-16");
    Finding guessed = only_finding("idem été", (Encoding){CHARSET_WINDOWS_1252});
    assert_contains(guessed.message, "Windows-1252");
    assert_int_equal(guessed.span.start, 5);
    assert_int_equal(only_finding("# é�", (Encoding){.is_damaged = true}).span.start, 4);
}

static void names_line_ends_that_helena_reads_otherwise(void **state) {
    assert_contains(only_message(rule_file_encoding.bad), "backslash before CRLF");
    assert_contains(only_message("# a comment\r! 1\r"), "lone CR");
}

static void names_a_lookalike_as_the_cause(void **state) {
    assert_contains(only_message("!\u00A0true"), "likely cause: a no-break space, U+00A0");
    assert_contains(only_message("idem a\n! true\u200B"), "a zero-width space");
    assert_contains(only_message("idem “a b”"), "a curly quote");
    assert_contains(only_message("! true\n\uFEFF! true"), "a byte-order mark");
}

static void blames_nothing_in_strings_comments_or_other_lines(void **state) {
    assert_lacks(only_message("! \"“a\u00A0b”\" c"), "cause");
    assert_lacks(only_message("! 1 # “why”\r\n"), "cause");
    assert_lacks(only_message("idem “a”\n! 1\nidem “a”"), "cause");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(says_how_the_file_was_saved),
        FIXTURE_TEST(names_line_ends_that_helena_reads_otherwise),
        FIXTURE_TEST(names_a_lookalike_as_the_cause),
        FIXTURE_TEST(blames_nothing_in_strings_comments_or_other_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

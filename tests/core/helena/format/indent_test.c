#include "tests/core/helena/format/formatted.h"

static Str nested_by(const char *step) {
    return arena_format(fixture_arena(), "proc f {a} {\n%sif $a {\n%s%sidem 1\n%s}\n}\n", step,
                        step, step, step);
}

static void keeps_the_indent_of_the_file(void **state) {
    static const char *const steps[] = {" ", "  ", "   ", "    ", "      ", "        ", "\t"};
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        Str text = arena_format(fixture_arena(), "%s%s", nested_by(steps[i]).data,
                                nested_by(steps[i]).data);
        check_kept(text.data);
    }
}

static void brings_stray_lines_into_line(void **state) {
    check_format(
        "if true {\n  idem 1\n    idem 2\nidem 3\n    idem 4\n\tidem 5\n    idem 6\n}\n",
        "if true {\n    idem 1\n    idem 2\n    idem 3\n    idem 4\n    idem 5\n    idem 6\n}\n");
    check_format("if true {\n    idem 1\n\tidem 2\n\tidem 3\n}\n",
                 "if true {\n\tidem 1\n\tidem 2\n\tidem 3\n}\n");
    check_format(" if true {\n    idem 1\n    idem 2\n}\n",
                 "if true {\n    idem 1\n    idem 2\n}\n");
}

static void takes_no_indent_from_a_few_slips(void **state) {
    check_format("if true {\nidem 1\nidem 2\nidem 3\n   idem 4\n}\n",
                 "if true {\n  idem 1\n  idem 2\n  idem 3\n  idem 4\n}\n");
    check_format("if true {\n     idem 1\n}\n", "if true {\n  idem 1\n}\n");
}

static void takes_no_indent_from_text_that_is_not_code(void **state) {
    check_kept("set a {\n  x\n  y\n}\nset b \"\"\"\n  x\n  y\n\"\"\"\n#{\n  x\n  y\n}#\n"
               "+ 1 \\\n  2 \\\n  3\nif true {\n    idem 1\n}\n");
    check_format("if true {\n    # a\n    # b\n\n    # c\nidem 1\n}\n",
                 "if true {\n  # a\n  # b\n\n  # c\n  idem 1\n}\n");
}

static void falls_back_on_continued_lines_and_comments(void **state) {
    check_kept("idem \\\n    1\n");
    check_kept("idem \\\n\t1\n");
    check_kept("if [true] \\\n    {idem 1}\n");
    check_kept("proc f {} {\n    # To do.\n}\n");
    check_format("&& true \\\n   true\nidem \\\n1\n", "&& true \\\n   true\nidem \\\n  1\n");
}

static void obeys_the_project(void **state) {
    check_format_with(SPACES(2), nested_by("    ").data, nested_by("  ").data);
    check_format_with(SPACES(4), nested_by("\t").data, nested_by("    ").data);
    check_format_with(TABS, nested_by("  ").data, nested_by("\t").data);
    check_format_with(((Indent){INDENT_TABS, 4, 8}), nested_by("  ").data,
                      "proc f {a} {\n    if $a {\n\tidem 1\n    }\n}\n");
}

static void takes_from_the_file_what_the_project_leaves_open(void **state) {
    Indent only_size = {.size = 4, .tab_width = 4};
    Indent only_spaces = {INDENT_SPACES};
    check_format_with(only_size, nested_by("\t").data, nested_by("\t").data);
    check_format_with(only_size, nested_by("  ").data, nested_by("    ").data);
    check_format_with(only_spaces, nested_by("   ").data, nested_by("   ").data);
    check_format_with(only_spaces, nested_by("\t").data, nested_by("  ").data);
}

static void aligns_with_spaces_after_tabs(void **state) {
    const char *spaces = "if true {\n  && true \\\n     true\n  idem \\\n    (a\n     b)\n}\n";
    const char *tabs = "if true {\n\t&& true \\\n\t   true\n\tidem \\\n\t\t(a\n\t\t b)\n}\n";
    check_format_with(TABS, spaces, tabs);
    check_format_with(SPACES(2), tabs, spaces);
    check_kept(tabs);
}

static void keeps_lines_that_are_aligned_with_tabs_of_either_width(void **state) {
    check_kept("if true {\n\tset items (a\n\t\t\t   b)\n}\n");
    check_kept("if true {\n\tset items (a\n\t\t   b)\n}\n");
}

static void indents_a_range_like_the_whole_file(void **state) {
    assert_str(formatted("if true {\n    idem 1\n    idem 2\n}\nif true {\n‸  idem 3‸\n}\n"),
               "if true {\n    idem 1\n    idem 2\n}\nif true {\n    idem 3\n}\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(keeps_the_indent_of_the_file),
        FIXTURE_TEST(brings_stray_lines_into_line),
        FIXTURE_TEST(takes_no_indent_from_a_few_slips),
        FIXTURE_TEST(takes_no_indent_from_text_that_is_not_code),
        FIXTURE_TEST(falls_back_on_continued_lines_and_comments),
        FIXTURE_TEST(obeys_the_project),
        FIXTURE_TEST(takes_from_the_file_what_the_project_leaves_open),
        FIXTURE_TEST(aligns_with_spaces_after_tabs),
        FIXTURE_TEST(keeps_lines_that_are_aligned_with_tabs_of_either_width),
        FIXTURE_TEST(indents_a_range_like_the_whole_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

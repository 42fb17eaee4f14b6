#include "tests/core/helena/format/formatted.h"

static void keeps_a_column_with_one_padded_line(void **state) {
    check_kept("set ab 1\nset a  2\nset cd 3\n");
    check_kept("set a     1\nset b     2\n");
}

static void keeps_a_column_across_other_lines(void **state) {
    check_kept("set a  1\n\nset bc 2\n");
    check_kept("set a  1\n# Why.\nlet bc 2\n");
    check_kept("set a   1\nidem $a\nset bcd 2\n");
    check_kept("set a   (\n  1\n)\nset bcd 2\n");
}

static void keeps_numbers_aligned_at_the_right(void **state) {
    check_kept("set a   1\nset b  10\nset c 100\n");
    check_kept("set a  1\nset b -1\n");
    check_kept("set a  1.5\nset b 10.25\n");
    check_kept("set a ( 1 20)\nset b (10 20)\n");
    check_kept("idem (\n    1 one\n   10 ten\n  100 hundred\n)\n");
    check_kept("idem (100 a\n        1 b)\n");
}

static void keeps_columns_inside_brackets(void **state) {
    check_kept("macro a {} {set x   1}\nmacro b {} {set xyz 2}\n");
    check_kept("idem [+ 1   2]\nidem [+ 100 2]\n");
    check_kept("idem (a  ) 1\nidem (abc) 2\n");
    check_kept("idem ((a   1)\n      (bcd 2))\n");
}

static void keeps_one_line_branches_aligned(void **state) {
    check_kept("set n 1\nif [$n < 0]    {idem a}\nif [$n == 100] {idem b}\n");
    check_kept("if false     {idem a} \\\nelseif false {idem b} \\\nelse         {idem c}\n");
    check_kept("set a 1;   idem a\nset b 100; idem b\n");
}

static void keeps_columns_of_tabs(void **state) {
    check_kept("set a\t1\nset b\t2\n");
    check_kept("set a\t\t\t1\nset bcdefghi\t2\n");
    check_format_with(SPACES(2), "if true {\n\tset a\t\t1\n\tset bcdef\t2\n}\n",
                      "if true {\n  set a       1\n  set bcdef   2\n}\n");
}

static void counts_wide_characters_either_way(void **state) {
    check_kept("set é   1\nset abc 2\n");
    check_kept("set 名前   1\nset abcdef 2\n");
    check_kept("set 名前     1\nset abcdef 2\n");
    check_kept("set 名前 (a\n          b)\n");
}

static void closes_up_a_stray_space(void **state) {
    check_format("set a 1\nset b  2\nset c 3\n", "set a 1\nset b 2\nset c 3\n");
    check_format("set  a 1\nset bc 2\n", "set a 1\nset bc 2\n");
    check_format("get  a\n\nidem b\n", "get a\n\nidem b\n");
    check_format("set   a   1\nset   b   2\n", "set a 1\nset b 2\n");
    check_format("set a  1\n+ 1 22 3\n", "set a 1\n+ 1 22 3\n");
    check_format("set a\t1\nidem 2\n", "set a 1\nidem 2\n");
}

static void moves_columns_as_one(void **state) {
    check_format_with(SPACES(2), "if true {\n    idem ((a   1)\n          (bcd 2))\n}\n",
                      "if true {\n  idem ((a   1)\n        (bcd 2))\n}\n");
    check_format_with(TABS, "idem (\n     1 a\n    10 b\n)\n", "idem (\n\t 1 a\n\t10 b\n)\n");
}

static void keeps_comments_and_backslashes_in_their_column(void **state) {
    check_format("set  a 1   # x\nset bcd 22 # y\n           # z\n",
                 "set a 1    # x\nset bcd 22 # y\n           # z\n");
    check_format_with(SPACES(2), "if true {    # a\n    idem 1   # b\n}            # c\n",
                      "if true {    # a\n  idem 1     # b\n}            # c\n");
    check_format_with(SPACES(4), "idem     \\\n  [+ 1   \\\n     2]\n",
                      "idem       \\\n    [+ 1   \\\n       2]\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(keeps_a_column_with_one_padded_line),
        FIXTURE_TEST(keeps_a_column_across_other_lines),
        FIXTURE_TEST(keeps_numbers_aligned_at_the_right),
        FIXTURE_TEST(keeps_columns_inside_brackets),
        FIXTURE_TEST(keeps_one_line_branches_aligned),
        FIXTURE_TEST(keeps_columns_of_tabs),
        FIXTURE_TEST(counts_wide_characters_either_way),
        FIXTURE_TEST(closes_up_a_stray_space),
        FIXTURE_TEST(moves_columns_as_one),
        FIXTURE_TEST(keeps_comments_and_backslashes_in_their_column),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

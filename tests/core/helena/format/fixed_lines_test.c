#include "tests/core/helena/format/formatted.h"

static void moves_a_block_comment_whole(void **state) {
    const char *four = "if true {\n    #{\n        a \n\n\n      b\n    }#\n    idem 1\n}\n";
    check_format_with(SPACES(2), four, "if true {\n  #{\n      a \n\n\n    b\n  }#\n  idem 1\n}\n");
    check_format_with(TABS, four, "if true {\n\t#{\n\t    a \n\n\n\t  b\n\t}#\n\tidem 1\n}\n");
    check_format("if true {\r\n#{\r\n  a\r\n\r\n}#\r\n}\r\n",
                 "if true {\r\n  #{\r\n    a\r\n\r\n  }#\r\n}\r\n");
    check_format("idem  1 #{ a\n           b }#\n", "idem 1 #{ a\n          b }#\n");
    check_format("  # a \\\n    b\n", "# a \\\n  b\n");
}

static void leaves_a_comment_whose_body_has_no_room_to_move(void **state) {
    check_kept("    #{\n  a\n    }#\nidem 1\n");
    check_format("idem  1 #{\na\n}#\n", "idem 1  #{\na\n}#\n");
}

static void takes_a_whole_comment_into_a_range(void **state) {
    assert_str(formatted("‸  #{‸\n    a\n  }#\n idem 1\n"), "#{\n  a\n}#\n idem 1\n");
    assert_str(formatted(" idem 1\n  #{\n    a\n‸  }#‸\n"), " idem 1\n#{\n  a\n}#\n");
}

static void leaves_commented_out_code_at_the_margin(void **state) {
    check_kept("if true {\n    idem 1\n#    idem 2\n#\n#\tidem 3\n}\n");
    check_kept("if true {\n    idem 1\n# Old:\n#     idem 2\n}\n");
    check_format("if true {\n# Why.\nidem 1\n}\n", "if true {\n  # Why.\n  idem 1\n}\n");
}

static void leaves_a_line_with_the_data_that_hangs_from_it(void **state) {
    check_format_with(SPACES(2), "if true {\n    set a {\n        x\n    }\n    idem 1\n}\n",
                      "if true {\n    set a {\n        x\n    }\n  idem 1\n}\n");
    check_format_with(TABS, "if true {\n  set a \"\"T\n    x\n    T\"\"\n  idem 1\n}\n",
                      "if true {\n  set a \"\"T\n    x\n    T\"\"\n\tidem 1\n}\n");
    check_kept("  set a \"\"\"\n    x\n  \"\"\"\n");
    check_kept("set  a {x\n        y}\n");
}

static void moves_a_line_whose_data_does_not_go_with_it(void **state) {
    check_format("if true {\nset a \"\"\"\nx\n\"\"\"\n}\n",
                 "if true {\n  set a \"\"\"\nx\n\"\"\"\n}\n");
    check_format("    set a {\n  x\n}\n", "set a {\n  x\n}\n");
    check_format("if true {\nset a {\n    x\n  }\n}\n", "if true {\n  set a {\n    x\n  }\n}\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(moves_a_block_comment_whole),
        FIXTURE_TEST(leaves_a_comment_whose_body_has_no_room_to_move),
        FIXTURE_TEST(takes_a_whole_comment_into_a_range),
        FIXTURE_TEST(leaves_commented_out_code_at_the_margin),
        FIXTURE_TEST(leaves_a_line_with_the_data_that_hangs_from_it),
        FIXTURE_TEST(moves_a_line_whose_data_does_not_go_with_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "tests/core/helena/format/formatted.h"

static void indents_by_two_spaces_by_default(void **state) {
    check_format(
        "  proc f {a} {\n\tif $a {\nidem 1\n      } else {\n # why\nidem 2\n}\n   }\n",
        "proc f {a} {\n  if $a {\n    idem 1\n  } else {\n    # why\n    idem 2\n  }\n}\n");
    check_format("idem [list (\na\n      b\n    )]\n", "idem [list (\n  a\n  b\n)]\n");
    check_format("proc f {a} (bool {\n! $a\n  })\n", "proc f {a} (bool {\n  ! $a\n})\n");
}

static void enters_every_kind_of_code(void **state) {
    static const char *const before[] = {
        "macro m {} {@}",
        "closure c {} {@}",
        "namespace n {@}",
        "scope s {@}",
        "module m {@}",
        "ensemble e {} {@}",
        "coroutine {@}",
        "eval {@}",
        "[bool] eval {@}",
        "while {@} {}",
        "loop i [list (1)] {@}",
        "catch {} finally {@}",
        "catch {@}",
        "when {{@} {}}",
        "when ({true} {@})",
        "&& true {@}",
        "if false {} elseif {@} {}",
        "list (1) foreach item {@}",
    };
    for (size_t i = 0; i < COUNT_OF(before); i++) {
        const char *at = strchr(before[i], '@');
        int length = (int)(at - before[i]);
        Arena *arena = fixture_arena();
        Str messy = arena_format(arena, "%.*s idem   true %s\n", length, before[i], at + 1);
        Str tidy = arena_format(arena, "%.*sidem true%s\n", length, before[i], at + 1);
        assert_str_equal(formatted(messy.data), tidy);
    }
}

static void tidies_spaces(void **state) {
    check_format("proc  f\t{ a  b } { idem [ + $a  $b ] ;idem ( a  b ) }  \n",
                 "proc f {a b} {idem [+ $a $b]; idem (a b)}\n");
    check_format("set  a  1\nset  b  2\n", "set a 1\nset b 2\n");
    check_format("if true { }\n", "if true {}\n");
}

static void tidies_blank_lines(void **state) {
    check_format("\n\nidem 1\n \n\n\nif true {\n\n  idem 2\n\n}\n\n\n",
                 "idem 1\n\nif true {\n  idem 2\n}\n");
    check_format("idem 1", "idem 1\n");
    check_format(" \n\n", "");
}

static void keeps_line_ends_and_a_byte_order_mark(void **state) {
    check_format("\xEF\xBB\xBF if true { \r\nidem \\\r\n1 # a \r\n\r\n\r\nidem 2\n}",
                 "\xEF\xBB\xBFif true {\r\n  idem \\\r\n    1 # a\r\n\r\n  idem 2\n}\r\n");
}

static void keeps_comments(void **state) {
    check_kept("#!/usr/bin/env helena\n"
               "idem 1    #no  space\n"
               "          # and more\n"
               "#{\n      as  it  was\n}#\n"
               "idem #{ inline }# 2\n");
}

static void keeps_aligned_tables(void **state) {
    check_format(" set a     1\n set b     2\n set total 3\n",
                 "set a     1\nset b     2\nset total 3\n");
    check_kept("idem (\n  日本 a\n  en   b\n)\n");
    check_kept("proc f {n} {\n"
               "  when ($n) {\n"
               "    (== 1)  {idem one}\n"
               "    (== 10) {idem ten}\n"
               "            {idem many}\n"
               "  }\n"
               "}\n");
}

static void keeps_words_aligned_under_earlier_ones(void **state) {
    check_format("   &&  true \\\n       {|| true \\\n           false} \\\n       true\n",
                 "&& true \\\n   {|| true \\\n       false} \\\n   true\n");
    check_format(" idem (a b\n       c d)\n", "idem (a b\n      c d)\n");
    check_format("idem \\\n1\n", "idem \\\n  1\n");
    check_kept("if [&& true \\\n       true] {\n  idem 1\n}\n");
}

static void leaves_strings_alone(void **state) {
    check_kept("idem (\"a  [idem   b] \n\n\n c\" \"\"\" d  \n\"\"\" \"\"T \n  e \n  T\"\")\n");
}

static void leaves_blocks_that_may_be_data_alone(void **state) {
    check_kept("set a { x  y }\n");
    check_kept("set b { idem  1 }\neval $b\n");
    check_kept("true ? { a  b } {\n\n\nc }\n");
    check_kept("macro run {body} {eval $body; string $body length}\nrun { idem  1 }\n");
    check_kept("eval (string { a  b } length)\n");
    check_kept("proc f {(?a { x  y })} {idem $a}\n");
    check_kept("set c {if true { idem  1 }}\n");
    check_kept("unknown { a  b }\n");
}

static void does_not_trust_a_redefined_command(void **state) {
    check_kept("macro if {a b} {string $b length}\nif true { idem  1 }\n");
    check_kept("proc f {} {eval { a  b }}\nproc eval {a} {string $a length}\nf\n");
}

static void keeps_white_space_that_has_a_meaning(void **state) {
    check_kept("idem (a $ )\n");
    check_kept("idem a\\ \n");
    check_kept("# no continuation \\ \nidem 1\n");
    check_kept("idem a\\");
    check_kept("idem a\\\r \n");
    check_kept("\n\xEF\xBB\xBF\n");
}

static void refuses_a_syntax_error(void **state) {
    assert_contains(formatted("idem   1\nif true {\n"), "syntax error");
    assert_contains(formatted("idem   \"a\"b\n"), "syntax error");
}

static void formats_only_the_lines_of_a_range(void **state) {
    assert_str(formatted("if  true {\nidem  ‸1\nidem‸  2\nidem  3\n}"),
               "if  true {\n  idem 1\n  idem 2\nidem  3\n}");
    assert_str(formatted("‸idem  1\n‸idem  2\n"), "idem 1\nidem  2\n");
}

// Version 0.1.0 gave these texts, and a project that it formatted must see no change.
static void keeps_what_the_first_release_wrote(void **state) {
    check_kept("set x \\\n    1\nset y \\\n    2\nidem (a\n      b)\n");
    check_kept("proc f {} {\n  run {\n        a\n        b\n    }\n}\n");
    check_kept("if true {\n  #{\n        a\n        b\n    }#\n  idem 1 # c\n         # d\n}\n");
    check_kept("idem (\n  a b\n    c\n    d\n    e\n)\n");
    check_kept("set a   1  x\nset bcd 2 y\nset  b\t1\nset  cd\t2\n");
    check_kept("idem (\n  #{ c }# a b\n          c\n)\nidem (\n  #{}# a\n       b\n)\n");
    check_kept("idem (\n  #{}#  a\n        b\n)\n");
    check_kept("if true \\\n   {\n     idem 1\n     idem 2\n   }\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(indents_by_two_spaces_by_default),
        FIXTURE_TEST(enters_every_kind_of_code),
        FIXTURE_TEST(tidies_spaces),
        FIXTURE_TEST(tidies_blank_lines),
        FIXTURE_TEST(keeps_line_ends_and_a_byte_order_mark),
        FIXTURE_TEST(keeps_comments),
        FIXTURE_TEST(keeps_aligned_tables),
        FIXTURE_TEST(keeps_words_aligned_under_earlier_ones),
        FIXTURE_TEST(leaves_strings_alone),
        FIXTURE_TEST(leaves_blocks_that_may_be_data_alone),
        FIXTURE_TEST(does_not_trust_a_redefined_command),
        FIXTURE_TEST(keeps_white_space_that_has_a_meaning),
        FIXTURE_TEST(refuses_a_syntax_error),
        FIXTURE_TEST(formats_only_the_lines_of_a_range),
        FIXTURE_TEST(keeps_what_the_first_release_wrote),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "core/base/path.h"
#include "tests/support/fixture.h"

static void finds_the_way_between_paths(void **state) {
    Arena *arena = fixture_arena();
    assert_str(path_relative(arena, STR("/a"), STR("/a/b/c")), "b/c");
    assert_str(path_relative(arena, STR("/a/b"), STR("/a/bc")), "../bc");
    assert_str(path_relative(arena, STR("/a/b"), STR("/c")), "../../c");
    assert_str(path_relative(arena, STR("/"), STR("/c")), "c");
}

static void joins_with_one_slash(void **state) {
    assert_str(path_join(fixture_arena(), STR(""), STR("a")), "a");
    assert_str(path_join(fixture_arena(), STR("/"), STR("a")), "/a");
    assert_str(path_join(fixture_arena(), STR("a"), STR("b")), "a/b");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(finds_the_way_between_paths),
        FIXTURE_TEST(joins_with_one_slash),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

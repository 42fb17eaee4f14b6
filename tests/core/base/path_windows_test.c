#include "core/base/path.h"
#include "tests/support/fixture.h"

static void resolves_as_windows_does(void **state) {
    static const char *const cases[][3] = {
        {"C:/a", "b\\.\\c", "C:/a/b/c"},
        {"c:\\a", "..\\..\\b", "C:/b"},
        {"C:/a", "d:\\b", "D:/b"},
        {"C:/a", "\\b", "C:/b"},
        {"C:/a", "c:b", "C:/a/b"},
        {"C:/a", "D:b", "D:/b"},
        {"C:/a", "\\\\server\\share", "//server/share/"},
        {"//server/share/a", "../../b", "//server/share/b"},
        {"//server/share/a", "/b", "//server/share/b"},
        {"", "\\\\?\\c:\\a", "C:/a"},
        {"", "\\\\?\\UNC\\server\\share\\a", "//server/share/a"},
        {"", "\\\\?", "//?/"},
        {"a", "..\\..\\b", "../b"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_str(path_resolve(fixture_arena(), str_from(cases[i][0]), str_from(cases[i][1])),
                   cases[i][2]);
    }
}

static void the_way_up_ends_at_the_root(void **state) {
    assert_str(path_folder(STR("C:/a\\b")), "C:/a");
    assert_str(path_folder(STR("C:/a")), "C:/");
    assert_str(path_folder(STR("C:/")), "");
    assert_str(path_folder(STR("//server/share/a")), "//server/share/");
    assert_str(path_folder(STR("//server/share")), "");
    assert_str(path_name(STR("a\\b.lna")), "b.lna");
}

static void a_drive_alone_is_not_absolute(void **state) {
    assert_true(path_is_absolute(STR("c:\\")));
    assert_true(path_is_absolute(STR("\\\\server\\share")));
    assert_false(path_is_absolute(STR("c:a")));
}

static void no_relative_path_leads_to_another_drive(void **state) {
    assert_str(path_relative(fixture_arena(), STR("C:/a"), STR("C:/b")), "../b");
    assert_str(path_relative(fixture_arena(), STR("C:/a"), STR("D:/a/b")), "D:/a/b");
    assert_str(path_relative(fixture_arena(), STR("//s/one/"), STR("//s/two/b")), "//s/two/b");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(resolves_as_windows_does),
        FIXTURE_TEST(the_way_up_ends_at_the_root),
        FIXTURE_TEST(a_drive_alone_is_not_absolute),
        FIXTURE_TEST(no_relative_path_leads_to_another_drive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "protocol/uri.h"
#include "tests/support/fixture.h"

static void decodes_what_each_client_sends(void **state) {
    static const char *const cases[][2] = {
        {"file:///c%3A/a%20b/%C3%A9.lna", "C:/a b/\xC3\xA9.lna"},
        {"file:///C:/a", "C:/a"},
        {"file:/c:/a", "C:/a"},
        {"file:c:/a", "C:/a"},
        {"file://C:/a", "C:/a"},
        {"file:///C|/a", "C:/a"},
        {"file://localhost/C:/a", "C:/a"},
        {"file:///c:%5Ca\\b/../../..", "C:/"},
        {"file:///c%3a", "C:/"},
        {"file://server/share/a", "//server/share/a"},
        {"file:////server/share", "//server/share/"},
        {"file://///server/share/a", "//server/share/a"},
        {"file://localhost/c$/a", "//localhost/c$/a"},
        {"file://wsl%24/Debian/a", "//wsl$/Debian/a"},
        {"file:///a/b", "/a/b"},
        {"file:relative", ""},
        {"file://", ""},
        {"untitled:C:/a", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_str(uri_to_path(fixture_arena(), str_from(cases[i][0])), cases[i][1]);
    }
}

static void encodes_drives_and_shares(void **state) {
    assert_str(uri_from_path(fixture_arena(), STR("C:/a b/#")), "file:///C:/a%20b/%23");
    assert_str(uri_from_path(fixture_arena(), STR("//server/share/a")), "file://server/share/a");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(decodes_what_each_client_sends),
        FIXTURE_TEST(encodes_drives_and_shares),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

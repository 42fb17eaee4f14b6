#include "server/files/disk.h"
#include "server/files/identity.h"
#include "tests/support/fixture.h"

static Str in_tests(const char *path) {
    Arena *arena = fixture_arena();
    return path_join(arena, file_identity(arena, STR(TESTS_FOLDER)), str_from(path));
}

static void a_missing_file_follows_the_folder_that_exists(void **state) {
    assert_str(file_identity(fixture_arena(), STR(TESTS_FOLDER "/core/../support//new/./a.lna")),
               in_tests("support/new/a.lna").data);
}

static void each_part_takes_the_case_that_its_folder_lists(void **state) {
    assert_str(file_path_as_listed(fixture_arena(), in_tests("SUPPORT/Fixture.H")),
               in_tests("support/fixture.h").data);
}

static void a_link_names_a_file_only_if_it_brings_it_into_the_folder(void **state) {
    assert_str(file_path_within((FileName){STR("/p/link"), STR("/p/a")}, STR("/p")), "/p/a");
    assert_str(file_path_within((FileName){STR("/p/link"), STR("/q/a")}, STR("/p")), "/p/link");
    assert_str(file_path_within((FileName){STR("/r/link"), STR("/q/a")}, STR("/p")), "/q/a");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_missing_file_follows_the_folder_that_exists),
        FIXTURE_TEST(each_part_takes_the_case_that_its_folder_lists),
        FIXTURE_TEST(a_link_names_a_file_only_if_it_brings_it_into_the_folder),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

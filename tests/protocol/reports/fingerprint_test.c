#include "protocol/reports/fingerprint.h"
#include "tests/support/fixture.h"

static const Rule rule = {.name = "arity"};

static uint64_t first_fingerprint(const char *line, Span marked) {
    Place place = {.line = str_from(line), marked};
    return fingerprint_next(&(Map){fixture_arena()}, fingerprint_likeness(&rule, &place));
}

// Stored baselines depend on this very number.
static void never_changes(void **state) {
    assert_int_equal(first_fingerprint("! a b", (Span){4, 5}), 0xA414F24BC0C81271U);
}

static void ignores_blanks_and_nothing_else(void **state) {
    uint64_t plain = first_fingerprint("! a b", (Span){4, 5});
    assert_int_equal(first_fingerprint("\t!  a b ", (Span){6, 7}), plain);
    assert_int_not_equal(first_fingerprint("! c b", (Span){4, 5}), plain);
    assert_int_not_equal(first_fingerprint("! a b", (Span){2, 5}), plain);
    assert_int_not_equal(fingerprint_in_file(plain, STR("a b")),
                         fingerprint_in_file(plain, STR("ab")));
}

static void tells_repeats_apart(void **state) {
    Map seen = {fixture_arena()};
    Place place = {.line = STR("! a b"), {4, 5}};
    uint64_t likeness = fingerprint_likeness(&rule, &place);
    uint64_t first = fingerprint_next(&seen, likeness);
    assert_int_not_equal(fingerprint_next(&seen, likeness), first);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(never_changes),
        FIXTURE_TEST(ignores_blanks_and_nothing_else),
        FIXTURE_TEST(tells_repeats_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

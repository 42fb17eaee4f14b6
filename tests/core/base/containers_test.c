#include "core/base/buffer.h"
#include "core/base/interner.h"
#include "core/base/map.h"
#include "core/base/sort.h"
#include "tests/support/fixture.h"

static void vectors_keep_their_items_as_they_grow(void **state) {
    IndexList in_arena = {0};
    IndexList on_heap = {0};
    for (uint32_t i = 0; i < 50000; i++) {
        VEC_PUSH(fixture_arena(), &in_arena, i * 3);
        VEC_PUSH(NULL, &on_heap, i * 3);
    }
    assert_int_equal(in_arena.items[49999], 149997);
    assert_memory_equal(in_arena.items, on_heap.items, 50000 * sizeof(uint32_t));
    VEC_FREE(&on_heap);
}

static void append_a(void *buffer) { buffer_add_char(buffer, 'a'); }
static void append_b(void *buffer) { buffer_add_char(buffer, 'b'); }

static void a_reset_runs_cleanups_once_and_last_first(void **state) {
    Arena arena = {0};
    Buffer log = {.arena = fixture_arena()};
    arena_defer(&arena, append_a, &log);
    arena_defer(&arena, append_b, &log);
    arena_reset(&arena);
    assert_int_equal(arena.reserved, 0);
    arena_free(&arena);
    assert_str(buffer_str(&log), "ba");
}

static void formatting_takes_text_of_any_length(void **state) {
    Buffer text = {0};
    buffer_add_number(&text, UINT64_MAX);
    assert_str(buffer_str(&text), "18446744073709551615");
    buffer_format(&text, "%1000d", 7);
    assert_int_equal(strlen(text.data), 1020);
    assert_str_equal(arena_format(fixture_arena(), "%s", text.data), buffer_str(&text));
    buffer_free(&text);
}

static void equal_strings_share_a_name(void **state) {
    Interner names = {.arena = fixture_arena()};
    assert_int_equal(interner_find(&names, STR("")), NO_NAME);
    for (uint32_t i = 0; i < 6000; i++) {
        Str text = arena_format(fixture_arena(), "name %u", i % 3000);
        assert_int_equal(interner_add_copy(&names, text), i % 3000 + 1);
    }
    assert_str(interner_text(&names, 43), "name 42");
    assert_int_equal(interner_find(&names, STR("name 3000")), NO_NAME);
}

static void a_name_depends_on_every_byte_and_on_the_length(void **state) {
    enum { LONGEST = 20 };
    Interner names = {.arena = fixture_arena()};
    interner_reserve(&names, 1);
    for (size_t length = 1; length <= LONGEST; length++) {
        for (size_t changed = 0; changed <= length; changed++) {
            char *bytes = ARENA_ARRAY(fixture_arena(), char, LONGEST + CHUNK_BYTES);
            bytes[changed] = '\xFF'; // The last time round, it lies past the end.
            Str text = {bytes, length};
            Name expected = interner_limit(&names);
            assert_int_equal(interner_add_in_place(&names, text), expected);
            assert_int_equal(interner_add_in_place(&names, text), expected);
            assert_int_equal(interner_find(&names, arena_str(fixture_arena(), text)), expected);
        }
    }
}

static void a_map_gives_zero_for_a_missing_key(void **state) {
    Map map = {.arena = fixture_arena()};
    for (uint32_t i = 0; i < 1000; i++) *map_slot(&map, map_key(i, 0)) = i + 1;
    for (uint32_t i = 0; i < 1000; i++) assert_int_equal(map_get(&map, map_key(i, 0)), i + 1);
    assert_int_equal(map_get(&map, map_key(0, 1)), 0);
}

static void sorting_keeps_equal_keys_in_order(void **state) {
    Ranked items[] = {{0x01000000, 0}, {7, 1}, {UINT32_MAX, 2}, {0x0100, 3}, {7, 4}, {0, 5}};
    const uint32_t expected[] = {5, 1, 4, 3, 0, 2};
    sort_ranked(items, COUNT_OF(items));
    for (size_t i = 0; i < COUNT_OF(items); i++) assert_int_equal(items[i].index, expected[i]);
}

static int compare_keys(const void *left, const void *right) {
    return (int)((const Ranked *)left)->key - (int)((const Ranked *)right)->key;
}

static void sorting_by_comparison_keeps_equal_items_in_order(void **state) {
    for (uint32_t count = 1; count < 70; count++) {
        VEC(Ranked) items = {0};
        for (uint32_t i = 0; i < count; i++)
            VEC_PUSH(fixture_arena(), &items, (Ranked){i * 7 % 5, i});
        Ranked *expected = arena_copy(fixture_arena(), items.items, count * sizeof(Ranked));
        sort_ranked(expected, count);
        VEC_SORT(&items, compare_keys);
        assert_memory_equal(items.items, expected, count * sizeof(Ranked));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(vectors_keep_their_items_as_they_grow),
        FIXTURE_TEST(a_reset_runs_cleanups_once_and_last_first),
        FIXTURE_TEST(formatting_takes_text_of_any_length),
        FIXTURE_TEST(equal_strings_share_a_name),
        FIXTURE_TEST(a_name_depends_on_every_byte_and_on_the_length),
        FIXTURE_TEST(a_map_gives_zero_for_a_missing_key),
        FIXTURE_TEST(sorting_keeps_equal_keys_in_order),
        FIXTURE_TEST(sorting_by_comparison_keeps_equal_items_in_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

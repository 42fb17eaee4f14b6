#include "protocol/json.h"

#include <pthread.h>

#include "tests/support/test.h"

static void check_reads(Str json, Str expected) {
    Arena arena = {0};
    cJSON *item = json_parse(json, NULL);
    assert_non_null(item);
    assert_str_equal(json_text(&arena, item), expected);
    cJSON_Delete(item);
    arena_free(&arena);
}

// Frees the item.
static void check_prints(cJSON *item, const char *expected) {
    Buffer out = {0};
    json_print(item, &out);
    assert_str(buffer_str(&out), expected);
    buffer_free(&out);
    cJSON_Delete(item);
}

static size_t refusal_offset(Str json) {
    size_t offset = SIZE_MAX;
    assert_null(json_parse(json, &offset));
    assert_in_range(offset, 0, json.length);
    return offset;
}

static void keeps_a_nul_and_what_follows_it(void **state) {
    check_reads(STR("\"a\\u0000b\\u0000\""), STR("a\0b\0"));
    check_reads(STR("\"a\\\\u0000b\""), STR("a\\u0000b"));
    check_reads(STR("\"\\\\\\u0000\""), STR("\\\0"));
    cJSON *array = cJSON_CreateArray();
    json_add_str(array, NULL, STR("a\0b"));
    check_prints(array, "[\"a\\u0000b\"]");
}

static void reads_a_lone_surrogate_as_one_character(void **state) {
    check_reads(STR("\"\\ud83d\\ude00\""), STR("\xF0\x9F\x98\x80"));
    check_reads(STR("\"\\ud83dx\""), STR("\xEF\xBF\xBDx"));
    check_reads(STR("\"\\uDE00\\uD83D\""), STR("\xEF\xBF\xBD\xEF\xBF\xBD"));
    check_reads(STR("\"\\ud83d\\ud83d\\ude00\""), STR("\xEF\xBF\xBD\xF0\x9F\x98\x80"));
    check_reads(STR("\"\\ud83d\\u0000\""), STR("\xEF\xBF\xBD\0"));
}

static void keeps_the_width_of_invalid_utf8_and_never_prints_it(void **state) {
    check_reads(STR("\"caf\xE9\""), STR("caf\xE9"));
    check_reads(STR("\"\xC0\x80\""), STR("\xC1\x80"));
    cJSON *object = cJSON_CreateObject();
    json_add_str(object, "cut", STR("\xC3\xA9\xC3"));
    json_add_named(object, STR("\xC0\x80"), cJSON_CreateTrue());
    check_prints(object, "{\"cut\":\"\xC3\xA9\xEF\xBF\xBD\",\"\xEF\xBF\xBD\xEF\xBF\xBD\":true}");
}

static void refuses_what_is_not_strict_json(void **state) {
    static const char *const texts[] = {"",        " ",    "{} junk",  "{}{}",        "01",
                                        "-01",     "1.",   "-.5",      "1e",          "1.2.3",
                                        "+1",      "[1,]", "\"a\nb\"", "\"\\uZZZZ\"", "\"\\u12\"",
                                        "\"\\x\"", "\"\\", "\"open",   "[\f]",        "tru"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) refusal_offset(str_from(texts[i]));
    refusal_offset(STR("{}\0"));
    check_prints(json_parse(STR(" [0, -0.5, 1E+2, 10, true]\r\n"), NULL), "[0,-0.5,100,10,true]");
}

static void tells_the_place_of_a_fault_in_the_original_text(void **state) {
    assert_int_equal(refusal_offset(STR("{}  junk")), 4);
    assert_int_equal(refusal_offset(STR("// 2016-01-16\n{}")), 0);
    assert_int_equal(refusal_offset(STR("[\"\\u0000\\u0000\", ?]")), 17);
    assert_int_equal(refusal_offset(STR("[\"a\tb\"]")), 3);
}

static void bounds_nesting(void **state) {
    static const size_t depths[] = {1000, 1001, 1000000};
    for (size_t i = 0; i < COUNT_OF(depths); i++) {
        Buffer text = {0};
        buffer_add_repeated(&text, '[', depths[i]);
        buffer_add_repeated(&text, ']', depths[i]);
        cJSON *tree = json_parse(buffer_str(&text), NULL);
        assert_int_equal(tree != NULL, depths[i] <= 1000);
        cJSON_Delete(tree);
        buffer_free(&text);
    }
}

static void looks_members_up_exactly(void **state) {
    cJSON *tree = json_parse(STR("{\"ID\":1,\"id\\u0000\":2,\"a\":{\"b\":[\"x\",3]}}"), NULL);
    assert_null(json_get(tree, "id"));
    assert_non_null(json_get(tree, "ID"));
    assert_true(cJSON_IsArray(json_at(tree, "a.b")));
    assert_null(json_at(tree, "a.B"));
    assert_null(json_at(tree, "a.b.c"));
    assert_null(json_at(NULL, "a.b"));
    cJSON_Delete(tree);
}

static bool reads_integer(const char *json, int64_t expected) {
    cJSON *item = json_parse(str_from(json), NULL);
    int64_t value = 0;
    bool is_read = json_integer(item, &value);
    cJSON_Delete(item);
    if (is_read) assert_int_equal(value, expected);
    return is_read;
}

static void reads_and_prints_integers_exactly(void **state) {
    assert_true(reads_integer("4294967297", 4294967297));
    assert_true(reads_integer("-9007199254740991", -9007199254740991));
    assert_false(reads_integer("9007199254740993", 0));
    assert_false(reads_integer("1.5", 0));
    assert_false(reads_integer("1e999", 0));
    assert_false(reads_integer("\"1\"", 0));
    cJSON *array = cJSON_CreateArray();
    json_add_integer(array, NULL, 1000000000000000);
    json_add_integer(array, NULL, 9007199254740991);
    json_add_integer(array, NULL, INT64_MIN);
    check_prints(array, "[1000000000000000,9007199254740991,-9223372036854775808]");
}

static void holds_many_numbers_in_one_node(void **state) {
    static const uint32_t values[] = {0, 7, UINT32_MAX};
    cJSON *object = cJSON_CreateObject();
    assert_null(json_add_integers(object, "some", values, COUNT_OF(values))->child);
    json_add_integers(object, "none", NULL, 0);
    check_prints(object, "{\"some\":[0,7,4294967295],\"none\":[]}");
}

static void adds_a_missing_string_as_an_empty_one(void **state) {
    cJSON *object = cJSON_CreateObject();
    json_add_text(object, "a", NULL);
    json_add_str(object, "b", (Str){0});
    check_prints(object, "{\"a\":\"\",\"b\":\"\"}");
}

// Gives NULL if a fault was ever placed wrongly.
static void *find_fault_often(void *text) {
    Str json = str_from(text);
    for (int i = 0; i < 5000; i++) {
        size_t offset = 0;
        if (json_parse(json, &offset) || json.data[offset] != '?') return NULL;
    }
    return text;
}

static void parses_on_several_threads(void **state) {
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, find_fault_often, "[?]"), 0);
    assert_non_null(find_fault_often("[1, 2, 3, ?]"));
    void *result = NULL;
    pthread_join(thread, &result);
    assert_non_null(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keeps_a_nul_and_what_follows_it),
        cmocka_unit_test(reads_a_lone_surrogate_as_one_character),
        cmocka_unit_test(keeps_the_width_of_invalid_utf8_and_never_prints_it),
        cmocka_unit_test(refuses_what_is_not_strict_json),
        cmocka_unit_test(tells_the_place_of_a_fault_in_the_original_text),
        cmocka_unit_test(bounds_nesting),
        cmocka_unit_test(looks_members_up_exactly),
        cmocka_unit_test(reads_and_prints_integers_exactly),
        cmocka_unit_test(holds_many_numbers_in_one_node),
        cmocka_unit_test(adds_a_missing_string_as_an_empty_one),
        cmocka_unit_test(parses_on_several_threads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "core/registry/rule_settings.h"
#include "server/config/config.h"
#include "tests/support/fixture.h"

static const Config *parse(const char *text) {
    return config_parse(fixture_arena(), STR("/project/.logic-ls.json"), str_from(text));
}

static void reads_every_setting(void **state) {
    const Config *config =
        parse("{\"$schema\": \"x\", \"select\": [\"arity\", \"unused\"], \"ignore\": [\"unused\"],"
              " \"severity\": {\"arity\": \"hint\"}, \"importPaths\": [\"../lib\"],"
              " \"commands\": [\"log level ?message ...?\", \"ready? ?what?\"]}");
    assert_int_equal(config->mistakes.count, 0);
    assert_true(settings_enable(&config->settings, STR("arity")));
    assert_false(settings_enable(&config->settings, STR("unused")));
    assert_false(settings_enable(&config->settings, STR("syntax")));
    assert_true(config->settings.with_severity[SEVERITY_HINT]);
    assert_str(config->settings.import_paths.items[0], "/lib");
    assert_str(config->settings.commands.items[1], "ready? ?what?");
}

static void excludes_from_its_own_folder_down(void **state) {
    const Config *config = parse("{\"exclude\": [\"./old\", \"*.gen.lna\", \"!keep.gen.lna\"]}");
    assert_true(config_excludes(config, STR("/project/old/deep/a.lna"), false));
    assert_true(config_excludes(config, STR("/project/src/a.gen.lna"), false));
    assert_false(config_excludes(config, STR("/project/src/old/a.lna"), false));
    assert_false(config_excludes(config, STR("/project/keep.gen.lna"), false));
    assert_false(config_excludes(config, STR("/project2/a.gen.lna"), false));
}

static void names_a_mistake_with_its_place(void **state) {
    static const char *const cases[][2] = {
        {"{\n \"ignor\": []}", "2:2: unknown setting \"ignor\"; did you mean \"ignore\"?"},
        {"{\"rules\": {\"a\": [1]}}", "1:2: unknown setting \"rules\"; the settings are select,"},
        {"{\"exclude\": [\"é\\\"\"], \"ignore\": [\"syntax\", \"arty\"]}",
         "1:43: unknown rule \"arty\"; did"},
        {"{\"select\": \"arity\"}", "1:12: \"select\" takes a list, such as [\"arity\"]"},
        {"{\"exclude\": [null]}", "1:14: each item of \"exclude\" is a string"},
        {"{\"severity\": {\"unused\": \"off\"}}",
         "1:25: a severity is \"error\", \"warning\" or \"hint\"; to"},
        {"{\"severity\": {\"unsed\": \"hint\"}}", "1:15: unknown rule"},
        {"{\"ignore\": [], \"ignore\": []}", "1:16: \"ignore\" is set twice"},
        {"{\"commands\": [\"log ?message\"]}", "1:15: a usage is"},
        {"[]", "1:1: the configuration is an object"},
        {"{\"ignore\": [],\n}", "1:14: invalid JSON: remove this comma"},
        {"{\"ignore\": [\"arity\", ]}", "1:20: invalid JSON: remove this comma"},
        {"{\n  // why\n}", "2:3: invalid JSON: JSON has no comments"},
        {"{'ignore': []}", "1:2: invalid JSON: strings take double quotes"},
        {"{“ignore”: []}", "1:2: invalid JSON: this is a curly quote"},
        {"{\"ignore\": []\n \"select\": []}", "2:2: invalid JSON: look for a missing comma"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Config *config = parse(cases[i][0]);
        assert_int_equal(config->mistakes.count, 1);
        assert_contains(
            config_describe(fixture_arena(), config, STR("c"), config->mistakes.items[0]),
            cases[i][1]);
    }
}

static void what_is_right_holds_beside_a_mistake(void **state) {
    const Config *config = parse("{\"select\": [\"arty\"], \"ignore\": [\"unused\"]}");
    assert_true(settings_enable(&config->settings, STR("syntax")));
    assert_false(settings_enable(&config->settings, STR("unused")));
}

static void the_settings_hold_beside_a_slip_of_syntax(void **state) {
    static const char *const texts[] = {
        "{\"commands\": [\"log m\"], \"ignore\": [\"unused\"],}",
        "{\"commands\": [\"log m\",] \"ignore\": [\"unused\"]}",
        "{\"commands\": [\"log m\", \"ignore\": [\"unused\"]}",
        "{\"commands\": [\"log m\n], \"ignore\" [\"unused\"]",
        "// why\n{commands: ['log m'], /* \"select\": [\"arity\"], */ ignore: [unused]}",
        "{“commands”: [“log\u00A0m”],\u00A0“ignore”: [“unused”]}}",
        "{\"severity\": {\"arity\": \"hint\", \"commands\": [\"log m\"], \"ignore\": [\"unused\"]}",
        "{\"commands\": [\"log m\"], \"ignore\": [\"unused\"], \"select\": [",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const Config *config = parse(texts[i]);
        assert_int_equal(config->mistakes.count, 1);
        assert_int_equal(config->settings.commands.count, 1);
        assert_str(config->settings.commands.items[0], "log m");
        assert_false(settings_enable(&config->settings, STR("unused")));
        assert_true(settings_enable(&config->settings, STR("syntax")));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(reads_every_setting),
        FIXTURE_TEST(excludes_from_its_own_folder_down),
        FIXTURE_TEST(names_a_mistake_with_its_place),
        FIXTURE_TEST(the_settings_hold_beside_a_slip_of_syntax),
        FIXTURE_TEST(what_is_right_holds_beside_a_mistake),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

// .logic-ls.json, and the analysis of a script under its settings.
#include "server/config/config.h"

#include "core/registry/languages.h"
#include "core/registry/run.h"
#include "tests/fuzz/fuzz.h"

void fuzz_one(Arena *arena, Str input) {
    Str path = STR("/project/" CONFIG_FILE_NAME);
    const Config *config = config_parse(arena, path, input);
    for (uint32_t i = 0; i < config->mistakes.count; i++) {
        ConfigMistake mistake = config->mistakes.items[i];
        FUZZ_CHECK(mistake.span.start <= mistake.span.end && mistake.span.end <= input.length);
        config_describe(arena, config, path, mistake);
    }
    config_excludes(config, STR("/project/vendor/a.lna"), false);

    const Project *project = fuzz_project(arena, STR("import b.lna\nlog info a b\n! a b\n"));
    Source source = fuzz_source(language_by_id(STR("helena")), project);
    source.settings = &config->settings;
    analysis_run(arena, &source);
}

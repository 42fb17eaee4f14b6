// Helena's analysis, rules, fixes, editor features and formatter.
#include "core/registry/languages.h"
#include "core/registry/run.h"
#include "tests/fuzz/fuzz.h"

static Formatting format(Arena *arena, const Analysis *analysis) {
    Query query = {analysis, arena, {0, (uint32_t)analysis->source.text.length}};
    return analysis->source.language->format(&query);
}

void fuzz_one(Arena *arena, Str input) {
    const Language *helena = language_by_id(STR("helena"));
    Project *project = fuzz_project(arena, input);
    Formatting formatting = format(arena, fuzz_features(arena, helena, project));
    if (formatting.edits.count == 0) return;

    EvalResult before = fuzz_evaluate(arena, helena, project);
    project->main = fuzz_apply(arena, project->main, &formatting.edits);
    EvalResult after = fuzz_evaluate(arena, helena, project);
    // Errors are not compared: where a budget ends may depend on the size of the text.
    bool either_failed = before.message.length || after.message.length;
    FUZZ_CHECK(either_failed || str_equal(before.value, after.value));

    Source source = fuzz_source(helena, project);
    Formatting again = format(arena, analysis_run(arena, &source));
    FUZZ_CHECK(again.refusal.length == 0 && again.edits.count == 0);
}

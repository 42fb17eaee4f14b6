// Renames the symbols of the real-style programs, one at a time. Most renames must be accepted, and
// none may change what a program gives or logs, or add an error or a warning. As a test it tries a
// share of the symbols. Given paths, it tries all in those files, and lists each refusal.
#include "core/base/path.h"
#include "core/helena/facts/facts.h"
#include "core/helena/language.h"
#include "tests/support/corpus_run.h"

enum { MIN_PERCENT = 90, TEST_STRIDE = 5 };

typedef struct {
    bool is_thorough;
    uint32_t symbols, tried, accepted, harmful;
} Survey;

// What a rename must leave as it is. For a module, it is only the number of findings.
static Str behaviour_of(Corpus *corpus, Arena *arena, Str path) {
    const FindingList *findings = &corpus_analyze(corpus, arena, path, (Source){0})->findings;
    uint32_t alarms = 0;
    for (uint32_t i = 0; i < findings->count; i++)
        alarms += findings->items[i].severity != SEVERITY_HINT;
    bool is_program = str_equal(path_folder(path), corpus->folder);
    Run run = is_program ? corpus_run(corpus, arena, path, RUN_MAX_STEPS) : (Run){0};
    return arena_format(arena, "%u errors and warnings; code %d: %.*s\n%.*s", alarms, (int)run.code,
                        STR_ARGS(run.shown), STR_ARGS(run.output));
}

// The corpus, and how each of its scripts behaves before any rename.
typedef struct {
    Corpus *corpus;
    Str *behaviours; // By Workspace.paths.
} Baseline;

static Baseline baseline_of(Corpus *corpus) {
    const StrList *paths = &corpus->workspace.paths;
    Baseline baseline = {corpus, ARENA_ARRAY(fixture_arena(), Str, paths->count)};
    for (uint32_t i = 0; i < paths->count; i++)
        baseline.behaviours[i] = behaviour_of(corpus, fixture_arena(), paths->items[i]);
    return baseline;
}

// An edit in a module may break any script, and most of all one that it left out.
static bool may_affect(const Corpus *corpus, const Rename *rename, Str path) {
    for (uint32_t i = 0; i < rename->files.count; i++) {
        Str edited = rename->files.items[i].path;
        if (str_equal(edited, path) || !str_equal(path_folder(edited), corpus->folder)) return true;
    }
    return false;
}

// The first line of `now` that is not as it was.
static Str first_change(Str before, Str now) {
    size_t start = 0;
    for (size_t i = 0; i < now.length && i < before.length && now.data[i] == before.data[i]; i++) {
        if (now.data[i] == '\n') start = i + 1;
    }
    size_t end = str_find(now, STR("\n"), start);
    return str_slice(now, start, end == STR_NOT_FOUND ? now.length : end);
}

// The first script that the rename changes, and how. Empty if there is none.
static Str harm_of(const Baseline *baseline, const Rename *rename, Arena *arena) {
    Corpus *corpus = baseline->corpus;
    const FileEdits *files = rename->files.items;
    for (uint32_t i = 0; i < rename->files.count; i++)
        *corpus_text(corpus, files[i].path) = edits_apply(arena, files[i].text, &files[i].edits);
    Str harm = {0};
    for (uint32_t i = 0; i < corpus->workspace.paths.count && !harm.length; i++) {
        Str path = corpus->workspace.paths.items[i];
        if (!may_affect(corpus, rename, path)) continue;
        Str now = behaviour_of(corpus, arena, path);
        if (str_equal(now, baseline->behaviours[i])) continue;
        harm = arena_format(arena, "%.*s: %.*s", STR_ARGS(path_name(path)),
                            STR_ARGS(first_change(baseline->behaviours[i], now)));
    }
    for (uint32_t i = 0; i < rename->files.count; i++)
        *corpus_text(corpus, files[i].path) = files[i].text;
    return harm;
}

static void try_rename(Survey *survey, const Baseline *baseline, const Analysis *analysis,
                       Span name) {
    Arena arena = {0};
    const Source *source = &analysis->source;
    Query query = {analysis, &arena, {name.start, name.start}};
    Rename rename = language_helena.rename(&query, &baseline->corpus->workspace, STR("renamed"));
    Str harm = rename.refusal.length ? STR("") : harm_of(baseline, &rename, &arena);
    survey->tried++;
    survey->accepted += !rename.refusal.length;
    survey->harmful += harm.length > 0;
    if (harm.length || (rename.refusal.length && survey->is_thorough)) {
        Str place = corpus_place(baseline->corpus, &arena, source->path, source->text, name.start);
        Str reason = harm.length ? harm : rename.refusal;
        print_message("%.*s: %.*s: %s %.*s\n", STR_ARGS(place),
                      STR_ARGS(str_at(source->text, name)),
                      harm.length ? "BREAKS" : "refused:", STR_ARGS(reason));
    }
    arena_free(&arena);
}

// Each symbol is renamed from the first place that names it.
static void survey_file(Survey *survey, const Baseline *baseline, Str path) {
    const Analysis *analysis =
        corpus_analyze(baseline->corpus, fixture_arena(), path, (Source){.for_editor = true});
    const Facts *facts = helena_facts(analysis);
    for (uint32_t i = 0; i < facts->references.count; i++) {
        const Reference *use = &facts->references.items[i], *first = facts->references.items;
        while (first->symbol != use->symbol) first++;
        if (!use->symbol || first != use) continue;
        if (survey->is_thorough || survey->symbols++ % TEST_STRIDE == 0)
            try_rename(survey, baseline, analysis, use->span);
    }
}

static void most_renames_are_accepted_and_none_does_harm(void **state) {
    const StrList *given = *state;
    StrList paths = given->count ? *given : corpus_real_style();
    Survey survey = {.is_thorough = given->count > 0};
    Baseline baseline = {0};
    for (uint32_t i = 0; i < paths.count; i++) {
        Corpus *corpus = corpus_open(paths.items[i]);
        if (!baseline.corpus || !str_equal(corpus->folder, baseline.corpus->folder))
            baseline = baseline_of(corpus);
        survey_file(&survey, &baseline, paths.items[i]);
    }
    assert_true(survey.tried > 0);
    print_message("%u of %u renames accepted, %.1f%%; %u did harm\n", survey.accepted, survey.tried,
                  100.0 * survey.accepted / survey.tried, survey.harmful);
    assert_int_equal(survey.harmful, 0);
    assert_true(100 * survey.accepted >= MIN_PERCENT * survey.tried);
}

int main(int argc, char **argv) {
    Arena arena = {0};
    StrList given = corpus_arguments(&arena, 1, argc, argv);
    const struct CMUnitTest tests[] = {
        CORPUS_TEST(most_renames_are_accepted_and_none_does_harm, &given),
    };
    int status = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return status;
}

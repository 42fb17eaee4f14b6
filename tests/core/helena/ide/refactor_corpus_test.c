// Applies each extraction and inlining that is offered in the corpus, one at a time, and then
// inlines what was extracted. None may change what a program gives or logs, or add an error or a
// warning. As a test it tries a share of the places. Given paths, it tries all in those files.
#include "core/helena/facts/facts.h"
#include "core/helena/language.h"
#include "tests/support/corpus_run.h"

enum { TEST_STRIDE = 7, KIND_COUNT = 4 };

static const char *const titles[KIND_COUNT] = {"Extract the condition into a variable",
                                               "Extract the condition into a proc", "Inline `",
                                               "Inline this call"};

typedef struct {
    bool is_thorough;
    uint32_t places, harmful, applied[KIND_COUNT];
    Corpus *corpus;
    Str path;
    Str program; // One that runs the place in hand.
    Str behaviour;
} Survey;

static Str behaviour_of(const Survey *survey, Arena *arena) {
    const FindingList *findings =
        &corpus_analyze(survey->corpus, arena, survey->path, (Source){0})->findings;
    uint32_t alarms = 0;
    for (uint32_t i = 0; i < findings->count; i++)
        alarms += findings->items[i].severity != SEVERITY_HINT;
    Run run = corpus_run(survey->corpus, arena, survey->program, RUN_MAX_STEPS);
    return arena_format(arena, "%u errors and warnings; code %d: %.*s\n%.*s", alarms, (int)run.code,
                        STR_ARGS(run.shown), STR_ARGS(run.output));
}

static void try_at(Survey *survey, Arena *arena, const Analysis *analysis, Span span,
                   bool is_undoing);

// The last edit of an extraction uses the new name.
static void try_undoing(Survey *survey, Arena *arena, const Fix *fix, uint32_t old_length) {
    const Analysis *edited =
        corpus_analyze(survey->corpus, arena, survey->path, (Source){.for_editor = true});
    Edit use = VEC_LAST(&fix->edits);
    uint32_t at = (uint32_t)edited->source.text.length - (old_length - use.span.end);
    while (!str_starts_with(str_slice(edited->source.text, at, edited->source.text.length),
                            STR("condition")))
        at--;
    try_at(survey, arena, edited, (Span){at, at}, true);
}

static void try_at(Survey *survey, Arena *arena, const Analysis *analysis, Span span,
                   bool is_undoing) {
    Str text = analysis->source.text;
    Refactorings found =
        language_helena.refactorings(&(Query){analysis, arena, span}, &survey->corpus->workspace);
    for (uint32_t i = 0; i < found.count; i++) {
        const Fix *fix = &found.items[i].fix;
        bool extracts = found.items[i].kind == REFACTOR_EXTRACT;
        if (extracts == (span.start == span.end)) continue; // Each is tried from one place.
        if (!survey->behaviour.length) survey->behaviour = behaviour_of(survey, arena);
        *corpus_text(survey->corpus, survey->path) = edits_apply(arena, text, &fix->edits);
        for (int kind = 0; kind < KIND_COUNT; kind++)
            survey->applied[kind] += str_starts_with(fix->title, str_from(titles[kind]));
        Str now = behaviour_of(survey, arena);
        if (!str_equal(now, survey->behaviour)) {
            survey->harmful++;
            print_message(
                "%.*s: %.*s BREAKS: %.200s\n",
                STR_ARGS(corpus_place(survey->corpus, arena, survey->path, text, span.start)),
                STR_ARGS(fix->title), now.data);
        }
        if (extracts && !is_undoing) try_undoing(survey, arena, fix, (uint32_t)text.length);
        *corpus_text(survey->corpus, survey->path) = text;
    }
}

static void survey_file(Survey *survey, Str path) {
    survey->corpus = corpus_open(path);
    survey->path = path;
    Coverage coverage = corpus_cover(survey->corpus, path);
    const Analysis *analysis =
        corpus_analyze(survey->corpus, fixture_arena(), path, (Source){.for_editor = true});
    for (uint32_t i = 0; i < coverage.tree->node_count; i++) {
        const Node *node = &coverage.tree->nodes[i];
        if (node->kind != NODE_SENTENCE || !coverage.runners[i] || node->count < 2) continue;
        if (!survey->is_thorough && survey->places++ % TEST_STRIDE) continue;
        Arena arena = {0};
        survey->program = coverage.programs.items[coverage.runners[i] - 1];
        survey->behaviour = STR("");
        try_at(survey, &arena, analysis, node->span, false);
        // A call is inlined from its first word, and a variable from the second of its `set`.
        for (uint32_t k = 0; k < 2; k++) {
            const Node *word = tree_child(coverage.tree, node, k);
            if (word->kind == NODE_LITERAL)
                try_at(survey, &arena, analysis, (Span){word->span.start, word->span.start}, false);
        }
        arena_free(&arena);
    }
}

static void no_refactoring_does_harm(void **state) {
    const StrList *given = *state;
    StrList paths = given->count ? *given : corpus_real_style();
    Survey survey = {.is_thorough = given->count > 0};
    for (uint32_t i = 0; i < paths.count; i++) survey_file(&survey, paths.items[i]);
    const uint32_t *applied = survey.applied;
    print_message(
        "extracted %u variables and %u procs, inlined %u variables and %u calls; %u did harm\n",
        applied[0], applied[1], applied[2], applied[3], survey.harmful);
    assert_int_equal(survey.harmful, 0);
    for (int kind = 0; kind < KIND_COUNT; kind++) assert_true(applied[kind] > 0);
}

int main(int argc, char **argv) {
    Arena arena = {0};
    StrList given = corpus_arguments(&arena, 1, argc, argv);
    const struct CMUnitTest tests[] = {CORPUS_TEST(no_refactoring_does_harm, &given)};
    int status = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return status;
}

// The real-style programs are correct, so they must run, and must get no error or warning. Given
// paths, it tries those files instead.
#include "tests/support/corpus_run.h"

// The measures run each program thousands of times, and plant faults only in code that runs.
enum { MAX_STEPS = 200000, MIN_PERCENT_RUN = 90 };

static void each_program_runs_nearly_all_of_its_code(void **state) {
    const StrList *given = *state;
    StrList paths = given->count ? *given : corpus_real_style();
    for (uint32_t i = 0; i < paths.count; i++) {
        Str path = paths.items[i];
        if (corpus_is_module(path)) continue; // Its code for the other interpreter does not run.
        Coverage coverage = corpus_cover(corpus_open(path), path);
        uint32_t reads = 0, run = 0;
        // Sentences would be a poor count: an argspec and the cases of `when` parse as some.
        for (uint32_t j = 0; j < coverage.tree->node_count; j++) {
            const Node *node = &coverage.tree->nodes[j];
            if (node->kind != NODE_SUBSTITUTION) continue;
            if (tree_child(coverage.tree, node, 0)->kind != NODE_LITERAL) continue;
            reads++;
            run += coverage.runners[j] != 0;
        }
        print_message("%.*s: %u of %u variable reads run, in %lld steps\n", STR_ARGS(path), run,
                      reads, (long long)coverage.runs[0].steps);
        assert_true(coverage.runs[0].steps <= MAX_STEPS);
        assert_true(100 * run >= MIN_PERCENT_RUN * reads);
    }
}

static uint32_t print_alarms(Corpus *corpus, Str path, bool skips_concrete_run) {
    Arena *arena = fixture_arena();
    const Analysis *analysis =
        corpus_analyze(corpus, arena, path, (Source){.skips_concrete_run = skips_concrete_run});
    uint32_t count = 0;
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        if (finding->severity == SEVERITY_HINT) continue;
        Str place = corpus_place(corpus, arena, path, analysis->source.text, finding->span.start);
        print_message("%.*s: %s: %.*s [%s]\n", STR_ARGS(place), severity_name(finding->severity),
                      STR_ARGS(finding->message), finding->rule->name);
        count++;
    }
    return count;
}

static void expect_no_alarm(const StrList *given, bool skips_concrete_run) {
    StrList paths =
        given->count ? *given : corpus_open(STR(REAL_STYLE_FOLDER "/main.lna"))->workspace.paths;
    uint32_t count = 0;
    for (uint32_t i = 0; i < paths.count; i++)
        count += print_alarms(corpus_open(paths.items[i]), paths.items[i], skips_concrete_run);
    assert_int_equal(count, 0);
}

static void no_file_gets_an_error_or_a_warning(void **state) { expect_no_alarm(*state, false); }

static void nor_does_it_without_the_concrete_run(void **state) { expect_no_alarm(*state, true); }

// There, each program meets the modules, the extensions and the names of all the others.
static void nor_does_one_file_with_each_program_in_a_scope(void **state) {
    Str path = STR(REAL_STYLE_FOLDER "/main.lna");
    Corpus *corpus = corpus_open(path);
    StrList programs = corpus_scripts_in(corpus->folder);
    Buffer all = {.arena = fixture_arena()};
    for (uint32_t i = 0; i < programs.count; i++) {
        Str text = *corpus_text(corpus, programs.items[i]);
        buffer_add(&all, arena_format(all.arena, "scope part-%u {\n%.*s\n}\n", i, STR_ARGS(text)));
    }
    *corpus_text(corpus, path) = buffer_str(&all);
    assert_int_equal(print_alarms(corpus, path, false), 0);
}

int main(int argc, char **argv) {
    Arena arena = {0};
    StrList given = corpus_arguments(&arena, 1, argc, argv);
    const struct CMUnitTest tests[] = {
        CORPUS_TEST(each_program_runs_nearly_all_of_its_code, &given),
        CORPUS_TEST(no_file_gets_an_error_or_a_warning, &given),
        CORPUS_TEST(nor_does_it_without_the_concrete_run, &given),
        CORPUS_TEST(nor_does_one_file_with_each_program_in_a_scope, &given),
    };
    int status = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return status;
}

// Plants one-line faults in whole programs, keeps those on which the evaluator fails, and counts
// how many the analysis finds on their line. It also counts those that raise an error or a warning
// on another line.
//
//     recall_test                          tries a share of the faults
//     recall_test [--cache FILE] PATH...   tries all faults in those files, and lists each miss
//
// The cache keeps how each run ended, by the texts that it read. Delete it when `eval` changes.
#include "core/text/line_index.h"
#include "tests/support/line_cache.h"
#include "tests/support/slips.h"

#define TIDY_FOLDER TESTS_FOLDER "/support/programs"

enum { TEST_STRIDE = 11 };

// A fault may make a program loop for ever, and then it is not kept.
enum { STEP_ALLOWANCE = 3, SPARE_STEPS = 20000 };

typedef struct {
    bool is_tidy; // The programs have guards: plant the basic kinds, and allow the concrete run.
    uint32_t min_percent;
} Group;

static const Group real_style = {.min_percent = 94}, tidy = {.is_tidy = true, .min_percent = 90};

typedef struct {
    StrList paths;
    LineCache cache;
} Arguments;

typedef struct {
    const Group *group;
    Arguments *arguments;
    uint32_t candidates;
    uint32_t kept[SLIP_KIND_COUNT], found[SLIP_KIND_COUNT];
    uint32_t noisy; // Faults that raised an error or a warning on another line.
} Survey;

// The file in hand.
typedef struct {
    Corpus *corpus;
    Str path, text;
    Coverage coverage;
    const LineIndex *lines;   // A fault adds and removes no line.
    const Analysis *analysis; // Without a fault.
} Subject;

// Any word may be a subcommand, so for those kinds the evaluator must say so, of that sentence.
static bool fails_as_planned(const Subject *subject, const Slip *slip, const Run *run) {
    if (run->code != CODE_ERROR) return false;
    if (slip->kind != SLIP_SUBCOMMAND && slip->kind != SLIP_METHOD) return true;
    return run->fault == FAULT_UNKNOWN_SUBCOMMAND && str_equal(run->failure.path, subject->path) &&
           span_contains(run->failure.span, slip->edit.span.start);
}

// Where and why the program fails with the fault in place. Empty if the fault is not kept.
static Str failure_of(LineCache *cache, const Subject *subject, const Slip *slip, Arena *arena) {
    Corpus *corpus = subject->corpus;
    const Run *sound = &subject->coverage.runs[slip->program];
    uint64_t key = corpus_hash(sound->input_hash + slip->kind, *corpus_text(corpus, subject->path));
    Str failure = {0};
    if (line_cache_get(cache, key, &failure)) return failure;

    Run run = corpus_run(corpus, arena, subject->coverage.programs.items[slip->program],
                         STEP_ALLOWANCE * sound->steps + SPARE_STEPS);
    if (fails_as_planned(subject, slip, &run)) {
        Str path = run.failure.path.length ? run.failure.path : subject->path;
        Str place =
            corpus_place(corpus, arena, path, *corpus_text(corpus, path), run.failure.span.start);
        failure = arena_format(arena, "%.*s: %.*s", STR_ARGS(place), STR_ARGS(run.shown));
    }
    line_cache_put(cache, key, failure);
    return failure;
}

static const Analysis *analyze(const Survey *survey, const Subject *subject, Arena *arena) {
    return corpus_analyze(subject->corpus, arena, subject->path,
                          (Source){.skips_concrete_run = !survey->group->is_tidy});
}

// What is said of the sound file too neither finds a fault nor is its noise. See corpus_test.c.
static bool was_there(const Subject *subject, const Finding *finding, uint32_t line) {
    const FindingList *before = &subject->analysis->findings;
    for (uint32_t i = 0; i < before->count; i++) {
        const Finding *old = &before->items[i];
        if (old->rule == finding->rule && old->severity == finding->severity &&
            line_index_line(subject->lines, old->span.start) == line)
            return true;
    }
    return false;
}

typedef struct {
    bool is_on_line;
    Str noise; // The first error or warning on another line.
} Verdict;

// An error that a `catch` lowers to a hint still finds the fault, but is no false alarm.
static Verdict judge(const Subject *subject, const Analysis *analysis, const LineIndex *lines,
                     uint32_t faulty_line) {
    Verdict verdict = {0};
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        uint32_t line = line_index_line(lines, finding->span.start);
        if (was_there(subject, finding, line)) continue;
        if (line == faulty_line) {
            verdict.is_on_line |= finding->rule->severity == SEVERITY_ERROR;
        } else if (finding->severity != SEVERITY_HINT && !verdict.noise.length) {
            verdict.noise = arena_format(analysis->arena, "line %u, %s: %.*s", line + 1,
                                         finding->rule->name, STR_ARGS(finding->message));
        }
    }
    return verdict;
}

static void score(Survey *survey, const Subject *subject, const Slip *slip, Str failure,
                  Arena *arena) {
    const Analysis *analysis = analyze(survey, subject, arena);
    Str text = analysis->source.text;
    const LineIndex *lines = line_index_new(arena, text);
    uint32_t offset = slip->edit.span.start, line = line_index_line(lines, offset);
    Verdict verdict = judge(subject, analysis, lines, line);
    bool is_found = verdict.is_on_line;
    survey->kept[slip->kind]++;
    survey->found[slip->kind] += is_found;
    survey->noisy += verdict.noise.length > 0;
    if (is_found || !survey->arguments->paths.count) return;

    Str place = corpus_place(subject->corpus, arena, subject->path, text, offset);
    printf("%.*s: %s: %.*s  # fails at %.*s", STR_ARGS(place), slip_names[slip->kind],
           STR_ARGS(str_trim(str_at(text, line_index_span(lines, line)))), STR_ARGS(failure));
    if (verdict.noise.length) printf("  # noise on %.*s", STR_ARGS(verdict.noise));
    printf("\n");
}

static void try_slip(Survey *survey, const Subject *subject, Slip *slip) {
    Arena arena = {0};
    Str text = edits_apply(&arena, subject->text, &(EditList){&slip->edit, 1});
    *corpus_text(subject->corpus, subject->path) = text;
    Str failure = failure_of(&survey->arguments->cache, subject, slip, &arena);
    if (failure.length) score(survey, subject, slip, failure, &arena);
    *corpus_text(subject->corpus, subject->path) = subject->text;
    arena_free(&arena);
}

static void survey_file(Survey *survey, Str path) {
    Subject subject = {corpus_open(path), path};
    subject.text = *corpus_text(subject.corpus, path);
    subject.coverage = corpus_cover(subject.corpus, path);
    subject.lines = line_index_new(fixture_arena(), subject.text);
    subject.analysis = analyze(survey, &subject, fixture_arena());
    SlipList slips = slips_list(&subject.coverage, survey->group->is_tidy);
    for (uint32_t i = 0; i < slips.count; i++) {
        if (survey->arguments->paths.count || survey->candidates++ % TEST_STRIDE == 0)
            try_slip(survey, &subject, &slips.items[i]);
    }
}

static void report(const Survey *survey) {
    uint32_t kept = 0, found = 0;
    for (int kind = 0; kind < (survey->group->is_tidy ? SLIP_INFIX : SLIP_KIND_COUNT); kind++) {
        // One given file need not have a place for every kind.
        assert_true(survey->kept[kind] > 0 || survey->arguments->paths.count);
        if (survey->kept[kind] == 0) continue;
        print_message("%-24s %4u of %4u %5.1f%%\n", slip_names[kind], survey->found[kind],
                      survey->kept[kind], 100.0 * survey->found[kind] / survey->kept[kind]);
        kept += survey->kept[kind];
        found += survey->found[kind];
    }
    assert_true(kept > 0);
    print_message("%u of %u found, %.1f%%; %u raised an error or a warning elsewhere\n", found,
                  kept, 100.0 * found / kept, survey->noisy);
    assert_true(100 * found >= survey->group->min_percent * kept);
}

// Given paths take the place of `paths`. Each is real-style, unless it is one of the tidy programs.
static void survey_group(const Group *group, Arguments *arguments, StrList paths) {
    Survey survey = {group, arguments};
    if (arguments->paths.count) paths = arguments->paths;
    uint32_t files = 0;
    for (uint32_t i = 0; i < paths.count; i++) {
        if (str_starts_with(paths.items[i], STR(TIDY_FOLDER)) != group->is_tidy) continue;
        survey_file(&survey, paths.items[i]);
        files++;
    }
    if (files == 0) skip();
    report(&survey);
}

static void most_faults_in_real_style_are_found(void **state) {
    survey_group(&real_style, *state, corpus_real_style());
}

static void most_faults_in_tidy_programs_are_found(void **state) {
    StrList paths = corpus_scripts_in(STR(TIDY_FOLDER));
    VEC_PUSH(fixture_arena(), &paths, STR(TIDY_FOLDER "/shop/main.lna"));
    survey_group(&tidy, *state, paths);
}

int main(int argc, char **argv) {
    Arena arena = {0};
    bool has_cache = argc > 2 && str_is(str_from(argv[1]), "--cache");
    Arguments arguments = {corpus_arguments(&arena, has_cache ? 3 : 1, argc, argv)};
    const struct CMUnitTest tests[] = {
        CORPUS_TEST(most_faults_in_real_style_are_found, &arguments),
        CORPUS_TEST(most_faults_in_tidy_programs_are_found, &arguments),
    };
    int status = 1;
    if (has_cache && !line_cache_open(&arguments.cache, &arena, argv[2])) {
        perror(argv[2]);
    } else {
        status = cmocka_run_group_tests(tests, NULL, NULL);
    }
    line_cache_close(&arguments.cache);
    arena_free(&arena);
    return status;
}

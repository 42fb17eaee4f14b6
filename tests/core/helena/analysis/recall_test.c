// Plants one-line faults in whole programs, keeps those on which the evaluator fails, and counts
// how many the analysis finds on their line with no error elsewhere. As a test it tries a share of
// the faults. Given the absolute paths of programs, it tries all of their faults, and lists those
// that it misses.
#include <stdio.h>

#include "core/base/buffer.h"
#include "core/base/path.h"
#include "core/helena/eval/machine.h"
#include "core/helena/language.h"
#include "core/registry/run.h"
#include "core/text/line_index.h"
#include "tests/support/fixture.h"

enum { MIN_PERCENT = 90, TEST_STRIDE = 11, MAX_STEPS = 1000000, MAX_BYTES = 64 << 20 };

typedef enum { VARIABLE, COMMAND, SUBCOMMAND, SURPLUS, MISSING, OPERAND, KIND_COUNT } FaultKind;

static const char *const kind_names[KIND_COUNT] = {
    "misspelt variable", "misspelt command", "misspelt subcommand",
    "surplus argument",  "missing argument", "non-boolean operand",
};

typedef struct {
    StrList paths;
    bool is_thorough;
    uint32_t candidates;
    uint32_t kept[KIND_COUNT], found[KIND_COUNT];
    uint32_t noisy; // Faults that raised an error on another line.
    Str path;       // Of the program in hand.
    const Tree *tree;
} Survey;

static ReadResult read_file(void *context, Str path, Arena *arena) {
    FILE *file = fopen(arena_str(arena, path).data, "rb");
    if (!file) return (ReadResult){READ_MISSING, .reason = STR("no such file")};
    Buffer text = {.arena = arena};
    for (int c; (c = fgetc(file)) != EOF;) buffer_add_char(&text, (char)c);
    fclose(file);
    return (ReadResult){READ_OK, buffer_str(&text)};
}

static const Host host = {read_file};

// Any word may be a subcommand, so for that kind the evaluator must say so, of that very sentence.
static bool makes_it_fail(FaultKind kind, Str path, Str text, uint32_t offset) {
    Heap heap = {.steps = MAX_STEPS, .max_bytes = MAX_BYTES};
    Machine *machine = machine_new(&heap, &(MachineOptions){&host, path_folder(path)});
    Result result = script_of_origin(&heap, origin_parse(&heap, path, text));
    if (result.code == CODE_OK) result = machine_run(machine, result.value);
    bool fails = result.code == CODE_ERROR;
    if (kind == SUBCOMMAND) {
        Place places[MACHINE_MAX_TRACE];
        fails = result.fault == FAULT_UNKNOWN_SUBCOMMAND && machine_trace(machine, places) &&
                span_contains(places[0].node->span, offset);
    }
    machine_free(machine);
    return fails;
}

typedef struct {
    bool is_on_line, is_elsewhere;
} Verdict;

// An error that a `catch` lowers to a hint still finds the fault, but is no false alarm.
static Verdict judge(Arena *arena, Str path, Str text, Span line) {
    const Analysis *analysis =
        analysis_run(arena, &(Source){&language_helena, path, text, .host = &host});
    Verdict verdict = {0};
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        if (finding->rule->severity != SEVERITY_ERROR) continue;
        bool is_on_line = span_touches(line, finding->span.start);
        verdict.is_on_line |= is_on_line;
        verdict.is_elsewhere |= !is_on_line && finding->severity == SEVERITY_ERROR;
    }
    return verdict;
}

static void score(Survey *survey, Arena *arena, FaultKind kind, Str text, uint32_t offset) {
    const LineIndex *lines = line_index_new(arena, text);
    uint32_t line = line_index_line(lines, offset);
    Verdict verdict = judge(arena, survey->path, text, line_index_span(lines, line));
    bool is_found = verdict.is_on_line && !verdict.is_elsewhere;
    survey->kept[kind]++;
    survey->found[kind] += is_found;
    survey->noisy += verdict.is_elsewhere;
    if (is_found || !survey->is_thorough) return;
    printf("%.*s:%u: %s%s: %.*s\n", STR_ARGS(path_name(survey->path)), line + 1, kind_names[kind],
           verdict.is_elsewhere ? ", with an error elsewhere" : "",
           STR_ARGS(str_trim(str_at(text, line_index_span(lines, line)))));
}

static void plant(Survey *survey, FaultKind kind, Span span, Str replacement) {
    if (survey->candidates++ % TEST_STRIDE && !survey->is_thorough) return;
    Arena arena = {0};
    Edit edit = {span, replacement};
    Str text = edits_apply(&arena, survey->tree->text, &(EditList){&edit, 1});
    if (makes_it_fail(kind, survey->path, text, span.start))
        score(survey, &arena, kind, text, span.start);
    arena_free(&arena);
}

static void misspell(Survey *survey, FaultKind kind, const Node *word) {
    if (word->kind != NODE_LITERAL) return;
    uint32_t end = tree_inner_span(survey->tree, word).end;
    plant(survey, kind, (Span){end, end}, STR("q"));
}

static bool is_on_one_line(const Survey *survey, Span span) {
    return str_find(str_at(survey->tree->text, span), STR("\n"), 0) == STR_NOT_FOUND;
}

// How many of the sentence's first arguments are conditions.
static uint32_t condition_count(const Tree *tree, const Node *sentence) {
    Str head = tree_source(tree, tree_child(tree, sentence, 0));
    if (str_is(head, "!") || str_is(head, "&&") || str_is(head, "||")) return sentence->count;
    return str_is(head, "if") || str_is(head, "while");
}

static void plant_in_sentence(Survey *survey, const Node *sentence) {
    const Node *words = tree_children(survey->tree, sentence);
    misspell(survey, COMMAND, &words[0]);
    for (uint32_t i = 1; i < sentence->count; i++) {
        misspell(survey, SUBCOMMAND, &words[i]);
        if (i <= condition_count(survey->tree, sentence) && is_on_one_line(survey, words[i].span)) {
            plant(survey, OPERAND, words[i].span, STR("maybe"));
        }
    }
    if (!is_on_one_line(survey, sentence->span)) return;
    uint32_t end = sentence->span.end;
    plant(survey, SURPLUS, (Span){end, end}, STR(" extra"));
    if (sentence->count > 1)
        plant(survey, MISSING, (Span){words[sentence->count - 2].span.end, end}, STR(""));
}

typedef struct {
    const Tree *tree;
    bool *has_run; // By tree_index.
} Coverage;

static void note_run(void *context, Place place, Result result) {
    const Coverage *coverage = context;
    if (place.origin->tree == coverage->tree)
        coverage->has_run[tree_index(coverage->tree, place.node)] = true;
}

// Faults go where code runs, and not into blocks that are data.
static void survey_program(Survey *survey, Str path) {
    Arena *arena = fixture_arena();
    Heap heap = heap_in_arena(arena, MAX_STEPS, MAX_BYTES);
    Str text = read_file(NULL, path, arena).text;
    Origin *origin = origin_parse(&heap, path, text);
    const Tree *tree = origin->tree;
    Coverage coverage = {tree, ARENA_ARRAY(arena, bool, tree->node_count)};
    Machine *machine =
        machine_new(&heap, &(MachineOptions){&host, path_folder(path), note_run, &coverage});
    Code code = machine_run(machine, value_block(&heap, origin, tree->root)).code;
    machine_free(machine);
    assert_int_equal(code, CODE_OK);
    assert_false(judge(arena, path, text, (Span){UINT32_MAX, UINT32_MAX}).is_elsewhere);

    survey->path = path;
    survey->tree = tree;
    for (uint32_t i = 0; i < tree->node_count; i++) {
        const Node *node = &tree->nodes[i];
        if (!coverage.has_run[i]) continue;
        if (node->kind == NODE_SENTENCE) {
            plant_in_sentence(survey, node);
        } else {
            misspell(survey, VARIABLE, tree_child(tree, node, 0));
        }
    }
}

static void most_planted_faults_are_found(void **state) {
    Survey *survey = *state;
    for (uint32_t i = 0; i < survey->paths.count; i++)
        survey_program(survey, survey->paths.items[i]);
    uint32_t kept = 0, found = 0;
    for (int kind = 0; kind < KIND_COUNT; kind++) {
        print_message("%-20s %4u of %4u\n", kind_names[kind], survey->found[kind],
                      survey->kept[kind]);
        assert_true(survey->kept[kind] > 0);
        kept += survey->kept[kind];
        found += survey->found[kind];
    }
    print_message("%u of %u found; %u raised an error elsewhere\n", found, kept, survey->noisy);
    assert_true(100 * found >= MIN_PERCENT * kept);
}

int main(int argc, char **argv) {
    Arena *arena = fixture_arena();
    Survey survey = {.is_thorough = argc > 1};
    for (int i = 1; i < argc; i++) VEC_PUSH(arena, &survey.paths, str_from(argv[i]));
    if (argc == 1) {
        survey.paths = fixture_list("support/programs", ".lna");
        VEC_PUSH(arena, &survey.paths, STR("support/programs/shop/main.lna"));
    }
    for (uint32_t i = 0; i < survey.paths.count; i++) {
        survey.paths.items[i] = path_resolve(arena, STR(TESTS_FOLDER), survey.paths.items[i]);
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate_setup_teardown(most_planted_faults_are_found, NULL,
                                                 fixture_teardown, &survey),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

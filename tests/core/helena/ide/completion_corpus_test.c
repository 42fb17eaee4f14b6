// Types the scripts of the corpus word by word, in an editor that closes brackets, and asks for
// completion after the first letters of each name. The wanted word must be offered, and should be
// first. As a test it tries a share of the words. Given paths, it tries all and lists the misses.
#include "core/helena/facts/facts.h"
#include "core/helena/ide/cursor.h"
#include "core/helena/language.h"
#include "tests/support/corpus.h"

enum { MAX_LETTERS = 2, TEST_STRIDE = 13, MIN_FIRST_PERCENT = 80, MIN_OFFERED_PERCENT = 99 };

typedef struct {
    uint32_t tried, first, offered;
} Score;

typedef struct {
    bool is_thorough;
    uint32_t words;
    Score scores[MAX_LETTERS + 1]; // By the number of letters typed.
} Survey;

// The text up to `end`, and the closers that the editor has put after the cursor.
static Str typed_text(Arena *arena, const Tree *tree, uint32_t end) {
    Buffer text = {.arena = arena};
    buffer_add(&text, str_slice(tree->text, 0, end));
    NodeList path = node_path_at(arena, tree, end - 1);
    while (path.count) {
        const Node *node = VEC_POP(&path);
        Span inner = tree_inner_span(tree, node);
        buffer_add(&text, str_at(tree->text, (Span){inner.end, node->span.end}));
    }
    return buffer_str(&text);
}

static void try_word(Survey *survey, Corpus *corpus, const Facts *facts, Span word,
                     uint32_t letters) {
    Arena arena = {0};
    Str path = facts->file->path, wanted = str_at(facts->tree->text, word);
    uint32_t cursor = word.start + letters;
    *corpus_text(corpus, path) = typed_text(&arena, facts->tree, cursor);
    Query query = {corpus_analyze(corpus, &arena, path, (Source){.for_editor = true}),
                   &arena,
                   {cursor, cursor}};
    Completions found = language_helena.complete(&query, NULL);
    *corpus_text(corpus, path) = facts->tree->text;
    uint32_t rank = 0;
    while (rank < found.items.count && !str_equal(found.items.items[rank].label, wanted)) rank++;
    bool is_offered = rank < found.items.count;
    Score *score = &survey->scores[letters];
    score->tried++;
    score->offered += is_offered;
    score->first += is_offered && rank == 0;
    if (survey->is_thorough && letters == MAX_LETTERS && (!is_offered || rank > 0)) {
        Str place = corpus_place(corpus, &arena, path, facts->tree->text, word.start);
        print_message("%.*s: %.*s %s %.*s\n", STR_ARGS(place), STR_ARGS(wanted),
                      is_offered ? "comes after" : "is MISSING",
                      STR_ARGS(is_offered ? found.items.items[0].label : STR("")));
    }
    arena_free(&arena);
}

// A name that exists when it is typed, a clause's keyword, or a boolean. New names and data are
// nothing that completion could know.
static bool is_known_word(const Facts *facts, const Node *word) {
    static const char *const keywords[] = {"true", "false", "else", "elseif", "finally"};
    Span name = tree_inner_span(facts->tree, word);
    const Reference *use = facts_reference_at(facts, name.start);
    if (use && span_equal(use->span, name) && use->symbol) {
        const Symbol *symbol = use->kind == USE_IMPORT ? symbol_origin(use->symbol) : use->symbol;
        return use->kind != USE_DEFINE &&
               (symbol->file != facts->file || symbol->name_span.end < name.start);
    }
    if (use && span_equal(use->span, name) && use->builtin) return true;
    for (size_t i = 0; i < COUNT_OF(keywords); i++) {
        if (str_is(tree_source(facts->tree, word), keywords[i])) return true;
    }
    return false;
}

static void survey_file(Survey *survey, Str path) {
    Corpus *corpus = corpus_open(path);
    const Facts *facts =
        helena_facts(corpus_analyze(corpus, fixture_arena(), path, (Source){.for_editor = true}));
    const Tree *tree = facts->tree;
    for (const Node *word = tree->nodes; word < tree->nodes + tree->node_count; word++) {
        if (word->kind != NODE_LITERAL || !is_known_word(facts, word)) continue;
        if (!survey->is_thorough && survey->words++ % TEST_STRIDE) continue;
        Span name = tree_inner_span(tree, word);
        for (uint32_t letters = 1; letters <= MAX_LETTERS && name.start + letters < name.end;
             letters++)
            try_word(survey, corpus, facts, name, letters);
    }
}

static void the_wanted_word_is_offered_and_mostly_first(void **state) {
    const StrList *given = *state;
    StrList paths = given->count ? *given : corpus_real_style();
    Survey survey = {.is_thorough = given->count > 0};
    for (uint32_t i = 0; i < paths.count; i++) survey_file(&survey, paths.items[i]);
    for (uint32_t letters = 1; letters <= MAX_LETTERS; letters++) {
        Score score = survey.scores[letters];
        assert_true(score.tried > 0);
        print_message("after %u typed: of %u words, %.1f%% are first and %.1f%% are offered\n",
                      letters, score.tried, 100.0 * score.first / score.tried,
                      100.0 * score.offered / score.tried);
    }
    Score score = survey.scores[MAX_LETTERS];
    assert_true(100 * score.first >= MIN_FIRST_PERCENT * score.tried);
    assert_true(100 * score.offered >= MIN_OFFERED_PERCENT * score.tried);
}

int main(int argc, char **argv) {
    Arena arena = {0};
    StrList given = corpus_arguments(&arena, 1, argc, argv);
    const struct CMUnitTest tests[] = {
        CORPUS_TEST(the_wanted_word_is_offered_and_mostly_first, &given),
    };
    int status = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return status;
}

// Hovers over each variable that the real-style programs read or write, and counts the answers
// that give a type or a value. Given paths, it tries those files, and lists the other answers.
#include "core/helena/facts/facts.h"
#include "core/helena/language.h"
#include "tests/support/corpus.h"

enum { MIN_PERCENT = 80 };

typedef struct {
    bool lists_misses;
    uint32_t tried, informative;
    Corpus *corpus;
    const Analysis *analysis; // Of the file in hand.
} Survey;

// As in "=> 3", or in "A variable of type integer.".
static bool gives_type_or_value(Str hover) {
    return str_find(hover, STR("=> "), 0) != STR_NOT_FOUND ||
           str_find(hover, STR(" of type "), 0) != STR_NOT_FOUND;
}

// `name` is a literal or a tuple of names. One that is computed is no place to hover.
static void try_names(Survey *survey, const Tree *tree, const Node *name) {
    for (uint32_t i = 0; name->kind == NODE_TUPLE && i < name->count; i++)
        try_names(survey, tree, tree_child(tree, name, i));
    if (name->kind != NODE_LITERAL) return;

    Arena arena = {0};
    Span span = tree_inner_span(tree, name);
    Query query = {survey->analysis, &arena, {span.start, span.start}, MARKUP_PLAIN};
    bool is_informative = gives_type_or_value(language_helena.hover(&query).text);
    survey->tried++;
    survey->informative += is_informative;
    if (!is_informative && survey->lists_misses) {
        Str place = corpus_place(survey->corpus, &arena, survey->analysis->source.path, tree->text,
                                 span.start);
        print_message("%.*s: %.*s\n", STR_ARGS(place), STR_ARGS(str_at(tree->text, span)));
    }
    arena_free(&arena);
}

// The places come from the syntax, so that code which the analysis does not see counts against it.
static void survey_file(Survey *survey, Str path) {
    survey->corpus = corpus_open(path);
    survey->analysis =
        corpus_analyze(survey->corpus, fixture_arena(), path, (Source){.for_editor = true});
    const Tree *tree = helena_facts(survey->analysis)->tree;
    for (const Node *node = tree->nodes; node < tree->nodes + tree->node_count; node++) {
        if (node->kind == NODE_SUBSTITUTION) try_names(survey, tree, tree_child(tree, node, 0));
        if (node->kind != NODE_SENTENCE || node->count != 3) continue;
        Str head = tree_source(tree, tree_child(tree, node, 0));
        if (str_is(head, "set") || str_is(head, "let"))
            try_names(survey, tree, tree_child(tree, node, 1));
    }
}

static void most_variables_have_a_type_or_a_value(void **state) {
    const StrList *given = *state;
    StrList paths = given->count ? *given : corpus_real_style();
    Survey survey = {.lists_misses = given->count > 0};
    for (uint32_t i = 0; i < paths.count; i++) survey_file(&survey, paths.items[i]);
    assert_true(survey.tried > 0);
    print_message("%u of %u hovers give a type or a value, %.1f%%\n", survey.informative,
                  survey.tried, 100.0 * survey.informative / survey.tried);
    assert_true(100 * survey.informative >= MIN_PERCENT * survey.tried);
}

int main(int argc, char **argv) {
    Arena arena = {0};
    StrList given = corpus_arguments(&arena, 1, argc, argv);
    const struct CMUnitTest tests[] = {CORPUS_TEST(most_variables_have_a_type_or_a_value, &given)};
    int status = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&arena);
    return status;
}

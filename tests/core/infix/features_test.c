// What every infix language has alike: documented rules, fixes and navigation.
#include "tests/core/infix/scripts.h"

static const Language *const languages[] = {&language_xarpite, &language_atomo, &language_hypermath,
                                            &language_muse};

static const Analysis *analyze(const Language *language, const char *text) {
    return fixture_open(language, text, NULL)->query.analysis;
}

static bool raises_once(const Language *language, const Rule *rule) {
    FindingList findings = analyze(language, rule->bad)->findings;
    return findings.count == 1 && findings.items[0].rule == rule;
}

static void each_rule_holds_for_its_examples(void **state) {
    for (size_t i = 0; i < COUNT_OF(languages); i++) {
        const Rule *rule = NULL;
        for (size_t k = 0; (rule = languages[i]->rule_at(languages[i], k)); k++) {
            if (!raises_once(languages[i], rule)) fail_msg("%s: %s", rule->name, rule->bad);
            if (analyze(languages[i], rule->good)->findings.count) fail_msg("%s", rule->good);
        }
    }
}

static Str fixed(const Language *language, const char *text) {
    const Finding *finding = analyze(language, text)->findings.items;
    assert_int_equal(finding->fixes.count, 1);
    return edits_apply(fixture_arena(), str_from(text), &finding->fixes.items[0].edits);
}

static void each_trap_has_a_fix(void **state) {
    assert_str(fixed(&language_xarpite, "a # why\n  && b"), "a && # why\n  b");
    assert_str(fixed(&language_muse, "not not a.b(1) or c"), "not not (a.b(1)) or c");
    assert_str(fixed(&language_atomo, "a && b == c || d"), "a && (b == c || d)");
}

static void an_arity_error_points_to_the_definition(void **state) {
    const Analysis *analysis = analyze(&language_muse, "fn f(a) => a; f()");
    assert_str(
        str_at(analysis->source.text, analysis->findings.items[0].notes.items[0].location.span),
        "fn f(a)");
}

static void navigation_respects_shadowing(void **state) {
    const char *text = "local x = 1 do local x = 2 x = ‸x end print(x)";
    const Query *query = &fixture_open(&language_hypermath, text, NULL)->query;
    OccurrenceList uses = language_hypermath.highlights(query);
    assert_int_equal(uses.count, 3);
    assert_int_equal(uses.items[0].role, ROLE_DEFINITION);
    assert_int_equal(uses.items[1].role, ROLE_WRITE);
    assert_int_equal(uses.items[2].role, ROLE_READ);
    assert_int_equal(language_hypermath.definition(query).items[0].span.start,
                     strlen("local x = 1 do local "));
    SpanList ranges = language_hypermath.selection_ranges(query);
    assert_str(str_at(query->analysis->source.text, ranges.items[1]), "x = x");
}

static void the_outline_nests_functions(void **state) {
    const char *text = "let limit = 1;\nfn outer(a) {\n  let b = a;\n  fn inner() => 1\n}";
    const Query *query = &fixture_open(&language_muse, text, NULL)->query;
    Outline outline = language_muse.outline(query);
    assert_int_equal(outline.count, 3);
    assert_int_equal(outline.items[0].kind, ITEM_CONSTANT);
    assert_str(outline.items[2].name, "inner");
    assert_int_equal(outline.items[2].parent, 2);
    assert_int_equal(language_muse.folds(query).count, 1);
}

static void completion_offers_names_but_not_in_text(void **state) {
    Fixture *fixture = fixture_open(&language_xarpite, "TRUSTED := 1\nTRU‸", NULL);
    Completions completions = language_xarpite.complete(&fixture->query, &fixture->workspace);
    assert_int_equal(completions.items.count, 2);
    assert_str(completions.items.items[0].label, "TRUSTED");
    assert_str(completions.items.items[1].label, "TRUE");
    fixture = fixture_open(&language_xarpite, "'TRU‸'", NULL);
    assert_int_equal(language_xarpite.complete(&fixture->query, &fixture->workspace).items.count,
                     0);
}

static void inlay_hints_skip_disputed_values(void **state) {
    const Query *query =
        &fixture_open(&language_muse, "‸[1 xor 0 xor 0, 5 or 0, a or b]‸", NULL)->query;
    InlayHints hints = language_muse.inlay_hints(query);
    assert_int_equal(hints.count, 1);
    assert_str(hints.items[0].label, "=> true");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(each_rule_holds_for_its_examples),
        FIXTURE_TEST(each_trap_has_a_fix),
        FIXTURE_TEST(an_arity_error_points_to_the_definition),
        FIXTURE_TEST(navigation_respects_shadowing),
        FIXTURE_TEST(the_outline_nests_functions),
        FIXTURE_TEST(completion_offers_names_but_not_in_text),
        FIXTURE_TEST(inlay_hints_skip_disputed_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "core/registry/catalogue.h"
#include "core/registry/languages.h"
#include "core/registry/run.h"
#include "core/registry/suppression.h"
#include "core/text/line_index.h"
#include "tests/support/fixture.h"

static const Analysis *analyze(Str text, const Settings *settings) {
    return analysis_run(fixture_arena(),
                        &(Source){&language_helena, .text = text, .settings = settings});
}

// Such as "1:arity 3:unused-suppression".
static Str findings_of(const char *text, const Settings *settings) {
    const Analysis *analysis = analyze(str_from(text), settings);
    const LineIndex *lines = line_index_new(fixture_arena(), str_from(text));
    Buffer out = {.arena = fixture_arena()};
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        buffer_format(&out, "%s%u:%s", i ? " " : "",
                      line_index_line(lines, finding->span.start) + 1, finding->rule->name);
    }
    return buffer_str(&out);
}

#define assert_findings(text, expected) assert_str(findings_of(text, NULL), expected)

static void a_comment_after_code_silences_its_line(void **state) {
    assert_findings("! 1 # logic-ls: ignore invalid-boolean\n! 2\n", "2:invalid-boolean");
    assert_findings("! 1; ! a b # logic-ls: ignore arity\n", "1:invalid-boolean");
    assert_findings("! 1; ! a b #logic-ls:ignore arity,invalid-boolean\r\n", "");
    assert_findings("! 1; ! a b # logic-ls: ignore", "");
    assert_findings("! 1 # on purpose # logic-ls: ignore invalid-boolean\n", "");
    assert_findings("! 1 #{ logic-ls: ignore invalid-boolean }#\n", "");
}

static void a_directive_may_follow_a_comment_of_either_kind(void **state) {
    Source source = {language_by_id(STR("xarpite"))};
    source.text = STR("TO_BOOLEAN(1; 2) // why // logic-ls: ignore arity\n"
                      "TO_BOOLEAN(1; 2) # why # logic-ls: ignore arity\n");
    assert_int_equal(analysis_run(fixture_arena(), &source)->findings.count, 0);
}

static void a_comment_alone_silences_the_next_sentence(void **state) {
    assert_findings("# logic-ls: ignore invalid-boolean\n\n# why\nproc f {} {\n  ! 1\n}\n! 2\n",
                    "7:invalid-boolean");
    assert_findings("# logic-ls: ignore arity\n# logic-ls: ignore invalid-boolean\n"
                    "proc f {} {! 1; ! a b}\n",
                    "");
    assert_findings("proc f {} {\n  # logic-ls: ignore\n}\n! 1\n",
                    "2:unused-suppression 4:invalid-boolean");
}

static void ignore_file_holds_everywhere(void **state) {
    assert_findings("! 1\n! a b\n# logic-ls: ignore-file invalid-boolean\n", "2:arity");
    assert_findings("# logic-ls: ignore-file\n! 1\n! a b\n", "");
}

static void a_reason_may_follow(void **state) {
    assert_findings("! 1 # logic-ls: ignore invalid-boolean -- arity is fine\n", "");
    assert_findings("! 1 # logic-ls: ignore invalid-boolean because of a test\n", "");
    assert_findings("! 1 # logic-ls: ignore -- a test\n", "");
}

static void strings_and_prose_silence_nothing(void **state) {
    assert_findings("! 1; idem \"# logic-ls: ignore\"\n", "1:invalid-boolean");
    assert_findings("! 1 # write `# logic-ls: ignore` here\n", "1:invalid-boolean");
    assert_findings("! 1 # logic-ls: a linter\n", "1:invalid-boolean");
}

static void a_directive_in_commented_out_code_silences_nothing(void **state) {
    static const char *const comments[] = {
        "# ! 1 # logic-ls: ignore",
        "#! 1 # logic-ls: ignore invalid-boolean",
        "  ## idem a b # logic-ls: ignore",
        "# f 1 # logic-ls: ignore-file",
        "# unknown $x # why # logic-ls: ignore",
        "# # logic-ls: ignore",
        "#{ if yes {} # logic-ls: ignore }#",
        "#{\n! 1 # logic-ls: ignore\n}#",
        "#{\n# logic-ls: ignore-file\n}#",
    };
    for (size_t i = 0; i < COUNT_OF(comments); i++) {
        Str text = arena_format(fixture_arena(), "%s\nproc f {} {! 2}\n", comments[i]);
        const FindingList *findings = &analyze(text, NULL)->findings;
        if (findings->count != 1) fail_msg("%s", text.data);
        assert_string_equal(findings->items[0].rule->name, "invalid-boolean");
    }
    Source source = {language_by_id(STR("xarpite"))};
    source.text = STR("// TO_BOOLEAN(1; 2) // logic-ls: ignore arity\nTO_BOOLEAN(1; 2)\n");
    assert_int_equal(analysis_run(fixture_arena(), &source)->findings.count, 1);
}

static void a_directive_after_a_remark_holds(void **state) {
    assert_findings("# why # logic-ls: ignore\n! 1\n", "");
    assert_findings("# set by the host (see the manual) # logic-ls: ignore\n! 1\n", "");
    assert_findings("## logic-ls: ignore\n! 1\n", "");
    assert_findings("! 1 # was: ! $a # logic-ls: ignore\n", "");
    assert_findings("! 1 #\u00A0logic-ls:\u00A0ignore\u00A0invalid-boolean\n", "");
}

static void reports_what_silences_nothing(void **state) {
    assert_findings("! 1 # logic-ls: ignore arity, invalid-boolean\n", "1:unused-suppression");
    assert_findings("! 1 # logic-ls: disable\n", "1:invalid-boolean 1:unused-suppression");
    assert_findings("! 1 # logic-ls: ignore[arity]\n", "1:invalid-boolean 1:unused-suppression");
    assert_findings("! true # logic-ls: ignore arity, unused-suppression\n", "");
    assert_findings("! true # logic-ls: ignore arity\nidem {\n", "2:syntax");
    const Analysis *analysis = analyze(STR("! true # logic-ls: ignore arty\n"), NULL);
    assert_str(analysis->findings.items[0].message,
               "unknown rule \"arty\"; did you mean \"arity\"?");
}

static void settings_disable_rules_and_change_severities(void **state) {
    Settings settings = {.disabled = catalogue_bit(STR("arity"))};
    assert_str(findings_of("! a b\n! true # logic-ls: ignore arity\n! 1\n", &settings),
               "3:invalid-boolean");
    settings.with_severity[SEVERITY_WARNING] = catalogue_bit(STR("invalid-boolean"));
    const Analysis *analysis = analyze(STR("! 1\ncatch {! 2}\n"), &settings);
    assert_int_equal(analysis->findings.count, 2);
    assert_int_equal(analysis->findings.items[0].severity, SEVERITY_WARNING);
    assert_int_equal(analysis->findings.items[1].severity, SEVERITY_HINT);
}

static Str after_removal(const char *text) {
    const Analysis *analysis = analyze(str_from(text), NULL);
    return edits_apply(fixture_arena(), str_from(text),
                       &analysis->findings.items[0].fixes.items[0].edits);
}

static void removes_an_unused_comment(void **state) {
    assert_str(after_removal("! true  # logic-ls: ignore arity\r\n"), "! true\r\n");
    assert_str(after_removal("  # logic-ls: ignore\n! true\n"), "! true\n");
    assert_str(after_removal("! true # why # logic-ls: ignore\n"), "! true # why\n");
    assert_str(after_removal("! a b # logic-ls: ignore syntax, arity\n"),
               "! a b # logic-ls: ignore arity\n");
}

static void check_insertion(const char *text, const char *expected) {
    const Analysis *analysis = analyze(str_from(text), NULL);
    assert_int_equal(analysis->findings.count, 1);
    Fix fix = suppression_fix(fixture_arena(), analysis, &analysis->findings.items[0]);
    assert_str(edits_apply(fixture_arena(), str_from(text), &fix.edits), expected);
    assert_findings(expected, "");
}

static void inserts_a_comment_where_it_works(void **state) {
    check_insertion("! a b", "! a b # logic-ls: ignore arity");
    check_insertion("! a b; ! 1 # logic-ls: ignore invalid-boolean -- why\n",
                    "! a b; ! 1 # logic-ls: ignore invalid-boolean, arity -- why\n");
    check_insertion("proc f {} {\r\n\t! a b # note\r\n}\r\n",
                    "proc f {} {\r\n\t# logic-ls: ignore arity\r\n\t! a b # note\r\n}\r\n");
    check_insertion("&& true \\\n  [! a b] \\\n  true\n",
                    "# logic-ls: ignore arity\n&& true \\\n  [! a b] \\\n  true\n");
    check_insertion("idem \"one\n[! a b]\ntwo\"\n",
                    "# logic-ls: ignore arity\nidem \"one\n[! a b]\ntwo\"\n");
}

static const Finding *first_of(const Analysis *analysis, const Rule *rule) {
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        if (analysis->findings.items[i].rule == rule) return &analysis->findings.items[i];
    }
    return NULL;
}

static void the_inserted_comment_silences_any_rule_in_any_language(void **state) {
    Catalogue rules = catalogue_list(fixture_arena());
    uint32_t tried = 0;
    for (uint32_t i = 0; i < rules.count; i++) {
        const Rule *rule = rules.items[i].rule;
        Source source = {rules.items[i].language, .text = str_from(rule->bad)};
        if (!source.language) continue;
        const Analysis *analysis = analysis_run(fixture_arena(), &source);
        const Finding *finding = first_of(analysis, rule);
        if (!finding) continue; // Its example needs other files.
        Fix fix = suppression_fix(fixture_arena(), analysis, finding);
        source.text = edits_apply(fixture_arena(), source.text, &fix.edits);
        const Analysis *after = analysis_run(fixture_arena(), &source);
        if (after->findings.count + 1 != analysis->findings.count) fail_msg("%s", source.text.data);
        tried++;
    }
    assert_true(tried > rules.count / 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(a_comment_after_code_silences_its_line),
        FIXTURE_TEST(a_directive_may_follow_a_comment_of_either_kind),
        FIXTURE_TEST(a_comment_alone_silences_the_next_sentence),
        FIXTURE_TEST(ignore_file_holds_everywhere),
        FIXTURE_TEST(a_reason_may_follow),
        FIXTURE_TEST(strings_and_prose_silence_nothing),
        FIXTURE_TEST(a_directive_in_commented_out_code_silences_nothing),
        FIXTURE_TEST(a_directive_after_a_remark_holds),
        FIXTURE_TEST(reports_what_silences_nothing),
        FIXTURE_TEST(settings_disable_rules_and_change_severities),
        FIXTURE_TEST(removes_an_unused_comment),
        FIXTURE_TEST(inserts_a_comment_where_it_works),
        FIXTURE_TEST(the_inserted_comment_silences_any_rule_in_any_language),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

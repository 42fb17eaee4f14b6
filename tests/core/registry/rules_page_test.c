// docs/reference/rules.md is written from the rules themselves, and every example in it is checked.
#include <stdio.h>

#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "core/registry/catalogue.h"
#include "core/registry/file_encoding.h"
#include "tests/support/fixture.h"

#define PAGE "docs/reference/rules.md"

static const char *const severities[] = {"error", "warning", "hint"};

static const char introduction[] =
    "# Rules\n\n"
    "<!-- Written from the rules' own files by `UPDATE_DOCS=1 ./dev unit rules_page`. -->\n\n"
    "- An **error** is code that fails. Either it fails whenever it is reached, or it failed in a\n"
    "  concrete run of the file, and other inputs might let it pass. See\n"
    "  [what an error promises](analysis.md#what-an-error-promises).\n"
    "- A **warning** is code that is almost surely not what its author meant. A rule of errors\n"
    "  gives one where the failure rests on [an assumption](analysis.md#what-a-warning-assumes).\n"
    "- A **hint** is a suggestion. By default it does not fail `check`.\n\n"
    "`logic-ls explain RULE` prints a section of this page. The\n"
    "[configuration guide](../guides/configuration.md) shows how to choose and silence rules.\n\n"
    "| Rule | Severity | Languages | Finds |\n"
    "|---|---|---|---|\n";

static const Language *language_of(const CatalogueEntry *entry) {
    return entry->language ? entry->language : &language_helena;
}

static uint32_t end_of_name(const Catalogue *catalogue, uint32_t index) {
    do index++;
    while (index < catalogue->count && !catalogue_starts_name(catalogue, index));
    return index;
}

static void add_table_row(Buffer *page, const Catalogue *catalogue, uint32_t first) {
    const Rule *rule = catalogue->items[first].rule;
    buffer_format(page, "| [%s](#%s) | %s | ", rule->name, rule->name, severities[rule->severity]);
    for (uint32_t i = first; i < end_of_name(catalogue, first); i++) {
        const Language *language = catalogue->items[i].language;
        buffer_format(page, "%s%s", i > first ? ", " : "", language ? language->id : "all");
    }
    buffer_add_text(page, " | ");
    for (const char *c = rule->summary; *c; c++) buffer_format(page, *c == '|' ? "\\%c" : "%c", *c);
    buffer_add_text(page, " |\n");
}

static void add_example(Buffer *page, const char *label, const Language *language,
                        const char *text) {
    buffer_format(page, "\n%s:\n\n```%s\n%.*s\n```\n", label, language->id,
                  STR_ARGS(str_trim(str_from(text))));
}

// The examples are those of the first language that has the rule.
static void add_section(Buffer *page, const CatalogueEntry *entry) {
    const Rule *rule = entry->rule;
    buffer_format(page, "\n## %s\n\n%s %s\n", rule->name, rule->summary, rule->why);
    if (rule == &rule_file_encoding) return; // Its examples differ in bytes that do not show.
    add_example(page, "Reported", language_of(entry), rule->bad);
    add_example(page, "Not reported", language_of(entry), rule->good);
}

static void the_page_is_current(void **state) {
    Catalogue catalogue = catalogue_list(fixture_arena());
    Buffer page = {.arena = fixture_arena()};
    buffer_add_text(&page, introduction);
    for (uint32_t i = 0; i < catalogue.count; i = end_of_name(&catalogue, i)) {
        add_table_row(&page, &catalogue, i);
    }
    for (uint32_t i = 0; i < catalogue.count; i = end_of_name(&catalogue, i)) {
        add_section(&page, &catalogue.items[i]);
    }
    FILE *file = getenv("UPDATE_DOCS") ? fopen(TESTS_FOLDER "/../" PAGE, "wb") : NULL;
    if (file) {
        fwrite(page.data, 1, page.length, file);
        fclose(file);
    }
    if (!str_equal(fixture_read("../" PAGE), buffer_str(&page))) {
        fail_msg(PAGE " is out of date: run UPDATE_DOCS=1 ./dev unit rules_page");
    }
}

static bool raises(const CatalogueEntry *entry, const char *text) {
    FindingList findings = fixture_open(language_of(entry), text, NULL)->query.analysis->findings;
    for (uint32_t i = 0; i < findings.count; i++) {
        if (strcmp(findings.items[i].rule->name, entry->rule->name) == 0) return true;
    }
    return false;
}

static void the_examples_do_what_they_say(void **state) {
    Catalogue catalogue = catalogue_list(fixture_arena());
    for (const CatalogueEntry *entry = catalogue.items; entry < catalogue.items + catalogue.count;
         entry++) {
        const Rule *rule = entry->rule;
        if (!raises(entry, rule->bad)) fail_msg("%s is not raised by:\n%s", rule->name, rule->bad);
        if (raises(entry, rule->good)) fail_msg("%s is raised by:\n%s", rule->name, rule->good);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_page_is_current),
        FIXTURE_TEST(the_examples_do_what_they_say),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

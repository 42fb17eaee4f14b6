#include "tests/core/helena/rules/verdicts.h"

#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "core/registry/fixer.h"

static const char head[] =
    "proc f {(bool a) (bool b) (bool c) (int n) (real r) (string s) (list l) (dict d) x ?y} {\n";
static const char tail[] = "\n}\n";

const char *verdict_script(const char *body) {
    return arena_format(fixture_arena(), "%s%s%s", head, body, tail).data;
}

Str verdict_body(Str script) {
    return str_slice(script, strlen(head), script.length - strlen(tail));
}

static bool agrees(const char *body, Str actual, const char *expected, bool is_whole) {
    Str wanted = str_from(expected);
    if (is_whole ? str_equal(actual, wanted) : str_starts_with(actual, wanted)) return true;
    print_error("%s\n  expected: %.*s\n    actual: %.*s\n", body, STR_ARGS(wanted),
                STR_ARGS(actual));
    return false;
}

static bool holds(const char *rule, const Verdict *verdict) {
    static const char *const severities[] = {"error", "warning", "hint"};
    const Analysis *analysis =
        fixture_open(&language_helena, verdict_script(verdict->body), NULL)->query.analysis;
    Str text = analysis->source.text;
    Str fixed = text;
    Buffer found = {.arena = fixture_arena()};
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        bool in_body = finding->span.start >= strlen(head);
        if (!in_body || strcmp(finding->rule->name, rule) != 0) continue;
        if (found.length > 0) buffer_truncate(&found, 0), buffer_add_text(&found, "several, and ");
        buffer_format(&found, "%s `%.*s`: %.*s", severities[finding->severity],
                      STR_ARGS(str_at(text, finding->span)), STR_ARGS(finding->message));
        if (finding->fixes.count > 0)
            fixed = edits_apply(found.arena, text, &finding->fixes.items[0].edits);
    }
    Source source = {.language = &language_helena, .text = text};
    const char *body = verdict->body;
    return agrees(body, buffer_str(&found), verdict->finding, !verdict->finding) &&
           (!verdict->fixed || agrees(body, verdict_body(fixed), verdict->fixed, true)) &&
           (!verdict->after_fix_option ||
            agrees(body, verdict_body(fixer_run(found.arena, &source).text),
                   verdict->after_fix_option, true));
}

void check_each_verdict(const char *rule, const Verdict *verdicts, size_t count) {
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) failures += !holds(rule, &verdicts[i]);
    assert_int_equal(failures, 0);
}

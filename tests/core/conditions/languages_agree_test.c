// One condition, spelt in five languages, gets one verdict and one hover.
#include <ctype.h>

#include "core/base/buffer.h"
#include "core/helena/language.h"
#include "tests/core/infix/scripts.h"

enum { LANGUAGE_COUNT = 5 };

// Each makes a condition the test of an `if`, where `a`, `b` and `h` are unknown.
static const struct {
    const Language *language;
    const char *before, *after;
} frames[LANGUAGE_COUNT] = {
    {&language_helena, "proc f {(bool a) (bool b) (real h)} {if [", "] {idem ($a $b $h)}}"},
    {&language_xarpite, "a, b, h -> (", ") ? a : h"},
    {&language_atomo, "{ a b h | when: (", ") do: { h print } }"},
    {&language_hypermath, "function f(a, b, h) if ", " then print(h) end end"},
    {&language_muse, "fn f(a, b, h) { if ", " { h } }"},
};

typedef struct {
    const char *spellings[LANGUAGE_COUNT]; // In the order of `frames`, with the cursor for a hover.
    const char *findings;                  // All of them.
    const char *hover;                     // A part of it.
} Case;

// clang-format off
static const Case cases[] = {
    {{"‸&& {$h < 6} {$h > 22}",
      "h < 6 ‸&& h > 22",
      "(h < 6) ‸&& (h > 22)",
      "h < 6 ‸and h > 22",
      "h < 6 ‸and h > 22"},
     "warning: always false: `h > 22` is false whenever the operand before it is true",
     "=> false decided by `h > 22`, which is false whenever `h < 6` is true."},

    {{"‸&& {$h > 5} {$h > 2}",
      "h > 5 ‸&& h > 2",
      "(h > 5) ‸&& (h > 2)",
      "h > 5 ‸and h > 2",
      "h > 5 ‸and h > 2"},
     "warning: `h > 2` is redundant: it is true whenever the operands before it are",
     "simplest form: `h > 5`"},

    {{"‸|| $a {|| $b $a}",
      "a ‸|| (b || a)",
      "a ‸|| (b || a)",
      "a ‸or (b or a)",
      "a ‸or (b or a)"},
     "warning: `a` is redundant: the operands after it cover it",
     "a b result "
     "true any true "
     "false true true "
     "false false false"},

    {{"‸&& $a true",
      "a ‸&& TRUE",
      "a ‸&& True",
      "a ‸and true",
      "a ‸and true"},
     "hint: `true` is redundant: it never changes the result",
     "simplest form: `a`"},

    {{"‸&& $a {1 > 2}",
      "a ‸&& 1 > 2",
      "a ‸&& (1 > 2)",
      "a ‸and 1 > 2",
      "a ‸and 1 > 2"},
     "warning: always false, because of the operand `1 > 2`",
     "decided by `1 > 2`, which is false."},

    {{"‸&& false {$h > 2}",
      "FALSE ‸&& h > 2",
      "False ‸&& (h > 2)",
      "false ‸and h > 2",
      "false ‸and h > 2"},
     "hint: never run: an earlier operand is always false",
     "=> false decided by `false`. `h > 2` is never run."},

    {{"&& {$h > 5} {‸! [$h < 2]}",
      "h > 5 && ‸!(h < 2)",
      "(h > 5) && (h < 2) ‸not",
      "h > 5 and ‸not (h < 2)",
      "h > 5 and ‸not (h < 2)"},
     NULL, // The message quotes the language's own "not".
     "=> true `h < 2` is false here, by an earlier test."},

    {{"‸&& $a $b",
      "a ‸&& b",
      "a ‸&& b",
      "a ‸and b",
      "a ‸and b"},
     "",
     "it is true when `a` and `b` are true. otherwise it is false."},
};
// clang-format on

// Leaves out what is only spelling: case, sigils, brackets, layout, and "truthy" for "true".
static Str plain(Str text) {
    Buffer out = {.arena = fixture_arena()};
    for (size_t i = 0; i < text.length; i++) {
        Str rest = str_slice(text, i, text.length);
        unsigned char c = (unsigned char)text.data[i];
        if (str_starts_with(rest, STR("truthy")) || str_starts_with(rest, STR("falsy"))) {
            buffer_add_text(&out, c == 't' ? "true" : "false");
            i += strlen(c == 't' ? "truthy" : "falsy") - 1;
        } else if (isspace(c)) {
            if (out.length && out.data[out.length - 1] != ' ') buffer_add_char(&out, ' ');
        } else if (isprint(c) && !strchr("$()[]{}", c)) {
            buffer_add_char(&out, (char)tolower(c));
        }
    }
    return str_trim(buffer_str(&out));
}

static const char *script_of(const Case *one, size_t language) {
    return arena_format(fixture_arena(), "%s%s%s", frames[language].before,
                        one->spellings[language], frames[language].after)
        .data;
}

static Str findings_in(const Language *language, const char *script) {
    FindingList findings = fixture_open(language, script, NULL)->query.analysis->findings;
    Buffer all = {.arena = fixture_arena()};
    for (uint32_t i = 0; i < findings.count; i++) {
        buffer_format(&all, "%s: %.*s\n", severity_name(findings.items[i].severity),
                      STR_ARGS(findings.items[i].message));
    }
    return plain(buffer_str(&all));
}

static void the_verdict_is_the_same(void **state) {
    for (const Case *one = cases; one < cases + COUNT_OF(cases); one++) {
        for (size_t i = 0; i < LANGUAGE_COUNT && one->findings; i++) {
            Str found = findings_in(frames[i].language, script_of(one, i));
            if (!str_is(found, one->findings)) {
                fail_msg("%s\n  gave %.*s", script_of(one, i), STR_ARGS(found));
            }
        }
    }
}

static void the_hover_is_the_same(void **state) {
    for (const Case *one = cases; one < cases + COUNT_OF(cases); one++) {
        for (size_t i = 0; i < LANGUAGE_COUNT; i++) {
            Str hover = plain(hover_text(frames[i].language, script_of(one, i)));
            if (str_find(hover, str_from(one->hover), 0) == STR_NOT_FOUND) {
                fail_msg("%s\n  gave %.*s", script_of(one, i), STR_ARGS(hover));
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(the_verdict_is_the_same),
        FIXTURE_TEST(the_hover_is_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

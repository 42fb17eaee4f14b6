// What the logic rules say of random programs holds on every run, wherever the code stands.
// In each grammar, A is an atom, L a formula, W a change, S a statement and Y a body. `expect`
// gives the value that it is given, and shows it if that lacks the truth that a finding claims.
#include <stdio.h>

#include "core/base/map.h"
#include "tests/core/infix/scripts.h"
#include "tests/support/verdict_trial.h"

// clang-format off
#define DIGITS ONE_OF(4, "0", "1", "2", "3")

static const char *const hypermath_atoms[] = {
    "a", "b", "g", "toggle()", "seen(a)", "(a == b)", "(a == nil)", "(a == false)", "(n < 2)", "(n >= 2)",
    "(n == m)", "(m > n)", "(n + 1 > m)", "(n - 1 > m)", "(n / m < 1)", "(n / m >= 1)", "small(n)", "small(m)",
    "(s == \"x\\0a\")", "(s == \"x\\0b\")", "(s ~= \"x\")", "(s .. n == \"x1\")", "t.k", "(t.k == 1)", "t[s]", "u.k",
};
static const Production hypermath[GRAMMAR_LETTERS] = {
    ['A'] = RECURRING(4, hypermath_atoms),
    ['N'] = DIGITS,
    ['V'] = ONE_OF(4, "nil", "false", "true", "1"),
    ['T'] = ONE_OF(3, "\"x\"", "\"x\\0a\"", "\"x\\0b\""),
    ['L'] = ONE_OF(2, "@A", "(not @A)", "(not @L)", "(@L and @L)", "(@L or @L)", "(@A and @L and @A)",
                   "(@A or @L or @A)"),
    ['W'] = ONE_OF(4, "a = not a", "n = m", "toggle()", "t.k = @V", "b = @L", "a, b = b, a", "n = n + 1",
                   "u.k = @V", "clear(t)", "s = @T", "local a = @L", "later()", "u = t"),
    ['Y'] = ONE_OF(1, "print(@N)", "print(@N)\n@S", "print(@N)\n@S\n@S"),
    ['S'] = ONE_OF(2, "@W", "print(@L)", "@W", "if @L then @Y end", "if @L then @Y else @Y end",
                   "if @L then @Y elseif @L then @Y elseif @L then @Y end", "for i = 1, 2 do @Y end",
                   "while more() and @L do @Y end", "repeat @Y until not (more()) or @L",
                   "if @L then later = function() later = toggle @Y end end"),
    ['P'] = ONE_OF(1, "function small(v) return v < 2 end\n"
                      "function toggle() g = not g return g end\n"
                      "function seen(v) print(\"seen\") return v end\n"
                      "function clear(v) v.k = nil end\n"
                      "function main(a, b, n, m, s, t, u)\nlater = toggle\n@S\n@S\n@S\nend"),
    ['<'] = ONE_OF(1, "g = @V turns = 0 shared = {k = @V, x = @V}\n"
                      "function more() turns = turns + 1 return turns < 5 end\n"
                      "function expect(truth, v) if (not v) == truth then print(\"refuted\") end return v end"),
    ['>'] = ONE_OF(2, "main(@V, @V, @N, @N, @T, shared, shared)", "main(@V, @V, @N, @N, @T, shared, {})"),
};

static const char *const xarpite_atoms[] = {
    "a", "b", "g", "toggle()", "seen(a)", "(a == b)", "(a == NULL)", "(a == FALSE)", "n", "(n < 2)", "(n >= 2)",
    "(n == 1)", "(n == 1.0)", "(n == m)", "(m > n)", "(0 < n < m)", "(n + 1 > m)", "(n %% 2)", "small(n)", "small(m)",
    "s", "(s == 'x')", "(s != '')", "t", "t.k", "(t.k == 1)", "u", "u.k",
};
static const Production xarpite[GRAMMAR_LETTERS] = {
    ['A'] = RECURRING(4, xarpite_atoms),
    ['N'] = DIGITS,
    ['V'] = ONE_OF(5, "NULL", "FALSE", "TRUE", "0", "1"),
    ['T'] = ONE_OF(3, "''", "'x'", "'y'"),
    ['L'] = ONE_OF(2, "@A", "(!@A)", "(!@L)", "(@L && @L)", "(@L || @L)", "(@A && @L && @A)",
                   "(@A || @L || @A)", "(@L ? @A : @A)"),
    ['W'] = ONE_OF(4, "a = !a", "n = m", "toggle()", "t.k = @V", "b = @L", "n = n + 1", "u.k = @V", "fill(t)",
                   "s = @T", "u = t", "grow()"),
    ['Y'] = ONE_OF(1, "(OUT(@N))", "(OUT(@N)\n@S)", "(OUT(@N)\n@S\n@S)"),
    ['S'] = ONE_OF(2, "@W", "OUT(@L ? 'T' : 'F')", "@W", "@L && @Y", "@L ? @Y : @Y",
                   "@L ? @Y : @L ? @Y : @L ? @Y : NULL", "(1 .. 2 | @Y; NULL)"),
    ['P'] = ONE_OF(1, "g := start\n"
                      "small := v -> v < 2\n"
                      "toggle := () -> (g = !g)\n"
                      "seen := v -> (OUT('seen'); v)\n"
                      "fill := v -> (v.k = 1)\n"
                      "main := a, b, n, m, s, t, u -> (\ngrow := () -> (m = m + 1)\n@S\n@S\n@S\nNULL\n)\nNULL"),
    ['<'] = ONE_OF(1, "start := @V\nshared := {}\n"
                      "expect := truth, v -> ((?v) == truth || OUT('refuted'); v)\nNULL"),
    ['>'] = ONE_OF(2, "main(@V; @V; @N; @N; @T; shared; shared)", "main(@V; @V; @N; 1.0; @T; shared; {k: @V})"),
};

static const char *const muse_atoms[] = {
    "a", "b", "g", "toggle()", "seen(a)", "(a == b)", "(a == nil)", "(a == true)", "(a == 1)", "(a == 0)", "n",
    "(n < 2)", "(n >= 2)", "(n == 1.0)", "(n == m)", "(m > n)", "(0 < n < m)", "(n + 1 > m)", "small(n)", "small(m)",
    "s", "(s == \"x\")", "(s != \"\")", "t[0]", "(t[0] == 1)", "u[0]",
};
static const Production muse[GRAMMAR_LETTERS] = {
    ['A'] = RECURRING(4, muse_atoms),
    ['N'] = DIGITS,
    ['V'] = ONE_OF(5, "nil", "false", "true", "0", "1"),
    ['T'] = ONE_OF(3, "\"\"", "\"x\"", "\"y\""),
    ['L'] = ONE_OF(2, "@A", "(not (@A))", "(not (@L))", "(@L and @L)", "(@L or @L)", "(@L xor @A)",
                   "(@A and @L and @A)", "(@A or @L or @A)"),
    ['W'] = ONE_OF(4, "a = not a", "n = m", "toggle()", "t[0] = @V", "b = @L", "n = n + 1", "u[0] = @V",
                   "fill(t)", "s = @T", "u = t"),
    ['Y'] = ONE_OF(1, "{ note(@N) }", "{ note(@N);\n@S }", "{ note(@N);\n@S;\n@S }"),
    ['S'] = ONE_OF(2, "@W", "note(1 if @L else 0)", "@W", "if @L @Y", "if @L @Y else @Y",
                   "if @L @Y else if @L @Y else if @L @Y", "for i in [1, 2] @Y", "while more() and @L @Y",
                   "loop @Y while more() and @L"),
    ['P'] = ONE_OF(1, "var g = start;\n"
                      "fn small(v) => v < 2;\n"
                      "fn toggle() { g = not g };\n"
                      "fn seen(v) { note(9); v };\n"
                      "fn fill(v) { v[0] = 1 };\n"
                      "fn main(p, q, x, m, y, t, z) {\n"
                      "var a = p; var b = q; var n = x; var s = y; var u = z;\n@S;\n@S;\n@S\n};"),
    ['<'] = ONE_OF(1, "let start = @V; let shared = [@V]; var log = \"\"; var turns = 0;\n"
                      "fn note(v) { log = log + v };\n"
                      "fn more() { turns = turns + 1; turns < 5 };\n"
                      "fn expect(truth, v) { if (not v) == truth { note(\"refuted\") }; v };"),
    ['>'] = ONE_OF(2, "main(@V, @V, @N, @N, @T, shared, shared); log", "main(@V, @V, @N, @N, @T, shared, [0]); log"),
};

static const char *const atomo_atoms[] = {
    "a", "b", "(seen: a)", "(a == b)", "(a == True)", "(n < 2)", "(n >= 2)", "(n == 1)", "(n == m)", "(m > n)",
    "((n + 1) > m)", "((n - 1) > m)", "(small: n)", "(small: m)", "(s == \"x\")", "(s /= \"y\")", "(s == \"y\")",
};
static const Production atomo[GRAMMAR_LETTERS] = {
    ['A'] = RECURRING(4, atomo_atoms),
    ['N'] = DIGITS,
    ['V'] = ONE_OF(2, "False", "True"),
    ['T'] = ONE_OF(3, "\"\"", "\"x\"", "\"y\""),
    ['L'] = ONE_OF(2, "@A", "(@A not)", "(@L not)", "(@L && @L)", "(@L || @L)", "(@A && @L && @A)",
                   "(@A || @L || @A)"),
    ['W'] = ONE_OF(4, "a = a not", "n = m", "s = @T", "n = n + 1", "b = @L"),
    ['Y'] = ONE_OF(1, "{ @N print }", "{ @N print; @S }", "{ @N print; @S; @S }"),
    ['S'] = ONE_OF(2, "@W", "@L print", "@W", "when: @L do: @Y", "unless: @L do: @Y", "if: @L then: @Y else: @Y",
                   "if: @L then: @Y else: { if: @L then: @Y else: @Y }", "@Y call",
                   "while: { (i < 2) && @L } do: { i = i + 1; @W; @L print }"),
    ['P'] = ONE_OF(1, "small: v := v < 2\n"
                      "seen: v := { 9 print; v } call\n"
                      "main = { a b n m s |\n  i = 0\n  @S\n  @S\n  @S\n  0\n}\n0"),
    ['<'] = ONE_OF(1, "expect = { truth v | unless: (v == truth) do: { \"refuted\" print }; v }\n0"),
    ['>'] = ONE_OF(1, "main call: (@V, @V, @N, @N, @T)"),
};
// clang-format on

static Edit assume_constant(const Analysis *analysis, const Finding *finding, bool truth) {
    const Language *language = analysis->source.language;
    const char *opener = truth ? "expect(true, " : "expect(false, ";
    const char *closer = ")";
    if (language == &language_xarpite) opener = truth ? "expect(TRUE; " : "expect(FALSE; ";
    if (language == &language_atomo) {
        opener = truth ? "(expect call: (True, " : "(expect call: (False, ";
        closer = "))";
    }
    Str code = str_at(analysis->source.text, finding->span);
    return (Edit){finding->span,
                  arena_format(analysis->arena, "%s%.*s%s", opener, STR_ARGS(code), closer)};
}

// Removes the operand with its brackets and the operator beside it.
static Edit drop_operand(const Analysis *analysis, const Finding *finding) {
    static const Str operators[] = {STR_INIT(" and "), STR_INIT(" or "), STR_INIT(" && "),
                                    STR_INIT(" || ")};
    Str text = analysis->source.text;
    for (Span span = finding->span;; span.start--, span.end++) {
        for (size_t i = 0; i < COUNT_OF(operators); i++) {
            uint32_t length = (uint32_t)operators[i].length;
            if (str_ends_with(str_slice(text, 0, span.start), operators[i]))
                return (Edit){{span.start - length, span.end}};
            if (str_starts_with(str_slice(text, span.end, text.length), operators[i]))
                return (Edit){{span.start, span.end + length}};
        }
    }
}

static const Defendant defendants[] = {
    {&language_hypermath, NULL, hypermath, "function padding%u(v) return v and 1 end",
     assume_constant, drop_operand},
    {&language_xarpite, NULL, xarpite, "padding%u := v -> v && 1", assume_constant, drop_operand},
    {&language_muse, NULL, muse, "fn padding%u(v) => v and 1;", assume_constant, drop_operand},
    {&language_atomo, NULL, atomo, "padding%u = { v | v not }", assume_constant, drop_operand},
};

static void verdicts_hold_on_every_run(void **state) {
    const Defendant *defendant = *state;
    Tally tally = try_verdicts(defendant, 100);
    // Rules that say nothing would be sound too.
    assert_true(tally.constant > tally.programs / 2);
    assert_true(tally.redundant > tally.programs / 4);
}

static void findings_do_not_depend_on_the_code_before(void **state) {
    Random random = {number_from_environment("SOUNDNESS_SEED", 1)};
    for (size_t i = 0; i < COUNT_OF(defendants) * 3; i++) {
        const Defendant *defendant = &defendants[i % COUNT_OF(defendants)];
        check_findings_stay(defendant,
                            grammar_expand(fixture_arena(), &random, defendant->grammar, 'P'), 70);
    }
}

// A text that holds a NUL, and ends in a number. It borrows `bytes`.
static Str numbered_text(char bytes[16], uint32_t number) {
    memcpy(bytes, "x", sizeof "x");
    return (Str){bytes, 2 + (size_t)snprintf(bytes + 2, 14, "n%07u", number)};
}

static void texts_that_share_a_hash_are_different(void **state) {
    Map numbers = {.arena = fixture_arena()};
    uint32_t earlier = 0;
    uint32_t later = 0;
    while (!earlier) {
        char bytes[16];
        uint32_t *slot = map_slot(&numbers, str_hash(numbered_text(bytes, ++later)));
        earlier = *slot;
        *slot = later;
    }
    Str script = arena_format(fixture_arena(), "print(s == \"x\\0n%07u\" or s == \"x\\0n%07u\")\n",
                              earlier, later);
    check_findings(&language_hypermath, script.data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(verdicts_hold_on_every_run, (void *)&defendants[0]),
        cmocka_unit_test_prestate(verdicts_hold_on_every_run, (void *)&defendants[1]),
        cmocka_unit_test_prestate(verdicts_hold_on_every_run, (void *)&defendants[2]),
        cmocka_unit_test_prestate(verdicts_hold_on_every_run, (void *)&defendants[3]),
        FIXTURE_TEST(findings_do_not_depend_on_the_code_before),
        FIXTURE_TEST(texts_that_share_a_hash_are_different),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

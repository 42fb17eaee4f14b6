// Checks every verdict on random bodies against the evaluator, which runs each on all its inputs.
// `SOUNDNESS_PROGRAMS=N` tries more bodies, and `SOUNDNESS_SEED=N` others.
#include <stdio.h>

#include "core/helena/language.h"
#include "core/infix/muse/language.h"
#include "core/registry/run.h"
#include "tests/core/flow/random_bodies.h"
#include "tests/support/fixture.h"

enum { BODIES = 240, LEAST_PERCENT = 95, MAX_STEPS = 200000000, MAX_MEMORY = 1 << 28 };

#define LIST(...) ((const char *const[]){__VA_ARGS__, NULL})

// The integers run from -6 to 9, which is past every bound that a few steps from a constant reach.
// A call that has tested 60 conditions is taken to be stuck, and is ended.
// clang-format off
static const BodySyntax helena = {
    &language_helena,
    .helpers = "proc small {(int v)} {$v < 2}\n"
               "proc below {(int x) (int y)} {if [$x >= $y] {return [false]}; true}\n"
               "proc sign {(int v)} {if [$v < 0] {return -1}; if [$v > 0] {return 1}; idem 0}\n"
               "proc larger {(int x) (int y)} {[$x > $y] ? $x $y}\n"
               "macro check {ok} {if [! $ok] {error failed}}\n",
    .observer = "set notes [dict ()]; set last [dict ()]; set fuel 0\n"
                "closure seen {id (bool truth)} {\n"
                "  if [[set fuel [$fuel - 1]] < 0] {error stuck}\n"
                "  if [&& [dict $last get $id false] [! $truth]] {set notes [dict $notes add \"<${id}>x\" 1]}\n"
                "  set last [dict $last add $id $truth]\n"
                "  set notes [dict $notes add \"<${id}>[$truth ? t f]\" 1]; idem $truth\n"
                "}\n",
    .head = "proc f {(int n) (int m) (bool a) (bool b)} {\n",
    .tail = "idem ($n $m $a $b)\n}\n",
    .driver = "list (-6 -5 -4 -3 -2 -1 0 1 2 3 4 5 6 7 8 9) foreach n {set x $n\n"
              "list (-6 -5 -4 -3 -2 -1 0 1 2 3 4 5 6 7 8 9) foreach m {set y $m\n"
              "list ((true true) (true false) (false true) (false false)) foreach (a b) {\n"
              "set fuel 60; set last [dict ()]; catch {f $x $y $a $b}}}}\n"
              "dict $notes keys",
    .observed = "seen @ [@]", .operand = "{@}", .comparison = "@ @ @",
    .negation = "! @", .conjunction = "&& @ @", .disjunction = "|| @ @",
    .integers = LIST("$n", "$m"), .flags = LIST("bool $a", "bool $b"),
    .computed = LIST("[@ + 1]", "[@ - 1]", "[@ + 2]", "[sign @]", "[larger @ @]"),
    .predicates = LIST("small @", "below @ @"),
    .set_integer = {"set n @\n", "set m @\n"}, .set_flag = {"set a [@]\n", "set b [@]\n"},
    .branch = "if [@] {\n", .other_branch = "} elseif {@} {\n", .last_branch = "} else {\n",
    .end = "}\n", .loop = "while {@} {\n", .assertion = "check [@]\n",
    .leave = "return $n\n", .raise = "error no\n", .leave_loop = "break\n", .next_lap = "continue\n",
};

// `p | 0` is sure to be an integer, as no parameter is there.
static const BodySyntax muse = {
    &language_muse,
    .helpers = "fn small(v) => v < 2;\n"
               "fn below(x, y) { if x >= y { return false }; true };\n"
               "fn sign(v) { if v < 0 { return 0 - 1 }; if v > 0 { return 1 }; 0 };\n"
               "fn larger(x, y) => x if x > y else y;\n"
               "fn check(ok) { if not ok { throw :failed } };\n",
    .observer = "var notes = \"\"; var fuel = 0; var call = 0; var last = {0: 0}; var noted = {0: 0};\n"
                "var i = 0; while i < 200 { last[i] = 0; noted[i] = 0; i = i + 1 };\n"
                "fn note(id, bit, letter) {\n"
                "  if noted[id] & bit == 0 { noted[id] = noted[id] | bit; notes = notes + \"<\" + id + \">\" + letter }\n"
                "};\n"
                "fn seen(id, truth) {\n"
                "  fuel = fuel - 1; if fuel < 0 { throw :stuck };\n"
                "  if truth { note(id, 1, \"t\"); last[id] = call }\n"
                "  else { note(id, 2, \"f\"); if last[id] == call { note(id, 4, \"x\") } };\n"
                "  truth\n"
                "};\n",
    .head = "fn f(p, q, r, s) {\nvar n = p | 0; var m = q | 0; var a = r > 0; var b = s > 0;\n",
    .tail = "[n, m, a, b]\n};\n",
    .driver = "while call < 1024 {\n"
              "  let k = call; call = call + 1; fuel = 60;\n"
              "  try f(k % 16 - 6, k // 16 % 16 - 6, k // 256 % 2, k // 512)\n"
              "};\n"
              "notes",
    .observed = "seen(@, @)", .operand = "(@)", .comparison = "@ @ @",
    .negation = "not @", .conjunction = "@ and @", .disjunction = "@ or @",
    .integers = LIST("n", "m"), .flags = LIST("a", "b"),
    .computed = LIST("@ + 1", "@ - 1", "@ + 2", "sign(@)", "larger(@, @)"),
    .predicates = LIST("small(@)", "below(@, @)"),
    .set_integer = {"n = @;\n", "m = @;\n"}, .set_flag = {"a = @;\n", "b = @;\n"},
    .branch = "if @ {\n", .other_branch = "} else if @ {\n", .last_branch = "} else {\n",
    .end = "};\n", .loop = "while @ {\n", .assertion = "check(@);\n",
    .leave = "return n;\n", .raise = "throw :no;\n", .leave_loop = "break;\n", .next_lap = "continue;\n",
};
// clang-format on

typedef struct {
    uint32_t verdicts, wrong;
    uint32_t constant, reported; // Of the tests in bodies with no loop.
} Tally;

typedef struct {
    Arena *arena;
    RandomBody body;
    Str notes;
} Trial;

static bool was_seen(const Trial *trial, uint32_t id, char outcome) {
    return str_find(trial->notes, arena_format(trial->arena, "<%u>%c", id, outcome), 0) !=
           STR_NOT_FOUND;
}

// An operand is reported with or without the brackets around it.
static bool is_about(const Finding *finding, Span span) {
    return span_equal(finding->span, span) ||
           span_equal(finding->span, (Span){span.start - 1, span.end + 1});
}

static bool is_rule(const Finding *finding, const char *name) {
    return strcmp(finding->rule->name, name) == 0;
}

static bool says(const Finding *finding, const char *words) {
    return str_find(finding->message, str_from(words), 0) != STR_NOT_FOUND;
}

// Whether the runs contradict what the finding says of this condition.
static bool is_refuted(const Trial *trial, const Finding *finding, uint32_t id, Tally *tally) {
    Span span = trial->body.conditions.items[id].span;
    bool was_true = was_seen(trial, id, 't');
    bool was_false = was_seen(trial, id, 'f');
    if (is_rule(finding, "unreachable"))
        return span_encloses(finding->span, span) && (was_true || was_false);
    if (!is_about(finding, span)) return false;
    tally->verdicts++;
    if (is_rule(finding, "stuck-loop")) return was_seen(trial, id, 'x');
    if (is_rule(finding, "constant-condition"))
        return says(finding, "always tru") ? was_false : was_true;
    return is_rule(finding, "redundant-operand") && !says(finding, "after it cover") && was_true &&
           was_false;
}

static void count_constants(const Trial *trial, FindingList findings, Tally *tally) {
    for (uint32_t id = 0; id < trial->body.conditions.count; id++) {
        RandomCondition condition = trial->body.conditions.items[id];
        if (!condition.is_test || was_seen(trial, id, 't') == was_seen(trial, id, 'f')) continue;
        bool is_reported = false;
        for (uint32_t i = 0; i < findings.count; i++) {
            is_reported |= is_rule(&findings.items[i], "constant-condition") &&
                           span_encloses(condition.span, findings.items[i].span);
        }
        tally->constant++;
        tally->reported += is_reported;
        if (is_reported || !getenv("SHOW_MISSES")) continue;
        Str text = buffer_str(&trial->body.plain);
        print_message("----- missed `%.*s` at the end of:\n%.*s\n",
                      STR_ARGS(str_at(text, condition.span)),
                      STR_ARGS(str_slice(text, 0, condition.span.end)));
    }
}

static void try_body(Trial *trial, const Language *language, bool has_loops, Tally *tally) {
    EvalOptions options = {MAX_STEPS, MAX_MEMORY, .folder = STR("/")};
    void *session = language->evaluator->open(language, &options);
    Str observed = buffer_str(&trial->body.observed);
    EvalResult result = language->evaluator->run(session, STR(""), observed, trial->arena);
    language->evaluator->close(session);
    if (strcmp(result.code, "ok") != 0)
        fail_msg("%.*s\nfails: %.*s", STR_ARGS(observed), STR_ARGS(result.message));
    trial->notes = result.value;

    Source source = {language, .text = buffer_str(&trial->body.plain)};
    const Analysis *analysis = analysis_run(trial->arena, &source);
    assert_false(analysis->has_syntax_error);
    for (uint32_t i = 0; i < analysis->findings.count; i++) {
        const Finding *finding = &analysis->findings.items[i];
        for (uint32_t id = 0; id < trial->body.conditions.count; id++) {
            if (!is_refuted(trial, finding, id, tally)) continue;
            tally->wrong++;
            print_error("----- `%.*s` at byte %u: %.*s\n%.*s\n",
                        STR_ARGS(str_at(source.text, finding->span)), finding->span.start,
                        STR_ARGS(finding->message), STR_ARGS(source.text));
        }
    }
    if (!has_loops) count_constants(trial, analysis->findings, tally);
}

static void try_bodies(const BodySyntax *syntax) {
    Random random = {number_from_environment("SOUNDNESS_SEED", 1)};
    uint32_t bodies = number_from_environment("SOUNDNESS_PROGRAMS", BODIES);
    Arena arena = {0};
    Tally tally = {0};
    for (uint32_t i = 0; i < bodies; i++) {
        bool has_loops = i % 3 == 2;
        Trial trial = {&arena, random_body(&arena, &random, syntax, has_loops)};
        try_body(&trial, syntax->language, has_loops, &tally);
        arena_reset(&arena);
    }
    arena_free(&arena);
    print_message("%s, %u bodies: %u verdicts, %u wrong; %u of %u constant tests reported\n",
                  syntax->language->id, bodies, tally.verdicts, tally.wrong, tally.reported,
                  tally.constant);
    assert_int_equal(tally.wrong, 0);
    assert_true(tally.constant > bodies / 2);
    assert_true(tally.reported * 100 >= tally.constant * LEAST_PERCENT);
}

static void helena_verdicts_are_right_and_nearly_complete(void **state) { try_bodies(&helena); }
static void muse_verdicts_are_right_and_nearly_complete(void **state) { try_bodies(&muse); }

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(helena_verdicts_are_right_and_nearly_complete),
        cmocka_unit_test(muse_verdicts_are_right_and_nearly_complete),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

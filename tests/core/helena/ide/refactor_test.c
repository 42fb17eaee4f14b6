#include "core/helena/facts/facts.h"
#include "core/helena/language.h"
#include "tests/support/fixture.h"
#include "tests/support/grammar.h"

// The text after the refactoring whose title holds `title`; empty if none is offered.
static Str after(const char *title, const char *text) {
    Fixture *fixture = fixture_open(&language_helena, text, NULL);
    Refactorings found = language_helena.refactorings(&fixture->query, &fixture->workspace);
    for (uint32_t i = 0; i < found.count; i++) {
        if (str_find(found.items[i].fix.title, str_from(title), 0) == STR_NOT_FOUND) continue;
        return edits_apply(fixture_arena(), fixture->query.analysis->source.text,
                           &found.items[i].fix.edits);
    }
    return STR("");
}

static void extracts_a_variable(void **state) {
    assert_str(after("a variable", "proc f {n} {\n  # Why.\n  if ‸{$n > 2}‸ {idem a}\n}"),
               "proc f {n} {\n  set condition [$n > 2]\n  # Why.\n  if $condition {idem a}\n}");
    assert_str(after("a variable", "proc f {(bool a) (int n)} {|| $a [$n ‸> 2]}"),
               "proc f {(bool a) (int n)} {set condition [$n > 2]; || $a $condition}");
    assert_str(after("a variable", "proc f {condition} {\r\n\t‸! $condition‸\r\n}"),
               "proc f {condition} {\r\n\tset condition2 [! $condition]\r\n\tget condition2\r\n}");
}

static void extracts_no_variable_that_would_run_at_another_time(void **state) {
    static const char *const bodies[] = {"while {$n ‸< 3} {set n [$n + 1]}",
                                         "&& [exists x] {$x ‸> 2}",
                                         "if $a {} elseif {$n ‸> 2} {}",
                                         "&& [set n 5; true] [$n ‸> 2]",
                                         "if {$n ‸> 2} {} elseif [set n 0; true] {}",
                                         "idem 1; if [[^] ‸> 2] {}",
                                         "macro m {} {if [$n ‸> 2] {}}",
                                         "set code {if [$n ‸> 2] {}}; eval $code; idem $code",
                                         "idem ‸$n > 2‸"};
    for (size_t i = 0; i < COUNT_OF(bodies); i++) {
        Str text = arena_format(fixture_arena(), "proc f {(bool a) (int n) ?x} {%s}", bodies[i]);
        assert_str(after("a variable", text.data), "");
    }
}

static void extracts_a_proc(void **state) {
    assert_str(
        after("a proc",
              "# Why.\nproc f {(bool a) (int n)} {\n    while {‸&& $a [$n > 2] $a‸} {break}\n}"),
        "proc condition {a n} {\n    && $a [$n > 2] $a\n}\n\n"
        "# Why.\nproc f {(bool a) (int n)} {\n    while {condition $a $n} {break}\n}");
    assert_str(after("assuming", "proc f {(int n)} {$n ‸> 2}"), "");
    assert_contains(after("assuming", "proc f {n} {$n ‸> 2}"), "{condition $n}");
    assert_str(after("a proc", "proc f {?x} {‸&& [exists x] {$x > 2}}"), "");
    assert_str(after("a proc", "proc f {(bool a) ?x} {‸&& $a {$x > 2}}"), "");
    assert_str(after("a proc", "proc f {a b} {‸! $a}; f {bool $b} true"), "");
    assert_str(after("a proc", "proc f {(bool a)} {‸&& $a {return 1}}"), "");
    assert_str(after("a proc", "macro m {} {get a}\nproc f {a} {‸! [m]}"), "");
    assert_str(after("a proc", "namespace n {proc p {} {true}; proc f {} {‸! [p]}}"), "");
}

static void inlines_a_variable(void **state) {
    assert_str(after("Inline", "proc f {n} {\n  let big [$n > 2] # Why.\n  if $‸big {}\n}"),
               "proc f {n} {\n  # Why.\n  if [$n > 2] {}\n}");
    assert_str(
        after("Inline", "proc f {(int n)} {\n  set ‸big [$n > 2]\n  idem 1\n  idem ($big $big)\n}"),
        "proc f {(int n)} {\n  idem 1\n  idem ([$n > 2] [$n > 2])\n}");
    assert_str(after("Inline", "proc f {(int n)} {set ‸big [$n > 2]; set n 0; idem $big}"), "");
    assert_str(after("Inline", "proc f {(int n)} {set ‸big [$n > 2]; idem \"$big\"}"), "");
    assert_str(after("Inline", "proc f {(int n)} {set ‸big [$n > 2]; set big true; idem $big}"),
               "");
    assert_str(after("Inline", "proc f {(int n) k} {set ‸big [$n > 2]; idem ($big [get $k])}"), "");
    assert_str(after("Inline",
                     "proc f {(int n)} {closure c {} {set n 0}; set ‸big [$n > 2]; c; idem $big}"),
               "");
}

#define ADULT "proc adult {(int age) (bool known)} {&& $known [$age >= 18]}\n"

static void inlines_a_call(void **state) {
    assert_str(after("Inline", ADULT "proc f {n} {if [‸adult $n true] {}}"),
               ADULT "proc f {n} {if [&& true [$n >= 18]] {}}");
    assert_str(after("Inline", ADULT "proc f {n} {‸adult [set n 20] $n}"), "");
    assert_str(after("Inline", ADULT "proc f {} {macro && {a b} {}; ‸adult 20 true}"), "");
    assert_str(after("Inline", "proc one {(int n)} {string $n == 1}\n‸one 01"), "");
    assert_str(after("Inline", "proc odd {n} {# Why.\n$n == 1}\n‸odd 1"), "");
}

// clang-format off
static const char *const atoms[] = {
    "$n < 2", "$n == $m", "bool $a", "! $b", "small $n", "noisy $a", "peek", "bump", "string $s == 01",
    "exists x", "[set n [$n + 1]] > 2", "$k > 1", "! $code", "both $a [$m > 1]", "bool $c", "$x > 0",
};
static const char *const statements[] = {
    "note [@L]", "set n [$m + 1]", "set c [@L]\n@S", "bump", "if @V @Y else @Y", "if @V @Y elseif @V @Y",
    "set d [@L]\n@S\nnote $d", "set e [@L]\nif $e @Y", "set g [@L]; note [&& [@A] $g]", "set x $n", "note ($n @V)",
    "list (1 2) foreach k @Y", "set turns 0; while {&& [[set turns [$turns + 1]] < 3] @V} @Y",
    "@L\n|> note", "if [exists x] {unset x}", "catch @Y error message {note failed}", "set a [! $a]", "reset n",
};
static const Production grammar[GRAMMAR_LETTERS] = {
    ['A'] = RECURRING(4, atoms),
    ['S'] = RECURRING(2, statements),
    ['N'] = ONE_OF(4, "0", "1", "2", "3"),
    ['T'] = ONE_OF(2, "true", "false"),
    ['V'] = ONE_OF(3, "[@A]", "{@A}", "$a", "[@L]", "{@L}"),
    ['L'] = ONE_OF(1, "@A", "! @V", "&& @V @V", "|| @V @V"),
    ['Y'] = ONE_OF(1, "{note @N}", "{note @N; @S}", "{\n@S\n@S\n}"),
    ['B'] = ONE_OF(1, "set c @T; set k @N; set x @N; set s 0@N; set code {$m > $k}\n"
                      "closure bump {} {[set m [$m + 1]] > 2}\nmacro peek {} {$n > 1}\n@S\n@S\n@S\nnote ($n $m $a)"),
    ['D'] = ONE_OF(1, "import javascript:console (console)\nproc note {value} {console log $value}\n"
                      "proc small {(int v)} {$v < 2}\nproc noisy {(bool p)} {note noisy; idem $p}\n"
                      "proc both {p q} {&& $p $q}\nmacro reset {name} {set $name 0}"),
    ['P'] = ONE_OF(3, "@D\nproc main {(bool a) (bool b) (int n) (int m)} {\n@B\n}\nmain @T @T @N @N",
                      "@D\nproc main {a b n m} {\n@B\n}\nmain @T @T @N @N",
                      "@D\nset (a b n m) (@T @T @N @N)\n@B"),
};
// clang-format on

// Empty if it fails.
static Str behaviour_of(Arena *arena, Str text) {
    const Evaluator *evaluator = language_helena.evaluator;
    void *session = evaluator->open(&language_helena, &(EvalOptions){100000, 1 << 24});
    EvalResult result = evaluator->run(session, STR(""), text, arena);
    evaluator->close(session);
    return result.message.data ? STR("")
                               : arena_format(arena, "%s %s\n%s", result.type, result.value.data,
                                              result.output.data);
}

static uint32_t try_each_refactoring(Arena *arena, Str text, Str behaviour) {
    const Analysis *analysis =
        language_analyze(arena, &(Source){&language_helena, .text = text, .for_editor = true});
    const Tree *tree = helena_facts(analysis)->tree;
    uint32_t applied = 0;
    for (const Node *node = tree->nodes; node < tree->nodes + tree->node_count; node++) {
        if (node->kind != NODE_SENTENCE && node->kind != NODE_LITERAL) continue;
        Arena scratch = {0};
        Span span = {node->span.start,
                     node->kind == NODE_SENTENCE ? node->span.end : node->span.start};
        bool is_head = node->kind == NODE_LITERAL && node->span.start &&
                       strchr("[{\n ", text.data[node->span.start - 1]) &&
                       facts_reference_at(helena_facts(analysis), span.start) &&
                       facts_reference_at(helena_facts(analysis), span.start)->symbol;
        Refactorings found = {0};
        if (is_head || node->kind == NODE_SENTENCE)
            found =
                language_helena.refactorings(&(Query){analysis, &scratch, span}, &(Workspace){0});
        for (uint32_t i = 0; i < found.count; i++, applied++) {
            Str edited = edits_apply(&scratch, text, &found.items[i].fix.edits);
            if (str_equal(behaviour_of(&scratch, edited), behaviour)) continue;
            print_message("%s\n--- became\n", text.data);
            print_message("%s\n", edited.data);
            fail_msg("\"%.*s\" changed the behaviour", STR_ARGS(found.items[i].fix.title));
        }
        arena_free(&scratch);
    }
    return applied;
}

// `SOUNDNESS_PROGRAMS=N` tries more programs.
static void random_programs_behave_as_before(void **state) {
    const char *wanted = getenv("SOUNDNESS_PROGRAMS");
    long programs = wanted ? strtol(wanted, NULL, 10) : 60;
    Random random = {1};
    uint32_t applied = 0;
    for (long i = 0; i < programs; i++) {
        Arena arena = {0};
        Str text = grammar_expand(&arena, &random, grammar, 'P');
        Str behaviour = behaviour_of(&arena, text);
        if (behaviour.length) applied += try_each_refactoring(&arena, text, behaviour);
        arena_free(&arena);
    }
    print_message("%u refactorings kept the behaviour\n", applied);
    assert_true(applied > programs);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(extracts_a_variable),
        FIXTURE_TEST(extracts_no_variable_that_would_run_at_another_time),
        FIXTURE_TEST(extracts_a_proc),
        FIXTURE_TEST(inlines_a_variable),
        FIXTURE_TEST(inlines_a_call),
        FIXTURE_TEST(random_programs_behave_as_before),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

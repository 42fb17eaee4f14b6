// What the logic rules say of random programs holds on every run, wherever the code stands.
#include "core/helena/language.h"
#include "core/helena/rules/calls.h"
#include "tests/support/verdict_trial.h"

// clang-format off

// Sentences that give a boolean. Neighbours look alike, and so are the likeliest to be confused.
static const char *const atoms[] = {
    "bool $a", "bool $b", "bool $u", "idem $a", "bool $a xor $b", "either $a $b", "either $b $a", "flip",
    "toggle", "seen $a", "bool $c", "peek",
    "$n < 2", "$n >= 2", "$n == $m", "$m > $n", "[$n + 1] > $m", "[$n - 1] > $m", "small $n", "small $m",
    "odd $n", "[roll] < 2", "[size $l] > $n", "[list $l length] > $n", "[list $l length] == 2", "long $l",
    "$r < 1", "$r >= 1", "$r == $r", "$r == [/ $m $n]", "[real $n] < 1.5",
    "[int $s] == 1", "$s == 1", "string $s == 01", "string [int $s] == 1", "string $s == $k",
    "string $s < $k", "string \"$s$k\" == 011", "string \"$k$s\" == 011", "[string $s length] == 1",
    "dict $d has $k", "enabled $d $k", "listed $d $k", "dict $d has $s", "enabled $d $s", "absent $d $k",
    "exists d($k)", "[dict $d get $k 0] == 1", "[get d($k) 0] == 1",
    "exists x", "exists y", "[get x 0] == 1", "[get y 0] == 1", "[get x 1] == 1",
    "$o(v) == 1", "$o(v) == 2", "[one next] == 1",
};

static const char *const changes[] = {
    "set a [! $a]", "set b [@L]", "set c [@L]", "toggle", "set a [flip]", "set (a b) ($b $a)",
    "set n [roll]", "set n $m", "set m [$n + 1]", "grow", "set l [list $l append ($n)]",
    "set r [/ $m $n]", "set s $k", "set k @K", "set d [dict $d add $k 1]", "set d [dict $d remove $k]",
    "set x 1", "set x $n", "set y $n", "if [exists x] {unset x}", "if [flip] {set x 1}",
    "one next", "[one] eval {set v 2}", "$o eval {set v 1}",
};

static const Production grammar[GRAMMAR_LETTERS] = {
    ['A'] = RECURRING(4, atoms),
    ['W'] = RECURRING(8, changes),
    ['K'] = ONE_OF(3, "1", "01", "2"),
    ['N'] = ONE_OF(4, "0", "1", "2", "3"),
    ['V'] = ONE_OF(2, "[@A]", "{@A}", "[@A]", "{@A}", "$a", "$u", "[@L]", "{@L}", "{@L}", "{@W; @A}"),
    ['L'] = ONE_OF(2, "@A", "! [@A]", "! @V", "&& @V @V", "|| @V @V", "&& @V @V @V", "|| @V @V @V",
                   "[@A] ? [@A] [@A]", "[@A] ? true false"),
    ['Y'] = ONE_OF(1, "{note @N}", "{note @N; @S}", "{\nnote @N\n@S\n@S\n}"),
    ['S'] = ONE_OF(3, "@W", "note [@L]", "if @V @Y else @Y", "@W", "note [@L]", "if @V @Y",
                   "if @V @Y elseif @V @Y elseif @V @Y", "when {\n{@L} @Y\n{@L} @Y\n{@L} @Y\n}",
                   "when (\n($n < @N) @Y\n($n >= @N) @Y\n{@L} @Y\n)",
                   "list (1 2) foreach i @Y", "while {&& {more} @V} @Y", "unless {@L} @Y",
                   "loop i {\nif [$i > 1] {break}\nif @V {continue}\n@S\n}",
                   "catch {\n@S\nif @V {error stop}\n@S\n} error e @Y"),
    ['B'] = ONE_OF(1, "set c [false]; set s @K; set o [[flip] ? [one] [two]]\n"
                      "if [flip] {set x $n}; if [flip] {set y $n}\n"
                      "closure toggle {} {set c [! $c]}\n"
                      "closure peek {} {bool $c}\n"
                      "closure grow {} {set n [$n + 1]}\n"
                      "set s $k; set k $t\n@S\n@S\n@S"),
    ['D'] = ONE_OF(1, "proc enabled {d k} {\n"
                      "  dict $d foreach (key value) {if [string $key == $k] {return [$value == 1]}}\n"
                      "  false\n"
                      "}\n"
                      "proc listed {(dict d) (string k)} {loop {return [dict $d has $k]}}\n"
                      "proc absent {(dict d) (string k)} {loop {return [! [dict $d has $k]]}}\n"
                      "proc size {(list l)} {loop {return [[list $l length] - 1]}}\n"
                      "proc long {(list l)} {[list $l length] > 1}\n"
                      "proc odd {(int n)} {loop {return [|| [$n == 1] [$n == 3]]}}\n"
                      "macro small {v} {$v < 2}\n"
                      "proc either {(bool p) (bool q)} {if $p {return $p}; idem $q}\n"
                      "proc seen {(bool p)} {note seen; idem $p}\n"
                      "macro unless {test body} {if $test {} else $body}\n"
                      "[bool] eval {macro xor {(bool p) (bool q)} {$p ? [! $q] $q}}\n"
                      "namespace one {set v 1; closure next {} {set v [3 - $v]}}\n"
                      "namespace two {set v 2}"),
    ['I'] = ONE_OF(1, "[flip] [flip] [flip] [roll] [roll] [/ [roll] [roll]] [word] [word] "
                      "[dict ([word] [roll] [word] 1)] [list [[flip] ? (1) (1 2)]]"),
    ['P'] = ONE_OF(3,
                   "@D\nproc main {(bool a) (bool b) u (int n) (int m) (real r) (string k) (string t) "
                   "(dict d) (list l)} {\n@B\n}\nmain @I\nmain @I",
                   "@D\nproc main {a b u n m r k t d l} {\n@B\n}\nmain @I\nmain @I",
                   "@D\nset (a b u n m r k t d l) (@I)\n"
                   "set (a b n m) ([bool $a] [bool $b] [int $n] [int $m])\n@B"),

    // The host's commands go through a cycle of random answers, and keep what the program notes.
    ['<'] = ONE_OF(1, "namespace host {\n"
                      "  let answers (@N @N @N @N @N @N @N @N @N @N @N @N @N @N @N @N @N)\n"
                      "  set next 0; set turns 0; set log \"\"\n"
                      "  closure roll {} {int [tuple $answers at [set next [[$next < 16] ? [$next + 1] 0]]]}\n"
                      "  closure flip {} {[roll] < 2}\n"
                      "  closure word {} {tuple (1 01 2 1) at [roll]}\n"
                      "  closure more {} {[set turns [$turns + 1]] < 5}\n"
                      "  closure note {value} {set log \"$log $value\"; idem []}\n"
                      "}\n"
                      "list (roll flip word more note) foreach name {[host] import $name}"),
    ['>'] = ONE_OF(1, "idem $[host](log)"),
};
// clang-format on

static const Node *outermost_node_at(const Tree *tree, Span span) {
    const Node *node = tree_child_at(tree, tree->root, span.start);
    while (!span_equal(node->span, span)) node = tree_child_at(tree, node, span.start);
    return node;
}

// The code still runs, for its effects, but its result is replaced.
static Edit assume_constant(const Analysis *analysis, const Finding *finding, bool truth) {
    const Tree *tree = helena_facts(analysis)->tree;
    const Node *node = outermost_node_at(tree, finding->span);
    const char *value = truth ? "true" : "false";
    if (node->kind == NODE_SUBSTITUTION) return (Edit){finding->span, str_from(value)};
    bool is_sentence = node->kind == NODE_SENTENCE;
    Str code =
        is_sentence ? tree_source(tree, node) : str_at(tree->text, tree_inner_span(tree, node));
    const char *brackets = is_sentence ? "  " : node->kind == NODE_EXPRESSION ? "[]" : "{}";
    return (Edit){finding->span, arena_format(analysis->arena, "%c%.*s; %s%c", brackets[0],
                                              STR_ARGS(code), value, brackets[1])};
}

static Edit drop_operand(const Analysis *analysis, const Finding *finding) {
    const Facts *facts = helena_facts(analysis);
    const Node *chain = node_parent(facts->tree, outermost_node_at(facts->tree, finding->span));
    bool is_and = word_is(facts, tree_child(facts->tree, chain, 0), "&&");
    return (Edit){finding->span, is_and ? STR("true") : STR("false")};
}

static Str host_commands[] = {STR_INIT("roll"), STR_INIT("flip"), STR_INIT("word"),
                              STR_INIT("more"), STR_INIT("note value")};
static const Settings settings = {.commands = {host_commands, COUNT_OF(host_commands)}};
static const Defendant helena = {&language_helena,         &settings,       grammar,
                                 "proc padding-%u {v} {}", assume_constant, drop_operand};

static void verdicts_and_fixes_hold_on_every_run(void **state) {
    Tally tally = try_verdicts(&helena, 250);
    // Rules that say nothing would be sound too.
    assert_true(tally.constant > tally.programs / 2);
    assert_true(tally.redundant > tally.programs / 4);
    assert_true(tally.simplified > tally.programs / 4);
    assert_true(tally.fixed > tally.programs / 4);
}

static void findings_do_not_depend_on_the_code_before(void **state) {
    Random random = {number_from_environment("SOUNDNESS_SEED", 1)};
    for (int i = 0; i < 12; i++) {
        check_findings_stay(&helena, grammar_expand(fixture_arena(), &random, grammar, 'P'), 70);
    }
}

static void a_call_of_the_users_is_never_a_builtin(void **state) {
    const char *script = "proc last {(list l) (int i)} {loop {return [list $l at [$i - 1]]}}\n"
                         "proc set-in {(dict d) (string k)} {loop {return [$d($k) > 0]}}\n"
                         "proc f {(dict d) (string k) (list l) (int i)} {\n"
                         "  && [dict $d has $k] [set-in $d $k]\n"
                         "  && [[list $l at $i] > 1] [[last $l $i] < 1]\n"
                         "}\n";
    assert_int_equal(fixture_open(&language_helena, script, NULL)->query.analysis->findings.count,
                     0);
    check_findings_stay(&helena, str_from(script), 200);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(verdicts_and_fixes_hold_on_every_run),
        FIXTURE_TEST(findings_do_not_depend_on_the_code_before),
        FIXTURE_TEST(a_call_of_the_users_is_never_a_builtin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

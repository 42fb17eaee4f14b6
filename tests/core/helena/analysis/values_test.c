// The values that the analysis offers for a hover at the cursor.
#include "core/helena/analysis/analyze.h"
#include "core/helena/eval/string_value.h"
#include "core/helena/facts/facts.h"
#include "core/helena/language.h"
#include "tests/support/fixture.h"

static const ValueFact *fact_at(const Facts *facts, uint32_t offset) {
    const Reference *reference = facts_reference_at(facts, offset);
    if (reference && reference->value.types) return &reference->value;
    const CallFact *call = NULL;
    for (const Node *node = facts->tree->root; node && node->kind != NODE_LITERAL;
         node = tree_child_at(facts->tree, node, offset)) {
        if (node->kind == NODE_SENTENCE) call = facts_call(facts, node);
    }
    assert_non_null(call);
    return &call->result;
}

static Str value(const char *text) {
    const Query *query = &fixture_open(&language_helena, text, NULL)->query;
    const Facts *facts = helena_facts_near(query->analysis, fixture_arena(), query->span.start);
    Heap heap = heap_in_arena(fixture_arena(), INT32_MAX, INT32_MAX);
    Value known;
    if (!fact_value(&heap, facts->names, fact_at(facts, query->span.start), &known))
        return STR("unknown");
    return value_display(&heap, known).value.string->text;
}

static void follows_variables(void **state) {
    assert_str(value("set a 1; set a [$a + 1]; idem $‸a"), "2");
    assert_str(value("set (a (b)) (1 (2)); idem $‸b"), "2");
    assert_str(value("let d [dict (k v)]; ‸idem \"<$d(k)>\""), "<v>");
    assert_str(value("let k 3; closure f {} {$k ‸> 2}"), "true");
    assert_str(value("set on true; loop {‸! $on}"), "false");
    assert_str(value("proc f {(bool c)} {set a 1; if $c {set a 2; return}; idem $‸a}"), "1");
    assert_str(value("proc f {(bool c)} {if $c {set a 1} else {set a 1}; idem $‸a}"), "1");
    assert_str(value("namespace n {let k 1}; ‸idem $[n](k)"), "1");
}

static void follows_calls_on_known_arguments(void **state) {
    assert_str(value("proc f {n} {if [$n < 2] {return 1}; $n * [f [$n - 1]]}; ‸f 5"), "120");
    assert_str(value("proc sum {l} {set t 0; list $l foreach x {set t [$t + $x]}}\n"
                     "let s [sum (1 2 3)]; idem $‸s"),
               "6");
    assert_str(value("proc f {} {set i 0; while {$i < 9} {set i [$i + 1]; if [$i == 4] {break}}\n"
                     "idem $i}; proc g {} {‸f}"),
               "4");
    assert_str(value("set n 0; closure up {} {set n [$n + 1]}; up; up; idem $‸n"), "2");
    assert_str(value("proc f {?-v ?v (?d {2})} {idem ($v $d)}; ‸f -v"), "(true 2)");
    assert_str(value("--- a.lna\nimport b.lna (not); ‸not true\n"
                     "--- b.lna\nproc not {a} {! $a}; export not\n"),
               "false");
}

static void forgets_what_may_differ(void **state) {
    assert_str(value("proc f {a} {‸! $a}; f true"), "unknown");
    assert_str(value("set a true; loop {‸! $a; set a false}"), "unknown");
    assert_str(value("macro flip {} {set a false}; set a true; loop {‸! $a; flip}"), "unknown");
    assert_str(value("alias put set; set a true; loop {‸! $a; put a false}"), "unknown");
    assert_str(value("set a true; closure f {} {‸! $a}; f; set a false; f"), "unknown");
    assert_str(value("set a 1; set b {idem $‸a}; eval $b; set a 2; eval $b"), "unknown");
    assert_str(value("proc f {c} {set a 1; if $c {}; idem $‸a}; f {set a 2; true}"), "unknown");
    assert_str(value("proc f {c} {set a 1; $c a 2; idem $‸a}"), "unknown");
    assert_str(value("proc f {x} {set a 1; catch {int $x; set a 2} error _ {}; idem $‸a}"),
               "unknown");
    assert_str(value("proc f {(bool c)} {loop {set a 1; if $c {break}; set a 2; break}\n"
                     "idem $‸a}"),
               "unknown");
    assert_str(value("set c [coroutine {set a 2}]; set a 1; $c wait; idem $‸a"), "unknown");
    assert_str(value("proc f {} {! 1}; ‸f"), "unknown");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        FIXTURE_TEST(follows_variables),
        FIXTURE_TEST(follows_calls_on_known_arguments),
        FIXTURE_TEST(forgets_what_may_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

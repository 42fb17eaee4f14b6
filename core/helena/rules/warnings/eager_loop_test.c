#include "core/helena/rules/lint.h"
#include "core/helena/rules/rewrite.h"

static bool assigns(const Facts *facts, const Node *body, Name variable) {
    VisitedNodes nodes;
    nodes_within(facts->tree, body, true, &nodes);
    for (uint32_t i = 0; i < nodes.count; i++) {
        const Node *node = nodes.items[i];
        if (node->kind != NODE_SENTENCE || call_id(facts_call(facts, node)) != BUILTIN_SET)
            continue;
        const Node *name = tree_child(facts->tree, node, 1);
        if (name->kind == NODE_LITERAL && name->name == variable) return true;
    }
    return false;
}

static bool is_constant(Lint *lint, const CallFact *loop) {
    Condition test = helena_condition(&lint->inspector);
    condition_read_word(&test, call_word(lint->facts, loop, 1), &loop->words[1],
                        loop->path_condition);
    return part_is_literal(condition_root(&test));
}

// Whether the brackets end in a comparison, whatever its subject turns out to be.
static bool looks_like_comparison(const Facts *facts, const Node *test) {
    static const char *const operators[] = {"<", "<=", ">", ">=", "==", "!="};
    const Node *sentence = test->count ? tree_child(facts->tree, test, test->count - 1) : NULL;
    for (size_t i = 0; sentence && sentence->count == 3 && i < COUNT_OF(operators); i++) {
        if (word_is(facts, tree_child(facts->tree, sentence, 1), operators[i])) return true;
    }
    return false;
}

static void check(Lint *lint, const CallFact *call) {
    if (call_id(call) != BUILTIN_WHILE) return;
    const Facts *facts = lint->facts;
    const Node *test = call_word(facts, call, 1);
    const ValueFact *value = &call->words[1];
    bool is_no_script = !fact_may_be(value, VALUE_SCRIPT) || fact_is_truth(value);
    if (test->kind == NODE_EXPRESSION) {
        if (value->types == TYPE_BIT(VALUE_SCRIPT) || is_constant(lint, call)) return;
        is_no_script |= looks_like_comparison(facts, test);
    } else if (!word_is_variable(facts, test) ||
               !assigns(facts, call_word(facts, call, 2), word_variable(facts, test))) {
        return;
    }
    Finding *finding = analysis_report(
        lint->analysis, &rule_eager_loop_test.rule, test->span,
        "`%s` is evaluated once, before the loop starts; only a block is tested on every round",
        quoted_at(lint->analysis, test->span));
    if (!is_no_script) finding->severity = SEVERITY_HINT; // It may give the block to test.
    analysis_add_fix(lint->analysis, finding, STR("Use braces, to test it on every round"),
                     (Edit){test->span, deferred_word(&lint->inspector, test)}, false);
}

const HelenaRule rule_eager_loop_test = {
    .rule.name = "eager-loop-test",
    .rule.severity = SEVERITY_WARNING,
    .rule.summary = "The test of a `while` loop is evaluated only once.",
    .rule.why =
        "Brackets and variables are evaluated before `while` runs, so it sees one fixed value, and "
        "the loop never starts or never stops. A variable is reported only if the body sets it. It "
        "is only a hint if the value might be a script. Editors offer braces; `--fix` does not "
        "apply them, as they change what runs.",
    .rule.bad = "set i 0\nwhile [$i < 3] {\n  set i [$i + 1]\n}\n",
    .rule.good = "set i 0\nwhile {$i < 3} {\n  set i [$i + 1]\n}\n",
    .check_call = check,
};

#include "core/helena/ide/hover_logic.h"

#include "core/conditions/explain.h"
#include "core/conditions/explain_flow.h"

// What a `?` or a `!?` gives if its condition has this truth.
static Str result_for(const Facts *facts, const CallFact *call, bool truth) {
    uint32_t index = truth == (call->row->id == BUILTIN_CHOOSE) ? 2 : 3;
    if (index >= call->sentence->count) return STR("[]");
    return tree_source(facts->tree, call_word(facts, call, index));
}

static void write_choice(Inspector *inspector, Markup *markup, const CallFact *call) {
    const Facts *facts = inspector->facts;
    const Node *test = call_word(facts, call, 0);
    Truth truth = logic_decide(inspector->logic, call->path_condition, call->words[0].formula);
    if (truth == TRUTH_UNKNOWN) {
        Str cells[] = {
            str_at(facts->tree->text, tree_inner_span(facts->tree, test)),
            STR("result"),
            STR("true"),
            result_for(facts, call, true),
            STR("false"),
            result_for(facts, call, false),
        };
        markup_table(markup, cells, 2, COUNT_OF(cells) / 2);
        return;
    }
    markup_paragraph(markup);
    if (test->kind == NODE_LITERAL) {
        markup_words(markup, "The condition");
    } else {
        markup_code(markup, tree_source(facts->tree, test));
    }
    markup_words(markup, truth == TRUTH_TRUE ? " is true" : " is false");
    markup_words(markup, ", which chooses ");
    markup_code(markup, result_for(facts, call, truth == TRUTH_TRUE));
    markup_words(markup, ".");
}

// Reads the test that `node` is, or is the only sentence of. False if there is none.
static bool read_test(Condition *condition, const Node *node) {
    const Facts *facts = inspector_of(condition)->facts;
    for (uint32_t i = 0; i < facts->tests.count; i++) {
        const TestFact *test = &facts->tests.items[i];
        const CallFact *call = call_within(facts, test->word);
        if (test->word != node && !(call && call->sentence == node)) continue;
        condition_read_word(condition, test->word, &test->value, test->path_condition);
        return true;
    }
    return false;
}

void hover_test(Inspector *inspector, Markup *markup, const Node *keyword) {
    Condition test = helena_condition(inspector);
    bool is_read = read_test(&test, keyword + 1);
    if (is_read && explain_verdict(markup, &test, true)) return;
    LadderBranch branch = branch_at(inspector->flow, keyword->span.start);
    if (branch.ladder) explain_branch(markup, inspector->flow, branch);
    // That has said all there is to say of one operator on plain operands.
    bool is_said = branch.ladder && is_read &&
                   test.parts.count == part_chain(&test, condition_root(&test)).count + 1;
    if (is_read && !is_said) explain_condition(markup, &test, false);
}

void hover_logic(Inspector *inspector, Markup *markup, const CallFact *call, bool has_value) {
    BuiltinId id = call_id(call);
    if (id == BUILTIN_WHEN) explain_cases(markup, inspector->flow, call->sentence->span.start);
    if (id == BUILTIN_IF || id == BUILTIN_WHILE) {
        hover_test(inspector, markup, call_word(inspector->facts, call, 0));
        return;
    }
    if (!has_value && (call->flags & CALL_ALWAYS_JUMPS)) return;
    size_t length = markup->text.length;
    Condition condition = helena_condition(inspector);
    // Brackets after `elseif` run before the earlier tests, so only their use is certain.
    if (!has_value && read_test(&condition, call->sentence)) {
        explain_verdict(markup, &condition, true);
    }
    if (!has_value || !id_is_choice(id)) {
        condition_read_call(&condition, call);
        explain_condition(markup, &condition, has_value);
    }
    if (id_is_choice(id) && markup->text.length == length) write_choice(inspector, markup, call);
}

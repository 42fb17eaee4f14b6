#include "core/helena/ide/hover_logic.h"

enum {
    MAX_SEEN_THROUGH = 8, // Levels of users' commands and of `?` within each other.
    MAX_SETTLED_SHOWN = 3,
};

Explainer helena_explainer(const Inspector *inspector, Markup *markup) {
    return (Explainer){markup, inspector->logic, NULL, "true", "false"};
}

static void add_leaves(Inspector *inspector, const Expression *expression, int depth,
                       Condition *condition);

// A command that only combines truths, such as `xor`, is explained by its arguments.
static bool add_arguments(Inspector *inspector, const CallFact *call, int depth,
                          Condition *condition) {
    if (!call || depth == 0 || (!call->symbol && !id_is_choice(call_id(call)))) return false;
    Condition own = {.formula = call->result.formula, .path_condition = condition->path_condition};
    for (uint32_t i = 0; i < call->sentence->count; i++) {
        const ValueFact *value = &call->words[i];
        const CallFact *inner = call_within(inspector->facts, call_word(inspector->facts, call, i));
        if (value->formula == FORMULA_NONE && inner) value = &inner->result;
        if (value->formula == FORMULA_NONE && value->term && fact_may_be(value, VALUE_BOOLEAN)) {
            ValueFact *tested = arena_copy(inspector->arena, value, sizeof *value);
            tested->formula = logic_holds(inspector->logic, value->term);
            value = tested;
        }
        if (!logic_may_overlap(inspector->logic, value->formula, own.formula)) continue;
        Expression argument = {0};
        expression_read_word(inspector, call_word(inspector->facts, call, i), value,
                             own.path_condition, &argument);
        add_leaves(inspector, &argument, depth - 1, &own);
    }
    if (own.leaves.count == 0 || !logic_smallest(inspector->logic, &own)) return false;
    for (uint32_t i = 0; i < own.leaves.count; i++) {
        condition_add_leaf(inspector->logic, condition, own.leaves.items[i]);
    }
    return true;
}

static void add_leaves(Inspector *inspector, const Expression *expression, int depth,
                       Condition *condition) {
    for (uint32_t i = 0; i < expression->parts.count && condition->leaves.count <= MAX_LEAVES;
         i++) {
        const Part *part = &expression->parts.items[i];
        if (part->id || add_arguments(inspector, part->call, depth, condition)) continue;
        if (part->word) condition_add_leaf(inspector->logic, condition, part_leaf(inspector, part));
    }
}

// The operands that have no column, as their truth is known here.
static void write_settled(Inspector *inspector, Markup *markup, const Expression *expression) {
    uint32_t shown = 0;
    for (uint32_t i = 1; i < expression->parts.count && shown < MAX_SETTLED_SHOWN; i++) {
        const Part *part = &expression->parts.items[i];
        if (part->id || part_is_spelt_out(inspector, expression, i)) continue;
        Truth truth =
            logic_decide(inspector->logic, expression->path_condition, part->value->formula);
        if (truth == TRUTH_UNKNOWN) continue;
        if (shown++ == 0) markup_paragraph(markup);
        markup_words(markup, shown == 1 ? "Here " : ", ");
        markup_code(markup, part_leaf(inspector, part).text);
        markup_words(markup, truth == TRUTH_TRUE ? " is true" : " is false");
    }
    if (shown > 0) markup_words(markup, ".");
}

static void write_presumed_table(Inspector *inspector, Markup *markup,
                                 const Expression *expression) {
    const Part *root = &expression->parts.items[0];
    Condition condition = {root->value->formula, expression->path_condition};
    Truth truth = logic_decide(inspector->logic, condition.path_condition, condition.formula);
    if (truth != TRUTH_UNKNOWN) {
        markup_paragraph(markup);
        markup_words(markup, truth == TRUTH_TRUE ? "Always true" : "Always false");
        markup_words(markup, ", unless a variable here holds a script.");
        return;
    }
    add_leaves(inspector, expression, root->id ? 0 : MAX_SEEN_THROUGH, &condition);

    // A command among the operands reads best as one column, unless it shares their inputs.
    if (root->id && !logic_is_plain(inspector->logic, FORMULA_TRUE, condition.formula)) {
        Condition deeper = {condition.formula, condition.path_condition};
        add_leaves(inspector, expression, MAX_SEEN_THROUGH, &deeper);
        if (deeper.leaves.count <= condition.leaves.count) condition = deeper;
    }
    bool is_its_own_leaf = !root->id && root->word && condition.leaves.count == 1;
    if (is_its_own_leaf) return;
    write_settled(inspector, markup, expression);
    Explainer explainer = helena_explainer(inspector, markup);
    explainer.notation = expression_notation(expression);
    explain_condition(&explainer, &condition, str_at(inspector->facts->tree->text, root->span));
}

// An unguarded variable gets one column, however often it is tested.
static void write_table(Inspector *inspector, Markup *markup, const Expression *expression) {
    if (expression->has_failure) return;
    logic_presume(inspector->logic, true);
    write_presumed_table(inspector, markup, expression);
    logic_presume(inspector->logic, false);
}

static void write_chain(Inspector *inspector, Markup *markup, const Expression *expression) {
    Chain chain = part_chain(inspector, expression, 0);
    OperandText *texts = ARENA_ARRAY(inspector->arena, OperandText, chain.count);
    for (uint32_t i = 0; i < chain.count; i++) {
        const Node *word = call_word(inspector->facts, expression->parts.items[0].call, i + 1);
        texts[i] =
            (OperandText){tree_source(inspector->facts->tree, word), word->kind == NODE_BLOCK};
    }
    Explainer explainer = helena_explainer(inspector, markup);
    explain_chain(&explainer, &chain, texts);
}

// Starts a paragraph with "`word` is true", if its truth is certain.
static Truth write_truth(Inspector *inspector, Markup *markup, const CallFact *call,
                         uint32_t index) {
    Truth truth = logic_decide(inspector->logic, call->path_condition, call->words[index].formula);
    if (truth == TRUTH_UNKNOWN) return truth;
    const Node *word = call_word(inspector->facts, call, index);
    markup_paragraph(markup);
    if (word->kind == NODE_LITERAL) {
        markup_words(markup, index == 0 ? "The condition" : "Its operand");
    } else {
        markup_code(markup, tree_source(inspector->facts->tree, word));
    }
    markup_words(markup, truth == TRUTH_TRUE ? " is true" : " is false");
    return truth;
}

static void write_choice(Inspector *inspector, Markup *markup, const CallFact *call) {
    const Facts *facts = inspector->facts;
    uint32_t if_true = call->row->id == BUILTIN_CHOOSE ? 2 : 3;
    Str results[2];
    for (uint32_t truth = 0; truth < 2; truth++) {
        uint32_t index = truth ? if_true : 5 - if_true;
        results[truth] = index < call->sentence->count
                             ? tree_source(facts->tree, call_word(facts, call, index))
                             : STR("[]");
    }
    Truth truth = write_truth(inspector, markup, call, 0);
    if (truth != TRUTH_UNKNOWN) {
        markup_words(markup, ", which chooses ");
        markup_code(markup, results[truth == TRUTH_TRUE]);
        markup_words(markup, ".");
        return;
    }
    Str test = str_at(facts->tree->text, tree_inner_span(facts->tree, call_word(facts, call, 0)));
    Str cells[] = {test, STR("result"), STR("true"), results[true], STR("false"), results[false]};

    markup_table(markup, cells, 2, 3);
}

// The test that `node` is, or is the only sentence of; or NULL.
static const TestFact *test_of(const Facts *facts, const Node *node) {
    for (uint32_t i = 0; i < facts->tests.count; i++) {
        const TestFact *test = &facts->tests.items[i];
        const CallFact *call = call_within(facts, test->word);
        if (test->word == node || (call && call->sentence == node)) return test;
    }
    return NULL;
}

// False, writing nothing, if the test can go either way.
static bool write_verdict(Inspector *inspector, Markup *markup, const TestFact *test) {
    Truth truth = logic_decide(inspector->logic, test->path_condition, test->value.formula);
    if (truth == TRUTH_UNKNOWN) return false;
    markup_paragraph(markup);
    markup_words(markup, truth == TRUTH_TRUE
                             ? "The test is always true here."
                             : "The test is always false here, so its body never runs.");
    return true;
}

void hover_test(Inspector *inspector, Markup *markup, const Node *word) {
    const TestFact *test = test_of(inspector->facts, word);
    if (!test || write_verdict(inspector, markup, test)) return;
    Expression expression = {0};
    expression_read_word(inspector, word, &test->value, test->path_condition, &expression);
    write_table(inspector, markup, &expression);
}

void hover_logic(Inspector *inspector, Markup *markup, const CallFact *call, bool is_certain) {
    BuiltinId id = call_id(call);
    if (id == BUILTIN_IF || id == BUILTIN_WHILE) {
        hover_test(inspector, markup, call_word(inspector->facts, call, 1));
        return;
    }
    Expression expression = {0};
    expression_read_call(inspector, call, &expression);
    size_t length = markup->text.length;
    if (!is_certain) {
        if (call->flags & CALL_ALWAYS_JUMPS) return;
        // Brackets after `elseif` run before the earlier tests, so only their use is certain.
        const TestFact *test = test_of(inspector->facts, call->sentence);
        if (test) write_verdict(inspector, markup, test);
        write_table(inspector, markup, &expression);
    } else if (id == BUILTIN_AND || id == BUILTIN_OR) {
        write_chain(inspector, markup, &expression);
    } else if (id == BUILTIN_NOT) {
        if (write_truth(inspector, markup, call, 1)) markup_words(markup, ".");
    } else if (!id_is_choice(id)) {
        Explainer explainer = helena_explainer(inspector, markup);
        explain_constant(&explainer, call->path_condition, call->result.formula);
    }
    if (id_is_choice(id) && markup->text.length == length) write_choice(inspector, markup, call);
}

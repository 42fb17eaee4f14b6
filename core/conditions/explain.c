#include "core/conditions/explain.h"

#include "core/conditions/columns.h"
#include "core/conditions/possible_rows.h"
#include "core/conditions/truth_table.h"

enum { MAX_NAMED = 3 }; // Operands in one sentence, which should stay on one line.

static Str operand_text(const Condition *condition, const Part *operand) {
    return str_at(condition->text, part_operand_span(condition, operand));
}

static void write_truth(const Explainer *explainer, const char *before, bool truth,
                        const char *after) {
    markup_words(explainer->markup, before);
    markup_words(explainer->markup, explainer_word(explainer, truth));
    markup_words(explainer->markup, after);
}

// How a sentence ends that says that `formula` has `truth`. NULL if the path condition does not
// prove that.
static const char *reason_for(Logic *logic, Formula path_condition, Formula formula, bool truth) {
    Truth wanted = truth ? TRUTH_TRUE : TRUTH_FALSE;
    if (logic_decide(logic, FORMULA_TRUE, formula) == wanted) {
        return logic_is_literal(formula) ? "." : " whatever its inputs.";
    }
    return logic_decide(logic, path_condition, formula) == wanted ? " here, by an earlier test."
                                                                  : NULL;
}

static void write_decider(const Explainer *explainer, const Condition *condition,
                          const Part *decider) {
    Markup *markup = explainer->markup;
    const Part *chain = condition_root(condition);
    bool truth = chain->kind == PART_OR;
    Str text = operand_text(condition, decider);
    markup_paragraph(markup);
    markup_words(markup, "Decided by ");
    explainer_operand(explainer, text);
    if (str_is(text, explainer_word(explainer, truth))) {
        markup_words(markup, ".");
        return;
    }
    const char *reason =
        reason_for(condition->logic, chain->path_condition, decider->formula, truth);
    write_truth(explainer, ", which is ", truth, reason ? reason : " whenever ");
    if (reason) return;
    if (decider == part_end(condition, chain + 1)) {
        explainer_operand(explainer, operand_text(condition, chain + 1));
    } else {
        markup_words(markup, "every operand before it");
    }
    write_truth(explainer, " is ", !truth, ".");
}

// Names the operands after the decider that are lazy, or those that are not.
static void write_skipped(const Explainer *explainer, const Condition *condition,
                          const Part *decider, bool are_lazy) {
    StrList skipped = {0};
    FOR_EACH_OPERAND(operand, condition, condition_root(condition)) {
        if (operand > decider && (bool)(operand->traits & PART_IS_LAZY) == are_lazy) {
            VEC_PUSH(condition->arena, &skipped, operand_text(condition, operand));
        }
    }
    if (skipped.count == 0) return;
    markup_words(explainer->markup, " ");
    explainer_claim(explainer, skipped, MAX_NAMED, are_lazy ? "never run." : "never tested.");
}

static void explain_chain(const Explainer *explainer, const Condition *condition) {
    const Part *root = condition_root(condition);
    Chain chain = part_chain(condition, root);
    uint32_t index = chain_decider(condition->logic, &chain);
    if (index < chain.count) {
        const Part *decider = part_operand(condition, root, index);
        write_decider(explainer, condition, decider);
        write_skipped(explainer, condition, decider, true);
        write_skipped(explainer, condition, decider, false);
        return;
    }
    Truth passing = chain.is_and ? TRUTH_TRUE : TRUTH_FALSE;
    FOR_EACH_OPERAND(operand, condition, root) {
        if (logic_decide(condition->logic, chain.path_condition, operand->formula) != passing)
            return;
    }
    markup_paragraph(explainer->markup);
    write_truth(explainer, chain.count == 1 ? "Its operand is " : "Every operand is ", chain.is_and,
                ".");
}

static void explain_only_operand(const Explainer *explainer, const Condition *condition) {
    const Part *operand = condition_root(condition) + 1;
    Truth truth = logic_decide(condition->logic, condition->path_condition, operand->formula);
    if (!truth) return;
    markup_paragraph(explainer->markup);
    bool is_bare = span_equal(operand->span, part_operand_span(condition, operand));
    if (operand->kind == PART_LEAF && part_is_literal(operand) && is_bare) {
        markup_words(explainer->markup, "Its operand");
    } else {
        markup_code(explainer->markup, operand_text(condition, operand));
    }
    write_truth(explainer, " is ", truth == TRUTH_TRUE,
                reason_for(condition->logic, condition->path_condition, operand->formula,
                           truth == TRUTH_TRUE));
}

void explain_constant(Markup *markup, Logic *logic, const Notation *notation,
                      Formula path_condition, Formula formula) {
    Truth truth = logic_decide(logic, path_condition, formula);
    if (!truth || logic_is_literal(formula)) return;
    bool anywhere = logic_decide(logic, FORMULA_TRUE, formula) == truth;
    markup_paragraph(markup);
    markup_words(markup, "Always ");
    markup_words(markup, truth_word(notation, true, truth == TRUTH_TRUE));
    markup_words(markup, anywhere ? ", whatever its inputs." : " here, by an earlier test.");
}

// The operands that have no column, as their truth is known here.
static void write_settled(const Explainer *explainer, const Condition *condition) {
    Markup *markup = explainer->markup;
    const Part *root = condition_root(condition);
    uint32_t shown = 0;
    for (const Part *part = root + 1; part < part_end(condition, root) && shown < MAX_NAMED;
         part++) {
        if (part->kind != PART_LEAF || part_is_literal(part)) continue;
        Truth truth = logic_decide(condition->logic, condition->path_condition, part->formula);
        if (!truth) continue;
        if (shown++ == 0) markup_paragraph(markup);
        markup_words(markup, shown == 1 ? "Here " : ", ");
        markup_code(markup, condition->language->column_of(condition, part).text);
        write_truth(explainer, " is ", truth == TRUTH_TRUE, "");
    }
    if (shown > 0) markup_words(markup, ".");
}

// No form with "and", "or" and "not" is simpler than an "xor". And `not not a` converts `a`, which
// its simplest form would not.
static bool may_have_simpler_form(const Explainer *explainer, const Condition *condition) {
    uint32_t leaves = 0;
    FOR_EACH_PART(part, condition, condition_root(condition)) {
        if (part->kind == PART_XOR) return false;
        leaves += part->kind == PART_LEAF;
    }
    return leaves > 1 || explainer->speaks_of_booleans;
}

// Runs while the Logic presumes, so that a Helena variable with no guard gets one column, however
// often it is tested.
static void explain_when_it_holds(const Explainer *explainer, const Condition *condition) {
    const Part *root = condition_root(condition);
    Truth truth = logic_decide(condition->logic, condition->path_condition, root->formula);
    if (truth) {
        markup_paragraph(explainer->markup);
        write_truth(explainer, "Always ", truth == TRUTH_TRUE,
                    ", unless a variable here holds a script.");
        return;
    }
    bool is_by_place = false;
    truth = condition_flow_truth(condition, &is_by_place);
    if (truth) {
        markup_paragraph(explainer->markup);
        write_truth(explainer, "Always ", truth == TRUTH_TRUE,
                    is_by_place ? " here, by an earlier test." : ", by how its values are made.");
        return;
    }
    write_settled(explainer, condition);
    TableInput input = condition_columns(condition);
    if (input.leaves.count == 0) return;
    if (write_truth_table(explainer, &input) && may_have_simpler_form(explainer, condition)) {
        write_simplest_form(explainer, &input, str_at(condition->text, root->span));
    }
}

void explain_condition(Markup *markup, const Condition *condition, bool has_value) {
    const Part *root = condition_root(condition);
    Explainer explainer = explainer_for(markup, condition);
    Logic *logic = condition->logic;
    Truth truth = logic_decide(logic, condition->path_condition, root->formula);
    if (!truth && !has_value) {
        if (condition->has_failure) return;
        logic_presume(logic, true);
        explain_when_it_holds(&explainer, condition);
        logic_presume(logic, false);
    } else if (part_is_chain(root)) {
        if (!has_value && !(root->traits & PART_IS_BOOLEAN)) {
            markup_paragraph(markup);
            write_truth(&explainer, "Always ", truth == TRUTH_TRUE,
                        ", but the value is that of an operand.");
        }
        explain_chain(&explainer, condition);
    } else if (root->kind == PART_NOT || root->kind == PART_TRUTH) {
        explain_only_operand(&explainer, condition);
    } else {
        explain_constant(markup, logic, condition->notation, condition->path_condition,
                         root->formula);
    }
}

bool explain_verdict(Markup *markup, const Condition *test, bool body_truth) {
    const Part *root = condition_root(test);
    Truth truth = logic_decide(test->logic, test->path_condition, root->formula);
    if (!truth) return false;
    markup_paragraph(markup);
    markup_words(markup, "The test is always ");
    markup_words(markup, part_truth_word(test, root, truth == TRUTH_TRUE));
    bool body_runs = (truth == TRUTH_TRUE) == body_truth;
    markup_words(markup, body_runs ? " here." : " here, so its body never runs.");
    return true;
}

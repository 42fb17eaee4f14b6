#include "core/infix/ide/hover.h"

#include "core/conditions/explain.h"
#include "core/conditions/explain_flow.h"
#include "core/ide/language.h"
#include "core/infix/eval/display.h"
#include "core/infix/ide/features.h"
#include "core/infix/ide/hover_docs.h"
#include "core/infix/ide/shown_value.h"
#include "core/infix/rules/conditions.h"
#include "core/infix/rules/flow/reading.h"
#include "core/infix/rules/places.h"

static Condition condition_at(const Query *query, Flow *flow, const Node *root) {
    const Facts *facts = query->analysis->facts;
    Condition condition =
        infix_condition(query->arena, facts, logic_fork(query->arena, facts->logic));
    condition.flow = flow;
    infix_read_condition(&condition, root);
    return condition;
}

static void explain_branches(Markup *markup, const Query *query, Flow *flow, const Node *choice) {
    Condition test = condition_at(query, flow, choice->children[0]);
    if (explain_verdict(markup, &test, is_written_branch(choice, 1))) return;
    const Part *root = condition_root(&test);
    LadderBranch branch = branch_at(flow, query->span.start);
    if (branch.ladder) explain_branch(markup, flow, branch);
    if (root->kind == PART_LEAF ||
        (branch.ladder && test.parts.count == part_chain(&test, root).count + 1))
        return;
    markup_paragraph(markup);
    markup_words(markup, "The test is ");
    markup_code(markup, str_at(test.text, root->span));
    markup_words(markup, ".");
    explain_condition(markup, &test, false);
}

static void describe_operand(Markup *markup, const Facts *facts, const Node *node, bool is_shown) {
    Value value = fact_of(facts, node)->value;
    Verdict verdict = is_known(value) ? facts->dialect->truth(value) : VERDICT_ASK;
    if (value.kind == VALUE_BOOLEAN || value.kind == VALUE_BUILTIN ||
        value.kind == VALUE_FUNCTION) {
        return;
    }
    if (verdict <= VERDICT_TRUE) {
        markup_paragraph(markup);
        markup_words(markup, verdict ? "It is truthy." : "It is falsy.");
    } else if (!is_shown && (is_known(value) || has_trait(facts, node, TRAIT_BOOLEAN))) {
        markup_paragraph(markup);
        markup_words(markup, "It is ");
        markup_words(markup, is_known(value) ? infix_a_type(value) : "a boolean");
        markup_words(markup, ".");
    }
}

// Where the implementation departs from the guide, which the value before this follows.
static void compare_with_implementation(Markup *markup, const Query *query, const Node *node,
                                        Str shown) {
    const Facts *facts = ((const Facts *)query->analysis->facts)->implementation;
    Str other = infix_shown_value(query->arena, facts, node);
    bool is_discarded = is_chain(node) && node->flags & FLAG_DISCARDED;
    bool gives_operand = is_chain(node) && !other.length && !has_trait(facts, node, TRAIT_BOOLEAN);
    if (str_equal(shown, other) && !is_discarded && !gives_operand) return;
    markup_paragraph(markup);
    markup_words(markup, "That is by the guide. The implementation ");
    if (is_discarded) {
        markup_words(markup, node->kind == NODE_OR ? "always" : "never");
        markup_words(markup, " runs the right side here, since the result is not used.");
    } else if (other.length) {
        markup_words(markup, "gives ");
        markup_code(markup, other);
        markup_words(markup, ".");
    } else {
        markup_words(markup, gives_operand
                                 ? "gives a left operand that decides as it is, not as a boolean."
                                 : "may differ.");
    }
}

// Over the name of a function that is called, the call is what matters.
static const Node *hovered_node(const Query *query) {
    const Facts *facts = query->analysis->facts;
    const Node *node = infix_node_at(query);
    for (uint32_t i = 0; node && node->kind == NODE_NAME && i < facts->nodes.count; i++) {
        const Node *call = facts->nodes.items[i];
        if (call->kind == NODE_CALL && call->children[0] == node) return call;
    }
    return node;
}

// Over an `else` or the pattern of a case, which are no expressions.
static Hover hover_of_branch(const Query *query, Flow *flow) {
    LadderBranch branch = branch_at(flow, query->span.start);
    if (!branch.ladder) return (Hover){0};
    Markup markup = markup_for(query, query->analysis->source.language->id);
    markup_source(&markup, str_at(flow->text, branch.opening));
    size_t bare_length = markup.text.length;
    explain_branch(&markup, flow, branch);
    return markup.text.length == bare_length ? (Hover){0}
                                             : (Hover){branch.opening, markup_str(&markup)};
}

Hover infix_hover(const Query *query) {
    const Facts *facts = query->analysis->facts;
    if (!facts) return (Hover){0};
    Flow *flow = infix_flow(query->arena, facts);
    const Node *node = hovered_node(query);
    bool is_tested = node && has_trait(facts, node, TRAIT_NESTED | TRAIT_CONDITION);
    if (!node || (node->kind == NODE_LITERAL && node->value.kind != VALUE_BOOLEAN && !is_tested)) {
        return hover_of_branch(query, flow);
    }
    Markup markup = markup_for(query, query->analysis->source.language->id);
    markup_source(&markup, source_of(facts, node));
    size_t bare_length = markup.text.length;
    Str shown = infix_shown_value(query->arena, facts, node);
    if (shown.length) markup_value(&markup, shown);
    if (is_logic(node) || node->kind == NODE_COMPARE) {
        Condition condition = condition_at(query, flow, node);
        explain_condition(&markup, &condition, is_known(fact_of(facts, node)->value));
    } else if (node->kind == NODE_IF) {
        explain_branches(&markup, query, flow, node);
    } else if (node->kind == NODE_MATCH) {
        explain_cases(&markup, flow, query->span.start);
    } else if (node->kind == NODE_NAME || node->kind == NODE_BIND || node->kind == NODE_LITERAL) {
        describe_operand(&markup, facts, node, shown.length);
        if (!shown.length && node->kind != NODE_LITERAL)
            explain_variable(&markup, flow, node->span);
    }
    if (facts->implementation) compare_with_implementation(&markup, query, node, shown);
    infix_hover_docs(&markup, query, node);
    if (markup.text.length == bare_length) return hover_of_branch(query, flow);
    return (Hover){node->span, markup_str(&markup)};
}

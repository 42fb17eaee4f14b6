#include "core/infix/rules/checks.h"

const char infix_constant_why[] =
    "Its operands contradict each other or cover every case, or an earlier test has already "
    "settled it. The cause is usually a wrong operator or a wrong variable. A purely literal "
    "expression, a flag set to a literal and a default such as `x or 1` are left alone.";

// `x and false`, or `x == 1 or 2` as a condition. A literal before the end switches code off.
static bool check_last_literal(Lint *lint, const Node *node) {
    const Facts *facts = lint->facts;
    bool truth = node->kind == NODE_OR;
    bool gives_default = truth && facts->dialect->has_truthiness &&
                         !has_trait(facts, node, TRAIT_CONDITION | TRAIT_BOOLEAN);
    if (gives_default || fact_of(facts, node)->truth != logic_constant(truth) ||
        has_trait(facts, node, TRAIT_EFFECT)) {
        return false;
    }
    Operands operands = infix_operands(lint->analysis->arena, facts, node);
    const Node *last = operands.nodes[operands.chain.count - 1];
    bool has_unknown = false;
    for (uint32_t i = 0; i + 1 < operands.chain.count; i++) {
        if (operands.chain.operands[i].formula == logic_constant(truth)) return false;
        has_unknown |= !logic_is_literal(operands.chain.operands[i].formula);
    }
    if (!has_unknown || !infix_is_literal(facts, last)) return false;
    analysis_report(lint->analysis, lint->rule, node->span,
                    "always %s, because of the operand `%s`", infix_truth_name(facts, node, truth),
                    lint_quote(lint, infix_ungrouped(last)));
    return true;
}

// Where an operator gives an operand, `if a or b then c = a or b end` needs its second `or`.
static bool check_against_earlier_tests(Lint *lint, const Node *node) {
    const Facts *facts = lint->facts;
    const Fact *fact = fact_of(facts, node);
    bool is_boolean_chain = is_chain(node) && fact->traits & TRAIT_BOOLEAN;
    if (fact->traits & TRAIT_NESTED || !(fact->traits & TRAIT_CONDITION || is_boolean_chain)) {
        return false;
    }
    Truth truth = logic_decide(facts->logic, fact->path_condition, fact->truth);
    if (!truth) return false;
    bool holds = truth == TRUTH_TRUE;
    Finding *finding = analysis_report(
        lint->analysis, lint->rule, node->span, "always %s here: an earlier test %s",
        infix_truth_name(facts, node, holds), holds ? "already ensures it" : "rules it out");
    // The last test of a ladder may spell out the only case that is left.
    if (holds && fact->traits & TRAIT_LAST_CASE) finding->severity = SEVERITY_HINT;
    return true;
}

// `a and 1 or not a and 2` is meant to give a value in every case.
static bool is_table_of_values(const Facts *facts, const Node *node) {
    return node->kind == NODE_OR && !has_trait(facts, node, TRAIT_CONDITION | TRAIT_BOOLEAN) &&
           (has_trait(facts, node->children[0], TRAIT_LADDER) ||
            has_trait(facts, node->children[1], TRAIT_LADDER));
}

static bool check(Lint *lint, const Node *node) {
    const Facts *facts = lint->facts;
    const Fact *fact = fact_of(facts, node);
    if (logic_is_literal(fact->truth)) return is_chain(node) && check_last_literal(lint, node);
    Truth truth = logic_decide(facts->logic, FORMULA_TRUE, fact->truth);
    if (!truth) return check_against_earlier_tests(lint, node);
    bool combines =
        is_logic(node) || (node->kind == NODE_COMPARE && !(fact->traits & TRAIT_SETTING));
    if (!combines) {
        return false;
    } // It only passes on a constant, which is reported where it is made.
    Finding *finding =
        analysis_report(lint->analysis, lint->rule, node->span, "always %s, whatever its inputs",
                        infix_truth_name(facts, node, truth == TRUTH_TRUE));
    if (is_table_of_values(facts, node)) finding->severity = SEVERITY_HINT;
    return true;
}

void infix_check_constant(Lint *lint, const Node *node) {
    const Fact *fact = fact_of(lint->facts, node);
    if (!fact->truth || fact->traits & (TRAIT_CONTINUED | TRAIT_FLAGGED) ||
        node->flags & FLAG_LINK) {
        return;
    }
    bool is_wrapper = node->kind == NODE_GROUP || node->kind == NODE_SEQUENCE;
    if (!is_wrapper && !lint->is_covered[node->id] && check(lint, node)) {
        lint_cover_logic(lint, node);
    }
}

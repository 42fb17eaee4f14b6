#include "core/infix/rules/checks.h"

enum { MAX_ATOMS = 512 }; // Each operand costs a question about all the others.

const char infix_redundant_why[] =
    "The other operands or an earlier test already imply it, so either it is noise or it was meant "
    "to test something else. An operand that has an effect, that guards a later one, or whose own "
    "value may be the result is left alone.";

// Where the operator gives an operand, the same truth is not yet the same value.
static bool keeps_value(const Facts *facts, const Node *node, const Operands *operands,
                        uint32_t index) {
    if (has_trait(facts, node, TRAIT_CONDITION | TRAIT_BOOLEAN) ||
        !facts->dialect->has_truthiness) {
        return true;
    }
    const Fact *own = fact_of(facts, operands->nodes[index]);
    if (!logic_decide(facts->logic, own->path_condition, own->truth)) return false;
    if (index + 1 < operands->chain.count || (facts->dialect->converts_right && index > 1)) {
        return true;
    }
    return own->term && own->term == fact_of(facts, operands->nodes[index - 1])->term;
}

static const char *reason(Lint *lint, const Node *operand, bool is_and, RedundancyCause cause) {
    if (cause == REDUNDANT_LATER) return "the operands after it cover it";
    if (cause == REDUNDANT_HERE) return "an earlier test already settles it";
    return arena_format(lint->analysis->arena, "it is %s whenever it is reached",
                        infix_truth_name(lint->facts, operand, is_and))
        .data;
}

void infix_check_redundant(Lint *lint, const Node *node) {
    const Facts *facts = lint->facts;
    const Fact *fact = fact_of(facts, node);
    if (!is_chain(node) || fact->traits & (TRAIT_CONTINUED | TRAIT_FLAGGED | TRAIT_SETTING) ||
        lint->is_covered[node->id]) {
        return;
    }
    if (fact->weight > MAX_ATOMS || logic_is_plain(facts->logic, fact->path_condition, fact->truth))
        return;
    Operands operands = infix_operands(lint->analysis->arena, facts, node);
    RedundancyList found = chain_redundancies(facts->logic, &operands.chain);
    for (uint32_t i = 0; i < found.count; i++) {
        Redundancy redundancy = found.items[i];
        const Node *operand = operands.nodes[redundancy.operand];
        if (has_trait(facts, operand, TRAIT_EFFECT) ||
            !keeps_value(facts, node, &operands, redundancy.operand)) {
            continue;
        }
        operand = infix_ungrouped(operand);
        Finding *finding =
            analysis_report(lint->analysis, lint->rule, operand->span, "`%s` is redundant: %s",
                            lint_quote(lint, operand),
                            reason(lint, operand, operands.chain.is_and, redundancy.cause));
        // In a ladder of cases, many authors repeat a bound so that each case reads alone.
        if (redundancy.cause == REDUNDANT_HERE && fact->traits & TRAIT_LADDER) {
            finding->severity = SEVERITY_HINT;
        }
        lint_cover_logic(lint, operand);
    }
}

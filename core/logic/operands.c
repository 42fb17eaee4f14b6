#include "core/logic/operands.h"

#include "core/logic/store.h"

enum { MAX_JUDGED_OPERANDS = 256 }; // Each takes a question about all the others.

// That the chain goes on past this operand.
static Formula passes(const Chain *chain, uint32_t index) {
    Formula formula = chain->operands[index].formula;
    return chain->is_and ? formula : logic_not(formula);
}

uint32_t chain_decider(Logic *logic, const Chain *chain) {
    Formula reached = FORMULA_TRUE;
    for (uint32_t i = 0; i < chain->count; i++) {
        reached = logic_and(logic, reached, passes(chain, i));
        if (passes(chain, i) == FORMULA_FALSE) return i;
        if (logic_decide(logic, chain->path_condition, reached) == TRUTH_FALSE) return i;
    }
    return chain->count;
}

static bool implies(Logic *logic, Formula premise, Formula conclusion) {
    return logic_decide(logic, premise, conclusion) == TRUTH_TRUE;
}

RedundancyList chain_redundancies(Logic *logic, const Chain *chain) {
    RedundancyList found = {0};
    if (chain->count > MAX_JUDGED_OPERANDS) return found;
    Formula path_condition =
        chain->path_condition == FORMULA_NONE ? FORMULA_TRUE : chain->path_condition;
    Formula *before = ARENA_ARRAY(logic->arena, Formula, chain->count + 1);
    before[0] = FORMULA_TRUE;
    for (uint32_t i = 0; i < chain->count; i++) {
        before[i + 1] = logic_and(logic, before[i], passes(chain, i));
    }
    Formula whole = before[chain->count];
    if (logic_is_plain(logic, path_condition, whole)) return found;
    if (logic_decide(logic, path_condition, whole) != TRUTH_UNKNOWN) return found;

    Formula after = FORMULA_TRUE; // The later operands that stay, up to one that is risky.
    for (uint32_t i = chain->count; i-- > 0;) {
        Formula own = passes(chain, i);
        Formula others = logic_and(logic, before[i], after);
        if (!implies(logic, logic_and(logic, path_condition, others), own)) {
            after = logic_and(logic, after, own);
        } else if (!implies(logic, FORMULA_TRUE, own)) {
            RedundancyCause cause = implies(logic, before[i], own) ? REDUNDANT_EARLIER
                                    : implies(logic, others, own)  ? REDUNDANT_LATER
                                                                   : REDUNDANT_HERE;
            VEC_PUSH(logic->arena, &found, (Redundancy){i, cause});
        }
        // Even a redundant one may be kept for its effect, and then needs the tests before it.
        if (chain->operands[i].is_risky) after = FORMULA_TRUE;
    }
    return found;
}

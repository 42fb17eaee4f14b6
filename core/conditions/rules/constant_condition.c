#include "core/conditions/deliberate.h"
#include "core/conditions/rules/settled.h"

static const Rule *rule(const Analysis *analysis) {
    return rule_here(analysis, &rule_constant_condition);
}

static Truth truth_anywhere(const Condition *condition, Formula formula) {
    return logic_decide(condition->logic, FORMULA_TRUE, formula);
}

// `x and false`, or `if x == 1 or 2`: a literal makes the unknown operands count for nothing.
static bool check_literal_operand(Analysis *analysis, const Condition *condition,
                                  const Part *chain) {
    bool truth = chain->kind == PART_OR;
    bool gives_default = truth && !part_is_mere_truth(chain); // `limit = given or 10`
    if (!part_is_chain(chain) || chain->formula != logic_constant(truth) || gives_default ||
        chain->traits & PART_SKIPS_NOTHING) {
        return false;
    }
    const Part *unknown = NULL;
    const Part *decider = NULL;
    FOR_EACH_OPERAND(operand, condition, chain) {
        if (!unknown && !logic_is_literal(operand->formula)) unknown = operand;
        if (!decider && operand->formula == chain->formula) decider = operand;
    }
    if (!unknown || !decider || !part_is_literal(decider)) return false;
    // In `false and x`, `x` never runs, and `short-circuited` says all there is to say.
    if (unknown > decider && unknown->traits & PART_IS_LAZY) return true;
    Finding *finding = analysis_report(analysis, rule(analysis), chain->span,
                                       "always %s, because of the operand `%s`",
                                       part_truth_word(condition, chain, truth),
                                       quoted_at(analysis, part_operand_span(condition, decider)));
    // `a and false and …` switches code off, and `attempt() or true` ignores a result: on purpose.
    if (decider->end < chain->end || chain->traits & PART_HAS_EFFECT) {
        finding->severity = SEVERITY_HINT;
    }
    return true;
}

// The operand of a chain that those before it contradict, as in `h < 6 and h > 22`; or NULL.
static const Part *contradicted_operand(const Condition *condition, const Part *part) {
    if (!part_is_chain(part)) return NULL;
    Chain chain = part_chain(condition, part);
    chain.path_condition = FORMULA_TRUE;
    uint32_t decider = chain_decider(condition->logic, &chain);
    bool is_found = decider > 0 && decider < chain.count &&
                    !truth_anywhere(condition, chain.operands[decider].formula);
    return is_found ? part_operand(condition, part, decider) : NULL;
}

static void report_anywhere(Analysis *analysis, const Condition *condition, const Part *part,
                            bool truth) {
    const char *word = part_truth_word(condition, part, truth);
    const Part *operand = contradicted_operand(condition, part);
    Finding *finding = NULL;
    if (operand) {
        bool is_second = operand == part_end(condition, part + 1);
        finding = analysis_report(
            analysis, rule(analysis), part->span, "always %s: `%s` is %s whenever the %s %s", word,
            quoted_at(analysis, operand->span), part_truth_word(condition, operand, truth),
            is_second ? "operand before it is" : "operands before it are",
            earlier_operands_truth_word(condition, operand, !truth));
    } else {
        finding = analysis_report(analysis, rule(analysis), part->span,
                                  "always %s, whatever its inputs", word);
    }
    // `a and 1 or not a and 2` is meant to give a value in every case.
    if (!part_is_mere_truth(part) && lists_rows(condition, part)) finding->severity = SEVERITY_HINT;
}

static void report_here(Analysis *analysis, const Condition *condition, bool truth) {
    const Part *root = condition_root(condition);
    bool is_mere_value = !(root->traits & PART_IS_TESTED) && !part_is_chain(root);
    // `if on then on = not on end` is a fair way to say "false".
    if (is_mere_value && condition->language->is_handed_on(condition)) return;
    Finding *finding = analysis_report(
        analysis, rule(analysis), root->span, "always %s here: an earlier test %s",
        part_truth_word(condition, root, truth), truth ? "already ensures it" : "rules it out");
    if (is_mere_value || (truth && names_last_case(condition))) finding->severity = SEVERITY_HINT;
}

typedef struct {
    Analysis *analysis;
    const Condition *condition;
    const Part *next_constant; // See passes_on_constant.
} Search;

// After `t = a or not a`, `t and b` only passes on a constant, which is reported where it is made.
// The parts are asked about in order, so each leaf is looked at once.
static bool passes_on_constant(Search *search, const Part *part) {
    const Part *leaf = search->next_constant > part ? search->next_constant : part;
    const Part *end = part_end(search->condition, part);
    while (leaf < end &&
           (leaf->kind != PART_LEAF || leaf->traits & PART_COMBINES ||
            logic_is_literal(leaf->formula) || !truth_anywhere(search->condition, leaf->formula))) {
        leaf++;
    }
    search->next_constant = leaf;
    return leaf < end;
}

static bool check_part(Search *search, const Part *part) {
    const Condition *condition = search->condition;
    if (logic_is_literal(part->formula)) {
        return check_literal_operand(search->analysis, condition, part);
    }
    // An operand that only its place makes constant is a redundant one. And where the value
    // matters, `if a or b then c = a or b end` needs its second "or".
    bool looks_back = part == condition_root(condition) && part_is_mere_truth(part);
    Truth truth = logic_decide(
        condition->logic, looks_back ? condition->path_condition : FORMULA_TRUE, part->formula);
    if (!truth || passes_on_constant(search, part)) return false;
    bool uses_earlier_tests = !truth_anywhere(condition, part->formula);
    if (rests_on_setting(condition, part, uses_earlier_tests)) return false;
    if (uses_earlier_tests) {
        report_here(search->analysis, condition, truth == TRUTH_TRUE);
    } else {
        report_anywhere(search->analysis, condition, part, truth == TRUTH_TRUE);
    }
    return true;
}

static void check(Analysis *analysis, Condition *condition) {
    const Part *root = condition_root(condition);
    Search search = {analysis, condition, root};
    FOR_EACH_PART(part, condition, root) {
        bool may_be_at_fault =
            part == root || part->kind != PART_LEAF || part->traits & PART_COMBINES;
        if (may_be_at_fault && !part->is_reported && check_part(&search, part)) {
            part_cover(condition, part);
        }
    }
}

static const char summary[] = "A condition has the same result whatever its inputs.";
static const char why[] =
    "Its operands contradict each other or cover every case, or an earlier test or assignment has "
    "already settled it, so a branch never runs or always does. A note names that test or "
    "assignment. The cause is usually a wrong operator, a wrong variable or a wrong order, so editors "
    "offer a repair where the intent is plain, and `--fix` applies none. A loop on `true`, a purely "
    "literal expression, a setting (a name assigned once, to a literal) and a default such as "
    "`x or 1` are left alone. It is only a hint where it may well be meant, as in an assertion, code "
    "switched off by a literal, or a last test that names the remaining case.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "constant-condition", SEVERITY_WARNING, false, summary, why, bad, good }       \
    }

static const RuleInLanguage languages[] = {
    IN("helena", "proc off-hours {(int hour)} {\n  && [$hour < 8] [$hour > 18]\n}\n",
       "proc off-hours {(int hour)} {\n  || [$hour < 8] [$hour > 18]\n}\n"),
    IN("xarpite", "hour -> hour < 8 && hour > 18\n", "hour -> hour < 8 || hour > 18\n"),
    IN("atomo", "{ hour | hour < 8 && hour > 18 }\n", "{ hour | hour < 8 || hour > 18 }\n"),
    IN("hypermath", "if mode == 1 or 2 then print(mode) end\n",
       "if mode == 1 or mode == 2 then print(mode) end\n"),
    IN("muse", "fn off(hour) => hour < 8 and hour > 18\n",
       "fn off(hour) => hour < 8 or hour > 18\n"),
    {0},
};

const LogicRule rule_constant_condition = {
    .languages = languages,
    .check_condition = check,
    .check_expr = settled_check,
    .kinds = UINT32_MAX,
};

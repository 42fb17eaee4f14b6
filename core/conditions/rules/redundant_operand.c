#include "core/conditions/deliberate.h"
#include "core/conditions/rules/rules.h"

// One "and" or "or" that is being checked.
typedef struct {
    Analysis *analysis;
    const Condition *condition;
    Part *chain;
    bool is_in_row; // Of a formula such as `a and b or a and not b`.
} Check;

// `--fix` leaves an operand that `is_deliberate`.
static Finding *report(const Check *check, Part *operand, const char *reason, bool is_deliberate) {
    Analysis *analysis = check->analysis;
    const Condition *condition = check->condition;
    Span span = part_operand_span(condition, operand);
    Finding *finding = analysis_report(analysis, rule_here(analysis, &rule_redundant_operand), span,
                                       "`%s` is redundant: %s", quoted_at(analysis, span), reason);
    Edit edit;
    if (condition->language->drop_operand &&
        condition->language->drop_operand(condition, operand, &edit)) {
        analysis_add_fix(analysis, finding, STR("Remove the redundant operand"), edit,
                         !is_deliberate);
    }
    part_cover(condition, operand);
    return finding;
}

static Formula both(Logic *logic, Formula left, Formula right) {
    if (!left || left == right) return right;
    return right ? logic_and(logic, left, right) : left;
}

static void report_implied(const Check *check, Part *operand, RedundancyCause cause) {
    const Condition *condition = check->condition;
    if (cause == REDUNDANT_EARLIER) {
        bool truth = check->chain->kind == PART_AND;
        Str reason = arena_format(condition->arena, "it is %s whenever the operands before it are",
                                  part_truth_word(condition, operand, truth));
        // `a and a or b` is only a long way to say `a or b`.
        bool is_deliberate =
            truth && !part_is_mere_truth(check->chain) && is_result_of_choice(condition, operand);
        Finding *finding = report(check, operand, reason.data, is_deliberate);
        if (is_deliberate) finding->severity = SEVERITY_HINT;
    } else if (cause == REDUNDANT_LATER) {
        report(check, operand, "the operands after it cover it", false);
    } else {
        bool is_deliberate = check->is_in_row || is_row_of_ladder(condition);
        Formula known = both(condition->logic, condition->path_condition, operand->path_condition);
        const char *reason = logic_decide(condition->logic, known, operand->formula)
                                 ? "an earlier test already settles it"
                                 : "given an earlier test, the operands after it cover it";
        Finding *finding = report(check, operand, reason, is_deliberate);
        if (is_deliberate) finding->severity = SEVERITY_HINT;
    }
}

// Where a chain gives one of its operands, the same truth is not yet the same value: `a or b or a`
// gives `a` if both are falsy, and `a or b` gives `b`.
static bool keeps_value(const Check *check, const Part *operand, uint32_t index) {
    const Condition *condition = check->condition;
    if (part_is_mere_truth(check->chain)) return true;
    if (!logic_decide(condition->logic, operand->path_condition, operand->formula)) return false;
    bool is_last = operand->end == check->chain->end;
    if (!is_last || (condition->language->converts_last_operand && index > 1)) return true;
    return operand->term && operand->term == part_operand(condition, check->chain, index - 1)->term;
}

static RedundancyList find_implied(const Condition *condition, const Part *part) {
    Logic *logic = condition->logic;
    if (part->traits & PART_READS_SETTING ||
        (logic_is_plain(logic, condition->path_condition, part->formula) &&
         logic_is_plain(logic, part->path_condition, part->formula))) {
        return (RedundancyList){0};
    }
    Chain chain = part_chain(condition, part);
    // Code that runs before an earlier test does may still need an operand to keep it from failing.
    if (part_is_harmless(condition_root(condition))) {
        chain.path_condition = both(logic, condition->path_condition, chain.path_condition);
    }
    return chain_redundancies(logic, &chain);
}

// In `a or (b or a)` either `a` can go, but not both. So once an operand is reported for what comes
// after it, nothing there may be reported for what comes before.
static void rely_on_later_operands(const Check *check, const Part *operand) {
    Part *end = part_end(check->condition, check->chain);
    Part *later = part_end(check->condition, operand);
    for (; later < end; later++) later->is_relied_on = true;
}

static void check_implied(const Check *check) {
    const Condition *condition = check->condition;
    RedundancyList implied = find_implied(condition, check->chain);
    while (implied.count > 0) {
        Redundancy found = VEC_POP(&implied);
        Part *operand = part_operand(condition, check->chain, found.operand);
        bool uses_earlier_tests = found.cause == REDUNDANT_HERE;
        if (operand->is_reported || operand->traits & PART_HAS_EFFECT ||
            (uses_earlier_tests && check->chain->is_relied_on) ||
            !keeps_value(check, operand, found.operand) ||
            rests_on_setting(condition, check->chain, uses_earlier_tests)) {
            continue;
        }
        report_implied(check, operand, found.cause);
        if (found.cause != REDUNDANT_EARLIER) rely_on_later_operands(check, operand);
    }
}

// `x and true` and `x or false` are ways to convert `x`, unless it is a boolean already.
static bool may_convert(const Condition *condition, const Part *chain) {
    if (chain->traits & PART_IS_TESTED) return false;
    FOR_EACH_OPERAND(operand, condition, chain) {
        if (!(operand->traits & PART_IS_BOOLEAN)) return true;
    }
    return false;
}

static void check_literals(const Check *check) {
    const Condition *condition = check->condition;
    if (may_convert(condition, check->chain)) return;
    FOR_EACH_OPERAND(operand, condition, check->chain) {
        if (!part_is_literal(operand) || operand->is_reported ||
            is_result_of_choice(condition, operand)) {
            continue;
        }
        report(check, operand, "it never changes the result", false)->severity = SEVERITY_HINT;
    }
}

static void check(Analysis *analysis, Condition *condition) {
    uint32_t rows_end = 0; // Of the formula whose rows we are among, or were last.
    FOR_EACH_PART(part, condition, condition_root(condition)) {
        if (!part_is_chain(part)) continue;
        Check check = {analysis, condition, part, part->end <= rows_end};
        if (!check.is_in_row && lists_rows(condition, part)) rows_end = part->end;
        if (part->is_reported || logic_is_literal(part->formula)) continue;
        check_implied(&check);
        check_literals(&check);
    }
}

static const char summary[] = "An operand of \"and\" or \"or\" never changes the result.";
static const char why[] =
    "The other operands or an earlier test already imply it, so either it is noise or it was meant "
    "to test something else. An operand is left alone if it has an effect, if it keeps a later one "
    "from failing, or if its own value may be the result. It is only a hint for a literal, and for "
    "what a row of a table repeats so that it reads alone, such as a lower bound in a ladder of "
    "cases. In Helena a fix removes the operand; `--fix` leaves the rows of a table as they are.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "redundant-operand", SEVERITY_WARNING, false, summary, why, bad, good }        \
    }

static const RuleInLanguage languages[] = {
    IN("helena",
       "proc may-edit {(bool owner) (bool editor)} {\n  && $owner [|| $owner $editor]\n}\n",
       "proc may-edit {(bool active) (bool owner) (bool editor)} {\n"
       "  && $active [|| $owner $editor]\n}\n"),
    IN("xarpite", "owner, editor -> owner && (owner || editor)\n",
       "owner, editor -> owner || editor\n"),
    IN("atomo", "{ owner editor | owner && (owner || editor) }\n",
       "{ owner editor | owner || editor }\n"),
    IN("hypermath", "if n > 5 and n > 2 then print(n) end\n", "if n > 5 then print(n) end\n"),
    IN("muse", "fn may(owner, editor) => owner and (owner or editor)\n",
       "fn may(owner, editor) => owner or editor\n"),
    {0},
};

const LogicRule rule_redundant_operand = {
    .languages = languages,
    .check_condition = check,
};

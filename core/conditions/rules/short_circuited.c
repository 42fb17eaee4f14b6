#include "core/conditions/rules/rules.h"

// `first` is the operand after the one that decides.
static void report(Analysis *analysis, const Condition *condition, const Part *decider,
                   const Part *first) {
    const Part *chain = part_parent(condition, decider);
    bool are_lazy = true;
    FOR_EACH_OPERAND(operand, condition, chain) {
        are_lazy &= operand < first || operand->traits & PART_IS_LAZY;
    }
    analysis_report(analysis, rule_here(analysis, &rule_short_circuited),
                    (Span){first->outer_span.start, chain->span.end},
                    "never %s: an earlier operand is always %s", are_lazy ? "run" : "tested",
                    part_truth_word(condition, decider, chain->kind == PART_OR));
}

static void check_chain(Analysis *analysis, const Condition *condition, const Part *chain) {
    Formula decisive = logic_constant(chain->kind == PART_OR);
    if (chain->formula != decisive || chain->traits & PART_SKIPS_NOTHING) return;
    FOR_EACH_OPERAND(operand, condition, chain) {
        if (operand->formula == decisive && part_is_literal(operand) && operand->end < chain->end) {
            report(analysis, condition, operand, part_end(condition, operand));
            return;
        }
    }
}

static void check(Analysis *analysis, Condition *condition) {
    FOR_EACH_PART(part, condition, condition_root(condition)) {
        if (part_is_chain(part)) check_chain(analysis, condition, part);
    }
}

static const char summary[] =
    "An operand of \"and\" or \"or\" follows a literal that already decides the result.";
static const char why[] =
    "This is usually left over from debugging. What decides is the language's own truthiness. A "
    "setting, which is a name assigned once to a literal, is left alone. There is no fix: in "
    "Helena, an operand in brackets still runs.";

#define IN(language, bad, good)                                                                    \
    {                                                                                              \
        language, { "short-circuited", SEVERITY_HINT, true, summary, why, bad, good }              \
    }

static const RuleInLanguage languages[] = {
    IN("helena", "proc ready {(bool loaded)} {\n  && false $loaded\n}\n",
       "proc ready {(bool enabled) (bool loaded)} {\n  && $enabled $loaded\n}\n"),
    IN("xarpite", "loaded -> 0 && loaded\n", "enabled, loaded -> enabled && loaded\n"),
    IN("atomo", "{ loaded | False && loaded }\n", "{ on loaded | on && loaded }\n"),
    IN("hypermath", "limit = 0 or default\n", "limit = given or default\n"),
    IN("muse", "fn ready(loaded) => false and loaded\n", "fn ready(on, loaded) => on and loaded\n"),
    {0},
};

const LogicRule rule_short_circuited = {.languages = languages, .check_condition = check};

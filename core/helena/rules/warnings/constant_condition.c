#include "core/helena/rules/lint.h"

static const char *truth_name(bool value) { return value ? "true" : "false"; }

// Whether the part only passes on a constant that is reported where it is made.
static bool inherits_constant(const Lint *lint, const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    for (const Part *part = &parts[index]; part < &parts[parts[index].end]; part++) {
        if (part->id || logic_is_literal(part->value->formula)) continue;
        BuiltinId id = call_id(part->call);
        bool combines_arguments =
            part->call && part->call->symbol &&
            part->call->sentence->count - part->call->first_argument + part->call->implied > 1;
        if (id_compares(id) || id_is_choice(id) || combines_arguments) continue;
        if (logic_decide(lint->facts->logic, FORMULA_TRUE, part->value->formula)) return true;
    }
    return false;
}

// `if $on {set on [! $on]}` is a fair way to say "false".
static bool is_assigned(const Facts *facts, const CallFact *call) {
    const Node *owner = node_parent(facts->tree, node_parent(facts->tree, call->sentence));
    return owner->kind == NODE_SENTENCE && call_id(facts_call(facts, owner)) == BUILTIN_SET;
}

static void report_proved(Lint *lint, const Expression *expression, uint32_t index, bool value) {
    const Part *part = &expression->parts.items[index];
    const Rule *rule = &rule_constant_condition.rule;
    Logic *logic = lint->facts->logic;
    if (logic_decide(logic, FORMULA_TRUE, part->value->formula) == TRUTH_UNKNOWN) {
        bool is_mere_value = !part->word && !part_is_chain(part);
        if (is_mere_value && is_assigned(lint->facts, part->call)) return;
        Finding *finding =
            analysis_report(lint->analysis, rule, part->span, "always %s here: an earlier test %s",
                            truth_name(value), value ? "already ensures it" : "rules it out");
        if (is_mere_value || (value && lint_names_last_case(lint, expression->test))) {
            finding->severity = SEVERITY_HINT;
        }
        return;
    }
    if (part_is_chain(part)) {
        Chain chain = part_chain(&lint->inspector, expression, index);
        chain.path_condition = FORMULA_TRUE;
        uint32_t decider = chain_decider(logic, &chain);
        if (decider > 0 && decider < chain.count &&
            !logic_decide(logic, FORMULA_TRUE, chain.operands[decider].formula)) {
            const Part *operand =
                &expression->parts.items[part_operand(expression, index, decider)];
            analysis_report(lint->analysis, rule, part->span,
                            "always %s: `%s` is %s whenever the %s before it %s %s",
                            truth_name(value), lint_excerpt_at(lint, operand->span),
                            truth_name(value), decider == 1 ? "operand" : "operands",
                            decider == 1 ? "is" : "are", truth_name(!value));
            return;
        }
    }
    analysis_report(lint->analysis, rule, part->span, "always %s, whatever its inputs",
                    truth_name(value));
}

// Reports a chain of which a literal operand makes the unknown ones count for nothing.
static bool check_literal_operand(Lint *lint, const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    const Part *chain = &parts[index];
    bool value = chain->id == BUILTIN_OR;
    if (!part_is_chain(chain) || chain->value->formula != logic_constant(value)) return false;
    bool has_unknown = false;
    uint32_t decider = 0;
    for (uint32_t at = index + 1; at < chain->end; at = parts[at].end) {
        has_unknown |= !logic_is_literal(parts[at].value->formula);
        if (!decider && parts[at].value->formula == logic_constant(value)) decider = at;
    }
    if (!has_unknown || !decider || !part_is_spelt_out(&lint->inspector, expression, decider)) {
        return false;
    }
    Finding *finding = analysis_report(lint->analysis, &rule_constant_condition.rule, chain->span,
                                       "always %s, because of the operand `%s`", truth_name(value),
                                       lint_excerpt_at(lint, parts[decider].word->span));
    // `&& false …` switches code off, and `|| {attempt} true` ignores a result: both on purpose.
    if (parts[decider].end < chain->end || chain->value->effects) finding->severity = SEVERITY_HINT;
    return true;
}

static bool check_part(Lint *lint, const Expression *expression, uint32_t index) {
    const Part *part = &expression->parts.items[index];
    if (logic_is_literal(part->value->formula))
        return check_literal_operand(lint, expression, index);

    // An operand that only its place makes constant is a redundant one.
    Formula path_condition = index == 0 ? expression->path_condition : FORMULA_TRUE;
    Truth truth = logic_decide(lint->facts->logic, path_condition, part->value->formula);
    if (truth == TRUTH_UNKNOWN || inherits_constant(lint, expression, index) ||
        lint_rests_on_flag(lint, part)) {
        return false;
    }
    report_proved(lint, expression, index, truth == TRUTH_TRUE);
    return true;
}

static void check(Lint *lint, Expression *expression) {
    for (uint32_t i = 0; i < expression->parts.count; i++) {
        const Part *part = &expression->parts.items[i];
        // A mere variable is never constant by its own fault.
        if (i > 0 && !part->call) continue;
        if (!part->is_reported && check_part(lint, expression, i)) {
            lint_cover(expression, i);
        }
    }
}

static void check_choice(Lint *lint, const CallFact *call) {
    if (!id_is_choice(call_id(call)) || call->sentence->count != 4) return;
    const Node *words = tree_children(lint->facts->tree, call->sentence);
    if (words[2].kind != NODE_LITERAL || words[3].kind != NODE_LITERAL ||
        words[2].name != words[3].name || logic_is_literal(call->words[0].formula)) {
        return;
    }
    analysis_report(lint->analysis, &rule_constant_condition.rule, call->sentence->span,
                    "always `%s`: both results are the same", lint_excerpt_at(lint, words[2].span))
        ->severity = SEVERITY_HINT;
}

const HelenaRule rule_constant_condition = {
    .rule.name = "constant-condition",
    .rule.severity = SEVERITY_WARNING,
    .rule.summary = "A condition has the same result whatever its inputs.",
    .rule.why =
        "Its operands contradict each other or cover every case, or an earlier test has already "
        "settled it, so a branch never runs or always does. The cause is usually a wrong operator "
        "or a wrong variable, which is why there is no automatic fix. A loop on `true`, a purely "
        "literal expression and a flag set to a literal are left alone. It is only a hint where "
        "it may well be meant, as in code switched off by a literal or a last test that names the "
        "remaining case, and where an unguarded variable could hold a script.",
    .rule.bad = "proc off-hours {(int hour)} {\n  && [$hour < 8] [$hour > 18]\n}\n",
    .rule.good = "proc off-hours {(int hour)} {\n  || [$hour < 8] [$hour > 18]\n}\n",
    .check_expression = check,
    .check_call = check_choice,
    .may_presume = true,
};

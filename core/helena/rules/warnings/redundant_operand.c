#include "core/helena/rules/lint.h"
#include "core/helena/rules/rewrite.h"

// An operand that can go, and why.
typedef struct {
    const Part *part;
    const char *reason;
    Severity severity;
    bool relies_on_later; // On the operands after it.
    bool is_deliberate;   // It completes a row of a table, so `--fix` leaves it.
} Surplus;

typedef VEC(Surplus) SurplusList;

static bool has_setting(const Expression *expression, uint32_t index) {
    const Part *parts = expression->parts.items;
    for (uint32_t i = index; i < parts[index].end; i++) {
        if (part_uses_setting(&parts[i])) return true;
    }
    return false;
}

// Whether the part is one of the rows in `|| {&& $a $b} {&& $a [! $b]} …`.
static bool is_row_of_formula(const Expression *expression, const Part *part) {
    const Part *parts = expression->parts.items;
    const Part *whole = &parts[part->parent];
    if (part->id != BUILTIN_AND || whole->id != BUILTIN_OR) return false;
    uint32_t rows = 0;
    for (uint32_t at = part->parent + 1; at < whole->end && rows < 2; at = parts[at].end) {
        rows += parts[at].id == BUILTIN_AND;
    }
    return rows == 2;
}

static Surplus describe(Lint *lint, const Expression *expression, const Part *operand,
                        RedundancyCause cause) {
    const Part *chain = &expression->parts.items[operand->parent];
    Surplus surplus = {operand, "the operands after it cover it", SEVERITY_WARNING,
                       cause != REDUNDANT_EARLIER};
    if (cause == REDUNDANT_EARLIER) {
        surplus.reason = chain->id == BUILTIN_AND
                             ? "it is true whenever the operands before it are"
                             : "it is false whenever the operands before it are";
    } else if (cause == REDUNDANT_HERE) {
        surplus.reason = "an earlier test already settles it";
        surplus.is_deliberate =
            is_row_of_formula(expression, chain) || lint_is_in_ladder(lint, chain->call->sentence);
        if (surplus.is_deliberate) surplus.severity = SEVERITY_HINT;
    }
    return surplus;
}

static void find_implied(Lint *lint, const Expression *expression, uint32_t index,
                         SurplusList *found) {
    const Part *part = &expression->parts.items[index];
    Logic *logic = lint->facts->logic;
    if (logic_is_plain(logic, expression->path_condition, part->value->formula) &&
        logic_is_plain(logic, part->call->path_condition, part->value->formula)) {
        return;
    }
    Chain chain = part_chain(&lint->inspector, expression, index);
    // Brackets run even if an earlier test succeeds, so there an operand may still be a guard.
    if (part_is_harmless(&lint->inspector, expression, 0)) {
        chain.path_condition =
            logic_and(logic, expression->path_condition ? expression->path_condition : FORMULA_TRUE,
                      chain.path_condition ? chain.path_condition : FORMULA_TRUE);
    }
    RedundancyList implied = chain_redundancies(logic, &chain);
    if (implied.count == 0 || has_setting(expression, index) || lint_rests_on_flag(lint, part))
        return;

    for (uint32_t operand = 0, at = index + 1; implied.count > 0; operand++) {
        const Part *candidate = &expression->parts.items[at];
        at = candidate->end;
        if (VEC_LAST(&implied).operand != operand) continue;
        Surplus surplus = describe(lint, expression, candidate, VEC_POP(&implied).cause);
        if (!part_has_effects(&lint->inspector, expression,
                              (uint32_t)(candidate - expression->parts.items))) {
            VEC_PUSH(lint->analysis->arena, found, surplus);
        }
    }
}

static void find_literals(Lint *lint, const Expression *expression, uint32_t index,
                          SurplusList *found) {
    const Part *parts = expression->parts.items;
    for (uint32_t at = index + 1; at < parts[index].end; at = parts[at].end) {
        if (!part_is_spelt_out(&lint->inspector, expression, at)) continue;
        VEC_PUSH(lint->analysis->arena, found,
                 (Surplus){&parts[at], "it never changes the result", SEVERITY_HINT});
    }
}

static void offer_removal(Lint *lint, Finding *finding, const CallFact *call,
                          const Surplus *surplus) {
    const Node *word = surplus->part->word;
    Edit edit = {{(word - 1)->span.end, word->span.end}};
    Span checked = edit.span;
    if (call->sentence->count == 3) {
        uint32_t kept = word == call_word(lint->facts, call, 1) ? 2 : 1;
        edit = edit_to_truth_of(&lint->inspector, call, call_word(lint->facts, call, kept),
                                &call->words[kept]);
        checked = edit.span;
    }
    if (!can_rewrite(&lint->inspector, checked)) return;
    analysis_add_fix(lint->analysis, finding, STR("Remove the redundant operand"), edit,
                     !surplus->is_deliberate);
}

static void check(Lint *lint, Expression *expression) {
    for (uint32_t i = 0; i < expression->parts.count; i++) {
        const Part *part = &expression->parts.items[i];
        if (!part_is_chain(part) || part->is_reported || logic_is_literal(part->value->formula)) {
            continue;
        }
        SurplusList found = {0};
        find_implied(lint, expression, i, &found);
        find_literals(lint, expression, i, &found);
        bool relies_on_later = false;
        for (uint32_t k = 0; k < found.count; k++) {
            Surplus surplus = found.items[k];
            if (surplus.part->is_reported) continue;
            Span span = surplus.part->word->span;
            Finding *finding = analysis_report(lint->analysis, &rule_redundant_operand.rule, span,
                                               "`%s` is redundant: %s", lint_excerpt_at(lint, span),
                                               surplus.reason);
            finding->severity = surplus.severity;
            offer_removal(lint, finding, part->call, &surplus);
            lint_cover(expression, (uint32_t)(surplus.part - expression->parts.items));
            relies_on_later |= surplus.relies_on_later;
        }
        // In `|| $a {|| $b $a}` either `$a` can go, but not both.
        if (relies_on_later) lint_cover(expression, i);
    }
}

const HelenaRule rule_redundant_operand = {
    .rule.name = "redundant-operand",
    .rule.severity = SEVERITY_WARNING,
    .rule.summary = "An operand of && or || never changes the result.",
    .rule.why =
        "The other operands or an earlier test already imply it, so either it is noise or it was "
        "meant to test something else. An operand that has an effect, or that guards a later one, "
        "is left alone. It is only a hint for a literal, and for what a row of a table repeats so "
        "that it reads alone, such as a lower bound in a ladder of cases. The fix removes the "
        "operand; `--fix` leaves the rows of a table as they are.",
    .rule.bad =
        "proc may-edit {(bool owner) (bool editor)} {\n  && $owner [|| $owner $editor]\n}\n",
    .rule.good = "proc may-edit {(bool active) (bool owner) (bool editor)} {\n"
                 "  && $active [|| $owner $editor]\n}\n",
    .check_expression = check,
    .may_presume = true,
};

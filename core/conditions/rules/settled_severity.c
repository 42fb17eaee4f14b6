// How much it matters that a truth is settled. A warning needs code that can never run, or a test
// that cannot mean what it says. What an author may well mean gets a hint at most.
#include "core/conditions/rules/settled.h"
#include "core/conditions/rungs.h"
#include "core/flow/state.h"

// With two tests, a default that cannot run is as likely a slip as a precaution. Those who write
// out three or more cases are making a table.
enum { MIN_TABLE_TESTS = 3 };

enum { MAX_STATEMENTS_BETWEEN = 64 }; // Keeps a look back from each of many tests linear.

static bool any_part(const FlowLint *lint, const Expr *expr,
                     bool (*holds)(const FlowLint *, const Expr *)) {
    if (holds(lint, expr)) return true;
    for (uint32_t i = 0; expr->kind != EXPR_LADDER && i < expr->count; i++) {
        if (any_part(lint, expr->parts[i], holds)) return true;
    }
    return false;
}

static bool is_first_value(const Symbolic *literal, bool is_top_level) {
    if (symbolic_is_number(literal)) return literal->number == 0;
    return !is_top_level && (literal->sorts == SORT_BOOLEAN ||
                             (literal->sorts == SORT_TEXT && !literal->text.length));
}

// A counter or a flag that is started, and then tested after the code that should have changed it.
static bool is_forgotten(const FlowLint *lint, const Expr *read) {
    if (read->kind != EXPR_READ || !read->holding || !read->value->is_setting ||
        !read->value->setting)
        return false;
    const Expr *start = read->holding->assignments[0];
    bool is_top_level = lint->routine->is_top_level;
    if (start->flags & EXPR_IS_DECLARED || !is_first_value(read->value->setting, is_top_level) ||
        lint->routine->variables.items[read->variable].is_shared) {
        return false;
    }
    const Expr *between = expr_next(start);
    for (uint32_t i = 0;
         between && i < MAX_STATEMENTS_BETWEEN && between->span.end <= read->span.start; i++) {
        if (between->does & DOES_LOOP ||
            (between->kind == EXPR_LADDER && between->does & DOES_ASSIGN && !is_top_level))
            return true;
        between = expr_next(between);
    }
    return false;
}

bool reads_forgotten_variable(const FlowLint *lint, const Expr *condition) {
    return any_part(lint, condition, is_forgotten);
}

static bool is_assigned(const FlowLint *lint, const Expr *expr) {
    (void)lint;
    return expr->kind == EXPR_READ && expr->holding;
}

static bool is_call(const FlowLint *lint, const Expr *expr) {
    (void)lint;
    return expr->kind == EXPR_CALL;
}

// As a script that shows what an operator does has it: `set n 1; set n [$n + 1]; $n == 2`.
static bool is_unknown_input(const FlowLint *lint, const Expr *expr) {
    (void)lint;
    return !expr->count && expr->is_reached && !symbolic_is_constant(expr->value) &&
           (expr->kind != EXPR_READ || !expr->holding || !expr->value->is_setting);
}

// `x <= x` is no way to test for NaN, as `x == x` is.
static bool orders_with_itself(const Expr *expr) {
    return expr->kind == EXPR_COMPARE && expr->detail > RELATION_NOT_EQUAL &&
           expr->parts[0]->value == expr->parts[1]->value;
}

// `if file`, `not file` or `file ~= nil`, where any value may be tested: a guard against nil.
static bool tests_presence(const FlowLint *lint, const Expr *expr) {
    while (expr->kind == EXPR_NOT) expr = expr->parts[0];
    if (!lint->flow->language.semantics.has_truthiness) return false;
    if (expr->kind == EXPR_COMPARE) return expr->parts[1]->value->sorts == SORT_NIL;
    bool is_field = expr->kind == EXPR_OPERATE && expr->operation == OPERATOR_FIELD;
    return (expr->kind == EXPR_READ || is_field) && expr->value->sorts != SORT_BOOLEAN;
}

static bool compares_with_number(const Expr *expr) {
    return expr->kind == EXPR_COMPARE && symbolic_is_number(expr->parts[1]->value);
}

// A last `elseif` in place of an `else` does, unless it would hold with no test before it, or
// overlaps the one before, as `n < 2` does `n > 0`.
static bool names_what_is_left(const FlowLint *lint, const Settled *settled, const Expr *ladder,
                               uint32_t arm) {
    Flow *flow = lint->flow;
    if (tests_presence(lint, settled->condition)) return true;
    if (flow_decide(flow, ladder->path, settled->formula, settled->grants)) return false;
    const Expr *before = ladder_test(ladder, arm - 1);
    if (!compares_with_number(settled->condition) || !compares_with_number(before) ||
        !(before->truth->support & settled->formula->support))
        return true;
    const Premise *path =
        premise_add(flow->arena, ladder->path, settled->formula, settled->condition, true);
    return flow_decide(flow, path, before->truth, settled->grants) == TRUTH_FALSE;
}

// For a test that holds whenever it is reached.
static Weight weigh_last_case(const FlowLint *lint, const Settled *settled, const Expr *ladder,
                              uint32_t arm) {
    const Expr *fallback = ladder_fallback(ladder);
    uint32_t tests = ladder_count_tests(ladder, MIN_TABLE_TESTS);
    bool is_last = arm + 1 == ladder_arm_count(ladder);
    if (is_last && fallback && only_raises(fallback)) return tests > 1 ? WEIGHT_NONE : WEIGHT_MEANT;
    if (!is_last || (tests == 1 && !(ladder->flags & EXPR_LISTS_CASES))) return WEIGHT_WARNING;
    bool is_by_ladder = false;
    for (uint32_t i = 0; i < settled->premises.count; i++)
        is_by_ladder |= ladder_has_test(ladder, settled->premises.items[i]->origin);
    if (!fallback && arm > 0 && settled->premises.count)
        return names_what_is_left(lint, settled, ladder, arm) ? WEIGHT_NONE : WEIGHT_HINT;
    if (!is_by_ladder) return WEIGHT_WARNING;
    if (!fallback) return ladder_only_leaves(ladder) ? WEIGHT_NONE : WEIGHT_WARNING;
    bool is_table = settled->condition->kind == EXPR_AND || tests >= MIN_TABLE_TESTS;
    return is_table ? WEIGHT_HINT : WEIGHT_WARNING;
}

static Weight weigh_test(const FlowLint *lint, const Settled *settled) {
    const Expr *test = settled->condition;
    uint32_t arm = 0;
    const Expr *ladder = ladder_tested_by(test, &arm);
    bool is_whole =
        ladder && test->parent && (test->parent == ladder || !expr_is_written(test->parent));
    if (ladder && !settled->truth && only_raises(ladder_body(ladder, arm))) return WEIGHT_MEANT;
    if (lint->routine->is_top_level && !any_part(lint, test, is_unknown_input)) return WEIGHT_HINT;
    // One guard too many does no harm, unless an earlier one has made its code dead.
    bool has_dead_code = !settled->truth || (ladder && ladder_written_default(ladder));
    if (tests_presence(lint, test) && !settled->premises.count)
        return has_dead_code ? WEIGHT_HINT : WEIGHT_NONE;
    if (tests_presence(lint, test) && !has_dead_code && ladder && ladder_arm_count(ladder) == 1)
        return WEIGHT_HINT;
    return is_whole && settled->truth ? weigh_last_case(lint, settled, ladder, arm)
                                      : WEIGHT_WARNING;
}

static Weight weigh_by_purpose(const FlowLint *lint, const Settled *settled) {
    const Expr *condition = settled->condition;
    const Expr *parent = condition->parent;
    Purpose purpose = expr_purpose(condition);
    if (purpose == PURPOSE_ASSERTED) return settled->truth ? WEIGHT_ASSERTED : WEIGHT_MEANT;
    bool chooses = parent && expr_is_chain(parent) && condition->index + 1 < parent->count;
    if (purpose == PURPOSE_TEST || chooses) return weigh_test(lint, settled);
    bool has_premises = rests_on_earlier_code(settled, condition);
    bool is_intrinsic = !has_premises && !any_part(lint, condition, is_assigned) &&
                        !any_part(lint, condition, is_call);
    if (is_intrinsic) return WEIGHT_WARNING;
    // A test suite, or an example, hands on what it knows to be true.
    bool is_shown =
        purpose == PURPOSE_OPERAND || purpose == PURPOSE_NONE || lint->routine->is_top_level;
    if (is_shown || !any_part(lint, condition, is_unknown_input)) return WEIGHT_NONE;
    if (expr_is_chain(condition)) return WEIGHT_WARNING;
    // `if on then on = not on end` is a fair way to say "false".
    if (purpose == PURPOSE_STORED && has_premises) return WEIGHT_NONE;
    return condition->kind == EXPR_COMPARE ? WEIGHT_WARNING : WEIGHT_HINT;
}

static Weight weigh_with_grants(const Settled *settled, Weight weight) {
    if (settled->grants & GRANT_SETTINGS)
        return weight == WEIGHT_NONE || weight == WEIGHT_ASSERTED ? WEIGHT_ASSERTED : WEIGHT_MEANT;
    if (!settled->grants || orders_with_itself(settled->condition)) return weight;
    bool tests_for_nan =
        settled->grants & GRANT_NO_NAN && !rests_on_earlier_code(settled, settled->condition);
    bool is_hint =
        weight == WEIGHT_WARNING || (weight == WEIGHT_HINT && settled->grants == GRANT_PRECISION);
    return is_hint && !tests_for_nan ? WEIGHT_HINT : WEIGHT_NONE;
}

Weight weigh_constant(const FlowLint *lint, const Settled *settled) {
    Weight weight = weigh_by_purpose(lint, settled);
    // A call may be there for its checks, or be meant for other arguments too.
    if (weight == WEIGHT_WARNING && settled->condition->kind == EXPR_CALL &&
        !settled->premises.count)
        weight = WEIGHT_HINT;
    return weigh_with_grants(settled, weight);
}

// Whether the operand repeats what the rows above it have settled, so that its own row reads alone.
static bool spells_out_row(const Settled *settled) {
    uint32_t arm = 0;
    const Expr *ladder = ladder_tested_by(settled->condition, &arm);
    const Expr *chain = settled->condition->parent;
    const Expr *rows = chain->parent && chain->parent->kind == EXPR_OR ? chain->parent : NULL;
    for (uint32_t i = 0; i < settled->premises.count; i++) {
        const Expr *origin = settled->premises.items[i]->origin;
        if (rows && origin->parent == rows && origin->kind == EXPR_AND) return true;
        if (ladder && origin->parent != chain && ladder_has_test(ladder, origin)) return true;
    }
    return ladder && ladder_arm_count(ladder) > 1 && rests_on_earlier_code(settled, chain);
}

Weight weigh_redundant(const FlowLint *lint, const Settled *settled) {
    const Expr *operand = settled->condition;
    uint32_t arm = 0;
    const Expr *ladder = ladder_tested_by(operand, &arm);
    Purpose purpose = expr_purpose(operand);
    bool is_by_chain = settled->premises.count && !rests_on_earlier_code(settled, operand->parent);
    if (purpose == PURPOSE_ASSERTED) return WEIGHT_ASSERTED;
    if (ladder && !is_by_chain && only_raises(ladder_body(ladder, arm))) return WEIGHT_ASSERTED;
    if (settled->grants & GRANT_SETTINGS) return WEIGHT_MEANT;
    if (settled->grants || (!is_by_chain && purpose == PURPOSE_OPERAND)) return WEIGHT_NONE;
    if (lint->routine->is_top_level && !any_part(lint, operand, is_unknown_input))
        return WEIGHT_NONE;
    if (tests_presence(lint, operand) && (!is_by_chain || settled->premises.count > 1))
        return settled->premises.count && !spells_out_row(settled) ? WEIGHT_HINT : WEIGHT_NONE;
    // In a row, `exists x` keeps the next operand safe to read alone.
    if (operand->kind == EXPR_OPERATE && spells_out_row(settled)) return WEIGHT_NONE;
    // A bound that only follows from several others is worth saying.
    if (settled->path != operand->path && settled->premises.count > 1) return WEIGHT_NONE;
    // With no premise, it is a check of bounds that its values happen to keep.
    return !settled->premises.count || spells_out_row(settled) ? WEIGHT_HINT : WEIGHT_WARNING;
}

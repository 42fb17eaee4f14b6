// Says why a truth is settled: in the message, and in a note on each test or assignment that has a
// part in it.
#include "core/conditions/rules/settled.h"
#include "core/flow/ranges.h"

enum { MAX_NOTES = 4 }; // More would bury the finding.

static bool lies_in(const Expr *expr, const Expr *whole) {
    while (expr && expr != whole) expr = expr->parent;
    return expr;
}

bool rests_on_earlier_code(const Settled *settled, const Expr *condition) {
    while (condition->parent && expr_is_logic(condition->parent)) condition = condition->parent;
    for (uint32_t i = 0; i < settled->premises.count; i++) {
        if (!lies_in(settled->premises.items[i]->origin, condition)) return true;
    }
    return false;
}

static const char *word_for(const FlowLint *lint, const Expr *expr, bool truth) {
    bool is_boolean =
        !lint->flow->language.semantics.has_truthiness || expr->value->sorts == SORT_BOOLEAN;
    for (uint32_t i = 0;
         expr_is_chain(expr) && !lint->flow->language.semantics.converts_right && i < expr->count;
         i++)
        is_boolean &= !lint->flow->language.semantics.has_truthiness ||
                      expr->parts[i]->value->sorts == SORT_BOOLEAN;
    return truth_word(lint->flow->language.notation, is_boolean, truth);
}

// In Helena, a variable with no guard could be a script that answers differently each time.
static bool tests_unguarded(const Expr *expr) {
    if (expr->kind == EXPR_READ)
        return expr->truth && expr->value->sorts == SORTS_ANY && expr->parent->kind != EXPR_TRUTH;
    for (uint32_t i = 0; expr_is_logic(expr) && i < expr->count; i++) {
        if (tests_unguarded(expr->parts[i])) return true;
    }
    return false;
}

static const char *assumption_of(const FlowLint *lint, const Settled *settled) {
    if (settled->grants & GRANT_NO_NAN) return " (unless a number here is NaN)";
    if (settled->grants & GRANT_PRECISION)
        return " (unless a number here is too large to be exact)";
    bool may_run =
        lint->flow->language.semantics.converts_operands && tests_unguarded(settled->condition);
    return may_run ? " (unless a variable here holds a script)" : "";
}

static bool is_count(const Symbolic *value) {
    return symbolic_applies(value, OPERATOR_LENGTH) ||
           symbolic_applies(value, OPERATOR_TEXT_LENGTH) || symbolic_applies(value, OPERATOR_SIZE);
}

// What is known of the value, as "`state` is `low` or `full`". Empty if nothing is.
static Str describe(const FlowLint *lint, const Settled *settled, const Expr *expr) {
    ValueSet set = flow_values(lint->flow, NULL, expr->value, settled->grants);
    if (value_set_says_nothing(&set)) return STR("");
    if (is_count(expr->value) && set.ranges.count == 1 && set.ranges.items[0].low == 0)
        return STR("a length is never negative");
    Buffer text = {.arena = lint->analysis->arena};
    if (settled->grants & GRANT_SETTINGS) buffer_add_text(&text, "nothing changes it, so ");
    value_set_write(lint->flow, &text, &set, source_at(lint, expr->outer));
    return buffer_str(&text);
}

// Why a leaf is constant with no test to make it so. Empty if there is no short way to say that.
static Str reason_of_leaf(const FlowLint *lint, const Settled *settled, const Expr *leaf) {
    bool is_first_lap =
        leaf->parent && leaf->parent->kind == EXPR_LOOP && settled->path != leaf->path;
    if (leaf->kind == EXPR_READ) return describe(lint, settled, leaf);
    if (leaf->kind != EXPR_COMPARE || is_first_lap) return STR("");
    const Expr *left = leaf->parts[0];
    const Expr *right = leaf->parts[1];
    if (left->value == right->value && !symbolic_is_constant(left->value))
        return STR("both sides are the same value");
    if (!expr_is_literal(left) && !expr_is_literal(right)) return STR("");
    return describe(lint, settled, expr_is_literal(right) ? left : right);
}

// The first leaf that is constant wherever it stands, or NULL.
static const Expr *constant_leaf(const FlowLint *lint, const Settled *settled, const Expr *expr) {
    expr = expr_unwrapped(expr);
    if (!expr->is_reached) return NULL;
    if (!expr_is_logic(expr)) {
        const Symbolic *truth = expr->truth ? expr->truth : expr->value;
        return truth->sorts == SORT_BOOLEAN && flow_decide(lint->flow, NULL, truth, settled->grants)
                   ? expr
                   : NULL;
    }
    const Expr *found = NULL;
    for (uint32_t i = 0; !found && i < expr->count; i++)
        found = constant_leaf(lint, settled, expr->parts[i]);
    return found;
}

// The operand of a chain that those before it contradict, as in `a < b and b < a`; or NULL.
static const Expr *contradicted_operand(const FlowLint *lint, const Settled *settled) {
    const Expr *chain = settled->condition;
    if (!expr_is_chain(chain) || settled->truth != (chain->kind == EXPR_OR)) return NULL;
    for (uint32_t i = 1; i < chain->count; i++) {
        const Expr *operand = chain->parts[i];
        Truth truth = operand->truth
                          ? flow_decide(lint->flow, operand->path, operand->truth, settled->grants)
                          : TRUTH_UNKNOWN;
        if (truth && (truth == TRUTH_TRUE) == settled->truth)
            return expr_is_written(operand) ? operand : NULL;
    }
    return NULL;
}

static bool reads_assigned(const Expr *expr) {
    bool does = (expr->kind == EXPR_READ && expr->holding) || expr->kind == EXPR_CALL;
    for (uint32_t i = 0; !does && i < expr->count; i++) does = reads_assigned(expr->parts[i]);
    return does;
}

// What follows "always true".
static Str cause_of(const FlowLint *lint, const Settled *settled) {
    Arena *arena = lint->analysis->arena;
    const Expr *condition = settled->condition;
    if (rests_on_earlier_code(settled, condition))
        return settled->truth ? STR(" here: an earlier test already ensures it")
                              : STR(" here: an earlier test rules it out");
    bool is_loop_test = expr_is_test(condition) && condition->parent->kind == EXPR_LOOP;
    if (is_loop_test && !settled->truth && reads_assigned(condition))
        return STR(" here: the loop starts with values that fail its test, so it never runs");
    const Expr *leaf = constant_leaf(lint, settled, condition);
    Str reason = leaf ? reason_of_leaf(lint, settled, leaf) : STR("");
    if (reason.length)
        return arena_format(arena, "%s: %.*s", reads_assigned(leaf) ? " here" : "",
                            STR_ARGS(reason));
    const Expr *operand = leaf ? NULL : contradicted_operand(lint, settled);
    if (operand) {
        return arena_format(arena, ": `%s` is %s whenever the %s %s",
                            quoted_at(lint->analysis, operand->span),
                            word_for(lint, operand, settled->truth),
                            operand->index == 1 ? "operand before it is" : "operands before it are",
                            word_for(lint, condition->parts[operand->index - 1], !settled->truth));
    }
    return reads_assigned(condition) ? STR(" here, because of how its values are made")
                                     : STR(", whatever its inputs");
}

Str constant_message(const FlowLint *lint, const Settled *settled) {
    Str cause = cause_of(lint, settled);
    return arena_format(lint->analysis->arena, "always %s%.*s%s",
                        word_for(lint, settled->condition, settled->truth), STR_ARGS(cause),
                        assumption_of(lint, settled));
}

Str redundant_reason(const FlowLint *lint, const Settled *settled) {
    Arena *arena = lint->analysis->arena;
    const Expr *operand = settled->condition;
    const char *word = word_for(lint, operand, settled->truth);
    const char *assumption = assumption_of(lint, settled);
    if (settled->path != operand->path)
        return arena_format(arena, "the operands after it cover it%s", assumption);
    if (rests_on_earlier_code(settled, operand))
        return arena_format(arena, "an earlier test already settles it%s", assumption);
    if (settled->premises.count) {
        return arena_format(arena, "it is %s whenever the operands before it are%s", word,
                            assumption);
    }
    Str cause = cause_of(lint, settled);
    return arena_format(arena, "it is always %s%.*s%s", word, STR_ARGS(cause), assumption);
}

static void note_premise(const FlowLint *lint, Finding *finding, const Premise *premise) {
    const Expr *origin = premise->origin;
    bool is_loop_test = expr_is_test(origin) && origin->parent->kind == EXPR_LOOP;
    if (!expr_is_written(origin) && origin->kind == EXPR_NOT) {
        add_note(lint, finding, origin->span, "this test was %s",
                 word_for(lint, origin->parts[0], !premise->outcome));
    } else if (is_loop_test && !expr_is_written(origin)) {
        add_note(lint, finding, origin->span, "this loop keeps its counter within bounds");
    } else if (is_loop_test && !premise->outcome) {
        add_note(lint, finding, origin->span, "the loop only ends once this is %s",
                 word_for(lint, origin, false));
    } else if (origin->truth) {
        add_note(lint, finding, origin->span, "this test was %s",
                 word_for(lint, origin, premise->outcome));
    } else if (origin->kind == EXPR_LADDER || origin->kind == EXPR_LOOP) {
        add_note(lint, finding, origin->parts[0]->span,
                 origin->kind == EXPR_LOOP ? "every way out of this loop settles it"
                                           : "the branches that go on after this test settle it");
    } else {
        add_note(lint, finding, origin->span, "this has checked it");
    }
}

static void note_values(const FlowLint *lint, Finding *finding, const Expr *expr,
                        bool notes_calls) {
    for (size_t i = 0; expr->holding && i < COUNT_OF(expr->holding->assignments); i++) {
        const Expr *assignment = expr->holding->assignments[i];
        // A value that merely comes from somewhere has no part in the proof.
        bool tells = expr->value->kind != SYMBOLIC_UNKNOWN || expr->value->floor ||
                     expr->value->ceiling || expr->value->is_setting || notes_calls;
        if (!assignment || !tells || finding->notes.count == MAX_NOTES ||
            assignment->kind != EXPR_ASSIGN)
            continue;
        add_note(lint, finding, assignment->span, "`%s` is set here",
                 quoted_at(lint->analysis, expr->span));
    }
    if (expr->kind == EXPR_CALL && notes_calls && expr->callee->name.end &&
        finding->notes.count < MAX_NOTES) {
        add_note(lint, finding, expr->callee->name, "`%s` is defined here",
                 quoted_at(lint->analysis, expr->callee->name));
    }
    for (uint32_t i = 0; expr->kind != EXPR_LADDER && i < expr->count; i++)
        note_values(lint, finding, expr->parts[i], notes_calls);
}

void add_reasons(const FlowLint *lint, Finding *finding, const Settled *settled) {
    const Expr *whole = settled->condition;
    while (whole->parent && expr_is_logic(whole->parent)) whole = whole->parent;
    for (uint32_t i = 0; i < settled->premises.count && finding->notes.count < MAX_NOTES; i++) {
        if (!lies_in(settled->premises.items[i]->origin, whole))
            note_premise(lint, finding, settled->premises.items[i]);
    }
    bool has_earlier_test = finding->notes.count;
    // The same test twice needs no word on where its values come from.
    const Premise *only = settled->premises.count == 1 ? settled->premises.items[0] : NULL;
    if (only && only->origin->truth == settled->formula &&
        is_same_source(lint, only->origin->span, settled->condition->span))
        return;
    note_values(lint, finding, settled->condition, !has_earlier_test);
}

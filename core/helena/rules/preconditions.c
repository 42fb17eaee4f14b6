#include "core/helena/rules/preconditions.h"

#include "core/flow/questions.h"
#include "core/flow/state.h"

// Each use is tried against each guard, so these keep a long chain linear.
enum { MAX_GUARDS = 16, MAX_USES = 64 };

typedef struct {
    Flow *flow;
    const Expr *whole;
    const Premise *guards; // What holds if the part is wanted at all.
    uint64_t support;      // Theirs.
    uint32_t uses;
    Guarding found;
} Search;

static bool is_over(const Search *search) {
    return (search->found.guard && !search->found.is_weak) || search->uses >= MAX_USES;
}

static void offer(Search *search, const Expr *guard, const Symbolic *need, bool is_weak) {
    is_weak |= flow_decide(search->flow, search->whole->path, need, GRANT_NO_NAN) == TRUTH_TRUE;
    if (!search->found.guard || (search->found.is_weak && !is_weak))
        search->found = (Guarding){guard, is_weak};
}

// Tells whether the guards ensure it.
static bool require(Search *search, const Symbolic *need, bool is_weak) {
    Flow *flow = search->flow;
    if (!(need->support & search->support)) return false;
    search->uses++;
    if (flow_decide(flow, search->guards, need, GRANT_NO_NAN) != TRUTH_TRUE) return false;
    PremiseList needed =
        flow_refutation(flow, search->guards, symbolic_not(&flow->symbolics, need), GRANT_NO_NAN);
    if (needed.count) offer(search, needed.items[0]->origin, need, is_weak);
    return true;
}

// What the test keeps `index` below, if it has this outcome; or NULL.
static const Symbolic *upper_bound(const Expr *test, bool outcome, const Symbolic *index) {
    if (test->kind == EXPR_NOT) return upper_bound(test->parts[0], !outcome, index);
    const Symbolic *bound = NULL;
    for (uint32_t i = 0; !bound && test->kind == (outcome ? EXPR_AND : EXPR_OR) && i < test->count;
         i++)
        bound = upper_bound(test->parts[i], outcome, index);
    if (test->kind != EXPR_COMPARE || test->operation != COMPARES_NUMBERS ||
        test->detail <= RELATION_NOT_EQUAL || !test->completes)
        return bound;
    bool is_left_smaller = (test->detail <= RELATION_LESS_EQUAL) == outcome;
    return test->parts[!is_left_smaller]->value == index ? test->parts[is_left_smaller]->value
                                                         : NULL;
}

static void require_index(Search *search, const Expr *item) {
    Symbolics *symbolics = &search->flow->symbolics;
    const Symbolic *index = item->parts[1]->value;
    const Symbolic *length =
        symbolic_apply(symbolics, item->detail ? OPERATOR_TEXT_LENGTH : OPERATOR_LENGTH,
                       item->parts[0]->value, NULL);
    require(
        search,
        symbolic_order(symbolics, index, RELATION_GREATER_EQUAL, symbolic_integer(symbolics, 0)),
        false);
    const Symbolic *is_within = symbolic_order(symbolics, index, RELATION_LESS, length);
    if (require(search, is_within, false) || symbolic_is_constant(index)) return;
    // A bound that we cannot tie to the list most likely stands for its length.
    for (const Premise *guard = search->guards; guard; guard = guard->earlier) {
        const Symbolic *bound = upper_bound(guard->origin, guard->outcome, index);
        if (bound) offer(search, guard->origin, is_within, symbolic_is_constant(bound));
    }
}

static void require_all(Search *search, const Expr *expr) {
    Symbolics *symbolics = &search->flow->symbolics;
    if (!expr->completes || is_over(search)) return;
    Primitive applied = expr->kind == EXPR_OPERATE ? expr->operation : OPERATOR_OTHER;
    if (applied == OPERATOR_EXISTS || (applied == OPERATOR_HAS && !expr_is_written(expr))) return;
    bool chooses = expr_is_chain(expr) || expr->kind == EXPR_LADDER || expr->kind == EXPR_LOOP ||
                   expr->kind == EXPR_TRY;
    for (uint32_t i = 0; i < expr->count; i++) {
        if (!chooses || expr->parts[i]->flags & EXPR_IS_EAGER) require_all(search, expr->parts[i]);
    }
    if (expr->kind == EXPR_READ)
        require(search, symbolic_apply(symbolics, OPERATOR_EXISTS, expr->value, NULL), false);
    if (applied == OPERATOR_ITEM) require_index(search, expr);
    if (applied == OPERATOR_FIELD)
        require(
            search,
            symbolic_apply(symbolics, OPERATOR_HAS, expr->parts[0]->value, expr->parts[1]->value),
            false);
    if (applied == OPERATOR_DIVIDE) { // Helena would divide by zero all the same.
        require(search,
                symbolic_order(symbolics, expr->parts[1]->value, RELATION_NOT_EQUAL,
                               symbolic_integer(symbolics, 0)),
                true);
    }
}

Guarding precondition_guard(Flow *flow, const Expr *part) {
    const Expr *whole = part->parent;
    Search search = {flow, whole};
    bool is_ladder = whole->kind == EXPR_LADDER;
    for (uint32_t i = part->index > 2 * MAX_GUARDS ? part->index - 2 * MAX_GUARDS : 0;
         i < part->index; i++) {
        const Expr *guard = whole->parts[i];
        if (!guard->truth) continue;
        bool outcome = is_ladder ? i + 1 == part->index : whole->kind == EXPR_AND;
        search.guards =
            premise_add(flow->arena, search.guards,
                        symbolic_as(&flow->symbolics, guard->truth, outcome), guard, outcome);
        search.support |= guard->truth->support;
    }
    if (search.guards) require_all(&search, part);
    return search.found;
}

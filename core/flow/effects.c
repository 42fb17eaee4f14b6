#include "core/flow/effects.h"

// Each caller takes on the variables of its callees, so they must not pile up.
enum { MAX_LENT_VARIABLES = 32 };

bool routine_lends_variables(const Routine *callee) {
    return callee->uses_callers && callee->variables.count <= MAX_LENT_VARIABLES;
}

static void make_opaque(Expr *call) {
    const Routine *callee = call->callee;
    call->kind = EXPR_OPAQUE;
    call->does |= DOES_ACT | DOES_CHANGE | (callee->runs_in_caller ? DOES_SHARE : 0) |
                  (callee->lets_jumps_out ? DOES_ESCAPE : 0);
}

// What a variable is given.
typedef struct {
    uint32_t count;
    bool is_computed;    // Once or more, it is no literal.
    bool is_conditional; // Once or more, that is in a branch or a loop.
} Writes;

static void take_on_variables(Flow *flow, Routine *routine, const Expr *call) {
    const Routine *callee = call->callee;
    for (uint32_t i = HEAP_VARIABLE + 1; i < callee->variables.count; i++) {
        FlowVariable lent = callee->variables.items[i];
        if (!lent.is_free) continue;
        uint32_t known = routine->variables.count;
        uint32_t number = routine_variable(flow, routine, lent.key);
        FlowVariable *own = &routine->variables.items[number];
        if (number == known && !callee->runs_in_caller) *own = lent;
        own->is_written |= lent.is_written;
    }
}

static void add_call(Flow *flow, Routine *routine, Expr *call) {
    const Routine *callee = call->callee;
    if (callee->state != ROUTINE_RUN) {
        make_opaque(call);
        return;
    }
    call->does |= callee->summary.does;
    if (routine_lends_variables(callee)) take_on_variables(flow, routine, call);
    for (uint32_t i = 0; i < call->count && callee->summary.does & DOES_RAISE; i++) {
        const Expr *argument = expr_unwrapped(call->parts[i]);
        if (argument->kind == EXPR_COMPARE || expr_is_logic(argument))
            call->flags |= EXPR_IS_ASSERTION;
    }
}

static bool is_unconditional(const Expr *expr) {
    while (expr->parent && expr->parent->kind == EXPR_SEQUENCE) expr = expr->parent;
    return !expr->parent;
}

// An empty list is no setting: it is there to be filled.
static bool is_setting_value(const Expr *value) {
    const Expr *list = expr_unwrapped(value);
    while (list->kind == EXPR_OPERATE && list->operation == OPERATOR_TO_LIST) list = list->parts[0];
    bool is_empty = list->kind == EXPR_OPERATE && list->operation == OPERATOR_LIST && !list->detail;
    return !is_empty && expr_is_literal(value);
}

static void count_writes(const Routine *routine, const Expr *expr, Writes *writes) {
    if (expr->kind == EXPR_ASSIGN) {
        Writes *own = &writes[expr->variable];
        own->count++;
        own->is_computed |= !expr_is_written(expr) || !is_setting_value(expr->parts[0]);
        own->is_conditional |= !is_unconditional(expr);
    }
    if (expr->kind != EXPR_CALL || !routine_lends_variables(expr->callee)) return;
    for (uint32_t i = HEAP_VARIABLE + 1; i < expr->callee->variables.count; i++) {
        const FlowVariable *lent = &expr->callee->variables.items[i];
        if (lent->is_free && lent->is_written)
            writes[map_get(&routine->variable_numbers, lent->key)].is_computed = true;
    }
}

// A later line that gives a setting another literal only overrides it.
static void classify_variables(Flow *flow, Routine *routine) {
    Writes *writes = ARENA_ARRAY(flow->arena, Writes, routine->variables.count);
    for (uint32_t i = 0; i < routine->parameters.count; i++)
        writes[routine->parameters.items[i].variable].is_computed = true;
    for (uint32_t i = 0; i < routine->exprs.count; i++)
        count_writes(routine, routine->exprs.items[i], writes);
    for (uint32_t i = 0; i < routine->variables.count; i++) {
        FlowVariable *variable = &routine->variables.items[i];
        variable->is_written |= writes[i].count > 0;
        variable->is_shared |= routine->body->does & DOES_SHARE && !variable->is_fixed;
        variable->is_setting =
            !writes[i].is_computed && (writes[i].count == 1 || !writes[i].is_conditional);
    }
}

void effects_find(Flow *flow, Routine *routine) {
    for (uint32_t i = 0; i < routine->exprs.count; i++) {
        Expr *expr = routine->exprs.items[i];
        if (expr->kind == EXPR_CALL) add_call(flow, routine, expr);
        if (expr->kind == EXPR_ASSIGN) expr->does |= DOES_ASSIGN;
        if (expr->kind == EXPR_ASSERT) expr->does |= DOES_RAISE;
        if (expr->kind == EXPR_LOOP) expr->does |= DOES_LOOP;
        if (expr->kind == EXPR_JUMP) expr->does |= expr->jump;
        for (uint32_t k = 0; k < expr->count; k++) {
            bool is_loop_body = expr->kind == EXPR_LOOP && k == 1;
            unsigned kept = is_loop_body ? ~(unsigned)(DOES_BREAK | DOES_CONTINUE) : ~0U;
            expr->does |= expr->parts[k]->does & kept;
        }
        // A jump may be caught, or go on from any state.
        if (expr->kind == EXPR_TRY && expr->does & DOES_JUMP & ~DOES_RAISE)
            expr->does |= DOES_ESCAPE;
    }
    classify_variables(flow, routine);
}

#include "core/flow/flow.h"

#include "core/flow/effects.h"
#include "core/flow/run.h"

// A routine is run before its callers, so a longer chain of calls than this is cut.
enum { MAX_CALL_DEPTH = 64 };

Flow *flow_new(Arena *arena, FlowLanguage language, void *reader, Str text) {
    Flow *flow = ARENA_NEW(arena, Flow);
    Logic *logic = logic_new(arena);
    *flow = (Flow){arena, language, reader, text, .routine_numbers.arena = arena};
    symbolics_init(&flow->symbolics, arena, logic, language.semantics);
    flow->formulas = (Formulas){&flow->symbolics, logic, differences_new(logic)};
    return flow;
}

Routine *flow_routine(Flow *flow, uint32_t key, const void *node, Span span) {
    uint32_t *number = map_slot(&flow->routine_numbers, key);
    if (*number) return flow->routines.items[*number - 1];
    Routine *routine = ARENA_NEW(flow->arena, Routine);
    VEC_PUSH(flow->arena, &flow->routines, routine);
    *number = flow->routines.count;
    *routine = (Routine){node, span, .number = *number, .variable_numbers.arena = flow->arena};
    return routine;
}

uint32_t routine_variable(Flow *flow, Routine *routine, uint32_t key) {
    uint32_t *number = map_slot(&routine->variable_numbers, key);
    if (!*number) {
        *number = routine->variables.count;
        bool is_free = routine->has_free_variables;
        VEC_PUSH(flow->arena, &routine->variables, (FlowVariable){key, is_free, is_free});
    }
    return *number;
}

uint32_t routine_local(Flow *flow, Routine *routine) {
    VEC_PUSH(flow->arena, &routine->variables, (FlowVariable){.is_fixed = true});
    return routine->variables.count - 1;
}

void flow_read(Flow *flow, Routine *routine) {
    if (routine->state != ROUTINE_UNREAD) return;
    routine->state = ROUTINE_READ;
    VEC_PUSH(flow->arena, &routine->variables, (FlowVariable){.is_shared = true});
    flow->language.read(flow, routine);
}

void flow_run(Flow *flow, Routine *routine) {
    flow_read(flow, routine);
    if (routine->state != ROUTINE_READ || flow->call_depth == MAX_CALL_DEPTH) return;
    routine->state = ROUTINE_RUNNING;
    flow->call_depth++;
    for (uint32_t i = 0; i < routine->exprs.count; i++) {
        if (routine->exprs.items[i]->kind == EXPR_CALL)
            flow_run(flow, routine->exprs.items[i]->callee);
    }
    flow->call_depth--;
    effects_find(flow, routine);
    run_routine(flow, routine);
    routine->state = ROUTINE_RUN;
}

Routine *flow_routine_at(Flow *flow, uint32_t offset) {
    Routine *found = flow->routines.items[0];
    assert(found);
    for (Routine *outer = NULL; found != outer;) {
        outer = found;
        flow_read(flow, outer);
        for (uint32_t i = 1; i < flow->routines.count; i++) {
            Routine *routine = flow->routines.items[i];
            bool is_inner = span_encloses(found->span, routine->span) &&
                            (!span_equal(found->span, routine->span) || i >= found->number);
            if (is_inner && span_contains(routine->span, offset)) found = routine;
        }
    }
    flow_run(flow, found);
    return found;
}

const Expr *routine_expr_at(const Routine *routine, Span span) {
    for (uint32_t i = 0; i < routine->exprs.count; i++) {
        const Expr *expr = routine->exprs.items[i];
        if (span_equal(expr->span, span) && expr_is_written(expr)) return expr;
    }
    return NULL;
}

#include "core/infix/rules/flow/reading.h"

enum { MAX_COMPARED_ERRORS = 100 }; // With more, every routine is taken to have one.

Routine *routine_at(const Reading *reading, const Node *code) {
    Routine *routine = flow_routine(reading->builder.flow, code->id, code, code->span);
    routine->has_free_variables = routine->uses_callers = true;
    return routine;
}

bool variable_is_unsure(const Program *program, const Variable *variable) {
    return infix_is_unsure(program, variable->name) || (variable->is_free && program->is_open);
}

uint32_t variable_used(const Reading *reading, const Node *name) {
    const Program *program = reading->facts->program;
    const Variable *variable = variable_of(program, name);
    Routine *routine = reading->builder.routine;
    uint32_t known = routine->variables.count;
    uint32_t number = routine_variable(reading->builder.flow, routine, name->variable);
    if (number == known) {
        bool is_stable = variable->writes == 1 || !routine->has_free_variables;
        routine->variables.items[number].is_shared = !is_stable || variable->is_shared ||
                                                     !variable->writes ||
                                                     variable_is_unsure(program, variable);
    }
    return number;
}

uint32_t variable_declared(const Reading *reading, const Node *binding) {
    const Program *program = reading->facts->program;
    const Variable *variable = variable_of(program, binding);
    uint32_t number = variable_used(reading, binding);
    FlowVariable *own = &reading->builder.routine->variables.items[number];
    if (!variable->is_global) {
        own->is_free = false;
        own->is_shared = variable->is_shared || variable_is_unsure(program, variable);
    }
    return number;
}

void forget_bindings(const Reading *reading, ExprList *steps, const Node *pattern) {
    Tour tour = {.root = (Node *)pattern};
    for (Visit visit; infix_tour_next(&tour, &visit);) {
        const Node *node = visit.node;
        Expr *step = NULL;
        if (visit.is_leaving) continue;
        if ((node->kind == NODE_BIND || node->kind == NODE_REST) && node->name)
            step = expr_forget(reading->builder, node->span, variable_declared(reading, node));
        if (node->kind == NODE_CALL || node->kind == NODE_FORM || node->kind == NODE_ASSIGN) {
            unsigned does = DOES_ACT | DOES_CHANGE | (node->kind == NODE_ASSIGN ? DOES_SHARE : 0);
            step = expr_implicit(expr_opaque(reading->builder, node->span, does, NO_PARTS));
        }
        if (step) VEC_PUSH(reading->arena, steps, step);
    }
}

static void read_parameters(const Reading *reading, ExprList *steps, const Node *patterns) {
    Routine *routine = reading->builder.routine;
    routine->takes_by_position = patterns->kind == NODE_UNPACK;
    if (patterns->kind != NODE_UNPACK) forget_bindings(reading, steps, patterns);
    for (uint32_t i = 0; patterns->kind == NODE_UNPACK && i < patterns->count; i++) {
        const Node *pattern = patterns->children[i];
        bool is_hidden = pattern->kind == NODE_REST && pattern->span.start == pattern->span.end;
        if (pattern->kind == NODE_BIND && pattern->name && !(pattern->flags & FLAG_LAZY)) {
            FlowParameter parameter = {variable_declared(reading, pattern), SORTS_ANY};
            VEC_PUSH(reading->arena, &routine->parameters, parameter);
        } else {
            routine->takes_by_position &= is_hidden;
            forget_bindings(reading, steps, pattern);
        }
    }
}

static Expr *read_arm(Reading *reading, const Node *arm) {
    Builder builder = reading->builder;
    ExprList steps = {0};
    read_parameters(reading, &steps, arm->children[0]);
    Expr *step = NULL;
    if (arm->children[1]->kind != NODE_EMPTY) {
        step = read_node(reading, arm->children[1]);
        step = expr_implicit(expr_new(builder, EXPR_ASSERT, step->span, (ExprList){&step, 1}));
        VEC_PUSH(reading->arena, &steps, step);
    }
    step = read_node(reading, arm->children[2]);
    VEC_PUSH(reading->arena, &steps, step);
    if (reading->dialect->calls_give_packs) { // Only `return` gives a value.
        step = expr_constant(builder, arm->span,
                             symbolic_literal(&builder.flow->symbolics, SORT_NIL, 0, (Str){0}));
        VEC_PUSH(reading->arena, &steps, expr_implicit(step));
    }
    return expr_implicit(expr_new(builder, EXPR_SEQUENCE, arm->span, steps));
}

static bool has_syntax_error(const Script *script, Span span) {
    for (uint32_t i = 0; i < script->errors.count; i++) {
        if (i == MAX_COMPARED_ERRORS || span_touches(span, script->errors.items[i].span.start))
            return true;
    }
    return infix_is_unclosed_at(script, span.end);
}

static void read_routine(Flow *flow, Routine *routine) {
    const Facts *facts = flow->reader;
    Reading reading = {{flow, routine}, flow->arena, facts, facts->dialect};
    const Node *node = routine->node;
    routine->is_top_level = node->kind != NODE_ARM;
    routine->has_syntax_error = has_syntax_error(facts->script, routine->span);
    routine->body = routine->is_top_level ? read_node(&reading, node) : read_arm(&reading, node);
    if (routine->has_syntax_error) routine->body->does |= DOES_ANYTHING;
}

static bool holds_comment(const Flow *flow, Span span) {
    const Script *script = ((const Facts *)flow->reader)->script;
    uint32_t low = 0;
    for (uint32_t high = script->comments.count; low < high;) {
        uint32_t middle = low + (high - low) / 2;
        if (script->comments.items[middle].whole.start < span.start) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low < script->comments.count && script->comments.items[low].whole.start < span.end;
}

// Where operators are messages, the script may define one by the very code that a fix would
// replace.
static bool can_rewrite(const Flow *flow, Span span) {
    static const char *const written[] = {" /=", " ==", " <=", " >=", " not"};
    const Program *program = ((const Facts *)flow->reader)->program;
    for (size_t i = 0; program->dialect->binds_all_by_name && i < COUNT_OF(written); i++) {
        if (infix_is_unsure(program, interner_find(&program->names, str_from(written[i]))))
            return false;
    }
    return !holds_comment(flow, span);
}

Flow *infix_flow(Arena *arena, const Facts *facts) {
    const Dialect *dialect = facts->dialect;
    Semantics semantics = {.has_truthiness = dialect->has_truthiness,
                           .zero_is_falsy = dialect->has_mutable_truth,
                           .has_one_number = dialect->unset_is_nil,
                           .equality_is_typed = dialect->tells_floats_from_integers,
                           .booleans_are_numbers = dialect->counts_booleans,
                           .adds_texts = !dialect->unset_is_nil,
                           .integers_wrap = dialect->wraps_integers,
                           .remainder_truncates = dialect->truncates_remainders,
                           .converts_left = dialect->converts_left,
                           .converts_right = dialect->converts_right};
    const char *nil = dialect->display.nil;
    FlowLanguage language = {semantics,   &dialect->notation, nil && *nil ? nil : "nil",
                             "\"",        dialect->unequal,   holds_comment,
                             can_rewrite, read_routine};
    const Script *script = facts->script;
    Flow *flow = flow_new(arena, language, (void *)facts, script->text);
    flow_routine(flow, script->root->id, script->root, (Span){0, (uint32_t)script->text.length});
    return flow;
}

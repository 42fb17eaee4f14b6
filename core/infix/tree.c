#include "core/infix/tree.h"

#include "core/infix/dialect.h"

void infix_program_init(Program *program, Arena *arena, const Dialect *dialect) {
    *program = (Program){.arena = arena, .dialect = dialect};
    program->names.arena = program->declared_operators.arena = arena;
    VEC_PUSH(arena, &program->variables, (Variable){0});
}

NameState *infix_name_state(Program *program, Name name) {
    while (program->name_states.count <= name) {
        VEC_PUSH(program->arena, &program->name_states, (NameState){0});
    }
    return &program->name_states.items[name];
}

static Timing argument_timing(const Program *program, const Node *call, uint32_t index) {
    const Node *callee = call->children[0];
    if (!program->dialect->has_lazy_arguments) return TIMING_ONCE;
    if (callee->kind != NODE_NAME) return TIMING_LATER;
    const Variable *variable = variable_of(program, callee);
    if (variable->builtin && variable->builtin->run) {
        uint32_t first_lazy = variable->builtin->first_lazy;
        return first_lazy && index >= first_lazy ? TIMING_MAYBE : TIMING_ONCE;
    }
    bool is_plain_function = variable->value && variable->value->kind == NODE_FUNCTION;
    return is_plain_function && !program->has_lazy_parameters ? TIMING_ONCE : TIMING_LATER;
}

Timing infix_timing(const Program *program, const Node *parent, uint32_t index) {
    Timing after_first = TIMING_ONCE;
    switch (parent->kind) {
    case NODE_FUNCTION: return TIMING_LATER;
    case NODE_LOOP: return TIMING_REPEATED;
    case NODE_TRY:
    case NODE_LABEL:
    case NODE_EITHER: return TIMING_MAYBE;
    case NODE_FORM: return index < parent->form->eager ? TIMING_ONCE : TIMING_LATER;
    case NODE_DECLARE: return index < 2 ? TIMING_ONCE : TIMING_MAYBE;
    case NODE_CALL: return index ? argument_timing(program, parent, index) : TIMING_ONCE;
    case NODE_AND:
    case NODE_OR:
    case NODE_IF:
    case NODE_MATCH: after_first = TIMING_MAYBE; break;
    case NODE_COMPARE:
        after_first = parent->flags & FLAG_CHAINED ? TIMING_MAYBE : TIMING_ONCE;
        break;
    case NODE_COALESCE: after_first = program->dialect->drain ? TIMING_LATER : TIMING_MAYBE; break;
    case NODE_EACH: after_first = TIMING_REPEATED; break;
    default: break;
    }
    return index ? after_first : TIMING_ONCE;
}

const Node *infix_ungrouped(const Node *node) {
    while (infix_wraps(node)) node = node->children[0];
    return node;
}

void infix_add_parameters(const Program *program, Buffer *buffer, const Node *arm,
                          const char *between) {
    const Node *parameters = arm->children[0];
    for (uint32_t i = 0; i < parameters->count; i++) {
        const Node *parameter = parameters->children[i];
        if (parameter->span.start == parameter->span.end) continue;
        if (i) buffer_add_text(buffer, between);
        Str unnamed = parameter->kind == NODE_REST ? STR("...") : STR("_");
        buffer_add(buffer, parameter->name ? name_of(program, parameter) : unnamed);
    }
}

void infix_add_call(const Program *program, Buffer *usage, Str name, const Node *arm) {
    buffer_format(usage, "%.*s(", STR_ARGS(name));
    infix_add_parameters(program, usage, arm, ", ");
    buffer_add_char(usage, ')');
}

static Visit visit_last(const Tour *tour, bool is_leaving) {
    Visit visit = {.node = VEC_LAST(&tour->path).node, .is_leaving = is_leaving};
    if (tour->path.count > 1) {
        const TourStop *above = &tour->path.items[tour->path.count - 2];
        visit.parent = above->node;
        visit.index = above->entered - 1;
    }
    return visit;
}

bool infix_tour_next(Tour *tour, Visit *visit) {
    Node *next = tour->root;
    tour->root = NULL;
    if (!next && !tour->path.count) {
        infix_tour_stop(tour);
        return false;
    }
    if (!next) {
        TourStop *last = &VEC_LAST(&tour->path);
        if (last->entered >= last->node->count) {
            *visit = visit_last(tour, true);
            tour->path.count--;
            return true;
        }
        next = last->node->children[last->entered++];
    }
    VEC_PUSH(NULL, &tour->path, (TourStop){.node = next});
    *visit = visit_last(tour, false);
    return true;
}

void infix_tour_skip(Tour *tour) { VEC_LAST(&tour->path).entered = UINT32_MAX; }

void infix_tour_stop(Tour *tour) { VEC_FREE(&tour->path); }

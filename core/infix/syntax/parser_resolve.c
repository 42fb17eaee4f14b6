// Binds each name to a variable, and counts what sets it. The evaluator keys its scopes by these
// variables, and the analysis learns from them which values can change behind its back.
#include "core/infix/syntax/parser.h"

typedef struct {
    Name name;
    uint32_t hidden; // The variable that the name meant before.
} Shadow;

typedef struct {
    Node *node;
    uint32_t shadow_count; // When it opened.
} Scope;

// Code that runs at another time than what surrounds it, or more often.
typedef struct {
    const Node *node;
    uint32_t activation;
} Detour;

typedef struct {
    Parser *parser;
    Program *program;
    VEC(Shadow) shadows;
    VEC(Scope) scopes;
    VEC(Detour) detours;
} Resolver;

static uint32_t activation(const Resolver *resolver) {
    return resolver->detours.count ? VEC_LAST(&resolver->detours).activation : 0;
}

static uint32_t add_variable(Program *program, Variable variable) {
    VEC_PUSH(program->arena, &program->variables, variable);
    return infix_name_state(program, variable.name)->variable = program->variables.count - 1;
}

static uint32_t add_free_variable(Program *program, Name name) {
    const Dialect *dialect = program->dialect;
    Str text = interner_text(&program->names, name);
    Variable variable = {.name = name, .is_global = true, .is_free = true};
    for (const Builtin *builtin = dialect->builtins; builtin->name && text.length; builtin++) {
        if (builtin->name[0] == text.data[0] && str_is(text, builtin->name)) {
            variable.builtin = builtin;
        }
    }
    if (dialect->loaders && scan_is_listed(text, dialect->loaders)) program->is_open = true;
    return add_variable(program, variable);
}

static void look_up(Resolver *resolver, Node *node) {
    Program *program = resolver->program;
    node->variable = infix_name_state(program, node->name)->variable;
    if (!node->variable) node->variable = add_free_variable(program, node->name);
    const Variable *variable = variable_of(program, node);
    bool is_function = variable->value && variable->value->kind == NODE_FUNCTION;
    bool is_captured = !variable->is_global && variable->activation != activation(resolver);
    if (program->dialect->lacks_closures && is_captured && !is_function) {
        with_flags(node, FLAG_UNCAPTURED);
    }
}

static void count_write(Resolver *resolver, const Node *target, const Node *value) {
    Variable *variable = variable_of(resolver->program, target);
    bool is_fresh_each_time = target->kind != NODE_NAME && !variable->is_global;
    if (resolver->program->dialect->binds_all_by_name) is_fresh_each_time = !value;
    variable->writes += resolver->detours.count && !is_fresh_each_time ? 2 : 1;
    if (variable->activation != activation(resolver)) variable->is_shared = true;
    if (variable->definition) return;
    variable->definition = target;
    variable->value = value;
}

static void declare(Resolver *resolver, Node *node, const Node *value) {
    Program *program = resolver->program;
    const Dialect *dialect = program->dialect;
    bool is_top = !resolver->scopes.count || node->flags & FLAG_TOP_LEVEL;
    const Variable *visible =
        &program->variables.items[infix_name_state(program, node->name)->variable];
    if (node->flags & FLAG_WEAK && visible->definition &&
        !(visible->definition->flags & FLAG_WEAK)) {
        node->name = NO_NAME;
        return;
    }
    if (!is_top) with_flags(VEC_LAST(&resolver->scopes).node, FLAG_DECLARES);
    if (dialect->binds_all_by_name || (is_top && dialect->binds_top_level_by_name)) {
        look_up(resolver, node);
    } else {
        Shadow shadow = {node->name, infix_name_state(program, node->name)->variable};
        if (!is_top) VEC_PUSH(NULL, &resolver->shadows, shadow);
        Variable variable = {node->name, activation(resolver), .is_global = is_top};
        node->variable = add_variable(program, variable);
    }
    if (!(node->flags & FLAG_CONSTANT)) variable_of(program, node)->is_assignable = true;
    count_write(resolver, node, value);
}

static void assign(Resolver *resolver, const Node *target, const Node *value) {
    Program *program = resolver->program;
    bool is_undeclared =
        variable_of(program, target)->is_free && !infix_is_unsure(program, target->name);
    if (program->dialect->assigns_only_declared && is_undeclared) {
        parser_error(resolver->parser, target->span, "No such variable: %.*s",
                     STR_ARGS(name_of(program, target)));
    } else {
        count_write(resolver, target, value);
    }
}

static bool is_scope(const Node *node) {
    return node->flags & FLAG_SCOPED || node->kind == NODE_ARM;
}

static void mark_discarded(const Node *node) {
    bool passes_on = node->kind == NODE_SEQUENCE || node->kind == NODE_GROUP;
    for (uint32_t i = 0; passes_on && i < node->count; i++) {
        if (i + 1 < node->count || node->flags & FLAG_DISCARDED) {
            with_flags(node->children[i], FLAG_DISCARDED);
        }
    }
}

static void enter(Resolver *resolver, const Visit *visit) {
    Node *node = visit->node;
    const Node *parent = visit->parent;
    Timing timing = parent ? infix_timing(resolver->program, parent, visit->index) : TIMING_ONCE;
    if (timing >= TIMING_REPEATED) {
        Detour detour = {node, activation(resolver)};
        if (timing == TIMING_LATER) detour.activation = ++resolver->program->activation_count;
        VEC_PUSH(NULL, &resolver->detours, detour);
    }
    if (is_scope(node)) VEC_PUSH(NULL, &resolver->scopes, (Scope){node, resolver->shadows.count});
    mark_discarded(node);
    if (node->kind == NODE_DECLARE && node->flags & FLAG_RECURSIVE) {
        declare(resolver, node->children[1], node->children[0]);
    } else if ((node->kind == NODE_BIND || node->kind == NODE_REST) && node->name) {
        bool has_value = parent && parent->kind == NODE_DECLARE;
        if (!node->variable) declare(resolver, node, has_value ? parent->children[0] : NULL);
    } else if (node->kind == NODE_NAME) {
        look_up(resolver, node);
        bool is_target = parent && parent->kind == NODE_ASSIGN && visit->index == 0;
        if (is_target) assign(resolver, node, parent->children[1]);
    }
}

static void leave(Resolver *resolver, const Node *node) {
    if (resolver->detours.count && VEC_LAST(&resolver->detours).node == node) {
        resolver->detours.count--;
    }
    if (!resolver->scopes.count || VEC_LAST(&resolver->scopes).node != node) return;
    for (uint32_t kept = VEC_POP(&resolver->scopes).shadow_count; resolver->shadows.count > kept;) {
        Shadow shadow = VEC_POP(&resolver->shadows);
        infix_name_state(resolver->program, shadow.name)->variable = shadow.hidden;
    }
}

void infix_resolve(Parser *parser, Node *root) {
    Resolver resolver = {parser, parser->program};
    Tour tour = {.root = root};
    for (Visit visit; infix_tour_next(&tour, &visit);) {
        if (visit.is_leaving) {
            leave(&resolver, visit.node);
        } else {
            enter(&resolver, &visit);
        }
    }
    VEC_FREE(&resolver.shadows);
    VEC_FREE(&resolver.scopes);
    VEC_FREE(&resolver.detours);
}

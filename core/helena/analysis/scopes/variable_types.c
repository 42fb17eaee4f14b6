#include "core/helena/analysis/scopes/variable_types.h"

#include "core/helena/analysis/record/references.h"
#include "core/helena/analysis/values/inference.h"

typedef struct ListedWrite {
    const ValueFact *value;
    const struct ListedWrite *next;
} ListedWrite;

static TypeGraph *graph_of(const Scopes *scopes) { return &scopes->values->types; }

static TypeVariable written_unseen(Scopes *scopes, Binding *variable) {
    return type_variable_obtain(graph_of(scopes), &variable->types.written_unseen);
}

static TypeVariable written_in_loop(Scopes *scopes, const Site *site, Binding *variable) {
    VariableTypes *types = &variable->types;
    if (types->loop_at != site->outer_loop_at) types->written_in_loop = 0;
    types->loop_at = site->outer_loop_at;
    return type_variable_obtain(graph_of(scopes), &types->written_in_loop);
}

// Few variables are ever asked for this, so the writes before then are only listed.
TypeVariable variable_written_type(Scopes *scopes, Binding *variable) {
    VariableTypes *types = &variable->types;
    type_variable_obtain(graph_of(scopes), &types->written);
    for (; types->writes; types->writes = types->writes->next)
        infer_copy(scopes->values, types->writes->value, types->written);
    return types->written;
}

TypeVariable variable_outside_type(Scopes *scopes, Binding *variable) {
    TypeGraph *graph = graph_of(scopes);
    VariableTypes *types = &variable->types;
    if (types->outside) return types->outside;
    type_variable_obtain(graph, &types->outside);
    type_copy(graph, variable_written_type(scopes, variable), types->outside);
    type_copy(graph, written_unseen(scopes, variable), types->outside);
    if (variable->scope->is_transient) type_add_unseen(graph, types->outside);
    return types->outside;
}

TypeVariable variable_stale_type(Scopes *scopes, const Site *site, Binding *variable) {
    const VariableState *state = variable_state(variable);
    VariableTypes *types = &variable->types;
    const Scope *scope = variable->scope;
    bool is_narrowed = variable_is_narrowed(site, variable);
    if (is_narrowed && types->narrowed_at > last_invalidation(site, scope)) return types->narrowed;
    bool is_from_caller = scope->macro && state->presence != PRESENT;
    if (!scope_is_own(site, scope) || is_from_caller)
        return variable_outside_type(scopes, variable);

    TypeVariable base = is_narrowed ? types->narrowed : 0;
    if (types->stale_state == state && types->stale_base == base &&
        types->stale_loop_at == site->loop_at)
        return types->stale;
    TypeGraph *graph = graph_of(scopes);
    TypeVariable type =
        type_derive(graph, written_unseen(scopes, variable), (Transfer){TRANSFER_COPY});
    if (is_narrowed) {
        type_copy(graph, types->narrowed, type);
    } else if (state->presence != ABSENT) {
        infer_copy(scopes->values, &state->value, type);
    }
    if ((is_narrowed ? types->narrowed_at : state->written_at) < site->loop_at)
        type_copy(graph, written_in_loop(scopes, site, variable), type);
    types->stale_state = state;
    types->stale_base = base;
    types->stale_loop_at = site->loop_at;
    return types->stale = type;
}

void variable_note_write(Scopes *scopes, const Site *site, Binding *variable,
                         const ValueFact *value) {
    const Scope *scope = variable->scope;
    if (scope->fact.kind == SCOPE_LOCALS) return; // It never changes, and no other body sees it.
    Values *values = scopes->values;
    VariableTypes *types = &variable->types;
    if (types->written) {
        infer_copy(values, value, types->written);
    } else if (!scope->is_transient) {
        ListedWrite *write = arena_alloc(scopes->arena, sizeof *write);
        *write = (ListedWrite){value, types->writes};
        types->writes = write;
    }
    if (!scope_is_own(site, scope) || site->may_run_unseen) {
        infer_copy(values, value, written_unseen(scopes, variable));
    } else if (site->loop_at) {
        infer_copy(values, value, written_in_loop(scopes, site, variable));
    }
}

Binding *variable_of_word(const Scopes *scopes, const Site *site, const ValueFact *word) {
    const Node *node = word->node;
    if (!file_holds(site->file, node) || node->kind != NODE_SUBSTITUTION || node->levels != 1 ||
        (node->flags & NODE_EXPANDS)) {
        return NULL;
    }
    const Node *name = site_children(site, node);
    if (name->kind != NODE_LITERAL) return NULL;
    Binding *variable = binding_find(scopes, site->scope, name->name, SPACE_VARIABLE);
    if (!variable) variable = binding_find(scopes, site_context(site), name->name, SPACE_VARIABLE);
    return variable && variable->types.last_read == name && variable->types.last_term == word->term
               ? variable
               : NULL;
}

void variable_narrow(Scopes *scopes, const Site *site, Binding *variable, const ValueFact *word,
                     Demand demand) {
    VariableTypes *types = &variable->types;
    // An earlier use that presumes no more has said as much.
    bool is_implied = !(demand_rule(types->demand)->presumed & ~demand_rule(demand)->presumed);
    if (is_implied && word->inferred && word->inferred == types->narrowed) return;
    types->narrowed = infer_result(scopes->values, word, (Transfer){TRANSFER_NARROW, demand});
    types->narrowed_state = variable_state(variable);
    types->narrowed_at = scopes_tick(scopes);
    types->branch = site->branch;
    types->demand = demand;
    if (scopes->record->keeps_references)
        record_reference_type(scopes->record, site, types->last_read, types->narrowed);
}

void variable_supply(Scopes *scopes, Binding *inner, Binding *outer, TypeVariable type) {
    TypeGraph *graph = graph_of(scopes);
    type_copy(graph, type, inner->types.outside);
    type_add(graph, inner->types.outside, (InferredType){KIND_HANDED_IN});
    type_copy(graph, written_unseen(scopes, outer), written_unseen(scopes, inner));
}

void variable_share_writes(Scopes *scopes, Binding *from, Binding *to) {
    TypeGraph *graph = graph_of(scopes);
    TypeVariable written = variable_written_type(scopes, from);
    type_copy(graph, written, written_unseen(scopes, to));
    type_copy(graph, written, variable_written_type(scopes, to));
}

void variable_lose_type(Scopes *scopes, Binding *variable) {
    type_add_unseen(graph_of(scopes), variable->types.written_unseen);
    // A macro hands this on to its callers.
    if (variable->scope->macro) type_add_unseen(graph_of(scopes), variable->types.written);
}

void variable_doubt_type(Scopes *scopes, Binding *variable) {
    type_add_unseen(graph_of(scopes), written_unseen(scopes, variable));
    TypeVariable held = fact_type_variable(&variable_state(variable)->value);
    if (held > UNSEEN_TYPE) type_add_unseen(graph_of(scopes), held);
}

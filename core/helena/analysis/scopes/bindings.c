#include "core/helena/analysis/scopes/bindings.h"

// Most files never outgrow the first table, and a large one is rehashed only a few times.
enum { FIRST_BUCKETS = 256, BUCKET_GROWTH = 4 };

Scope *scope_new(Scopes *scopes, const Site *site, ScopeKind kind, Scope *outer) {
    Scope *scope = ARENA_NEW(scopes->arena, Scope);
    scope->fact.kind = kind;
    scope->id = scope->created_at = scopes_tick(scopes);
    scope->activation = site->activation->started_at;
    scope->branch = site->branch;
    scope->is_transient = site->inline_depth && !site->is_recorded;
    scope->is_unique = !site_is_in_body(site);
    scope->context = kind == SCOPE_LOCALS ? outer->context : scope;
    scope->fact.context = &scope->context->fact;
    scope->top = outer ? outer->top : scope;
    scope->top_level = outer ? outer->top_level : ARENA_NEW(scopes->arena, TopLevel);
    if (outer && kind != SCOPE_LOCALS) {
        scope->parent = outer->context;
        scope->fact.parent = &scope->parent->fact;
        scope->depth = scope->parent->depth + 1;
        scope->extended = scope->parent->extended;
    }
    return scope;
}

Scope *scope_obtain_extensions(Scopes *scopes, const Site *site, const Builtin *ensemble) {
    Scope *top = site->scope->top;
    Scope **slot = &top->top_level->extensions[ensemble->subcommands - FAMILY_BOOL];
    if (*slot) return *slot;
    Scope *scope = *slot = scope_new(scopes, site, SCOPE_ENSEMBLE, top);
    scope->fact.ensemble = ensemble;
    scope->extended = scope;
    scope->created_at = top->created_at; // It has been there all along.
    scope->activation = top->activation;
    scope->branch = top->branch;
    scope->is_unique = top->is_unique;
    scope->is_transient = top->is_transient;
    if (&top->fact == scopes->record->facts->top) record_extensions(scopes->record, &scope->fact);
    return scope;
}

void scope_note_write(Scopes *scopes, const Site *site, Outcome *outcome, const Scope *scope) {
    outcome->effects |= EFFECT_WRITES;
    if (scope_is_container(scope)) scopes->member_written_at = scopes_tick(scopes);
    if (!scope_is_tracked(site, scope)) outcome->outer_effects |= EFFECT_WRITES;
}

static void add_to_bucket(Scopes *scopes, Binding *binding) {
    Binding **bucket = binding_bucket(scopes, binding->scope, binding->symbol.name);
    binding->collision = *bucket;
    *bucket = binding;
}

static void grow_buckets(Scopes *scopes) {
    uint32_t count = scopes->buckets ? (scopes->bucket_mask + 1) * BUCKET_GROWTH : FIRST_BUCKETS;
    scopes->buckets = ARENA_ARRAY(scopes->arena, Binding *, count);
    scopes->bucket_mask = count - 1;
    VEC_RESERVE(scopes->arena, &scopes->bindings, count - scopes->bindings.count);
    for (uint32_t i = 0; i < scopes->bindings.count; i++)
        add_to_bucket(scopes, scopes->bindings.items[i]);
}

Binding *binding_new(Scopes *scopes, Scope *scope, Name name, Space space) {
    static const VariableState absent = {.presence = ABSENT};
    if (scopes->bindings.count >= scopes->bucket_mask) grow_buckets(scopes);
    Binding *binding = ARENA_NEW(scopes->arena, Binding);
    binding->symbol.name = name;
    binding->symbol.scope = &scope->fact;
    binding->scope = scope;
    binding->space = space;
    if (space == SPACE_VARIABLE) {
        binding->slot.state = &absent;
        binding->slot.owner = scope->activation;
    }
    binding->next = scope->bindings;
    scope->bindings = binding;
    scope->binding_count++;
    scope->filter |= UINT64_C(1) << (name % 64U);
    VEC_PUSH(scopes->arena, &scopes->bindings, binding);
    add_to_bucket(scopes, binding);
    return binding;
}

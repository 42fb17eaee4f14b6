#include "core/helena/analysis/confirm/ordinary_values.h"

#include "core/helena/analysis/scopes/macros.h"
#include "core/helena/analysis/scopes/survey.h"
#include "core/helena/analysis/scopes/unknown_code.h"
#include "core/helena/analysis/scopes/variable_types.h"
#include "core/helena/analysis/walk/call_types.h"

// Each sweep takes an exposure up at least one more macro, and nearly always up all of them.
enum { MAX_SWEEPS = 8 };

static bool is_command_reached_unseen(Scopes *scopes, const Symbol *symbol);

// Whether code that the walk has not tied to the scope can call its commands.
static bool is_scope_reached_unseen(Scopes *scopes, const Scope *scope) {
    if (scope->is_listed || scope->top_level->has_unknown_exports) return true;
    if (!scope_is_container(scope) || scope->fact.ensemble) return false;
    return (scope->is_handed_out && scopes->is_any_exposed) ||
           is_command_reached_unseen(scopes, scope->fact.owner);
}

// Every ScopeFact is the first member of a Scope, and every Symbol that of a Binding.
static bool is_command_reached_unseen(Scopes *scopes, const Symbol *symbol) {
    if (!symbol || (symbol->flags & (SYMBOL_EXPORTED | SYMBOL_HAS_HIDDEN_USES))) return true;
    if (name_has(scopes, symbol->name, NAME_IS_CALLED_UNSEEN | NAME_GAINS_DEFINITION)) return true;
    if (scopes->is_any_exposed && (name_appears_as_data(scopes, symbol->name) ||
                                   name_has(scopes, symbol->name, NAME_IS_IN_DATA_FILE)))
        return true;
    if (exposure_find_command(scopes, (const Binding *)symbol)) return true;
    const Scope *scope = (const Scope *)symbol->scope;
    // An exported macro defines its commands for callers elsewhere.
    if (scope->macro && scope->top_level->has_exports) return true;
    return is_scope_reached_unseen(scopes, scope);
}

// Unknown code may run the macro anywhere, and so use the variables of that place.
static void note_free_variables(Scopes *scopes, const Scope *caller) {
    for (const Binding *each = caller->bindings; each; each = each->next) {
        if (each->space == SPACE_VARIABLE)
            name_mark(scopes, each->symbol.name, NAME_IS_FREE_IN_MACRO);
    }
}

static void settle_callers(Pass *pass, Function *function) {
    Scopes *scopes = &pass->scopes;
    bool is_reached = function->is_handed_out || pass->walk.analysis->has_syntax_error ||
                      is_command_reached_unseen(scopes, function->callee.symbol);
    if (is_reached || !function->is_called) call_types_lose(&pass->values, function);
    const Scope *caller = function->caller;
    if (!caller) return;
    // Whoever calls a namespace's macro, it runs in the namespace.
    bool runs_at_home = function->home->fact.kind == SCOPE_NAMESPACE;
    if (runs_at_home && (is_reached || !function->is_called)) {
        VEC_PUSH(scopes->arena, &pass->walk.macro_calls, (MacroCall){function, function->home});
    }
    if (is_reached) note_free_variables(scopes, caller);
    macro_note_callers(caller, is_reached && !runs_at_home, function->is_called || runs_at_home);
}

static void link_late_macros(Pass *pass) {
    Budget *budget = &pass->walk.budget;
    for (uint32_t i = 0; i < pass->walk.macro_calls.count; i++) {
        const MacroCall *call = &pass->walk.macro_calls.items[i];
        const Scope *caller = call->macro->caller;
        if (call->is_linked) continue;
        if (caller) budget_spend(budget, caller->binding_count);
        if (caller && !budget_is_spent(budget)) {
            macro_link_late(&pass->scopes, call->context, caller);
            continue;
        }
        if (caller) macro_note_callers(caller, true, true);
        if (!call->is_inlined)
            scope_expose(call->context, NAMES_UNKNOWN, NAMES_UNKNOWN, call->sentence);
    }
}

static void pass_on_exposures(Pass *pass) {
    bool has_news = true;
    for (uint32_t sweep = 1; has_news; sweep++) {
        has_news = false;
        for (uint32_t i = 0; i < pass->walk.macro_calls.count; i++) {
            const MacroCall *call = &pass->walk.macro_calls.items[i];
            const Scope *caller = call->macro->caller;
            if (call->is_inlined || !caller) continue;
            if (sweep <= MAX_SWEEPS) {
                has_news |= exposure_pass_on(&pass->scopes, call->context, caller, call->sentence);
            } else {
                scope_expose(call->context, NAMES_UNKNOWN, NAMES_UNKNOWN, call->sentence);
            }
        }
    }
}

static bool may_be_written_unseen(Scopes *scopes, const Binding *variable) {
    const Scope *scope = variable->scope;
    Name name = variable->symbol.name;
    bool is_inherited = scope == scope->top && scopes->record->facts->inheritance;
    if (scope->exposure.variables == NAMES_UNKNOWN || scope->has_fault || is_inherited ||
        scope->has_unknown_parameters || (!variable->is_defined && !scope->macro)) {
        return true;
    }
    if (scope_is_container(scope) && is_scope_reached_unseen(scopes, scope)) return true;
    return exposure_reaches(scopes, scope, name, true) ||
           exposure_find_name(scopes, scope, name, true);
}

// Where a local is left out, as an optional parameter may be, a variable of its name shows through.
static bool may_show_variable(Scopes *scopes, const Binding *local) {
    const Scope *scope = local->scope;
    if (scope->fact.kind != SCOPE_LOCALS || variable_state(local)->presence != MAYBE_PRESENT)
        return false;
    Name name = local->symbol.name;
    const Binding *variable = binding_find(scopes, scope->context, name, SPACE_VARIABLE);
    return (variable && variable->is_defined) ||
           (scope->context->macro && name_info(scopes, name)->set_count);
}

static void settle_variable(Scopes *scopes, Binding *variable) {
    if (may_show_variable(scopes, variable))
        name_mark(scopes, variable->symbol.name, NAME_HAS_HIDDEN_USES);
    const Macro *macro = variable->scope->macro;
    if (macro && (macro->has_unseen_callers || macro->has_no_caller))
        type_add_unseen(&scopes->values->types, variable->types.outside);
    if (variable->types.written_unseen && may_be_written_unseen(scopes, variable))
        variable_lose_type(scopes, variable);
}

static void settle_functions(Pass *pass) {
    for (uint32_t i = 0; i < pass->walk.functions.count; i++)
        settle_callers(pass, pass->walk.functions.items[i]);
}

static void settle_variables(Pass *pass) {
    Scopes *scopes = &pass->scopes;
    pass_on_exposures(pass);
    for (uint32_t i = 0; i < scopes->bindings.count; i++) {
        Binding *binding = scopes->bindings.items[i];
        if (binding->space == SPACE_VARIABLE) settle_variable(scopes, binding);
    }
}

void ordinary_values_settle(Pass *pass) {
    Scopes *scopes = &pass->scopes;
    exposure_weigh_uses(scopes);
    settle_functions(pass);
    link_late_macros(pass);
    exposure_weigh_uses(scopes); // The links have brought more values.
    settle_variables(pass);
    // A variable that has lost its type may hold a body, which then makes others lose theirs.
    for (uint32_t sweep = 0; sweep < MAX_SWEEPS && exposure_weigh_uses(scopes); sweep++)
        settle_variables(pass);
}

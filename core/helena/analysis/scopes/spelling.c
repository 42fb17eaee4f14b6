#include "core/helena/analysis/scopes/spelling.h"

#include "core/base/suggest.h"

static void offer_symbols(Scopes *scopes, Suggestion *suggestion, const ScopeFact *scope,
                          bool wants_commands) {
    for (const Symbol *symbol = scope->symbols; symbol; symbol = symbol->next) {
        if (!budget_take(&scopes->spelling_budget)) return;
        if (symbol_is_command(symbol) != wants_commands) continue;
        suggestion_offer(suggestion, name_text(scopes->values, symbol->name));
    }
}

// `family` is FAMILY_COUNT for all the subcommands.
static void offer_builtins(Scopes *scopes, Suggestion *suggestion, Family family) {
    Budget *budget = &scopes->spelling_budget;
    const BuiltinGroup *group = NULL;
    for (uint32_t i = 0; !budget_is_spent(budget) && (group = builtin_group(i)); i++) {
        for (const Builtin *row = group->rows; row < group->rows + group->count; row++) {
            bool is_subcommand = row->family != FAMILY_COMMAND && !family_is_native(row->family);
            if (family == FAMILY_COUNT ? !is_subcommand : row->family != family) continue;
            budget_spend(budget, 1);
            suggestion_offer(suggestion, str_from(row->name));
        }
    }
}

// A macro sees the variables of its callers, which may be any.
static void offer_variables(Scopes *scopes, Suggestion *suggestion, const ScopeFact *scope) {
    offer_symbols(scopes, suggestion, scope, false);
    if (scope->context != scope) offer_symbols(scopes, suggestion, scope->context, false);
    if (scope->context->kind == SCOPE_CALLER) {
        offer_symbols(scopes, suggestion, scope->context->parent, false);
    }
}

Str spelling_suggest(Scopes *scopes, const Failure *failure) {
    if (failure->name == NO_NAME || failure->suggestion.length) return failure->suggestion;
    Suggestion suggestion = {.wanted = name_text(scopes->values, failure->name)};
    const ScopeFact *scope = failure->scope;
    if (failure->kind == FAILURE_UNKNOWN_VARIABLE) {
        if (scope) offer_variables(scopes, &suggestion, scope);
    } else if (failure->kind == FAILURE_UNKNOWN_COMMAND) {
        for (; scope; scope = scope->parent) offer_symbols(scopes, &suggestion, scope, true);
        if (scopes->host) offer_symbols(scopes, &suggestion, &scopes->host->fact, true);
        offer_builtins(scopes, &suggestion, FAMILY_COMMAND);
    } else {
        if (scope) offer_symbols(scopes, &suggestion, scope, true);
        if (failure->family != FAMILY_COMMAND) offer_builtins(scopes, &suggestion, failure->family);
    }
    return suggestion.best;
}

bool spelling_resembles_command(Scopes *scopes, Name name) {
    Suggestion suggestion = {.wanted = name_text(scopes->values, name)};
    for (Family family = FAMILY_BOOLEAN; !family_is_native(family); family++) {
        if (builtin_find(family, suggestion.wanted)) return false;
    }
    offer_builtins(scopes, &suggestion, FAMILY_COUNT);
    const Facts *facts = scopes->record->facts;
    for (uint32_t i = 0; i < facts->symbols.count && budget_take(&scopes->spelling_budget); i++) {
        const Symbol *symbol = facts->symbols.items[i];
        if (symbol_is_command(symbol))
            suggestion_offer(&suggestion, name_text(scopes->values, symbol->name));
    }
    return suggestion.best.length > 0;
}

bool spellings_differ_in_one_place(Str a, Str b) {
    if (a.length != b.length || str_equal_ignoring_case(a, b)) return false;
    size_t places = 0;
    for (size_t i = 0; i < a.length; i++) places += a.data[i] != b.data[i];
    return places == 1;
}

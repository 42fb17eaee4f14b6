#include "core/helena/analysis/scopes/macros.h"

#include "core/helena/analysis/record/failures.h"
#include "core/helena/analysis/scopes/assumptions.h"
#include "core/helena/analysis/scopes/commands.h"
#include "core/helena/analysis/scopes/symbols.h"
#include "core/helena/analysis/scopes/unknown_code.h"
#include "core/helena/analysis/scopes/variable_types.h"
#include "core/helena/analysis/scopes/variables.h"
#include "core/helena/analysis/values/inference.h"

Scope *macro_scope_new(Scopes *scopes, const Site *site, Scope *home) {
    Scope *caller = scope_new(scopes, site, SCOPE_CALLER, home);
    caller->macro = ARENA_NEW(scopes->arena, Macro);
    caller->macro->file = site->file;
    return caller;
}

bool macro_expect(Scopes *scopes, const Site *site, Name name, const Binding *command) {
    const Scope *caller = site_context(site);
    NameInfo *info = name_info(scopes, name);
    if (info->flags & NAME_IS_CONTESTED) {
        caller->macro->is_contested = true;
        info->flags |= NAME_HAS_HIDDEN_USES;
        return false;
    }
    if (info->expected_by == caller->id) return true;
    info->expected_by = caller->id;
    Expectation expectation = {name, command, site->is_recorded ? site->sentence : NULL};
    VEC_PUSH(scopes->arena, &caller->macro->expectations, expectation);
    return true;
}

static void check_expectations(Scopes *scopes, const Site *site, const Macro *macro) {
    for (uint32_t i = 0; i < macro->expectations.count; i++) {
        Expectation expected = macro->expectations.items[i];
        const Binding *found = command_meaning(scopes, site, expected.name).binding;
        if (found == expected.command) continue;
        if (found || builtin_command(scopes, expected.name)) {
            assumption_fails_for_name(scopes, expected.name, NAME_IS_CONTESTED);
        } else if (expected.sentence) { // This caller lacks the command.
            Failure failure = {.span = expected.sentence->span, .sentence = expected.sentence};
            record_possible(scopes->record, (PossibleError){failure});
        } else {
            record_suspicion(scopes->record, site, NULL);
        }
    }
}

static void link_variable(Scopes *scopes, const Site *site, Outcome *outcome, Binding *inner,
                          bool writes) {
    Binding *outer = binding_obtain(scopes, site_context(site), inner->symbol.name, SPACE_VARIABLE);
    if (outer == inner) return;
    if (inner->last_link != outer)
        VEC_PUSH(scopes->arena, &scopes->macro_links, (MacroLink){inner, outer});
    inner->last_link = outer;
    symbol_mark(outer, SYMBOL_MAY_BE_READ);
    outer->was_read = true;
    if (inner->types.outside)
        variable_supply(scopes, inner, outer, variable_type(scopes, site, outer));
    if (!writes || !(inner->is_defined || inner->may_be_reassigned || inner->sets_done)) return;
    TypeVariable written = variable_written_type(scopes, inner);
    ValueFact any = fact_any_inferred(scopes->values, written);
    variable_maybe_write(scopes, site, outcome, outer, &any);
    if (inner->symbol.file) symbol_declare_as(scopes, outer, &inner->symbol);
}

void macro_link(Scopes *scopes, const Site *site, Outcome *outcome, const Scope *caller,
                bool writes) {
    Scope *context = site_context(site);
    // The macro was walked with the commands of its home, which a top level there has too.
    if (context != caller->parent || site_is_in_body(site))
        check_expectations(scopes, site, caller->macro);
    for (Binding *inner = caller->bindings; inner; inner = inner->next) {
        if (inner->space == SPACE_VARIABLE) link_variable(scopes, site, outcome, inner, writes);
    }
    context->is_read_unseen |= caller->is_read_unseen;
}

void macro_pass_on_unknowns(Scopes *scopes, const Site *site, Outcome *outcome,
                            const Scope *caller) {
    Scope *context = site_context(site);
    if (caller->variables != NAMES_KNOWN) variables_meet_unknown_code(scopes, site);
    scope_open_in_theory(context, caller->variables,
                         caller->has_commands ? NAMES_UNKNOWN : caller->commands);
    context->has_fault |= caller->has_fault;
    if (caller->invalidated_at) variables_invalidate_all(scopes, site, outcome, context);
}

void macro_link_late(Scopes *scopes, Scope *context, const Scope *caller) {
    for (Binding *inner = caller->bindings; inner; inner = inner->next) {
        if (inner->space != SPACE_VARIABLE) continue;
        if (context == caller) { // It calls itself.
            variable_share_writes(scopes, inner, inner);
            continue;
        }
        Binding *outer = binding_obtain(scopes, context, inner->symbol.name, SPACE_VARIABLE);
        VEC_PUSH(scopes->arena, &scopes->macro_links, (MacroLink){inner, outer, .is_late = true});
        symbol_mark(outer, SYMBOL_MAY_BE_READ);
        variable_outside_type(scopes, inner); // Its own callees may be linked later still.
        variable_supply(scopes, inner, outer, variable_outside_type(scopes, outer));
        variable_share_writes(scopes, inner, outer);
        outer->may_be_set_unseen |= inner->is_defined;
    }
}

bool macro_note_ordinary_supply(const MacroLink *link, Supply supply) {
    bool is_news = supply > link->inner->supply;
    if (is_news) link->inner->supply = supply;
    return is_news;
}

void macro_note_supply(const MacroLink *link, bool is_supplied, bool may_be_supplied) {
    Binding *inner = link->inner;
    const Binding *outer = link->outer;
    inner->is_linked |= outer->scope->fact.kind != SCOPE_CALLER || outer->is_linked;
    inner->is_supplied |= outer->is_supplied || is_supplied;
    inner->may_be_supplied |= outer->may_be_supplied || may_be_supplied;
}

// Shortens the chain as it goes, so that many links stay linear.
static Symbol *find_origin(Symbol *symbol) {
    while (symbol->original) {
        if (symbol->original->original) symbol->original = symbol->original->original;
        symbol = (Symbol *)symbol->original;
    }
    return symbol;
}

void macros_unite_symbols(Scopes *scopes) {
    for (uint32_t i = 0; i < scopes->macro_links.count; i++) {
        const MacroLink *link = &scopes->macro_links.items[i];
        Symbol *inner = find_origin(&link->inner->symbol);
        Symbol *outer = find_origin(&link->outer->symbol);
        if (link->inner->scope->macro->file != scopes->record->file) {
            symbol_hide(outer, (HiddenUse){HIDDEN_BY_OTHER_FILE});
        } else if (inner != outer) {
            bool is_outer_first = outer->file && !link->outer->scope->is_transient;
            Symbol *kept = is_outer_first ? outer : inner;
            Symbol *other = is_outer_first ? inner : outer;
            other->original = kept;
            if (other->flags & SYMBOL_HAS_HIDDEN_USES) symbol_hide(kept, other->hidden_use);
        }
    }
}
